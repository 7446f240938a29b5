//! Leaf loops for each tier, and nothing else. Which one serves which operands is decided above, from the profile.

#![allow(unsafe_code)]

mod arch;
pub mod digits;
pub mod float;
#[cfg(all(test, unix))]
mod guard_pages;
#[allow(dead_code, unused_imports, unused_macros, reason = "only a CPU with the instructions asks")]
pub mod ifma;
pub mod montgomery;
mod pairs;
pub mod registers;
mod select;
pub mod simd;
mod sums;
#[cfg(test)]
mod tests;

use arch::portable;
#[cfg(test)]
pub use arch::portable::Plain;
pub(crate) use arch::with_fused;
pub use arch::{Baseline, Fused, Ifma, MAX_LIMBS_IN_FLOATS, Narrow};
pub use arch::{add, add_assign, add_mul_limb, mul_limb_assign, shl_assign, shr_assign};
pub use arch::{append_product, append_sum, sub, sub_assign, sub_from, sub_mul_limb};
pub use arch::{mul, mul_in_floats, mul_unrolled, square, square_in_floats};
pub use pairs::{mix_differences, mix_sums};
pub use portable::{div_rem_u128, div_wide, mul_wide, sub_mul_limb as sub_mul_few_limbs};
pub use select::{select, select_part};
pub use sums::Sums;

/// The facts about the target, and its few instructions, that `profile` and `system` need.
pub mod host {
    pub use super::arch::{HAS_DOUBLES, HAS_HUGE_PAGES, HAS_VECTORS, IN_HALF_LIMBS, TIERS, best_tier};
    pub use super::arch::{NEAREST_MASK, feign_write, float_control, opaque, prefetch, set_float_control};
    pub use super::arch::{SecretMode, clear_registers};

    /// Whether the vectors that every CPU of the target has multiply and add with one rounding.
    pub const BASELINE_IS_FUSED: bool = <super::Baseline as super::simd::Simd>::FUSED;
}

/// The longest operands that [`mul_unrolled`] takes.
pub const UNROLLED_LIMBS: usize = 8;

/// The longest operand that a product in digits takes.
pub const MAX_LIMBS_IN_DIGITS: usize = 256;
