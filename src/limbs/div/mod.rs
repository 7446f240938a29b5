//! Division: normalising the operands, and the choice of an algorithm.
//!
//! No divisor is zero, and no operand or result has a zero at its top.

mod long;
mod newton;
pub mod recursive;
mod schoolbook;
#[cfg(test)]
mod tests;
pub mod thresholds;
mod word;

pub use thresholds::Thresholds;
pub use word::{LimbDivisor, join, shifted};

use super::{cancels, fits, hensel, low_zeros, mul, owned, sub_limb, trimmed};
use crate::kernel::{self, Limb, LimbVec};
use newton::Barrett;
pub use recursive::CLEAR;
use thresholds::{BOTH_ENDS_FROM, HALVES_FROM, HALVING_FROM, HENSEL_BELOW, SHORT_QUOTIENT_MARGIN};

/// The quotient and remainder of `a` by `divisor`.
pub fn div_rem(a: &[Limb], divisor: &[Limb]) -> (LimbVec, LimbVec) {
    div_rem_inline(a, divisor)
}

/// [`div_rem`], for the caller whose divisions are so short that one more call would show.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn div_rem_inline(a: &[Limb], divisor: &[Limb]) -> (LimbVec, LimbVec) {
    match (a, divisor) {
        _ if a.len() < divisor.len() => (LimbVec::default(), LimbVec::from_slice(a)),
        (&[a], &[divisor]) => (LimbVec::from_u128((a / divisor).into()), LimbVec::from_u128((a % divisor).into())),
        (&[a_low, a_high], &[limb]) => div_rem_pairs(join(a_high, a_low), limb.into()),
        (&[a_low, a_high], &[low, high]) => div_rem_pairs(join(a_high, a_low), join(high, low)),
        (_, &[limb]) => div_rem_by_limb(a, limb),
        (_, [0, ..]) => div_rem_above_zeros(a, divisor),
        _ => div_rem_by_thresholds(a, divisor, Thresholds::current()),
    }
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

/// The quotient of [`shift_dividend`], and whether its remainder is [`CLEAR`] of zero.
fn quotient_and_margin(a: &[Limb], divisor: &[Limb], shift: u32, work: &mut [Limb]) -> (LimbVec, bool) {
    let work = shift_dividend(a, divisor, shift, work);
    let mut quotient = LimbVec::for_overwrite(work.len() - divisor.len());
    let is_clear = quotient_normalized(&mut quotient, work, divisor, &|_, _| true) || work[divisor.len() - 1] >= CLEAR;
    quotient.trim();
    (quotient, is_clear)
}

/// As [`div_rem_normalized`], but may stop with no remainder and return true, as [`recursive::quotient`] does.
pub fn quotient_normalized(
    quotient: &mut [Limb],
    a: &mut [Limb],
    divisor: &[Limb],
    suffices: &dyn Fn(Limb, Limb) -> bool,
) -> bool {
    let thresholds = Thresholds::current();
    if divisor.len() > 4 && !takes_reciprocal(quotient.len(), divisor.len(), thresholds) {
        return recursive::quotient(quotient, a, divisor, thresholds, HALVING_FROM, suffices);
    }
    div_rem_normalized(quotient, a, divisor, thresholds);
    false
}

/// The quotient of `a` by `divisor` if there is no remainder, and otherwise some number.
pub fn exact_quotient(a: &[Limb], divisor: &[Limb]) -> LimbVec {
    exact_quotient_by_thresholds(a, divisor, HENSEL_BELOW, BOTH_ENDS_FROM)
}

/// [`exact_quotient`] with the given values for [`HENSEL_BELOW`] and [`BOTH_ENDS_FROM`].
#[inline(always)]
pub fn exact_quotient_by_thresholds(a: &[Limb], divisor: &[Limb], hensel_below: usize, both_ends: usize) -> LimbVec {
    let Some(spare) = a.len().checked_sub(divisor.len()) else { return LimbVec::ZERO };
    let len = spare + usize::from(a[a.len() - 1] >= divisor[divisor.len() - 1]);
    let zeros = if divisor[0] == 0 { low_zeros(divisor) } else { 0 };
    let (a, divisor) = (&a[zeros..], &divisor[zeros..]);
    // Hensel's division saves a triangle of products, which counts for little beside a much longer quotient.
    let hensel_below = if len <= 2 * divisor.len() { hensel_below } else { Thresholds::current().recursive };
    if a.len() <= 2 || len == 0 || len.min(divisor.len()) >= hensel_below {
        return quotient(a, divisor);
    }
    let mut whole = kernel::boxed_for_overwrite(len).into_vec();
    // From both ends, there are two triangles of a quarter of the size (Krandick and Jebelean, 1996).
    let from_top = if len >= both_ends && len <= 2 * divisor.len() { 3 * len / 8 } else { 0 };
    let (low, high) = whole.split_at_mut(len - from_top);
    if from_top > 0 {
        let top = quotient(&a[low.len()..], divisor);
        high.fill(0);
        high[..top.len()].copy_from_slice(&top);
    }
    // Only as many low limbs as the quotient has matter, once the divisor is odd.
    let twos = divisor[0].trailing_zeros();
    low_limbs_into(low, a, twos);
    kernel::with_scratch(low.len().min(divisor.len()), |odd| {
        low_limbs_into(odd, divisor, twos);
        hensel::divide(low, odd);
    });
    whole.truncate(trimmed(&whole).len());
    whole.into()
}

/// Writes as many low limbs of `a / 2^shift` as `out` takes. The shift is less than a limb.
#[inline]
fn low_limbs_into(out: &mut [Limb], a: &[Limb], shift: u32) {
    let mut above = a.get(out.len()).copied().unwrap_or(0);
    for (out, &limb) in out.iter_mut().zip(a).rev() {
        (*out, above) = (limb >> shift | above << 1 << (Limb::BITS - 1 - shift), limb);
    }
}

/// The remainder of `a` by `divisor`.
pub fn remainder(a: &[Limb], divisor: &[Limb]) -> LimbVec {
    match (a, divisor) {
        (&[low, ..], &[limb]) if limb.is_power_of_two() => LimbVec::from_u128((low & (limb - 1)).into()),
        ([_, _, _, ..], &[limb]) => LimbVec::from_u128(LimbDivisor::new(limb).rem(a).into()),
        _ => div_rem(a, divisor).1,
    }
}

/// Writes the remainder of `a * 2^bits` to `remainder`, which is as long as `divisor`.
///
/// `a` may have zeros at its top. Short operands allocate nothing.
pub fn shifted_remainder(remainder: &mut [Limb], a: &[Limb], bits: u64, divisor: &[Limb]) {
    let shift = divisor[divisor.len() - 1].leading_zeros();
    // The divisor passes through the remainder's place, which nothing else needs until the end.
    let normalized = shl_into(remainder, divisor, shift);
    with_dividend(
        a,
        bits + u64::from(shift),
        (normalized.len(), normalized[normalized.len() - 1]),
        |quotient, work| {
            match *remainder {
                [limb] => work[0] = LimbDivisor::new(limb).rem(work),
                _ => div_rem_normalized(quotient, work, remainder, Thresholds::current()),
            }
            shr_into(remainder, work, shift);
        },
    );
}

/// Calls `divide` with room for a quotient and with `a * 2^bits`, as [`div_rem_normalized`] takes them for a divisor of
/// `len` limbs, the highest of which is `top`.
#[inline(always)]
fn with_dividend(a: &[Limb], bits: u64, (len, top): (usize, Limb), divide: impl FnOnce(&mut [Limb], &mut [Limb])) {
    let (whole, part) = owned::split_shift(bits);
    let end = whole + a.len();
    // The top limb is below 2^63, and so below the divisor's.
    let work_len = len.max(end + 1);
    kernel::with_scratch(2 * work_len - len, |scratch| {
        let (work, quotient) = scratch.split_at_mut(work_len);
        work[..whole].fill(0);
        shl_into(&mut work[whole..end], a, part);
        work[end..].fill(0);
        work[end] = a.last().map_or(0, |&top| shifted(0, top, part));
        let spare = usize::from(work_len > len && work[work_len - 1] == 0 && work[work_len - 2] < top);
        divide(&mut quotient[spare..], &mut work[..work_len - spare]);
    });
}

/// Divides `a`, which may have zeros at its top, by `divisor`, and returns the remainder.
pub fn div_limb_assign(a: &mut [Limb], divisor: Limb) -> Limb {
    if divisor.is_power_of_two() {
        let shift = divisor.trailing_zeros();
        return if shift == 0 { 0 } else { kernel::shr_assign(a, shift).rotate_left(shift) };
    }
    let prepared = LimbDivisor::new(divisor);
    if a.len() < HALVES_FROM { prepared.div_assign(a) } else { prepared.div_assign_by_halves(a, divisor) }
}

/// Divides `a` by `divisor`, and leaves the remainder in the low `divisor.len()` limbs of `a`.
///
/// The divisor has at least two limbs and its top bit set, and is greater than as many top limbs of `a`. Those limbs
/// and the quotient's make up the length of `a`.
pub fn div_rem_normalized(quotient: &mut [Limb], a: &mut [Limb], divisor: &[Limb], thresholds: &Thresholds) {
    if takes_reciprocal(quotient.len(), divisor.len(), thresholds) {
        // A reciprocal of half the length and two blocks cost less than a whole one, unless the quotient is short.
        let blocks = if 3 * quotient.len() > divisor.len() { 2 } else { 1 };
        Barrett::new(LimbVec::from_slice(divisor), quotient.len(), blocks, thresholds).div_rem(quotient, a);
    } else {
        recursive::div_rem(quotient, a, divisor, thresholds);
    }
}

#[inline]
fn takes_reciprocal(quotient_len: usize, divisor_len: usize, thresholds: &Thresholds) -> bool {
    let shorter = quotient_len.min(divisor_len);
    shorter >= thresholds.newton || shorter >= thresholds.barrett && quotient_len >= 2 * thresholds.newton
}

/// [`div_rem`] for a divisor of at least two limbs and no more than `a` has.
pub fn div_rem_by_thresholds(a: &[Limb], divisor: &[Limb], thresholds: &Thresholds) -> (LimbVec, LimbVec) {
    let quotient_len = a.len() + 1 - divisor.len();
    if quotient_len < thresholds.recursive && divisor.len() >= quotient_len + SHORT_QUOTIENT_MARGIN {
        return div_rem_by_top(a, divisor, divisor.len() - quotient_len - 1);
    }
    div_rem_in_full(a, divisor, thresholds)
}

/// [`div_rem_by_thresholds`] on every limb of both operands, however short the quotient.
#[inline(always)]
pub fn div_rem_in_full(a: &[Limb], divisor: &[Limb], thresholds: &Thresholds) -> (LimbVec, LimbVec) {
    with_normalized_divisor(a.len(), divisor, |divisor, shift, work| {
        with_normalized(a, divisor, shift, work, |quotient, a| div_rem_normalized(quotient, a, divisor, thresholds))
    })
}

/// Calls `divide` with the divisor shifted until its top bit is set, that shift, and room to shift `len` limbs by it.
#[cfg_attr(not(unoptimized), inline(always))]
fn with_normalized_divisor<R>(len: usize, divisor: &[Limb], divide: impl FnOnce(&[Limb], u32, &mut [Limb]) -> R) -> R {
    let shift = divisor[divisor.len() - 1].leading_zeros();
    kernel::with_scratch(len + 1 + divisor.len(), |scratch| {
        let (work, normalized) = scratch.split_at_mut(len + 1);
        divide(if shift == 0 { divisor } else { shl_into(normalized, divisor, shift) }, shift, work)
    })
}

/// Shifts `a` into `work`, of one limb more, as `divisor` was shifted, and gives what [`div_rem_normalized`] takes of it.
#[cfg_attr(not(unoptimized), inline(always))]
fn shift_dividend<'a>(a: &[Limb], divisor: &[Limb], shift: u32, work: &'a mut [Limb]) -> &'a mut [Limb] {
    let (top, above) = (shifted(a[a.len() - 1], a[a.len() - 2], shift), shifted(0, a[a.len() - 1], shift));
    shl_into(&mut work[..a.len()], a, shift);
    work[a.len()] = above;
    &mut work[..a.len() + usize::from(above != 0 || top >= divisor[divisor.len() - 1])]
}

/// Finds a short quotient without the `dropped` low limbs of both operands, and so without shifting them.
///
/// What is left of the divisor is longer than the quotient, which therefore comes out right or one too large.
pub fn div_rem_by_top(a: &[Limb], divisor: &[Limb], dropped: usize) -> (LimbVec, LimbVec) {
    let mut quotient = div_rem(&a[dropped..], &divisor[dropped..]).0;
    // The difference is smaller than the divisor in magnitude, so one more limb shows its sign.
    let len = a.len().min(divisor.len() + 1);
    let mut remainder = LimbVec::for_overwrite(quotient.len().max(1) + divisor.len());
    mul::mul(&mut remainder, if quotient.is_empty() { &[0] } else { &quotient }, divisor);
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

/// Has `divide` work on [`shift_dividend`] as [`div_rem_normalized`] does, and shifts the remainder back.
#[cfg_attr(not(unoptimized), inline(always))]
fn with_normalized(
    a: &[Limb],
    divisor: &[Limb],
    shift: u32,
    work: &mut [Limb],
    divide: impl FnOnce(&mut [Limb], &mut [Limb]),
) -> (LimbVec, LimbVec) {
    let (len, work) = (divisor.len(), shift_dividend(a, divisor, shift, work));
    let mut quotient = LimbVec::for_overwrite(work.len() - len);
    divide(&mut quotient, work);
    quotient.trim();
    let mut remainder = LimbVec::for_overwrite(len);
    shr_into(&mut remainder, work, shift);
    remainder.shrink();
    (quotient, remainder)
}

/// Writes the low limbs of `a`, shifted left by less than a limb, to `out`.
#[inline(always)]
fn shl_into<'a>(out: &'a mut [Limb], a: &[Limb], shift: u32) -> &'a [Limb] {
    out.copy_from_slice(a);
    if shift > 0 {
        kernel::shl_assign(out, shift);
    }
    out
}

/// Writes as many low limbs of `a` as `out` takes, shifted right by less than a limb.
#[inline(always)]
fn shr_into(out: &mut [Limb], a: &[Limb], shift: u32) {
    out.copy_from_slice(&a[..out.len()]);
    if shift > 0 {
        fits(kernel::shr_assign(out, shift) != 0);
    }
}

/// A divisor of at least two limbs, made ready for many divisions.
#[derive(Clone)]
pub struct Divisor {
    shift: u32,
    method: Method,
}

#[derive(Clone)]
enum Method {
    /// The normalized divisor alone.
    Direct(LimbVec),
    Barrett(Barrett),
}

impl Divisor {
    /// Prepares for about `uses` divisions with quotients of up to `quotient_len` limbs. Others are right too.
    pub fn new(divisor: &[Limb], quotient_len: usize, uses: usize, thresholds: &Thresholds) -> Divisor {
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let normalized = owned::shl(divisor, shift.into());
        let shorter = divisor.len().min(quotient_len);
        let method = if uses > 1 && shorter >= thresholds.barrett.max(thresholds.newton / uses) {
            Method::Barrett(Barrett::new(normalized, quotient_len, 1, thresholds))
        } else {
            Method::Direct(normalized)
        };
        Divisor { shift, method }
    }

    /// Prepares to reduce any number of products of two remainders.
    pub fn for_products(divisor: &[Limb]) -> Divisor {
        Divisor::new(divisor, divisor.len() + 1, usize::MAX, Thresholds::current())
    }

    /// The quotient and remainder of `a`.
    pub fn div_rem(&self, a: &[Limb], thresholds: &Thresholds) -> (LimbVec, LimbVec) {
        let divisor = self.normalized();
        if a.len() < divisor.len() {
            return (LimbVec::default(), LimbVec::from_slice(a));
        }
        kernel::with_scratch(a.len() + 1, |work| {
            with_normalized(a, divisor, self.shift, work, |quotient, a| self.divide(quotient, a, thresholds))
        })
    }

    /// The quotient of `a`.
    pub fn quotient(&self, a: &[Limb]) -> LimbVec {
        match &self.method {
            Method::Direct(divisor) if a.len() >= divisor.len() => {
                kernel::with_scratch(a.len() + 1, |work| quotient_and_margin(a, divisor, self.shift, work).0)
            }
            _ => self.div_rem(a, Thresholds::current()).0,
        }
    }

    /// Writes the remainder of `a` to `remainder`, which is as long as the divisor.
    pub fn remainder(&self, remainder: &mut [Limb], a: &[Limb], thresholds: &Thresholds) {
        with_dividend(
            a,
            self.shift.into(),
            (remainder.len(), self.normalized()[remainder.len() - 1]),
            |quotient, work| {
                self.divide(quotient, work, thresholds);
                shr_into(remainder, work, self.shift);
            },
        );
    }

    fn normalized(&self) -> &[Limb] {
        match &self.method {
            Method::Direct(divisor) => divisor,
            Method::Barrett(barrett) => barrett.divisor(),
        }
    }

    fn divide(&self, quotient: &mut [Limb], a: &mut [Limb], thresholds: &Thresholds) {
        match &self.method {
            Method::Direct(divisor) => div_rem_normalized(quotient, a, divisor, thresholds),
            Method::Barrett(barrett) => barrett.div_rem(quotient, a),
        }
    }
}
