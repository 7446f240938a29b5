//! Sums, differences and products: the functions behind every form of `+`, `-` and `*`.

use super::{BigInt, Sign};
use crate::BigUint;
use crate::biguint::arithmetic as unsigned;
use core::ops::Neg;

impl BigInt {
    /// `self + v`, which is never `None`.
    #[inline]
    pub fn checked_add(&self, v: &BigInt) -> Option<BigInt> {
        Some(self + v)
    }

    /// `self - v`, which is never `None`.
    #[inline]
    pub fn checked_sub(&self, v: &BigInt) -> Option<BigInt> {
        Some(self - v)
    }

    /// `self * v`, or `None` if that would be longer than [`BigUint::MAX_BITS`](crate::BigUint::MAX_BITS).
    #[inline]
    pub fn checked_mul(&self, v: &BigInt) -> Option<BigInt> {
        let magnitude = num_traits::CheckedMul::checked_mul(&self.magnitude, &v.magnitude)?;
        Some(BigInt { sign: self.sign * v.sign, magnitude })
    }
}

impl Neg for BigInt {
    type Output = BigInt;

    #[inline]
    fn neg(self) -> BigInt {
        BigInt { sign: -self.sign, ..self }
    }
}

impl Neg for &BigInt {
    type Output = BigInt;

    #[inline]
    fn neg(self) -> BigInt {
        -self.clone()
    }
}

/// `a + b`.
#[inline(always)]
pub fn add(a: &BigInt, b: &BigInt) -> BigInt {
    add_signed(a, b.sign, &b.magnitude)
}

/// `a - b`.
#[inline(always)]
pub fn sub(a: &BigInt, b: &BigInt) -> BigInt {
    add_signed(a, -b.sign, &b.magnitude)
}

/// `a + sign * b`.
#[cfg_attr(not(compact), inline(always))]
fn add_signed(a: &BigInt, sign: Sign, b: &BigUint) -> BigInt {
    a.small().and_then(|a| a.checked_add(sign.apply(b.small()?)?)).map_or_else(|| add_large(a, sign, b), BigInt::from)
}

#[inline]
fn add_large(a: &BigInt, sign: Sign, b: &BigUint) -> BigInt {
    if a.sign == sign {
        return BigInt { sign, magnitude: &a.magnitude + b };
    }
    let (sign, larger, smaller) = if a.magnitude >= *b { (a.sign, &a.magnitude, b) } else { (sign, b, &a.magnitude) };
    BigInt::signed(sign, larger - smaller)
}

/// Replaces `a` with `a + b`.
#[inline(always)]
pub fn add_assign(a: &mut BigInt, b: &BigInt) {
    add_signed_assign(a, b.sign, &b.magnitude);
}

/// Replaces `a` with `a - b`.
#[inline]
pub fn sub_assign(a: &mut BigInt, b: &BigInt) {
    add_signed_assign(a, -b.sign, &b.magnitude);
}

/// Replaces `b` with `a - b`.
#[inline]
pub fn sub_from(b: &mut BigInt, a: &BigInt) {
    b.sign = -b.sign;
    add_assign(b, a);
}

/// Replaces `a` with `a + sign * b`.
#[cfg_attr(not(compact), inline(always))]
fn add_signed_assign(a: &mut BigInt, sign: Sign, b: &BigUint) {
    a.update(|a| a.checked_add(sign.apply(b.small()?)?), |a| add_assign_large(a, sign, b));
}

#[inline]
fn add_assign_large(a: &mut BigInt, sign: Sign, b: &BigUint) {
    if a.sign == sign {
        a.magnitude += b;
    } else if a.magnitude >= *b {
        a.magnitude -= b;
        a.set_sign(a.sign);
    } else {
        unsigned::sub_from(&mut a.magnitude, b);
        a.sign = sign;
    }
}

/// `a * b`.
#[inline]
pub fn mul(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt { sign: a.sign * b.sign, magnitude: &a.magnitude * &b.magnitude }
}

/// Replaces `a` with `a * b`.
#[inline]
pub fn mul_assign(a: &mut BigInt, b: &BigInt) {
    unsigned::mul_assign(&mut a.magnitude, &b.magnitude);
    a.sign = a.sign * b.sign;
}
