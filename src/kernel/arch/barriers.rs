//! Empty blocks of assembly that the optimiser cannot see through, for CPUs with 64-bit registers.

use crate::system::Limb;
use core::arch::asm;

/// As [`portable::opaque`](crate::kernel::arch::portable::opaque), with the limb left in its register.
#[inline(always)]
pub fn opaque(mut limb: Limb) -> Limb {
    if cfg!(miri) {
        return limb;
    }
    // SAFETY: the block does nothing.
    unsafe { asm!("/* {} */", inout(reg) limb, options(pure, nomem, nostack, preserves_flags)) };
    limb
}

/// Makes the compiler take the memory at `start` as written. Returns whether it did.
#[inline(always)]
pub fn feign_write(start: *mut u8) -> bool {
    if !cfg!(miri) {
        // SAFETY: the block does nothing, and to the compiler it stands for one that writes what the memory holds.
        unsafe { asm!("/* {} */", in(reg) start, options(nostack, preserves_flags)) };
    }
    !cfg!(miri)
}
