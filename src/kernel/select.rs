//! Reading one entry of a table, with no address that depends on which.

use super::Fused;
use super::simd::{Simd, vectorized, with_simd};
use crate::system::Limb;

/// Copies entry `index` of `table` to `entry`, reading all of them. `masks` is scratch, of one limb for each entry.
#[inline]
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
#[cfg_attr(not(compact), inline(always))]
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
