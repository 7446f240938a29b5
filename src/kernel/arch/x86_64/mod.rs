//! x86-64: limb loops in assembly, and vectors from SSE2 to AVX-512.
//!
//! Each function named here checks lengths and the tier, and falls back on its portable twin.

/// Whether the CPU has these features. Without `std`, whether the target promises them.
#[cfg(feature = "std")]
macro_rules! has {
    ($($feature:tt),*) => { $(std::is_x86_feature_detected!($feature))&&* };
}
#[cfg(not(feature = "std"))]
macro_rules! has {
    ($($feature:tt),*) => { cfg!(all($(target_feature = $feature),*)) };
}

#[macro_use]
mod chains;
#[macro_use]
mod exact_product;
#[macro_use]
mod routine;

mod avx2;
mod avx512;
#[path = "../barriers.rs"]
mod barriers;
mod control;
mod digits;
mod float;
mod ifma;
mod linear;
mod montgomery;
mod pairs;
mod schoolbook;
mod secrets;
mod sse2;
mod strips;
mod vectors;

pub use super::portable::*;
pub use barriers::{feign_write, opaque};
pub use control::{NEAREST_MASK, float_control, set_float_control};
pub use digits::{MAX_LIMBS_IN_FLOATS, mul_in_floats, square_in_floats};
pub use ifma::Ifma;
pub use linear::{
    add, add_assign, add_mul_limb, mul_limb_assign, shl_assign, shr_assign, sub, sub_assign, sub_from, sub_mul_limb,
};
pub use linear::{append_product, append_sum};
pub use montgomery::{
    montgomery_clear_block, montgomery_mul_unrolled, montgomery_product, montgomery_reduce, montgomery_square_unrolled,
    montgomery_unrolled_limbs,
};
pub use pairs::mix;
pub use schoolbook::{mul, mul_unrolled, square};
pub use secrets::{SecretMode, clear_registers};

use crate::profile::{self, Tier};
use avx2::Avx2;
use avx512::Avx512;
use core::arch::x86_64 as intrinsics;

/// The token of the vectors that every CPU of the target has.
pub type Baseline = Halves<sse2::Sse2>;

/// The token of four lanes that a [`Fused`] gives.
pub type Narrow = Avx2;

/// Whether Linux is known to have huge pages of 2 MiB.
pub const HAS_HUGE_PAGES: bool = true;

/// As [`portable::TIERS`](super::portable::TIERS).
pub const TIERS: usize = 3;

/// The highest tier that the CPU supports. Miri runs no assembly.
pub fn best_tier() -> Tier {
    let avx2 = !cfg!(miri) && has!("avx2", "fma", "bmi2", "adx");
    let avx512 = has!("avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512ifma");
    match (avx2, avx512) {
        (true, true) => Tier::Avx512,
        (true, false) => Tier::Avx2,
        (false, _) => Tier::Portable,
    }
}

/// Whether the limb loops in assembly may run. If so, the CPU has BMI2, ADX and AVX2.
#[inline(always)]
fn has_carry_chains() -> bool {
    profile::current().can.carry_chains
}

/// Starts loading the cache line at `address`, whether or not there is one.
#[inline(always)]
pub fn prefetch(address: *const u64) {
    // SAFETY: the target has SSE, and a prefetch neither faults nor reads, whatever the address.
    unsafe { intrinsics::_mm_prefetch::<{ intrinsics::_MM_HINT_T1 }>(address.cast()) };
}

/// The current tier's widest token whose products are fused. [`with_fused!`] runs generic code on it.
#[derive(Clone, Copy, Debug)]
pub enum Fused {
    Avx2(Avx2),
    Avx512(Avx512),
}

impl Fused {
    /// The token, if the current tier has one.
    #[inline]
    pub fn current() -> Option<Fused> {
        // SAFETY: the CPU has the abilities of the current profile.
        unsafe {
            match profile::current().can.fused_lanes {
                4 => Some(Fused::Avx2(Avx2::assume())),
                8 => Some(Fused::Avx512(Avx512::assume())),
                _ => None,
            }
        }
    }

    /// The token of four lanes.
    #[inline]
    pub fn narrow(self) -> Narrow {
        match self {
            Fused::Avx2(avx2) => avx2,
            Fused::Avx512(avx512) => avx512.avx2(),
        }
    }
}

/// Evaluates `$body` with `$simd` bound to the token in `$fused`, a [`Fused`].
macro_rules! with_fused_x86 {
    ($fused:expr, $simd:ident => $body:expr) => {
        if $crate::profile::any!(|it| it.can.fused_lanes > 0) {
            match $fused {
                $crate::kernel::Fused::Avx2($simd) => $body,
                $crate::kernel::Fused::Avx512($simd) => $body,
            }
        } else {
            unreachable!("no profile of this build has the token")
        }
    };
}
pub(crate) use with_fused_x86 as with_fused;
