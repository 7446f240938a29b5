//! Memory that is about to be overwritten, and so is not cleared first.

use super::Limb;
use alloc::boxed::Box;
use core::mem::MaybeUninit;

/// Gives `len` values at `start` an unspecified content, at no cost where the target allows.
///
/// The compiler then takes the values as written, but the memory is not, and under `MADV_FREE` such a page may change
/// between two reads. So **no value may be read before it is truly written**: each buffer here is an output or a working
/// space that its user fills first. With debug assertions the content is a pattern, so that a test catches any result
/// that an earlier read would change, and Valgrind sees the release build's memory as undefined.
///
/// # Safety
/// `start` is valid for writing `len` values.
#[inline(always)]
pub(super) unsafe fn initialise<T>(start: *mut T, len: usize) {
    if !cfg!(debug_assertions) && super::arch::feign_write(start.cast()) {
        return;
    }
    // SAFETY: the condition is the caller's.
    unsafe { start.write_bytes(0xa5, len) }
}

/// `len` limbs of unspecified content on the heap.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn boxed_for_overwrite(len: usize) -> Box<[Limb]> {
    let mut limbs = super::spares::allocate(len);
    // SAFETY: the box has `len` limbs, any bits are a limb, and none is read before it is written.
    unsafe {
        initialise(limbs.as_mut_ptr(), len);
        limbs.assume_init()
    }
}

/// Calls `work` with `len` limbs of unspecified content, which are on the stack if they are few.
#[inline]
pub fn with_scratch<R>(len: usize, work: impl FnOnce(&mut [Limb]) -> R) -> R {
    /// A frame of less than a page needs no stack probe.
    const ON_STACK: usize = 448;
    let mut stack = [const { MaybeUninit::<Limb>::uninit() }; ON_STACK];
    let mut heap;
    work(match stack.get_mut(..len) {
        // SAFETY: the slice has `len` limbs, any bits are a limb, and none is read before it is written.
        Some(limbs) => unsafe {
            initialise(limbs.as_mut_ptr(), len);
            core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), len)
        },
        None => {
            heap = boxed_for_overwrite(len);
            &mut heap
        }
    })
}

/// The bytes of `words`, as they lie in memory.
#[inline(always)]
pub fn bytes_of(words: &mut [u64]) -> &mut [u8] {
    // SAFETY: the slice covers the same memory, and any bytes are valid both as `u8` and as words.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words)) }
}
