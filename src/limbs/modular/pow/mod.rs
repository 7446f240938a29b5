//! The schedules: orders of squares and products that make powers, on any engine.
//!
//! No base or exponent has a zero at its top, unless it is secret, and its length is all that may be known.

pub mod batch;
pub mod comb;
pub mod fixed;
pub mod lucas;
pub mod plain;
pub mod product;
pub mod rising;
pub mod sliding;

pub use crate::kernel::digits::bits_at;
use crate::system::Limb;

/// Entry `index` of a table of elements of `width` words.
#[inline]
pub(super) fn entry(table: &[Limb], index: usize, width: usize) -> &[Limb] {
    &table[index * width..][..width]
}
