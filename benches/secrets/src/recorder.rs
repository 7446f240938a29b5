//! An allocator that can tell which blocks a piece of code asks for.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::RefCell;

/// The start and the size of a block.
pub type Block = (*mut u8, usize);

thread_local!(static BLOCKS: RefCell<Option<Vec<Block>>> = const { RefCell::new(None) });

struct Recorder;

#[global_allocator]
static RECORDER: Recorder = Recorder;

// SAFETY: every request goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Recorder {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the conditions are the caller's.
        let start = unsafe { System.alloc(layout) };
        // While the list itself grows, it is borrowed.
        let _ = BLOCKS.try_with(|blocks| {
            if let Ok(Some(blocks)) = blocks.try_borrow_mut().as_deref_mut() {
                blocks.push((start, layout.size()));
            }
        });
        start
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        // SAFETY: the conditions are the caller's.
        unsafe { System.dealloc(start, layout) }
    }
}

/// The result of `work`, and the blocks that it allocated.
pub fn record<T>(work: impl FnOnce() -> T) -> (T, Vec<Block>) {
    BLOCKS.set(Some(Vec::new()));
    (work(), BLOCKS.take().unwrap_or_default())
}
