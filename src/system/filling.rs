//! [`Filling`]: fresh memory that can only be written, until it has been.

use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::slice;

/// Room that is filled from its start, and reads as the values so far.
pub struct Filling<'a, T> {
    /// The first `len` have been written.
    room: &'a mut [MaybeUninit<T>],
    len: usize,
}

impl<'a, T: Copy> Filling<'a, T> {
    #[inline(always)]
    pub fn new(room: &'a mut [MaybeUninit<T>]) -> Self {
        Filling { room, len: 0 }
    }

    /// Appends `value`, for which there is room.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        self.room[self.len].write(value);
        self.len += 1;
    }

    /// Appends as many of `values` as there is room for, and gives all that has been written.
    #[inline(always)]
    pub fn finish(mut self, values: impl IntoIterator<Item = T>) -> &'a mut [T] {
        for (place, value) in self.room[self.len..].iter_mut().zip(values) {
            place.write(value);
            self.len += 1;
        }
        // SAFETY: the first `len` values have been written, and the room is borrowed for as long.
        unsafe { slice::from_raw_parts_mut(self.room.as_mut_ptr().cast(), self.len) }
    }
}

impl<T> Deref for Filling<'_, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` values have been written.
        unsafe { slice::from_raw_parts(self.room.as_ptr().cast(), self.len) }
    }
}

impl<T> DerefMut for Filling<'_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `len` values have been written.
        unsafe { slice::from_raw_parts_mut(self.room.as_mut_ptr().cast(), self.len) }
    }
}
