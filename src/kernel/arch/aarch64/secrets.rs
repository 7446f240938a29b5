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

#[cfg(test)]
mod tests {
    use super::*;
    use core::arch::aarch64::{vdupq_n_u64, vgetq_lane_u64};
    use std::io::Write;

    #[test]
    fn the_mode_lasts_until_the_outermost_guard_ends() {
        if !std::arch::is_aarch64_feature_detected!("dit") {
            let _harmless = SecretMode::set(false);
            return writeln!(std::io::stderr(), "skipped, since this CPU lacks DIT: the test of that mode").unwrap();
        }
        let is_set = || {
            let dit: u64;
            // SAFETY: the CPU has the register.
            unsafe { asm!("mrs {}, s3_3_c4_c2_5", out(reg) dit) };
            dit != 0
        };
        let (before, outer) = (is_set(), SecretMode::set(false));
        drop(SecretMode::set(false));
        let during = is_set();
        drop(outer);
        assert_eq!([before, during, is_set()], [false, true, false]);
    }

    #[test]
    fn the_registers_that_a_call_may_change_are_cleared() {
        extern "C" fn clear() {
            clear_registers();
        }
        // SAFETY: the target has NEON, and the block only calls a function of that convention.
        unsafe {
            let (mut words, mut vectors) = ([u64::MAX; 3], [vdupq_n_u64(u64::MAX); 4]);
            asm!(
                "bl {clear}", clear = sym clear,
                inout("x0") words[0], inout("x9") words[1], inout("x17") words[2],
                inout("v0") vectors[0], inout("v8") vectors[1], inout("v16") vectors[2], inout("v31") vectors[3],
                clobber_abi("C"),
            );
            // A callee gives back the low halves of v8 to v15.
            assert_eq!(vectors.map(|vector| vgetq_lane_u64::<0>(vector)), [0, u64::MAX, 0, 0]);
            assert_eq!((words, vectors.map(|vector| vgetq_lane_u64::<1>(vector))), ([0; 3], [0; 4]));
        }
    }
}
