//! Memory for results: short buffers that a thread has dropped, or else new ones.
//!
//! Up to 512 bits, the system's allocator takes longer than a product does. A thread keeps a few buffers of each short
//! length, under 52 KiB in all, and frees them when it ends. Without `std`, or in a compact build, none is kept.

#![cfg_attr(any(compact, not(feature = "std")), allow(dead_code, unused_imports, reason = "no buffer is kept"))]

use super::Limb;
use alloc::{boxed::Box, vec, vec::Vec};
use core::cell::Cell;
use core::mem::{ManuallyDrop, take};
use core::ops::{Deref, DerefMut};
use core::ptr;

/// The most limbs in a buffer that is kept.
const MAX_LIMBS: usize = 66;

/// The most buffers of one length.
const DEPTH: usize = 3;

const _: () = assert!(DEPTH * size_of::<Limb>() * MAX_LIMBS * (MAX_LIMBS + 1) / 2 < 52 << 10);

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

#[cfg(all(feature = "std", not(compact)))]
impl Drop for Buffer {
    #[inline(always)]
    fn drop(&mut self) {
        let mut vec = ManuallyDrop::new(take(&mut self.0));
        // SAFETY: these are the parts of a vector that is not used again.
        unsafe { release(vec.as_mut_ptr(), vec.len(), vec.capacity()) }
    }
}

/// The first `count` of `buffers` are the memory of vectors with one capacity. All of it has been written, and belongs
/// to the shelf.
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
    #[cfg(all(feature = "std", not(compact)))]
    if (1..=MAX_LIMBS).contains(&_capacity) {
        std::thread_local!(static SHELVES: Shelves = const {
            Shelves([const { Shelf { count: Cell::new(0), buffers: [const { Cell::new(ptr::null_mut()) }; _] } }; _])
        });
        return SHELVES.try_with(|shelves| _work(&shelves.0[_capacity - 1])).ok()?;
    }
    None
}

/// A buffer of `len` limbs that was kept, if there is one.
#[cfg_attr(not(compact), inline(always))]
fn kept(len: usize) -> Option<Box<[Limb]>> {
    with_shelf(len, |shelf| {
        let top = shelf.count.get().wrapping_sub(1);
        let buffer = shelf.buffers.get(top)?.get();
        shelf.count.set(top);
        // SAFETY: the shelf has given up this buffer, which was written. A vector with a capacity of `len` has the layout
        // of such a box.
        Some(unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(buffer, len)) })
    })
}

/// An empty vector with room for `len` limbs. Unlike [`boxed_for_overwrite`], this never spends time on clearing.
#[cfg_attr(not(compact), inline(always))]
pub fn with_capacity(len: usize) -> Vec<Limb> {
    let mut limbs = kept(len).map_or_else(|| Vec::with_capacity(len), Vec::from);
    limbs.clear();
    limbs
}

/// `len` limbs that hold zeros, or what an earlier value left there.
#[cfg_attr(not(compact), inline(always))]
pub fn boxed_for_overwrite(len: usize) -> Box<[Limb]> {
    let mut limbs = kept(len).unwrap_or_else(|| zeroed(len));
    spoil(&mut limbs);
    limbs
}

#[inline(never)]
fn zeroed(len: usize) -> Box<[Limb]> {
    /// From here the allocator may have pages that are clear already. Below, its zeroed blocks bypass its own cache.
    const PAGES_FROM: usize = 1 << 12;
    if len >= PAGES_FROM {
        return vec![0; len].into();
    }
    let mut limbs = Box::<[Limb]>::new_uninit_slice(len);
    // SAFETY: the box has `len` limbs. A pointer that it cannot follow keeps the compiler from asking for such a block.
    unsafe {
        core::hint::black_box(limbs.as_mut_ptr()).write_bytes(0, len);
        limbs.assume_init()
    }
}

/// With debug assertions, fills `limbs` with a pattern, so that a test catches a result that depends on what they held.
#[inline(always)]
pub(super) fn spoil(limbs: &mut [Limb]) {
    if cfg!(debug_assertions) {
        // SAFETY: the pointer comes from the slice.
        unsafe { limbs.as_mut_ptr().write_bytes(0xa5, limbs.len()) }
    }
}

/// Clears the limbs from `len` up to `end`, and limb `end - 1` in any case. One limb or none, as is usual, takes no branch.
///
/// # Safety
/// `buffer` is valid for writing `end` limbs, at least one.
#[inline(always)]
pub(super) unsafe fn clear_tail(buffer: *mut Limb, len: usize, end: usize) {
    // SAFETY: every write is below `end`.
    unsafe {
        buffer.add(end - 1).write(0);
        if len + 1 < end {
            buffer.add(len).write_bytes(0, end - len);
        }
    }
}

/// Keeps the memory of a vector, or frees it.
///
/// # Safety
/// These are the parts of a vector, which is not used again.
#[inline(never)]
unsafe fn release(buffer: *mut Limb, len: usize, capacity: usize) {
    let kept = with_shelf(capacity, |shelf| {
        let count = shelf.count.get();
        shelf.buffers.get(count)?.set(buffer);
        shelf.count.set(count + 1);
        // SAFETY: no shelf is for a capacity of zero. With this, every limb has been written.
        unsafe { clear_tail(buffer, len, capacity) };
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

#[cfg(all(test, feature = "std", not(compact)))]
mod tests {
    use super::*;

    #[test]
    fn each_kept_buffer_is_given_out_once_and_for_its_own_length() {
        for len in 1..=MAX_LIMBS {
            let buffers = [(); DEPTH + 1].map(|()| Buffer(vec![0; len]));
            let addresses = buffers.each_ref().map(|buffer| buffer.as_ptr().addr());
            drop(buffers);
            let (longer, again) = (boxed_for_overwrite(len + 1), [(); DEPTH].map(|()| boxed_for_overwrite(len)));
            assert!(!addresses[..DEPTH].contains(&longer.as_ptr().addr()));
            assert!(again.iter().rev().map(|buffer| buffer.as_ptr().addr()).eq(addresses.into_iter().take(DEPTH)));
            assert!(!addresses[..DEPTH].contains(&boxed_for_overwrite(len).as_ptr().addr()));
        }
    }

    #[test]
    fn the_limbs_that_a_vector_did_not_use_are_cleared_before_it_is_kept() {
        for len in 0..9 {
            let mut limbs = vec![7; 9];
            limbs.truncate(len);
            drop(Buffer(limbs));
            assert!(kept(9).unwrap()[len..].iter().all(|&limb| limb == 0));
        }
    }
}
