//! Integer logarithms. No operand has a zero at its top.

use super::div::shifted;
use super::{bit_len, compare_trimmed, pow};
use crate::system::{Limb, LimbVec};

/// The bits after the point in [`fixed_log2`].
pub const FRACTION_BITS: u32 = 41;

/// The highest set bit of `a`, which is not zero, and the 63 below it.
pub fn leading_bits(a: &[Limb]) -> Limb {
    let (&top, below) = a.split_last().expect("zero has no leading bit");
    shifted(top, below.last().copied().unwrap_or(0), top.leading_zeros())
}

/// log2(`a`) in units of 2^-[`FRACTION_BITS`]. It is short by less than two of them. `a` is not zero.
pub fn fixed_log2(a: &[Limb]) -> u128 {
    let mut log = u128::from(bit_len(a) - 1) << FRACTION_BITS;
    // Squaring a mantissa in [1, 2) doubles its logarithm, and so moves the next bit before the point.
    let mut mantissa = leading_bits(a);
    for bit in (0..FRACTION_BITS).rev() {
        let square = u128::from(mantissa).pow(2);
        log |= square >> 127 << bit;
        mantissa = (square >> (63 + (square >> 127))) as Limb;
    }
    log
}

/// The greatest e for which `base`^e ≤ `a`, where `a` is at least 1 and `base` at least 2.
#[inline]
pub fn ilog(a: &[Limb], base: &[Limb]) -> u64 {
    if let (Some(a), Some(base)) = (LimbVec::small_value(a), LimbVec::small_value(base)) {
        return a.ilog(base).into();
    }
    // The bounds differ only if `a` is very close to a power of the base, and then by one.
    let (log, unit) = (fixed_log2(a), fixed_log2(base));
    let (least, most) = ((log / (unit + 2)) as u64, ((log + 2) / unit) as u64);
    (least + 1..=most).rfind(|&exponent| compare_trimmed(&pow(base, exponent), a).is_le()).unwrap_or(least)
}
