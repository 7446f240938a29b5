//! Short buffers that a thread has dropped, kept for its next results.
//!
//! Up to 512 bits, the system's allocator takes longer than a product does. A thread keeps a few buffers of each short
//! length, under 20 KiB in all, and frees them when it ends. Without `std`, or without optimisation, none is kept.

use super::Limb;
use alloc::{boxed::Box, vec::Vec};
use core::cell::Cell;
use core::mem::{ManuallyDrop, MaybeUninit, take};
use core::ops::{Deref, DerefMut};
use core::ptr;

/// The most limbs in a buffer that is kept.
const MAX_LIMBS: usize = 40;

/// The most buffers of one length.
const DEPTH: usize = 3;

const _: () = assert!(DEPTH * size_of::<Limb>() * MAX_LIMBS * (MAX_LIMBS + 1) / 2 < 20 << 10);

/// A vector of limbs whose memory may be kept when it is dropped.
pub struct Buffer(pub Vec<Limb>);

impl Deref for Buffer {
    type Target = Vec<Limb>;

    #[inline(always)]
    fn deref(&self) -> &Vec<Limb> {
        &self.0
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<Limb> {
        &mut self.0
    }
}

#[cfg(all(feature = "std", not(unoptimized)))]
impl Drop for Buffer {
    #[inline(always)]
    fn drop(&mut self) {
        let mut vec = ManuallyDrop::new(take(&mut self.0));
        // SAFETY: these are the parts of a vector that is not used again.
        unsafe { release(vec.as_mut_ptr(), vec.capacity()) }
    }
}

/// The first `count` of `buffers` are the memory of vectors with one capacity, and belong to the shelf.
struct Shelf {
    count: Cell<usize>,
    buffers: [Cell<*mut Limb>; DEPTH],
}

/// The shelf of each capacity from one.
struct Shelves([Shelf; MAX_LIMBS]);

impl Drop for Shelves {
    fn drop(&mut self) {
        for (capacity, shelf) in (1..).zip(&self.0) {
            // SAFETY: the shelf owns each of these, and is not used again.
            shelf.buffers[..shelf.count.get()].iter().for_each(|buffer| unsafe { free(buffer.get(), capacity) });
        }
    }
}

/// What `work` makes of this thread's shelf for `_capacity`, if there is one. A thread that is ending may have none.
#[inline(always)]
fn with_shelf<R>(_capacity: usize, _work: impl FnOnce(&Shelf) -> Option<R>) -> Option<R> {
    #[cfg(all(feature = "std", not(unoptimized)))]
    if (1..=MAX_LIMBS).contains(&_capacity) {
        std::thread_local!(static SHELVES: Shelves = const {
            Shelves([const { Shelf { count: Cell::new(0), buffers: [const { Cell::new(ptr::null_mut()) }; _] } }; _])
        });
        return SHELVES.try_with(|shelves| _work(&shelves.0[_capacity - 1])).ok()?;
    }
    None
}

/// Memory for `len` limbs: a buffer that was kept, or else a new one.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn allocate(len: usize) -> Box<[MaybeUninit<Limb>]> {
    let kept = with_shelf(len, |shelf| {
        let top = shelf.count.get().wrapping_sub(1);
        let buffer = shelf.buffers.get(top)?.get();
        shelf.count.set(top);
        // SAFETY: the shelf has given up this buffer. A vector with a capacity of `len` has the layout of such a box.
        Some(unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(buffer.cast(), len)) })
    });
    kept.unwrap_or_else(|| Box::new_uninit_slice(len))
}

/// Keeps the memory of a vector, or frees it.
///
/// # Safety
/// As for [`free`].
#[inline(never)]
unsafe fn release(buffer: *mut Limb, capacity: usize) {
    let kept = with_shelf(capacity, |shelf| {
        let count = shelf.count.get();
        shelf.buffers.get(count)?.set(buffer);
        shelf.count.set(count + 1);
        Some(())
    });
    if kept.is_none() {
        // SAFETY: the conditions are the caller's.
        unsafe { free(buffer, capacity) }
    }
}

/// # Safety
/// These are the parts of a vector, which is not used again.
#[inline(always)]
unsafe fn free(buffer: *mut Limb, capacity: usize) {
    // SAFETY: the conditions are the caller's.
    drop(unsafe { Vec::from_raw_parts(buffer, 0, capacity) });
}

#[cfg(all(test, feature = "std", not(unoptimized)))]
mod tests {
    use super::*;
    use alloc::vec;

    #[test]
    fn each_kept_buffer_is_given_out_once_and_for_its_own_length() {
        for len in 1..=MAX_LIMBS {
            let buffers = [(); DEPTH + 1].map(|()| Buffer(vec![0; len]));
            let addresses = buffers.each_ref().map(|buffer| buffer.as_ptr().addr());
            drop(buffers);
            let (longer, again) = (allocate(len + 1), [(); DEPTH].map(|()| allocate(len)));
            assert!(!addresses[..DEPTH].contains(&longer.as_ptr().addr()));
            assert!(again.iter().rev().map(|buffer| buffer.as_ptr().addr()).eq(addresses.into_iter().take(DEPTH)));
            assert!(!addresses[..DEPTH].contains(&allocate(len).as_ptr().addr()));
        }
    }
}
