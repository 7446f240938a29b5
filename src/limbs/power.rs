//! Powers by repeated squaring.

use super::owned::{product, shl, shr};
use super::trailing_zeros;
use crate::kernel::{Limb, LimbVec};

/// `base` to the power `exponent`, where 0^0 is 1. Neither the base nor the result has a zero at its top.
pub fn pow(base: &[Limb], exponent: u64) -> LimbVec {
    let Some(top_bit) = exponent.checked_ilog2() else { return LimbVec::from_u128(1) };
    if exponent == 2 {
        return product(base, base);
    }
    // Factors of two are put back by one shift.
    let Some(twos) = trailing_zeros(base) else { return LimbVec::default() };
    let odd = shr(base, twos);
    let power = (0..top_bit).rev().fold(odd.clone(), |power, bit| {
        let square = product(&power, &power);
        if exponent >> bit & 1 == 1 { product(&square, &odd) } else { square }
    });
    if twos == 0 { power } else { shl(&power, twos * exponent) }
}
