//! Every kernel in plain Rust: what runs where a CPU has nothing better, and what the others are tested against.

mod half_limbs;
mod halves;
mod limbs;
mod montgomery;
mod plain;
mod wide;

pub use halves::{Half, Halves};
pub use limbs::*;
pub use montgomery::*;
pub use plain::{Plain, transpose_by_zips};
pub use wide::{div_rem_u128, div_wide, mul_add, mul_wide};

use crate::kernel::simd::Simd;
use crate::profile::Tier;
use crate::system::Limb;

/// The token of the vectors that every CPU of the target has.
pub type Baseline = Plain<4, false>;

/// The token of four lanes that a [`Fused`] gives.
pub type Narrow = crate::kernel::Baseline;

/// Whether Linux is known to have huge pages of 2 MiB.
pub const HAS_HUGE_PAGES: bool = false;

/// How many tiers the target has, from the lowest.
pub const TIERS: usize = 1;

/// The longest that the shorter operand of [`mul_in_floats`] may be. Here there are no such products.
pub const MAX_LIMBS_IN_FLOATS: usize = 0;

pub use limbs::{mul as mul_in_floats, square as square_in_floats};

/// The highest tier that the CPU supports.
pub fn best_tier() -> Tier {
    Tier::Portable
}

/// Starts loading the cache line at `_address`, whether or not there is one.
#[inline(always)]
pub fn prefetch(_address: *const u64) {}

/// `limb`, of which the compiler then knows nothing, so that it cannot turn a mask back into a branch.
#[inline(always)]
pub fn opaque(limb: Limb) -> Limb {
    core::hint::black_box(limb)
}

/// Makes the compiler take the memory at `_start` as written, if the target has a way. Returns whether it has.
#[inline(always)]
pub fn feign_write(_start: *mut u8) -> bool {
    false
}

/// While this lives, the CPU is in the mode that its maker asks for with secrets, if there is one.
pub struct SecretMode;

impl SecretMode {
    #[inline(always)]
    pub fn set(_with_ifma: bool) -> SecretMode {
        SecretMode
    }
}

/// Clears the registers that a call may leave anything in, if the target has a way.
#[inline]
pub fn clear_registers() {}

/// The bits of [`float_control`] that are all clear when floats round to nearest.
pub const NEAREST_MASK: u32 = 0;

/// What controls this thread's float arithmetic, if the target has such a register and this layer knows it.
#[inline(always)]
pub fn float_control() -> u32 {
    0
}

/// # Safety
/// `_control` came from [`float_control`], and differs from that in no more than [`NEAREST_MASK`].
pub unsafe fn set_float_control(_control: u32) {}

/// The current tier's widest token whose products are fused. [`with_fused!`] runs generic code on it.
#[derive(Clone, Copy, Debug)]
pub struct Fused(());

impl Fused {
    /// The token, if the current tier has one.
    #[inline]
    pub fn current() -> Option<Fused> {
        (<crate::kernel::Baseline as Simd>::FUSED && crate::profile::current().can.fused_lanes > 0).then_some(Fused(()))
    }

    /// The token of four lanes.
    #[inline]
    pub fn narrow(self) -> Narrow {
        Narrow::default()
    }
}

/// Evaluates `$body` with `$simd` bound to the token in `$fused`, a [`Fused`].
macro_rules! with_fused {
    ($fused:expr, $simd:ident => $body:expr) => {{
        let (_, $simd): ($crate::kernel::Fused, $crate::kernel::Baseline) = ($fused, Default::default());
        if const { <$crate::kernel::Baseline as $crate::kernel::simd::Simd>::FUSED } { $body } else { unreachable!() }
    }};
}
pub(crate) use with_fused;

/// Proof that the CPU multiplies vectors of 52-bit digits. This one does not, so there is no such value.
#[derive(Clone, Copy)]
pub enum Ifma {}

impl Ifma {
    /// The proof, if the current tier has the instructions.
    #[inline(always)]
    pub fn current() -> Option<Ifma> {
        None
    }
}

macro_rules! without_instructions {
    ($($(#[$attribute:meta])* fn $name:ident($($parameter:ident: $type:ty),*) = $($function:ident)::+ $(in $steps:ident)?;)*) => {
        impl Ifma {$(
            pub fn $name(self, $(_: $type),*) {}
        )*}
    };
}
crate::kernel::ifma::entry_points!(without_instructions);
