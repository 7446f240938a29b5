//! Division: the route from each kind of operands to its method.
//!
//! No divisor is zero, and no operand or result has a zero at its top.

mod exact;
mod long;
mod newton;
mod normalized;
mod prepared;
mod recursive;
mod schoolbook;
mod shifts;
#[cfg(test)]
mod tests;
mod word;

pub use exact::exact_quotient;
pub use normalized::{div_rem_normalized, quotient_normalized};
pub use prepared::Divisor;
pub use recursive::CLEAR;
pub use shifts::shifted_remainder;
pub use word::{LimbDivisor, join, shifted};

use super::{cancels, fits, low_zeros, owned, sub_limb, trimmed};
use crate::kernel;
use crate::profile::{self, reaches};
use crate::system::{Limb, LimbVec};
use shifts::{quotient_and_margin, remainder_in_full, with_normalized, with_normalized_divisor};

/// The quotient and remainder of `a` by `divisor`.
pub fn div_rem(a: &[Limb], divisor: &[Limb]) -> (LimbVec, LimbVec) {
    div_rem_inline(a, divisor)
}

/// [`div_rem`], for the caller whose divisions are so short that one more call would show.
#[cfg_attr(not(compact), inline(always))]
pub fn div_rem_inline(a: &[Limb], divisor: &[Limb]) -> (LimbVec, LimbVec) {
    match (a, divisor) {
        _ if a.len() < divisor.len() => (LimbVec::default(), LimbVec::from_slice(a)),
        (&[a], &[divisor]) => (LimbVec::from_u128((a / divisor).into()), LimbVec::from_u128((a % divisor).into())),
        (&[a_low, a_high], &[limb]) => div_rem_pairs(join(a_high, a_low), limb.into()),
        (&[a_low, a_high], &[low, high]) => div_rem_pairs(join(a_high, a_low), join(high, low)),
        (_, &[limb]) => div_rem_by_limb(a, limb),
        (_, [0, ..]) => div_rem_above_zeros(a, divisor),
        _ if has_short_quotient(a.len(), divisor.len()) => div_rem_by_top(a, divisor),
        _ => div_rem_in_full(a, divisor),
    }
}

#[inline]
fn has_short_quotient(len: usize, divisor_len: usize) -> bool {
    let (from, quotient_len) = (&profile::current().div, len + 1 - divisor_len);
    divisor_len >= quotient_len + from.short_quotient_margin && quotient_len < from.recursive
}

fn div_rem_in_full(a: &[Limb], divisor: &[Limb]) -> (LimbVec, LimbVec) {
    with_normalized_divisor(a.len(), divisor, |divisor, shift, work| {
        with_normalized(a, divisor, shift, work, |quotient, a| div_rem_normalized(quotient, a, divisor))
    })
}

/// Finds a short quotient without the low limbs of both operands, and so without shifting them.
///
/// What is left of the divisor is longer than the quotient, which therefore comes out right or one too large.
fn div_rem_by_top(a: &[Limb], divisor: &[Limb]) -> (LimbVec, LimbVec) {
    let dropped = 2 * divisor.len() - a.len() - 2;
    let mut quotient = div_rem(&a[dropped..], &divisor[dropped..]).0;
    // The difference is smaller than the divisor in magnitude, so one more limb shows its sign.
    let len = a.len().min(divisor.len() + 1);
    let product = owned::boxed_product(divisor, if quotient.is_empty() { &[0] } else { &quotient }, || {});
    let mut remainder = LimbVec::from(product.into_vec());
    let borrow = kernel::sub_from(&mut remainder[..len], &a[..len]);
    let is_negative = if len > divisor.len() { remainder[len - 1] != 0 } else { borrow || remainder[len] != 0 };
    remainder.truncate(divisor.len());
    if is_negative {
        cancels(kernel::add_assign(&mut remainder, divisor));
        fits(sub_limb(&mut quotient, 1));
        quotient.trim();
    }
    remainder.shrink();
    (quotient, remainder)
}

#[inline]
fn div_rem_pairs(a: u128, divisor: u128) -> (LimbVec, LimbVec) {
    let (quotient, remainder) = kernel::div_rem_u128(a, divisor);
    (LimbVec::from_u128(quotient), LimbVec::from_u128(remainder))
}

/// Beside the zero limbs at the bottom of the divisor, the limbs of `a` pass straight to the remainder.
#[cold]
fn div_rem_above_zeros(a: &[Limb], divisor: &[Limb]) -> (LimbVec, LimbVec) {
    let (low, high) = a.split_at(low_zeros(divisor));
    let (quotient, rest) = div_rem(high, &divisor[low.len()..]);
    (quotient, if rest.is_empty() { LimbVec::from_slice(trimmed(low)) } else { [low, &rest].concat().into() })
}

fn div_rem_by_limb(a: &[Limb], divisor: Limb) -> (LimbVec, LimbVec) {
    let mut quotient = LimbVec::from_slice(a);
    let remainder = div_limb_assign(&mut quotient, divisor);
    quotient.trim();
    (quotient, LimbVec::from_u128(remainder.into()))
}

/// The quotient of `a` by `divisor`. A short one takes a time that depends on its own length only, unless the
/// division is all but exact.
pub fn quotient(a: &[Limb], divisor: &[Limb]) -> LimbVec {
    let Some(spare) = a.len().checked_sub(divisor.len()) else { return LimbVec::default() };
    if divisor[0] == 0 {
        let zeros = low_zeros(divisor);
        return quotient(&a[zeros..], &divisor[zeros..]);
    } else if divisor.len() == 1 || a.len() == 2 {
        return div_rem(a, divisor).0.moved();
    }
    // Leaving out the same low limbs of both is one more of the steps that `recursive` allows for.
    let dropped = divisor.len().saturating_sub(spare + 3);
    let top = &a[dropped..];
    match with_normalized_divisor(top.len(), &divisor[dropped..], |divisor, shift, work| {
        quotient_and_margin(top, divisor, shift, work)
    }) {
        (quotient, is_clear) if is_clear || dropped == 0 => quotient,
        _ => div_rem(a, divisor).0.moved(),
    }
}

/// The remainder of `a` by `divisor`.
pub fn remainder(a: &[Limb], divisor: &[Limb]) -> LimbVec {
    match (a, divisor) {
        (&[low, ..], &[limb]) if limb.is_power_of_two() => LimbVec::from_u128((low & (limb - 1)).into()),
        ([_, _, _, ..], &[limb]) => LimbVec::from_u128(LimbDivisor::new(limb).rem(a).into()),
        // No quotient is kept where the division is in full.
        ([_, _, _, ..], [1..=Limb::MAX, _, ..])
            if a.len() >= divisor.len() && !has_short_quotient(a.len(), divisor.len()) =>
        {
            remainder_in_full(a, divisor)
        }
        _ => div_rem(a, divisor).1.moved(),
    }
}

/// Divides `a`, which may have zeros at its top, by `divisor`, and returns the remainder.
pub fn div_limb_assign(a: &mut [Limb], divisor: Limb) -> Limb {
    if divisor.is_power_of_two() {
        let shift = divisor.trailing_zeros();
        return if shift == 0 { 0 } else { kernel::shr_assign(a, shift).rotate_left(shift) };
    }
    let (profile, prepared) = (profile::current(), LimbDivisor::new(divisor));
    if reaches!(a.len(), profile.div.halves_from) {
        prepared.div_assign_by_halves(a, divisor)
    } else {
        prepared.div_assign(a)
    }
}
