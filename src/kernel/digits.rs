//! Between limbs and digits of any width below 64 bits. No branch or address depends on their values.

use crate::system::{LIMB_BITS, Limb, secret::Bit};

/// The `count` bits of `limbs` from bit `start`, with zeros past their end.
#[inline]
pub fn bits_at(limbs: &[Limb], start: u64, count: u32) -> Limb {
    let (index, offset) = (usize::try_from(start / LIMB_BITS as u64).unwrap_or(usize::MAX), start as u32 % Limb::BITS);
    let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
    let above = limb(index.saturating_add(1)) << 1 << (Limb::BITS - 1 - offset);
    (limb(index) >> offset | above) & !(Limb::MAX << count)
}

/// Writes the number with these signed `digits` to `limbs` in two's complement, and returns whether it is negative. Its
/// magnitude fits.
#[inline]
pub fn pack(limbs: &mut [Limb], mut digits: impl Iterator<Item = i64>, digit_bits: u32) -> Bit {
    let (mut pending, mut place) = (0i128, 0);
    for limb in limbs {
        while place < Limb::BITS {
            pending = pending.wrapping_add(i128::from(digits.next().unwrap_or(0)) << (place % Limb::BITS));
            place += digit_bits;
        }
        (*limb, pending, place) = (pending as Limb, pending >> Limb::BITS, place - Limb::BITS);
    }
    // All the rest is 0 or -1, and the digits to come are multiples of a higher place.
    let next = if place == 0 { digits.next().unwrap_or(0) } else { 0 };
    Bit::lowest((pending as i64 ^ next) as Limb)
}
