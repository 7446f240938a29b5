//! Quotients that are known to leave no remainder.

use super::quotient;
use crate::limbs::{hensel, low_zeros, trimmed};
use crate::profile;
use crate::system::{self, Limb, LimbVec};

/// The quotient of `a` by `divisor` if there is no remainder, and otherwise some number.
#[inline]
pub fn exact_quotient(a: &[Limb], divisor: &[Limb]) -> LimbVec {
    let Some(spare) = a.len().checked_sub(divisor.len()) else { return LimbVec::ZERO };
    let len = spare + usize::from(a[a.len() - 1] >= divisor[divisor.len() - 1]);
    let zeros = if divisor[0] == 0 { low_zeros(divisor) } else { 0 };
    let (a, divisor) = (&a[zeros..], &divisor[zeros..]);
    // Hensel's division saves a triangle of products, which counts for little beside a much longer quotient.
    let from = &profile::current().div;
    let hensel_below = if len <= 2 * divisor.len() { from.hensel_below } else { from.recursive };
    let is_by_shift_or_halves = matches!(divisor, [limb] if limb.is_power_of_two() || len >= 2 * from.halves_from);
    if a.len() <= 2 || len == 0 || is_by_shift_or_halves || len.min(divisor.len()) >= hensel_below {
        return quotient(a, divisor);
    }
    let mut whole = system::boxed_for_overwrite(len).into_vec();
    // From both ends, there are two triangles of a quarter of the size (Krandick and Jebelean, 1996).
    let from_top = if len >= from.both_ends_from && len <= 2 * divisor.len() { 3 * len / 8 } else { 0 };
    let (low, high) = whole.split_at_mut(len - from_top);
    if from_top > 0 {
        let top = quotient(&a[low.len()..], divisor);
        high.fill(0);
        high[..top.len()].copy_from_slice(&top);
    }
    // Only as many low limbs as the quotient has matter, once the divisor is odd.
    let twos = divisor[0].trailing_zeros();
    low_limbs_into(low, a, twos);
    system::with_scratch(low.len().min(divisor.len()), |odd| {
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
