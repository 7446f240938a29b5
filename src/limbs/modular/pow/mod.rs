//! The schedules: orders of squares and products that make powers, on any engine.
//!
//! No base or exponent has a zero at its top, except in [`fixed`], where its length is all that may be known.

pub mod batch;
pub mod comb;
pub mod fixed;
pub mod lucas;
pub mod plain;
pub mod product;
pub mod rising;
pub mod sliding;

use crate::limbs::owned::split_shift;
use crate::system::{LIMB_BITS, Limb};

/// The `count` bits of `exponent` from bit `start`, for a `count` below 64. No branch or address depends on their
/// values.
#[inline]
pub fn bits_at(exponent: &[Limb], start: u64, count: u32) -> Limb {
    let (index, offset) = split_shift(start);
    let limb = |index: usize| exponent.get(index).copied().unwrap_or(0);
    let above = limb(index.saturating_add(1)) << 1 << (LIMB_BITS as u32 - 1 - offset);
    (limb(index) >> offset | above) & !(Limb::MAX << count)
}

/// Entry `index` of a table of elements of `width` words.
#[inline]
fn entry(table: &[Limb], index: usize, width: usize) -> &[Limb] {
    &table[index * width..][..width]
}
