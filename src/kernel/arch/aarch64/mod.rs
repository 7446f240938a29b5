//! 64-bit ARM: the portable limb loops, and NEON's vectors, whose products are fused.

#[path = "../barriers.rs"]
mod barriers;
mod control;
mod neon;
mod secrets;

pub use super::portable::*;
pub use barriers::{feign_write, opaque};
pub use control::{NEAREST_MASK, float_control, set_float_control};
pub use secrets::{SecretMode, clear_registers};

/// The token of the vectors that every CPU of the target has.
pub type Baseline = Halves<neon::Neon>;

/// Whether Linux is known to have huge pages of 2 MiB.
pub const HAS_HUGE_PAGES: bool = true;
