//! The allocator of the `holport` binary: the system's, with two changes for very large proofs.

#[cfg(target_os = "linux")]
mod huge_pages;

#[cfg(not(target_os = "linux"))]
use std::alloc::System as Source;
use std::alloc::{GlobalAlloc, Layout};

#[cfg(target_os = "linux")]
use huge_pages::HugePages as Source;

pub struct Allocator;

// SAFETY: every request goes to another allocator unchanged.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { Source.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { Source.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { Source.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { Source.dealloc(block, layout) }
    }
}

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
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
