//! Conversion to and from digits in a radix from 2 to 256: the choice of an algorithm.
//!
//! Digits are values, not characters, and the most significant comes first. Other than for a power of two, they go by
//! way of *groups*: digits in the largest power of the radix that fits in a limb, the least significant first.

mod fractions;
mod groups;
mod power_of_two;
mod powers;
mod recursive;
#[cfg(test)]
mod tests;

use super::bit_len;
use crate::system::{self, Limb, LimbVec, bytes_of};
use alloc::vec::Vec;
use groups::Grouping;

/// The digits of `a`, which has no zero at its top. Zero has one digit, and no other value has a leading zero.
pub fn to_digits(a: &[Limb], radix: u32) -> Vec<u8> {
    with_digits(a, radix, |digits| digits.to_vec())
}

/// Lends the digits of [`to_digits`] to `read`, without allocating if they are few.
#[inline]
pub fn with_digits<R>(a: &[Limb], radix: u32, read: impl FnOnce(&mut [u8]) -> R) -> R {
    let grouping = Grouping::of(radix);
    let (group_len, groups) = (grouping.len, grouping.groups_for(bit_len(a)));
    system::with_scratch(groups + (groups * group_len).div_ceil(8), |scratch| {
        let (groups, digits) = scratch.split_at_mut(groups);
        let digits = &mut bytes_of(digits)[..groups.len() * group_len];
        read(write_digits(digits, groups, a, radix))
    })
}

/// Fills `digits` with those of `a` by way of `groups`, and returns them without leading zeros.
fn write_digits<'a>(digits: &'a mut [u8], groups: &mut [Limb], a: &[Limb], radix: u32) -> &'a mut [u8] {
    if radix.is_power_of_two() {
        power_of_two::write_digits(digits, a, radix.ilog2());
    } else {
        let grouping = &Grouping::of(radix);
        fractions::split(groups, a, grouping);
        grouping.write_digits(digits, groups);
    }
    let zeros = leading_zeros(digits).min(digits.len() - 1);
    &mut digits[zeros..]
}

/// The value of `digits`, each below `radix`, with no zero at its top.
pub fn from_digits(digits: &[u8], radix: u32) -> LimbVec {
    if radix.is_power_of_two() {
        return power_of_two::from_digits(&digits[leading_zeros(digits)..], radix.ilog2());
    }
    let grouping = &Grouping::of(radix);
    if digits.len() <= grouping.len {
        return LimbVec::from_u128(grouping.read_group(digits).into());
    }
    let mut limbs = grouping.read_digits(&digits[leading_zeros(digits)..]);
    recursive::join(&mut limbs, grouping);
    limbs.trim();
    limbs
}

#[inline]
fn leading_zeros(digits: &[u8]) -> usize {
    let (eights, rest) = digits.as_chunks::<8>();
    match eights.iter().position(|&eight| eight != [0; 8]) {
        Some(index) => 8 * index + u64::from_le_bytes(eights[index]).trailing_zeros() as usize / 8,
        None => 8 * eights.len() + rest.iter().take_while(|&&digit| digit == 0).count(),
    }
}
