//! The control register of float arithmetic, `FPCR`.

use core::arch::asm;

/// As [`portable::NEAREST_MASK`](crate::kernel::arch::portable::NEAREST_MASK).
pub const NEAREST_MASK: u32 = 3 << 22;

/// As [`portable::float_control`](crate::kernel::arch::portable::float_control).
#[inline(always)]
pub fn float_control() -> u32 {
    let mut control = 0u64;
    if !cfg!(miri) {
        // SAFETY: the target has NEON, and the instruction only reads the register, whose high half is reserved.
        unsafe { asm!("mrs {}, fpcr", inout(reg) control, options(nomem, nostack, preserves_flags)) };
    }
    control as u32
}

/// # Safety
/// As for [`portable::set_float_control`](crate::kernel::arch::portable::set_float_control).
#[cold]
pub unsafe fn set_float_control(control: u32) {
    // SAFETY: the target has NEON, and the value is the caller's to vouch for.
    unsafe { asm!("msr fpcr, {}", in(reg) u64::from(control), options(nostack, preserves_flags)) };
}
