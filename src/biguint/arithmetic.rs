//! Sums, differences and products: the functions behind every form of `+`, `-` and `*`.
//!
//! Values of up to two limbs are handled inline. For larger ones, a function of its own returns the limbs as a box,
//! which travels in registers where a `BigUint` would go through memory.

use super::{BigUint, assert_fits, inline_limbs};
use crate::kernel;
use crate::limbs::{self, fits, mul::Algorithm, owned};
use crate::system::{self, LIMB_BITS, Limb, LimbVec};
use alloc::vec::Vec;
use num_traits::Zero;

const MAX_LIMBS: usize = (BigUint::MAX_BITS / LIMB_BITS as u64) as usize;

pub(super) const NEGATIVE: &str = "Cannot subtract b from a because b is larger than a.";

impl BigUint {
    /// `self * self`. From a few limbs up, a square takes about two thirds of the time of a product.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from(u64::MAX).square(), BigUint::from(u128::from(u64::MAX).pow(2)));
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    #[must_use]
    pub fn square(&self) -> BigUint {
        mul(self, self)
    }

    /// `self * other`, with `algorithm` at the top level, at any size that it can split, and only lower rungs or itself
    /// below. The `*` operator picks the fastest rung; this is for tests and comparisons.
    ///
    /// ```
    /// use limbwise::{Algorithm, BigUint};
    ///
    /// let (a, b) = (BigUint::from(3u32).pow(5000), BigUint::from(7u32).pow(3000));
    /// for &algorithm in Algorithm::ALL {
    ///     assert_eq!(a.mul_with(&b, algorithm), &a * &b);
    /// }
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    #[must_use]
    pub fn mul_with(&self, other: &BigUint, algorithm: Algorithm) -> BigUint {
        check_product(&self.limbs, &other.limbs);
        let mut product = LimbVec::for_overwrite(self.limbs.len() + other.limbs.len());
        limbs::mul::mul_with(&mut product, &self.limbs, &other.limbs, algorithm);
        BigUint::from_limbs(product)
    }
}

/// `a + b`.
#[cfg_attr(not(compact), inline(always))]
pub fn add(a: &BigUint, b: &BigUint) -> BigUint {
    match a.small().and_then(|a| a.checked_add(b.small()?)) {
        Some(sum) => BigUint::from_u128_const(sum),
        None => BigUint { limbs: owned::without_top_zero(owned::boxed_sum(&a.limbs, &b.limbs)) },
    }
}

/// Replaces `a` with `a + b`.
#[cfg_attr(not(compact), inline(always))]
pub fn add_assign(a: &mut BigUint, b: &BigUint) {
    a.update(|a| a.checked_add(b.small()?), |a| add_assign_large(a, b));
}

fn add_assign_large(a: &mut BigUint, b: &BigUint) {
    let (len, b) = (a.limbs.len(), b.operand());
    if len < b.len() {
        a.limbs.extend_from_slice(&b[len..]);
    }
    let (low, high) = a.limbs.split_at_mut(len.min(b.len()));
    if limbs::add_limb(high, kernel::add_assign(low, &b[..low.len()]).into()) {
        a.limbs.push(1);
    }
}

/// `a - b`.
#[cfg_attr(not(compact), inline(always))]
pub fn sub(a: &BigUint, b: &BigUint) -> BigUint {
    match a.small().and_then(|a| a.checked_sub(b.small()?)) {
        Some(difference) => BigUint::from_u128_const(difference),
        None => sub_large(a, b),
    }
}

fn sub_large(a: &BigUint, b: &BigUint) -> BigUint {
    let difference = owned::boxed_difference(&a.limbs, &b.limbs).unwrap_or_else(|| panic!("{NEGATIVE}"));
    BigUint::from_limbs(difference.into_vec().into())
}

/// Replaces `a` with `a - b`. If that is negative, `a` is left as it was.
#[cfg_attr(not(compact), inline(always))]
pub fn sub_assign(a: &mut BigUint, b: &BigUint) {
    a.update(|a| a.checked_sub(b.small()?), |a| sub_assign_large(a, b));
}

fn sub_assign_large(a: &mut BigUint, b: &BigUint) {
    assert!(*a >= *b, "{NEGATIVE}");
    fits(limbs::sub_assign(&mut a.limbs, &b.limbs));
    a.limbs.shrink();
}

/// Replaces `b` with `a - b`.
#[cfg_attr(not(compact), inline(always))]
pub fn sub_from(b: &mut BigUint, a: &BigUint) {
    b.update(|b| a.small()?.checked_sub(b), |b| sub_from_large(b, a));
}

fn sub_from_large(b: &mut BigUint, a: &BigUint) {
    assert!(*a >= *b, "{NEGATIVE}");
    let (len, a) = (b.limbs.len(), a.operand());
    let borrow = kernel::sub_from(&mut b.limbs, &a[..len]);
    b.limbs.extend_from_slice(&a[len..]);
    fits(limbs::sub_limb(&mut b.limbs[len..], borrow.into()));
    b.limbs.shrink();
}

/// `a * b`, by squaring if both are the same value in memory.
#[cfg_attr(not(compact), inline(always))]
pub fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    if let Some((a, b)) = inline_limbs(a, b) {
        return BigUint::from_u128_const(u128::from(a) * u128::from(b));
    }
    let (a, b) = (a.operand(), b.operand());
    if a.len().min(b.len()) < 2
        && let Some(product) = small_product(a, b)
    {
        return BigUint::from_u128_const(product);
    }
    BigUint { limbs: owned::without_top_zero(owned::boxed_product(a, b, || check_product(a, b))) }
}

/// `a * b`, if that is below 2^128.
#[inline]
pub(super) fn small_product(a: &[Limb], b: &[Limb]) -> Option<u128> {
    match (a, b) {
        (&[a], &[b]) => Some(u128::from(a) * u128::from(b)),
        (&[low, high], &[factor]) | (&[factor], &[low, high]) => checked_mul_limb(limbs::div::join(high, low), factor),
        ([], _) | (_, []) => Some(0),
        _ => None,
    }
}

/// Panics if `a * b` would pass [`BigUint::MAX_BITS`].
#[inline]
pub(super) fn check_product(a: &[Limb], b: &[Limb]) {
    if a.len() + b.len() > MAX_LIMBS {
        assert_product_fits(a, b);
    }
}

#[cold]
fn assert_product_fits(a: &[Limb], b: &[Limb]) {
    assert_fits(limbs::bit_len(a) + limbs::bit_len(b) - 1);
}

/// Sets `product` to `a * b`.
#[inline]
pub(super) fn assign_product(product: &mut LimbVec, a: &[Limb], b: &[Limb]) {
    if let Some(small) = small_product(a, b) {
        return product.assign_u128(small);
    }
    check_product(a, b);
    let limbs = product.overwrite(a.len() + b.len());
    limbs::mul::mul_short(limbs, a, b);
    let len = limbs.len() - usize::from(limbs[limbs.len() - 1] == 0);
    product.truncate(len);
}

/// Replaces `a` with `a * b`.
#[cfg_attr(not(compact), inline(always))]
pub fn mul_assign(a: &mut BigUint, b: &BigUint) {
    match b.small().map(Limb::try_from) {
        Some(Ok(factor)) => a.update(|a| checked_mul_limb(a, factor), |a| mul_limb_assign(a, factor)),
        _ => mul_assign_large(a, b),
    }
}

#[inline]
fn checked_mul_limb(a: u128, factor: Limb) -> Option<u128> {
    let low = u128::from(a as Limb) * u128::from(factor);
    let high = (a >> LIMB_BITS) * u128::from(factor) + (low >> LIMB_BITS);
    (high >> LIMB_BITS == 0).then_some(high << LIMB_BITS | u128::from(low as Limb))
}

fn mul_limb_assign(a: &mut BigUint, factor: Limb) {
    match a.limbs.heap_mut() {
        Some(limbs) if factor != 0 && limbs.len() < MAX_LIMBS => {
            let top = kernel::mul_limb_assign(limbs, factor, 0);
            if top != 0 {
                limbs.push(top);
            }
        }
        Some(_) => mul_assign_large(a, &factor.into()),
        None => spill_product(a, factor),
    }
}

/// Multiplies a value that is inline, and whose product is not. More factors are likely, so it leaves room for some.
#[inline(never)]
fn spill_product(a: &mut BigUint, factor: Limb) {
    let mut limbs = Vec::with_capacity(4 * LimbVec::INLINE);
    limbs.extend_from_slice(&[a.limbs[0], a.limbs[1], 0]);
    limbs[2] = kernel::mul_limb_assign(&mut limbs[..2], factor, 0);
    a.limbs = limbs.into();
}

#[inline(never)]
fn mul_assign_large(a: &mut BigUint, b: &BigUint) {
    let (len, factor) = (a.limbs.len(), b.operand());
    if len == 0 || factor.is_empty() {
        a.set_zero();
    } else if a.capacity() < len + factor.len() {
        *a = mul(a, b);
    } else {
        system::with_scratch(len, |copy| {
            copy.copy_from_slice(&a.limbs);
            assign_product(&mut a.limbs, copy, factor);
        });
    }
}
