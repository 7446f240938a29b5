//! Leaf loops for each CPU tier, and the choice of tier. All `unsafe` code lives here.

#![allow(unsafe_code)]

mod arch;
pub mod cache_line;
pub mod float;
#[cfg(all(test, unix))]
mod guard_pages;
pub mod hints;
pub mod ifma;
#[cfg(feature = "rayon")]
mod lend;
mod limb_vec;
pub mod montgomery;
mod pairs;
pub mod registers;
pub mod rounding;
mod schoolbook;
mod scratch;
pub mod secret;
pub mod simd;
#[cfg_attr(any(unoptimized, not(feature = "std")), allow(dead_code, unused_imports, reason = "no buffer is kept"))]
mod spares;
mod sums;
pub mod sync;
#[cfg(test)]
mod tests;
mod text;
mod tier;

use arch::portable;
#[cfg(test)]
pub use arch::portable::Plain;
pub(crate) use arch::with_fused;
pub use arch::{Baseline, Fused, Ifma, Narrow};
pub use arch::{add, add_assign, add_mul_limb, mul_limb_assign, mul_unrolled, shl_assign, shr_assign};
pub use arch::{sub, sub_assign, sub_from, sub_mul_limb};
#[cfg(feature = "rayon")]
pub use lend::Offer;
pub use limb_vec::LimbVec;
pub use pairs::{mix_differences, mix_sums};
pub use portable::{div_rem_u128, div_wide, mul_wide, sub_mul_limb as sub_mul_few_limbs};
pub use schoolbook::{SCHOOLBOOK_MAX_LIMBS, mul, mul_prefers_chunks, square};
pub use scratch::{boxed_for_overwrite, bytes_of, with_scratch};
pub use sums::{Looped, Straight, Sums};
pub use text::digits_to_text;
pub use tier::{Row, Tier, has_doubles};
#[cfg(test)]
pub use tier::{for_each_engine_tier, for_each_tier, without_doubles};

/// One digit of a number in base 2^64. Slices of limbs are little-endian.
pub type Limb = u64;

/// Bits in a [`Limb`].
pub const LIMB_BITS: usize = Limb::BITS as usize;
