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

/// As [`portable::clear_registers`](super::portable::clear_registers), for SSE's.
#[inline]
pub fn clear_registers() {
    if !cfg!(miri) {
        // SAFETY: the target has SSE, and that convention lets a callee change these registers.
        unsafe {
            core::arch::asm!(
                ".irp r, 0,1,2,3,4,5,6,7",
                r"xorps xmm\r, xmm\r",
                ".endr",
                clobber_abi("C"),
                options(nostack)
            )
        };
    }
}
