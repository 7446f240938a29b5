//! Memory for results: short buffers that a thread has dropped, or else new ones.
//!
//! Up to 512 bits, the system's allocator takes longer than a product does. A thread keeps a few buffers of each short
//! length, under 56 KiB in all, and frees them when it ends. Without `std`, or in a compact build, none is kept.

#![cfg_attr(any(compact, not(feature = "std")), allow(dead_code, unused_imports, reason = "no buffer is kept"))]

use super::Limb;
use alloc::{boxed::Box, vec, vec::Vec};
use core::cell::Cell;
use core::mem::{ManuallyDrop, MaybeUninit, take};
use core::ptr;

/// The most limbs in a buffer that is kept.
const MAX_LIMBS: usize = 68;

/// The most buffers of one length.
const DEPTH: usize = 3;

const _: () = assert!(DEPTH * size_of::<Limb>() * MAX_LIMBS * (MAX_LIMBS + 1) / 2 < 56 << 10);

/// A vector of limbs whose memory may be kept when it is dropped.
pub struct Buffer(pub Vec<Limb>);

#[cfg(all(feature = "std", not(compact)))]
impl Drop for Buffer {
    #[inline(always)]
    fn drop(&mut self) {
        let mut vec = ManuallyDrop::new(take(&mut self.0));
        // SAFETY: these are the parts of a vector that is not used again.
        unsafe { release(vec.as_mut_ptr(), vec.len(), vec.capacity()) }
    }
}

/// The memory of some vectors with one capacity. All of it has been written, and belongs to the shelf.
struct Shelf {
    /// One more than the count of buffers, or zero while the shelf is closed.
    level: Cell<usize>,
    buffers: [Cell<*mut Limb>; DEPTH],
}

impl Shelf {
    /// Gives up a buffer, if there is one. Only this module has shelves, and `len` is this one's capacity.
    #[inline(always)]
    fn pop(&self, len: usize) -> Option<Box<[Limb]>> {
        let buffer = self.buffers.get(self.level.get().wrapping_sub(2))?.get();
        self.level.set(self.level.get() - 1);
        // SAFETY: this buffer was written, and a vector with a capacity of `len` has the layout of such a box.
        Some(unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(buffer, len)) })
    }
}

struct Shelves([Shelf; MAX_LIMBS]);

/// On other systems a thread's variables may be freed one by one, and the shelves before their keeper.
#[cfg(not(any(target_os = "linux", target_vendor = "apple", target_env = "msvc")))]
impl Drop for Shelves {
    fn drop(&mut self) {
        (self.0.iter().zip(1..)).for_each(|(shelf, len)| while shelf.pop(len).is_some() {});
    }
}

/// Opens this thread's shelves, and empties and closes them when the thread ends. So they need no check of their own.
struct Keeper;

impl Drop for Keeper {
    fn drop(&mut self) {
        for len in 1..=MAX_LIMBS {
            while kept(len).is_some() {}
            with_shelf(len, |shelf| Some(shelf.level.take()));
        }
    }
}

/// What `work` makes of this thread's shelf for `_capacity`, if there is one.
#[inline(always)]
fn with_shelf<R>(_capacity: usize, _work: impl FnOnce(&Shelf) -> Option<R>) -> Option<R> {
    #[cfg(all(feature = "std", not(compact)))]
    if (1..=MAX_LIMBS).contains(&_capacity) {
        std::thread_local!(static SHELVES: Shelves = const {
            Shelves([const { Shelf { level: Cell::new(0), buffers: [const { Cell::new(ptr::null_mut()) }; _] } }; _])
        });
        return SHELVES.try_with(|shelves| _work(&shelves.0[_capacity - 1])).ok()?;
    }
    None
}

#[cfg_attr(not(compact), inline(always))]
fn kept(len: usize) -> Option<Box<[Limb]>> {
    with_shelf(len, |shelf| shelf.pop(len))
}

/// New memory for `len` limbs. The thread has a use for that length, so its shelf is opened.
#[inline(never)]
fn fresh(len: usize) -> Box<[MaybeUninit<Limb>]> {
    #[cfg(all(feature = "std", not(compact)))]
    with_shelf(len, |shelf| {
        std::thread_local!(static KEEPER: Keeper = const { Keeper });
        KEEPER.try_with(|_| shelf.level.set(shelf.level.get().max(1))).ok()
    });
    Box::new_uninit_slice(len)
}

/// An empty vector with room for `len` limbs. Unlike [`boxed_for_overwrite`], this never spends time on clearing.
#[cfg_attr(not(compact), inline(always))]
pub fn with_capacity(len: usize) -> Vec<Limb> {
    let buffer = kept(len).map_or_else(|| Box::into_raw(fresh(len)).cast(), |kept| Box::into_raw(kept).cast());
    // SAFETY: the memory was a box of `len` limbs, which has the layout of such a vector.
    unsafe { Vec::from_raw_parts(buffer, 0, len) }
}

/// `len` limbs that hold zeros, or what an earlier value left there.
#[cfg_attr(not(compact), inline(always))]
pub fn boxed_for_overwrite(len: usize) -> Box<[Limb]> {
    let mut limbs = kept(len).unwrap_or_else(|| zeroed(len));
    // SAFETY: both have that length.
    unsafe { core::hint::assert_unchecked(limbs.len() == len) };
    spoil(&mut limbs);
    limbs
}

#[inline(never)]
fn zeroed(len: usize) -> Box<[Limb]> {
    // From 32 KiB the allocator may have pages that are clear already. Below, its zeroed blocks bypass its own cache.
    if len >= 1 << 12 {
        return vec![0; len].into();
    }
    let mut limbs = fresh(len);
    // SAFETY: the box has `len` limbs, which are all written here.
    unsafe {
        limbs.as_mut_ptr().write_bytes(0, len);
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
        shelf.buffers.get(shelf.level.get().wrapping_sub(1))?.set(buffer);
        shelf.level.set(shelf.level.get() + 1);
        // SAFETY: no shelf is for a capacity of zero. With this, every limb has been written.
        unsafe { clear_tail(buffer, len, capacity) };
        Some(())
    });
    if kept.is_none() {
        // SAFETY: the conditions are the caller's.
        drop(unsafe { Vec::from_raw_parts(buffer, 0, capacity) });
    }
}

#[cfg(all(test, feature = "std", not(compact)))]
mod tests {
    use super::*;

    #[test]
    fn each_kept_buffer_is_given_out_once_and_for_its_own_length() {
        for len in 1..=MAX_LIMBS {
            let buffers = [(); DEPTH + 1].map(|()| Buffer(zeroed(len).into()));
            let addresses = buffers.each_ref().map(|buffer| buffer.0.as_ptr().addr());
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
            let mut limbs = Vec::from(boxed_for_overwrite(9));
            limbs.fill(7);
            limbs.truncate(len);
            drop(Buffer(limbs));
            assert!(kept(9).unwrap()[len..].iter().all(|&limb| limb == 0));
        }
    }
}
