//! Quotients and remainders: the functions behind every form of `/` and `%`, and the other ways to round.

use super::{BigInt, Sign};
use crate::biguint::division as unsigned;
use num_traits::{Euclid, Zero};

impl BigInt {
    /// `self / v`, or `None` if `v` is zero.
    #[inline]
    pub fn checked_div(&self, v: &BigInt) -> Option<BigInt> {
        (!v.is_zero()).then(|| self / v)
    }

    /// `self / divisor`, for a divisor that is known to leave no remainder, as in
    /// [`BigUint::div_exact`](crate::BigUint::div_exact).
    ///
    /// ```
    /// use limbwise::BigInt;
    ///
    /// assert_eq!(BigInt::from(-91).div_exact(&BigInt::from(7)), BigInt::from(-13));
    /// ```
    ///
    /// # Panics
    /// If the divisor is zero.
    #[must_use]
    #[inline]
    pub fn div_exact(&self, divisor: &BigInt) -> BigInt {
        BigInt::signed(self.sign * divisor.sign, self.magnitude.div_exact(&divisor.magnitude))
    }
}

/// `a / b` and `a % b`.
#[inline]
pub fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let (quotient, remainder) = unsigned::div_rem(&a.magnitude, &b.magnitude);
    (BigInt::signed(a.sign * b.sign, quotient), BigInt::signed(a.sign, remainder))
}

/// `a / b`.
#[inline]
pub fn div(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::signed(a.sign * b.sign, unsigned::div(&a.magnitude, &b.magnitude))
}

/// Replaces `a` with `a / b`.
#[inline]
pub fn div_assign(a: &mut BigInt, b: &BigInt) {
    unsigned::div_assign(&mut a.magnitude, &b.magnitude);
    a.set_sign(a.sign * b.sign);
}

/// Replaces `b` with `a / b`.
#[inline]
pub fn div_into(b: &mut BigInt, a: &BigInt) {
    unsigned::div_into(&mut b.magnitude, &a.magnitude);
    b.set_sign(a.sign * b.sign);
}

/// `a % b`.
#[inline]
pub fn rem(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::signed(a.sign, unsigned::rem(&a.magnitude, &b.magnitude))
}

/// Replaces `a` with `a % b`.
#[inline]
pub fn rem_assign(a: &mut BigInt, b: &BigInt) {
    a.change_magnitude(|a| unsigned::rem_assign(a, &b.magnitude));
}

/// Replaces `b` with `a % b`.
#[inline]
pub fn rem_into(b: &mut BigInt, a: &BigInt) {
    unsigned::rem_into(&mut b.magnitude, &a.magnitude);
    b.set_sign(a.sign);
}

/// The q and r for which a = q·b + r and |r| < |b|, where r is zero or has the given sign.
#[inline]
pub fn div_rem_with_sign(a: &BigInt, b: &BigInt, sign: Sign) -> (BigInt, BigInt) {
    let (mut quotient, remainder) = div_rem(a, b);
    if remainder.sign == -sign {
        quotient += (a.sign * b.sign).to_i8();
    }
    (quotient, remainder.residue_with_sign(b, sign))
}

impl BigInt {
    /// The value that is congruent to `self`, smaller than `modulus` in magnitude as `self` is, and zero or of `sign`.
    #[inline]
    pub(crate) fn residue_with_sign(self, modulus: &BigInt, sign: Sign) -> BigInt {
        if self.sign == -sign { BigInt { sign, magnitude: &modulus.magnitude - self.magnitude } } else { self }
    }
}

impl Euclid for BigInt {
    #[inline]
    fn div_euclid(&self, v: &BigInt) -> BigInt {
        self.div_rem_euclid(v).0
    }

    #[inline]
    fn rem_euclid(&self, v: &BigInt) -> BigInt {
        (self % v).residue_with_sign(v, Sign::Plus)
    }

    #[inline]
    fn div_rem_euclid(&self, v: &BigInt) -> (BigInt, BigInt) {
        div_rem_with_sign(self, v, Sign::Plus)
    }
}
