//! What needs `unsafe` or the operating system, and knows no arithmetic.

#![allow(unsafe_code)]

pub mod cache_line;
#[allow(dead_code, reason = "only some CPUs' kernels ask")]
mod filling;
pub mod hints;
#[cfg(feature = "rayon")]
mod lend;
mod limb_vec;
pub mod rounding;
mod scratch;
pub mod secret;
pub mod spares;
pub mod sync;
mod text;

use crate::kernel::host;
pub use filling::Filling;
#[cfg(feature = "rayon")]
pub use lend::Offer;
pub use limb_vec::LimbVec;
pub use scratch::{bytes_of, with_scratch};
pub use spares::boxed_for_overwrite;
pub use text::digits_to_text;

/// One digit of a number in base 2^64. Slices of limbs are little-endian.
pub type Limb = u64;

/// Bits in a [`Limb`].
pub const LIMB_BITS: usize = Limb::BITS as usize;
