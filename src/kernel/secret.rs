//! What constant-time code needs from below the compiler: values that it cannot reason about, and stores that it keeps.

use super::simd::{Simd, vectorized, with_simd};
use super::{Fused, Limb};
use core::mem::MaybeUninit;
use core::ops::Deref;

pub use super::arch::opaque;

/// Clears `limbs`, even if they are about to be freed.
#[inline]
pub fn wipe(limbs: &mut [Limb]) {
    if limbs.is_empty() {
        return;
    }
    limbs.fill(0);
    // The compiler must take that block to read the memory too, so it keeps the stores before it.
    if !super::arch::feign_write(limbs.as_mut_ptr().cast()) {
        for limb in limbs {
            // SAFETY: the pointer comes from a reference.
            unsafe { core::ptr::write_volatile(limb, 0) };
        }
    }
}

/// Copies entry `index` of `table` to `entry`, reading all of them. `masks` is scratch, of one limb for each entry.
pub fn select(entry: &mut [Limb], table: &[Limb], index: Limb, masks: &mut [Limb]) {
    assert!(masks.len().checked_mul(entry.len()) == Some(table.len()));
    with_simd!(Fused::current(), simd => vectorized!(simd, {
        for (other, mask) in masks.iter_mut().enumerate() {
            *mask = ((other as Limb ^ index).wrapping_sub(1) >> 63).wrapping_neg();
        }
        let masks = core::hint::black_box(&*masks);
        let done = select_columns::<16>(entry, table, masks, 0);
        let done = select_columns::<8>(entry, table, masks, done);
        let done = select_columns::<4>(entry, table, masks, done);
        let done = select_columns::<2>(entry, table, masks, done);
        select_columns::<1>(entry, table, masks, done);
    }));
}

/// Fills `entry` from limb `done` on, `WIDTH` limbs at a time while they fit, and returns how far it came.
#[cfg_attr(not(unoptimized), inline(always))]
fn select_columns<const WIDTH: usize>(entry: &mut [Limb], table: &[Limb], masks: &[Limb], mut done: usize) -> usize {
    while done + WIDTH <= entry.len() {
        let mut chosen = [0; WIDTH];
        let mut start = done;
        for mask in masks {
            // SAFETY: `select` checked that each mask has an entry in the table, and these columns are within an entry.
            let limbs = unsafe { table.get_unchecked(start..start + WIDTH) };
            start += entry.len();
            chosen.iter_mut().zip(limbs).for_each(|(chosen, limb)| *chosen |= limb & mask);
        }
        entry[done..done + WIDTH].copy_from_slice(&chosen);
        done += WIDTH;
    }
    done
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
