//! What constant-time code needs from below the compiler: values that it cannot reason about, and stores that it keeps.

use super::{Limb, host};
use core::mem::MaybeUninit;
use core::ops::Deref;

pub use host::opaque;

/// Clears `limbs`, even if they are about to be freed.
#[inline]
pub fn wipe(limbs: &mut [Limb]) {
    if limbs.is_empty() {
        return;
    }
    limbs.fill(0);
    // The compiler must take that block to read the memory too, so it keeps the stores before it.
    if !host::feign_write(limbs.as_mut_ptr().cast()) {
        for limb in limbs {
            // SAFETY: the pointer comes from a reference.
            unsafe { core::ptr::write_volatile(limb, 0) };
        }
    }
}

/// A value whose place is cleared when it is dropped.
///
/// The bytes that an enum's variant or padding leaves unused hold whatever was on the stack, and move with it.
pub struct Scrubbed<T>(MaybeUninit<T>);

impl<T> Scrubbed<T> {
    pub fn new(value: T) -> Self {
        Scrubbed(MaybeUninit::new(value))
    }
}

impl<T: Clone> Clone for Scrubbed<T> {
    fn clone(&self) -> Self {
        Scrubbed::new(T::clone(self))
    }
}

impl<T> Deref for Scrubbed<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: the value is there from `new` to `drop`.
        unsafe { self.0.assume_init_ref() }
    }
}

impl<T> Drop for Scrubbed<T> {
    fn drop(&mut self) {
        // SAFETY: the value is there until now, and then its bytes may be anything.
        unsafe {
            self.0.assume_init_drop();
            (0..size_of::<T>()).for_each(|index| self.0.as_mut_ptr().cast::<u8>().add(index).write_volatile(0));
        }
    }
}
