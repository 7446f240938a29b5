//! Leaf loops for each CPU tier, and the choice of tier. All `unsafe` code lives here.

#![allow(unsafe_code)]

pub mod float_lanes;
#[cfg(all(test, unix))]
mod guard_pages;
pub mod hints;
#[cfg(any(target_arch = "x86_64", test))]
mod ifma;
mod limb_vec;
mod linear;
pub mod montgomery;
mod pairs;
mod portable;
mod schoolbook;
mod scratch;
pub mod secret;
mod simd;
mod sums;
pub mod sync;
#[cfg(test)]
mod tests;
mod tier;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "x86_64")]
pub use ifma::Ifma;
pub use limb_vec::LimbVec;
pub use linear::*;
pub use pairs::{mix_differences, mix_sums};
pub use portable::sub_mul_limb as sub_mul_few_limbs;
pub use schoolbook::{SCHOOLBOOK_MAX_LIMBS, mul, mul_prefers_chunks, mul_unrolled, square};
pub use scratch::{boxed_for_overwrite, with_scratch};
pub use simd::vectorize;
pub(crate) use simd::with_simd;
pub use sums::{Looped, Straight, Sums};
#[cfg(test)]
pub use tier::for_each_tier;
pub use tier::{Tier, cpu_level};

/// One digit of a number in base 2^64. Slices of limbs are little-endian.
pub type Limb = u64;

/// Bits in a [`Limb`].
pub const LIMB_BITS: usize = Limb::BITS as usize;
