//! The mode that secrets are multiplied in, and the clearing of the registers that held them.

use super::control::{float_control, set_float_control};
use core::arch::asm;

/// As [`portable::SecretMode`](crate::kernel::arch::portable::SecretMode).
///
/// On some of Intel's CPUs the time of a vector's integer product depends on its operands, unless `MXCSR` has all its
/// flags set ("MXCSR Configuration Dependent Timing"). The fences keep such products from passing the change.
pub struct SecretMode(Option<u32>);

impl SecretMode {
    #[inline(always)]
    pub fn set(with_ifma: bool) -> SecretMode {
        SecretMode((with_ifma && !cfg!(miri)).then(|| {
            let before = float_control();
            // SAFETY: the target has SSE2, and these are the controls that Rust assumes.
            unsafe {
                set_float_control(0x1fbf);
                asm!("lfence", options(nostack, preserves_flags));
            }
            before
        }))
    }
}

impl Drop for SecretMode {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(before) = self.0 {
            // SAFETY: the target has SSE2, and these are the controls that the thread had.
            unsafe {
                asm!("lfence", options(nostack, preserves_flags));
                set_float_control(before);
            }
        }
    }
}

/// As [`portable::clear_registers`](crate::kernel::arch::portable::clear_registers).
///
/// This follows the CPU and not the tier, since the C library copies memory through the widest registers that there are.
#[inline]
pub fn clear_registers() {
    macro_rules! clear {
        ($($registers:literal => $instruction:literal),*) => {
            asm!(
                $(concat!(".irp r, ", $registers), $instruction, ".endr",)*
                ".irp r, eax,ecx,edx,esi,edi,r8d,r9d,r10d,r11d", r"xor \r, \r", ".endr",
                clobber_abi("sysv64"), options(nostack),
            )
        };
    }
    // SAFETY: the CPU has the registers, and that convention lets a callee change them all.
    unsafe {
        match has!("avx512vl") {
            _ if cfg!(miri) => {}
            true => {
                clear!(
                    "0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15" => r"vpxor xmm\r, xmm\r, xmm\r",
                    "16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31" => r"vpxord xmm\r, xmm\r, xmm\r",
                    "0,1,2,3,4,5,6,7" => r"kxorw k\r, k\r, k\r"
                );
            }
            false if has!("avx") => {
                clear!("0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15" => r"vpxor xmm\r, xmm\r, xmm\r");
            }
            false => {
                clear!("0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15" => r"xorps xmm\r, xmm\r");
            }
        }
    }
}
