//! 32-bit x86 with SSE2, which has the baseline vectors of x86-64.

#[path = "../x86_64/control.rs"]
mod control;
#[path = "../x86_64/sse2.rs"]
mod sse2;

pub use super::portable::*;
pub use control::{NEAREST_MASK, float_control, set_float_control};
use core::arch::x86 as intrinsics;

/// The token of the vectors that every CPU of the target has.
pub type Baseline = Halves<sse2::Sse2>;
