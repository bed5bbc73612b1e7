//! The allocator of the `holport` binary: the system's, with two changes for very large proofs.

use std::alloc::{GlobalAlloc, Layout, System};

/// The size of a huge page on most systems.
const LARGE: usize = 2 << 20;

pub struct Allocator;

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn checked(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    if size >= LARGE {
        prefer_huge_pages(block, size);
    }
    block
}

/// Deep recursion gets its stacks from the system directly, and `stacker` panics if it gets none.
pub fn report_exhausted_stacks() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| match panic.location() {
        Some(place) if place.file().contains("stacker-") => out_of_memory(),
        _ => usual(panic),
    }));
}

/// Ends the run as any other limit does, where Rust would abort. It must not allocate.
#[cold]
fn out_of_memory() -> ! {
    const MESSAGE: &[u8] = b"error: over a limit: the input needs more memory than this process may use\n";
    // SAFETY: the buffer is valid for its length.
    unsafe {
        libc::write(2, MESSAGE.as_ptr().cast(), MESSAGE.len() as _);
        libc::_exit(1)
    }
}

/// The arenas are read at random, so with small pages much of the time goes to finding the page.
#[cfg(target_os = "linux")]
fn prefer_huge_pages(block: *mut u8, size: usize) {
    let offset = block.addr() % 4096;
    // SAFETY: this advice changes no memory, and a system that cannot follow it only fails the call.
    unsafe { libc::madvise(block.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(_: *mut u8, _: usize) {}
