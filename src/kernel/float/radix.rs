//! Conversions between limbs and float digits, for one of `WAYS` interleaved numbers.

use crate::system::{LIMB_BITS, Limb, secret::Bit};

/// Writes the digits of the whole number `limbs * 2^shift`, from 0 to β - 1, to every `WAYS`th of `words`.
pub fn from_limbs<const WAYS: usize>(words: &mut [u64], limbs: &[Limb], shift: isize, digit_bits: u32) {
    let mut start = shift.wrapping_neg() as usize;
    for word in words.iter_mut().step_by(WAYS) {
        // A start below zero has wrapped around, to a limb that does not exist.
        let limb = |start: usize| u128::from(limbs.get(start / LIMB_BITS).copied().unwrap_or(0));
        let bits = (limb(start.wrapping_add(LIMB_BITS)) << LIMB_BITS | limb(start)) >> (start % LIMB_BITS);
        *word = ((bits as i64 & !(-1 << digit_bits)) as f64).to_bits();
        start = start.wrapping_add(digit_bits as usize);
    }
}

/// Writes the number whose digits are every `WAYS`th of `words` to `limbs`, and returns whether it is negative. It is
/// in two's complement, and its magnitude fits.
pub fn to_limbs<const WAYS: usize>(limbs: &mut [Limb], words: &[u64], digit_bits: u32) -> Bit {
    crate::kernel::digits::pack(limbs, words.iter().step_by(WAYS).map(|&word| integer(word)), digit_bits)
}

/// The value of a digit, with no branch on it as a saturating cast may have.
#[inline]
fn integer(digit: u64) -> i64 {
    use super::sums::ROUNDER;
    (f64::from_bits(digit) + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}
