//! The value as two's complement: single bits, and the functions behind every form of `&`, `|`, `^`, `!`, `<<` and `>>`.

use super::{BigInt, Sign};
use crate::BigUint;
use crate::biguint::shift;
use crate::limbs::bitwise::{self, Operation};
use crate::limbs::{low_zeros, owned::split_shift};
use core::ops::Not;
use num_traits::Signed;

impl BigInt {
    /// Whether the bit of weight 2^`bit` is set in two's complement.
    ///
    /// ```
    /// let minus_four = limbwise::BigInt::from(-4);
    /// assert_eq!([0, 1, 2, 1000].map(|bit| minus_four.bit(bit)), [false, false, true, true]);
    /// ```
    #[inline]
    pub fn bit(&self, bit: u64) -> bool {
        // Negation inverts the bits above the lowest set one.
        self.magnitude.bit(bit) != self.is_negative_with_ones_below(bit)
    }

    /// Sets or clears the bit of weight 2^`bit` in two's complement.
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn set_bit(&mut self, bit: u64, value: bool) {
        if self.bit(bit) != value {
            let negative = self.is_negative();
            self.magnitude.step_by_power_of_two(bit, value != negative);
            self.set_sign(Sign::of_nonzero(negative));
        }
    }

    /// The number of zeros below the lowest set bit, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        self.magnitude.trailing_zeros()
    }

    /// Whether the value is negative and no multiple of 2^`bit`.
    #[inline]
    fn is_negative_with_ones_below(&self, bit: u64) -> bool {
        let ((index, offset), limbs) = (split_shift(bit), self.magnitude.operand());
        self.is_negative()
            && limbs.get(index).is_none_or(|limb| limb.trailing_zeros() < offset || low_zeros(&limbs[..index]) < index)
    }
}

impl Not for BigInt {
    type Output = BigInt;

    #[inline]
    fn not(self) -> BigInt {
        -self - 1u8
    }
}

impl Not for &BigInt {
    type Output = BigInt;

    #[inline]
    fn not(self) -> BigInt {
        -1i8 - self
    }
}

/// `a` combined with `b`.
#[inline]
pub fn combine<Op: Operation>(a: &BigInt, b: &BigInt) -> BigInt {
    if let (Some(a), Some(b)) = (a.small(), b.small()) {
        return Op::apply(a, b).into();
    }
    let (limbs, negative) =
        bitwise::combine::<Op>(a.magnitude.operand(), a.is_negative(), b.magnitude.operand(), b.is_negative());
    BigInt::signed(Sign::of_nonzero(negative), BigUint::from_limbs(limbs))
}

/// Replaces `a` with `a` combined with `b`.
#[inline]
pub fn combine_assign<Op: Operation>(a: &mut BigInt, b: &BigInt) {
    a.update(|a| Some(Op::apply(a, b.small()?)), |a| combine_assign_large::<Op>(a, b));
}

fn combine_assign_large<Op: Operation>(a: &mut BigInt, b: &BigInt) {
    let a_negative = a.is_negative();
    let negative =
        bitwise::combine_assign::<Op>(a.magnitude.limbs_mut(), a_negative, b.magnitude.operand(), b.is_negative());
    a.set_sign(Sign::of_nonzero(negative));
}

/// `a << bits`.
#[inline]
pub fn shl(a: &BigInt, bits: u64) -> BigInt {
    BigInt { sign: a.sign, magnitude: shift::shl(&a.magnitude, bits) }
}

/// Replaces `a` with `a << bits`.
#[inline]
pub fn shl_assign(a: &mut BigInt, bits: u64) {
    shift::shl_assign(&mut a.magnitude, bits);
}

/// `a >> bits`, rounded down.
#[inline]
pub fn shr(a: &BigInt, bits: u64) -> BigInt {
    if let Some(a) = a.small() {
        return (a >> bits.min(127)).into();
    }
    let magnitude = shift::shr(&a.magnitude, bits);
    BigInt::signed(a.sign, if a.is_negative_with_ones_below(bits) { magnitude + 1u8 } else { magnitude })
}

/// Replaces `a` with `a >> bits`, rounded down.
#[inline]
pub fn shr_assign(a: &mut BigInt, bits: u64) {
    let inexact = a.is_negative_with_ones_below(bits);
    shift::shr_assign(&mut a.magnitude, bits);
    if inexact {
        a.magnitude += 1u8;
    }
    a.set_sign(a.sign);
}
