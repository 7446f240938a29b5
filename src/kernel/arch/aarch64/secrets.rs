//! The mode that secrets are worked on in, and the clearing of the registers that held them.

use core::arch::asm;

/// As [`portable::SecretMode`](crate::kernel::arch::portable::SecretMode). It holds the old value of `DIT`, which asks
/// for data-independent timing. Assemblers know that register's name only if the target has it.
pub struct SecretMode(Option<u64>);

impl SecretMode {
    #[inline(always)]
    pub fn set(_with_ifma: bool) -> SecretMode {
        #[cfg(feature = "std")]
        let has_dit = std::arch::is_aarch64_feature_detected!("dit");
        #[cfg(not(feature = "std"))]
        let has_dit = cfg!(target_feature = "dit");
        SecretMode((has_dit && !cfg!(miri)).then(|| {
            let before;
            // SAFETY: the CPU has the register, which changes no result. The barrier makes what follows wait for it.
            unsafe {
                asm!(
                    "mrs {before}, s3_3_c4_c2_5", "cbnz {before}, 2f", "msr s3_3_c4_c2_5, {on}", "isb", "2:",
                    before = out(reg) before, on = in(reg) 1_u64 << 24, options(nostack, preserves_flags),
                );
            }
            before
        }))
    }
}

impl Drop for SecretMode {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0 == Some(0) {
            // SAFETY: the CPU has the register, and it was clear.
            unsafe { asm!("msr s3_3_c4_c2_5, xzr", options(nostack, preserves_flags)) };
        }
    }
}

/// As [`portable::clear_registers`](crate::kernel::arch::portable::clear_registers).
#[inline]
pub fn clear_registers() {
    if !cfg!(miri) {
        // SAFETY: the target has NEON, and the compiler takes that convention to change all these registers.
        unsafe {
            asm!(
                ".irp r, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31",
                r"movi v\r\().2d, #0",
                ".endr",
                ".irp r, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17",
                r"mov x\r, xzr",
                ".endr",
                clobber_abi("C"),
                options(nostack, preserves_flags),
            );
        }
    }
}
