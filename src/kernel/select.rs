//! Reading one entry of a table, with no address that depends on which.

use super::Fused;
use super::simd::{Simd, vectorized, with_simd};
use crate::system::Limb;

/// Copies entry `index` of `table` to `entry`, reading all of them, or writes zeros if a small `index` is past its end.
///
/// Each of the `WAYS` lanes that are interleaved in an entry has its own index. `masks` is scratch, one for each entry.
#[inline]
pub fn select<const WAYS: usize>(entry: &mut [Limb], table: &[Limb], index: [Limb; WAYS], masks: &mut [[Limb; WAYS]]) {
    select_part(entry, table, entry.len(), 0, index, masks);
}

/// As [`select`], for the limbs from `offset` of entries that have `width` limbs.
#[inline]
pub fn select_part<const WAYS: usize>(
    entry: &mut [Limb],
    table: &[Limb],
    width: usize,
    offset: usize,
    index: [Limb; WAYS],
    masks: &mut [[Limb; WAYS]],
) {
    assert!(masks.len().checked_mul(width) == Some(table.len()) && width.checked_sub(entry.len()) >= Some(offset));
    let table = table.get(offset..).unwrap_or_default();
    with_simd!(Fused::current(), simd => vectorized!(simd, {
        for (other, mask) in masks.iter_mut().enumerate() {
            *mask = index.map(|index| ((other as Limb ^ index).wrapping_sub(1) >> 63).wrapping_neg());
        }
        let masks = core::hint::black_box(&*masks);
        let done = select_columns::<16, WAYS>(entry, table, width, masks, 0);
        let done = select_columns::<8, WAYS>(entry, table, width, masks, done);
        let done = select_columns::<4, WAYS>(entry, table, width, masks, done);
        let done = select_columns::<2, WAYS>(entry, table, width, masks, done);
        select_columns::<1, WAYS>(entry, table, width, masks, done);
    }));
}

/// Fills `entry` from limb `done` on, `WIDTH` limbs at a time while they fit, and returns how far it came.
#[cfg_attr(not(compact), inline(always))]
fn select_columns<const WIDTH: usize, const WAYS: usize>(
    entry: &mut [Limb],
    table: &[Limb],
    width: usize,
    masks: &[[Limb; WAYS]],
    mut done: usize,
) -> usize {
    while const { WIDTH >= WAYS } && done + WIDTH <= entry.len() {
        let mut chosen = [0; WIDTH];
        let mut start = done;
        for mask in masks {
            // SAFETY: `select_part` checked that each mask has an entry in the table, and these columns are within an entry.
            let limbs = unsafe { table.get_unchecked(start..start + WIDTH) };
            start += width;
            // An iterator's closure may be left out of line, and then has no vectors.
            for i in 0..WIDTH {
                chosen[i] |= limbs[i] & mask[i % WAYS];
            }
        }
        entry[done..done + WIDTH].copy_from_slice(&chosen);
        done += WIDTH;
    }
    done
}
