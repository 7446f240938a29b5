//! The control register of SSE and AVX arithmetic, `MXCSR`.

use core::arch::asm;

/// As [`portable::NEAREST_MASK`](crate::kernel::arch::portable::NEAREST_MASK).
pub const NEAREST_MASK: u32 = 3 << 13;

/// As [`portable::float_control`](crate::kernel::arch::portable::float_control).
#[inline(always)]
pub fn float_control() -> u32 {
    let mut control = 0;
    if !cfg!(miri) {
        // SAFETY: the target has SSE, and the instruction writes just these four bytes.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut control, options(nostack, preserves_flags)) };
    }
    control
}

/// # Safety
/// As for [`portable::set_float_control`](crate::kernel::arch::portable::set_float_control).
#[cold]
pub unsafe fn set_float_control(control: u32) {
    // SAFETY: the target has SSE, and the value is the caller's to vouch for.
    unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const control, options(nostack)) };
}
