//! Both sides of each constant threshold of division.

pub use crate::limbs::div::thresholds::{
    BOTH_ENDS_FROM, FOLDING_FROM, HALVES_FROM, HALVING_FROM, HENSEL_BELOW, SHORT_QUOTIENT_MARGIN,
};

use super::{NEVER, Side};
use crate::BigUint;
use crate::limbs::div::{self, LimbDivisor};
use alloc::{vec, vec::Vec};

/// For [`FOLDING_FROM`].
pub fn rem_by_limb(side: Side, a: &BigUint, divisor: u64) -> u64 {
    let divisor = LimbDivisor::new(divisor);
    if side == Side::Below { divisor.rem_by_steps(a.operand()) } else { divisor.rem_by_folding(a.operand(), 0) }
}

/// For [`HALVES_FROM`], on two limbs or more.
pub fn div_rem_by_limb(side: Side, a: &BigUint, divisor: u64) -> (Vec<u64>, u64) {
    let (mut a, prepared) = (a.operand().to_vec(), LimbDivisor::new(divisor));
    let remainder = match side {
        Side::Below => prepared.div_assign(&mut a),
        Side::From => prepared.div_assign_by_halves(&mut a, divisor),
    };
    (a, remainder)
}

/// For [`SHORT_QUOTIENT_MARGIN`]. The divisor is at least two limbs longer than the quotient.
pub fn short_div_rem(side: Side, a: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    let (a, divisor) = (a.operand(), divisor.operand());
    let (quotient, remainder) = match side {
        Side::Below => div::div_rem_in_full(a, divisor, div::Thresholds::current()),
        Side::From => div::div_rem_by_top(a, divisor, 2 * divisor.len() - a.len() - 2),
    };
    (BigUint::from_limbs(quotient), BigUint::from_limbs(remainder))
}

/// For [`HENSEL_BELOW`].
pub fn div_exact(side: Side, a: &BigUint, divisor: &BigUint) -> BigUint {
    let hensel_below = if side == Side::Below { NEVER } else { 0 };
    BigUint::from_limbs(div::exact_quotient_by_thresholds(a.operand(), divisor.operand(), hensel_below, BOTH_ENDS_FROM))
}

/// For [`BOTH_ENDS_FROM`].
pub fn div_exact_by_hensel(side: Side, a: &BigUint, divisor: &BigUint) -> BigUint {
    let both_ends = if side == Side::Below { NEVER } else { 0 };
    BigUint::from_limbs(div::exact_quotient_by_thresholds(a.operand(), divisor.operand(), NEVER, both_ends))
}

/// For [`HALVING_FROM`]. The divisor has its top bit set, and is greater than as many top limbs of `a`.
pub fn quotient(side: Side, a: &BigUint, divisor: &BigUint) -> Vec<u64> {
    let (mut a, divisor) = (a.operand().to_vec(), divisor.operand());
    let mut quotient = vec![0; a.len() - divisor.len()];
    let halving_from = if side == Side::Below { NEVER } else { quotient.len() };
    div::recursive::quotient(&mut quotient, &mut a, divisor, div::Thresholds::current(), halving_from, &|_, _| true);
    quotient
}
