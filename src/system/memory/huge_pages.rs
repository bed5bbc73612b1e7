//! Puts large blocks on huge pages. The arenas grow fast and are read at random, so with small pages much
//! of the time goes to making and finding pages.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;

/// The size of a huge page on most systems. Linux aligns a mapping to it only if its size is a multiple,
/// which the system's allocator spoils with a header.
const HUGE_PAGE: usize = 2 << 20;

/// From this size on, clearing one huge page costs less than the faults of small ones.
const LARGE: usize = 1 << 20;

/// Every mapping is aligned to this.
const SMALL_PAGE: usize = 4096;

pub struct HugePages;

/// The length of the block's own mapping, if it has one.
#[inline]
fn mapped_length(size: usize, alignment: usize) -> Option<usize> {
    (size >= LARGE && alignment <= SMALL_PAGE).then(|| size.next_multiple_of(HUGE_PAGE))
}

fn block_or_null(mapping: *mut libc::c_void) -> *mut u8 {
    if mapping == libc::MAP_FAILED { null_mut() } else { mapping.cast() }
}

/// New zeroed memory.
#[cold]
fn map(length: usize) -> *mut u8 {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: the mapping is new. The advice changes no memory, and if it fails the pages stay small.
    unsafe {
        let mapping = libc::mmap(null_mut(), length, access, kind, -1, 0);
        libc::madvise(mapping, length, libc::MADV_HUGEPAGE);
        block_or_null(mapping)
    }
}

// SAFETY: a block's layout alone says whether it is a mapping or the system's, and callers must give the
// same layout back.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        mapped_length(layout.size(), layout.align()).map_or_else(|| unsafe { System.alloc(layout) }, map)
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        mapped_length(layout.size(), layout.align())
            .map_or_else(|| unsafe { System.alloc_zeroed(layout) }, map)
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match (mapped_length(layout.size(), layout.align()), mapped_length(size, layout.align())) {
            (None, None) => unsafe { System.realloc(block, layout, size) },
            (Some(old), Some(new)) => {
                block_or_null(unsafe { libc::mremap(block.cast(), old, new, libc::MREMAP_MAYMOVE) })
            }
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, layout.size().min(size));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match mapped_length(layout.size(), layout.align()) {
            Some(length) => _ = unsafe { libc::munmap(block.cast(), length) },
            None => unsafe { System.dealloc(block, layout) },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    // The binary's tests run on this allocator, so vectors exercise it.
    #[test]
    fn contents_survive_growing_and_shrinking_across_every_threshold() {
        let byte = |index: usize| (index % 251) as u8;
        let mut bytes = Vec::new();
        for size in [1, LARGE - 1, LARGE, HUGE_PAGE, HUGE_PAGE + 1, 5 * HUGE_PAGE, HUGE_PAGE, LARGE - 1, 1] {
            bytes.truncate(size);
            bytes.shrink_to_fit();
            bytes.reserve_exact(size - bytes.len());
            bytes.extend((bytes.len()..size).map(byte));
            assert!(bytes.iter().copied().eq((0..size).map(byte)), "at {size} bytes");
        }
    }

    #[test]
    fn a_large_block_is_zeroed_and_keeps_a_wide_alignment() {
        for alignment in [1, SMALL_PAGE, 4 * HUGE_PAGE] {
            let layout = Layout::from_size_align(LARGE, alignment).unwrap();
            unsafe {
                let block = HugePages.alloc_zeroed(layout);
                assert_eq!(block.addr() % alignment, 0);
                assert!(std::slice::from_raw_parts(block, LARGE).iter().all(|&byte| byte == 0));
                HugePages.dealloc(block, layout);
            }
        }
    }
}
