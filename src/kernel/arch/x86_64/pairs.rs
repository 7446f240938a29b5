//! The loop that applies a 2 × 2 matrix of limbs to two numbers.

use crate::kernel::portable;
use crate::system::Limb;
use core::arch::asm;

/// As [`portable::mix`].
#[cfg_attr(not(compact), inline(always))]
pub fn mix<const COMPLEMENT: bool>(
    x: &mut [Limb],
    y: &mut [Limb],
    weights: [[Limb; 2]; 2],
    [mut x_carry, mut y_carry]: [Limb; 2],
) -> [Limb; 2] {
    assert!(x.len() == y.len());
    if !super::has_carry_chains() {
        return portable::mix::<COMPLEMENT>(x, y, weights, [x_carry, y_carry]);
    }
    if !x.is_empty() {
        // SAFETY: the CPU has BMI2. `{i}` counts from minus the length to zero, and indexes from the slices' ends.
        unsafe {
            asm!(
                "2:",
                "mov rdx, [{x_end} + 8*{i}]",
                ".if {complement}\n not rdx\n .endif",
                "mulx {x_high}, {x_low}, [{weights}]",
                "mulx {y_high}, {y_low}, [{weights} + 16]",
                "add {x_low}, {x_carry}",
                "adc {x_high}, 0",
                "add {y_low}, {y_carry}",
                "adc {y_high}, 0",
                "mov rdx, [{y_end} + 8*{i}]",
                "mulx {x_carry}, {low}, [{weights} + 8]",
                "add {x_low}, {low}",
                "adc {x_carry}, {x_high}",
                "mulx {y_carry}, {low}, [{weights} + 24]",
                "add {y_low}, {low}",
                "adc {y_carry}, {y_high}",
                ".if {complement}\n not {x_low}\n .endif",
                "mov [{x_end} + 8*{i}], {x_low}",
                "mov [{y_end} + 8*{i}], {y_low}",
                "inc {i}",
                "jnz 2b",
                i = inout(reg) x.len().wrapping_neg() => _,
                x_end = in(reg) x.as_mut_ptr_range().end, y_end = in(reg) y.as_mut_ptr_range().end,
                weights = in(reg) &weights, x_carry = inout(reg) x_carry, y_carry = inout(reg) y_carry,
                x_low = out(reg) _, x_high = out(reg) _, y_low = out(reg) _, y_high = out(reg) _, low = out(reg) _,
                out("rdx") _, complement = const COMPLEMENT as u8,
                options(nostack),
            );
        }
    }
    [x_carry, y_carry]
}
