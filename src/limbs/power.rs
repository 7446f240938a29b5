//! Powers by repeated squaring.

use super::owned::{product, shl, shr};
use super::trailing_zeros;
use crate::system::{Limb, LimbVec};

/// `base` to the power `exponent`, where 0^0 is 1. Neither the base nor the result has a zero at its top.
#[inline]
pub fn pow(base: &[Limb], exponent: u64) -> LimbVec {
    let Some(top_bit) = exponent.checked_ilog2() else { return LimbVec::from_u128(1) };
    if exponent == 2 {
        return product(base, base);
    }
    // Factors of two are put back by one shift.
    let Some(twos) = trailing_zeros(base) else { return LimbVec::default() };
    let shifted = (twos > 0).then(|| shr(base, twos));
    let odd = shifted.as_deref().unwrap_or(base);
    let bit = |place: u32| exponent >> place & 1 == 1;
    let (mut power, mut left) = (None, top_bit);
    if let [factor] = *odd {
        // The first steps stay in registers.
        let mut small = u128::from(factor);
        while left > 0
            && small >> Limb::BITS == 0
            && let Some(next) = (small * small).checked_mul(if bit(left - 1) { factor.into() } else { 1 })
        {
            (small, left) = (next, left - 1);
        }
        power = Some(LimbVec::from_u128(small));
    }
    let mut power = power.unwrap_or_else(|| LimbVec::from_slice(odd));
    for place in (0..left).rev() {
        power = product(&power, &power);
        if bit(place) {
            power = product(&power, odd);
        }
    }
    if twos == 0 { power } else { shl(&power, twos * exponent) }
}
