//! Quotients and remainders: the functions behind every form of `/` and `%`.

use super::{BigUint, inline_limbs};
use crate::kernel;
use crate::limbs;
use crate::system::Limb;

impl BigUint {
    /// `self / divisor`, for a divisor that is known to leave no remainder. Up to some thousands of bits, that is faster.
    ///
    /// If there is a remainder, the result is some number, which may differ between CPUs and between versions.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::factorial(100).div_exact(&BigUint::factorial(98)), BigUint::from(9900u32));
    /// ```
    ///
    /// # Panics
    /// If the divisor is zero.
    #[must_use]
    #[inline]
    pub fn div_exact(&self, divisor: &BigUint) -> BigUint {
        BigUint { limbs: limbs::div::exact_quotient(&self.limbs, nonzero(divisor)) }
    }
}

/// `a / b` and `a % b`.
#[inline]
pub fn div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let (quotient, remainder) = limbs::div::div_rem_inline(&a.limbs, nonzero(b));
    (BigUint { limbs: quotient }, BigUint { limbs: remainder })
}

/// `a / b`.
#[inline]
pub fn div(a: &BigUint, b: &BigUint) -> BigUint {
    if let Some((a, b)) = inline_limbs(a, b) {
        return (a / b).into();
    }
    match a.limbs.inline_value().and_then(|a| Some(checked_div_rem(a, b.limbs.inline_value()?)?.0)) {
        Some(small) => small.into(),
        None => BigUint { limbs: limbs::div::quotient(&a.limbs, nonzero(b)) },
    }
}

/// Replaces `a` with `a / b`.
#[inline(always)]
pub fn div_assign(a: &mut BigUint, b: &BigUint) {
    a.update(|a| Some(checked_div_rem(a, b.small()?)?.0), |a| div_assign_large(a, b));
}

#[inline]
fn div_assign_large(a: &mut BigUint, b: &BigUint) {
    if let ([_, _, _, ..], &[limb]) = (a.operand(), b.operand()) {
        limbs::div::div_limb_assign(&mut a.limbs, limb);
        a.limbs.shrink();
    } else {
        a.limbs = limbs::div::quotient(&a.limbs, nonzero(b));
    }
}

/// Replaces `b` with `a / b`.
#[inline]
pub fn div_into(b: &mut BigUint, a: &BigUint) {
    *b = div(a, b);
}

/// `a % b`.
#[inline]
pub fn rem(a: &BigUint, b: &BigUint) -> BigUint {
    if let Some((a, b)) = inline_limbs(a, b) {
        return (a % b).into();
    }
    match a.limbs.inline_value().and_then(|a| Some(checked_div_rem(a, b.limbs.inline_value()?)?.1)) {
        Some(small) => small.into(),
        None => BigUint { limbs: limbs::div::remainder(&a.limbs, nonzero(b)) },
    }
}

/// Replaces `a` with `a % b`.
#[inline(always)]
pub fn rem_assign(a: &mut BigUint, b: &BigUint) {
    a.update(|a| Some(checked_div_rem(a, b.small()?)?.1), |a| rem_assign_large(a, b));
}

#[inline]
fn rem_assign_large(a: &mut BigUint, b: &BigUint) {
    a.limbs = limbs::div::remainder(&a.limbs, nonzero(b));
}

/// Replaces `b` with `a % b`.
#[inline]
pub fn rem_into(b: &mut BigUint, a: &BigUint) {
    *b = rem(a, b);
}

#[inline(always)]
fn checked_div_rem(a: u128, b: u128) -> Option<(u128, u128)> {
    if b == 0 { None } else { Some(kernel::div_rem_u128(a, b)) }
}

#[inline]
fn nonzero(divisor: &BigUint) -> &[Limb] {
    assert!(!divisor.limbs.is_empty(), "attempt to divide by zero");
    &divisor.limbs
}
