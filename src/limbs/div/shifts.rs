//! Shifting the operands until the divisor's top bit is set, and the remainder back.

use super::{CLEAR, LimbDivisor, div_rem_normalized, quotient_normalized, shifted};
use crate::kernel;
use crate::limbs::{fits, owned};
use crate::system::{self, Limb, LimbVec};

/// Writes the remainder of `a * 2^bits` to `remainder`, which is as long as `divisor`.
///
/// `a` may have zeros at its top. Short operands allocate nothing.
pub fn shifted_remainder(remainder: &mut [Limb], a: &[Limb], bits: u64, divisor: &[Limb]) {
    let shift = divisor[divisor.len() - 1].leading_zeros();
    // The divisor passes through the remainder's place, which nothing else needs until the end.
    let (len, top) = (divisor.len(), shl_into(remainder, divisor, shift)[divisor.len() - 1]);
    let (whole, part) = owned::split_shift(bits + u64::from(shift));
    let end = whole + a.len();
    // The top limb is below 2^63, and so below the divisor's.
    let work_len = len.max(end + 1);
    system::with_scratch(2 * work_len - len, |scratch| {
        let (work, quotient) = scratch.split_at_mut(work_len);
        work[..whole].fill(0);
        shl_into(&mut work[whole..end], a, part);
        work[end..].fill(0);
        work[end] = a.last().map_or(0, |&top| shifted(0, top, part));
        let spare = usize::from(work_len > len && work[work_len - 1] == 0 && work[work_len - 2] < top);
        match *remainder {
            [limb] => work[0] = LimbDivisor::new(limb).rem(work),
            _ => div_rem_normalized(&mut quotient[spare..], &mut work[..work_len - spare], remainder),
        }
        shr_into(remainder, work, shift);
    });
}

/// Calls `divide` with the divisor shifted until its top bit is set, that shift, and room to shift `len` limbs by it.
#[cfg_attr(not(compact), inline(always))]
pub fn with_normalized_divisor<R>(
    len: usize,
    divisor: &[Limb],
    divide: impl FnOnce(&[Limb], u32, &mut [Limb]) -> R,
) -> R {
    let shift = divisor[divisor.len() - 1].leading_zeros();
    system::with_scratch(len + 1 + divisor.len(), |scratch| {
        let (work, normalized) = scratch.split_at_mut(len + 1);
        divide(if shift == 0 { divisor } else { shl_into(normalized, divisor, shift) }, shift, work)
    })
}

/// Shifts `a` into `work`, of one limb more, as `divisor` was shifted, and gives what [`div_rem_normalized`] takes of it.
#[cfg_attr(not(compact), inline(always))]
fn shift_dividend<'a>(a: &[Limb], divisor: &[Limb], shift: u32, work: &'a mut [Limb]) -> &'a mut [Limb] {
    let (top, above) = (shifted(a[a.len() - 1], a[a.len() - 2], shift), shifted(0, a[a.len() - 1], shift));
    shl_into(&mut work[..a.len()], a, shift);
    work[a.len()] = above;
    &mut work[..a.len() + usize::from(above != 0 || top >= divisor[divisor.len() - 1])]
}

/// The quotient of [`shift_dividend`], and whether its remainder is [`CLEAR`] of zero.
pub fn quotient_and_margin(a: &[Limb], divisor: &[Limb], shift: u32, work: &mut [Limb]) -> (LimbVec, bool) {
    let work = shift_dividend(a, divisor, shift, work);
    let mut quotient = LimbVec::for_overwrite(work.len() - divisor.len());
    let is_clear = quotient_normalized(&mut quotient, work, divisor, &|_, _| true) || work[divisor.len() - 1] >= CLEAR;
    quotient.trim();
    (quotient, is_clear)
}

/// The remainder of `a`, which is no shorter than the `divisor`, of two limbs or more.
pub fn remainder_in_full(a: &[Limb], divisor: &[Limb]) -> LimbVec {
    with_normalized_divisor(2 * a.len() + 1 - divisor.len(), divisor, |divisor, shift, scratch| {
        let (work, quotient) = scratch.split_at_mut(a.len() + 1);
        let work = shift_dividend(a, divisor, shift, work);
        div_rem_normalized(&mut quotient[..work.len() - divisor.len()], work, divisor);
        let mut remainder = LimbVec::for_overwrite(divisor.len());
        shr_into(&mut remainder, work, shift);
        remainder.shrink();
        remainder
    })
}

/// Has `divide` work on [`shift_dividend`] as [`div_rem_normalized`] does, and shifts the remainder back.
#[cfg_attr(not(compact), inline(always))]
pub fn with_normalized(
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
