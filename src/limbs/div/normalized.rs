//! The route of a division whose divisor has its top bit set.

use super::newton::Barrett;
use super::{recursive, schoolbook};
use crate::profile::{self, reaches};
use crate::system::{Limb, LimbVec};

/// Divides `a` by `divisor`, and leaves the remainder in the low `divisor.len()` limbs of `a`.
///
/// The divisor has at least two limbs and its top bit set, and is greater than as many top limbs of `a`. Those limbs
/// and the quotient's make up the length of `a`.
pub fn div_rem_normalized(quotient: &mut [Limb], a: &mut [Limb], divisor: &[Limb]) {
    if takes_reciprocal(quotient.len(), divisor.len()) {
        // A reciprocal of half the length and two blocks cost less than a whole one, unless the quotient is short.
        let blocks = if 3 * quotient.len() > divisor.len() { 2 } else { 1 };
        Barrett::new(LimbVec::from_slice(divisor), quotient.len(), blocks).div_rem(quotient, a);
    } else {
        recursive::div_rem(quotient, a, divisor);
    }
}

/// As [`div_rem_normalized`], but may stop with no remainder and return true, as [`recursive::quotient`] does.
pub fn quotient_normalized(
    quotient: &mut [Limb],
    a: &mut [Limb],
    divisor: &[Limb],
    suffices: &dyn Fn(Limb, Limb) -> bool,
) -> bool {
    if divisor.len() > schoolbook::UNROLLED_LIMBS && !takes_reciprocal(quotient.len(), divisor.len()) {
        return recursive::quotient(quotient, a, divisor, suffices);
    }
    div_rem_normalized(quotient, a, divisor);
    false
}

#[inline(always)]
fn takes_reciprocal(quotient_len: usize, divisor_len: usize) -> bool {
    let (profile, shorter) = (profile::current(), quotient_len.min(divisor_len));
    reaches!(shorter, profile.div.newton)
        || reaches!(shorter, profile.div.barrett) && quotient_len >= 2 * profile.div.newton
}
