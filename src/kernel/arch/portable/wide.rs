//! Products and quotients that span two limbs: in `u128`, or in [halves](half_limbs) where that is slow.

use super::half_limbs;
use crate::kernel::arch::IN_HALF_LIMBS;
use crate::system::Limb;

/// The low and high limbs of `a * b + c + d`, which always fits.
#[inline(always)]
pub fn mul_add(a: Limb, b: Limb, c: Limb, d: Limb) -> (Limb, Limb) {
    if IN_HALF_LIMBS {
        return half_limbs::mul_add(a, b, c, d);
    }
    let wide = (a as u128).wrapping_mul(b as u128) + c as u128 + d as u128;
    (wide as Limb, (wide >> 64) as Limb)
}

/// `a * b`.
#[inline(always)]
pub fn mul_wide(a: Limb, b: Limb) -> u128 {
    if !IN_HALF_LIMBS {
        return (a as u128).wrapping_mul(b as u128);
    }
    let (low, high) = half_limbs::mul_add(a, b, 0, 0);
    (high as u128) << 64 | low as u128
}

/// The low and high limbs of `p * x + q * y + carry`, where `p + q` fits a limb.
#[inline(always)]
pub fn sum_of_products([p, q]: [Limb; 2], [x, y]: [Limb; 2], carry: Limb) -> (Limb, Limb) {
    if IN_HALF_LIMBS {
        let (low, first_high) = half_limbs::mul_add(x, p, 0, carry);
        let (low, second_high) = half_limbs::mul_add(y, q, low, 0);
        return (low, first_high + second_high);
    }
    let wide = mul_wide(p, x) + mul_wide(q, y) + carry as u128;
    (wide as Limb, (wide >> 64) as Limb)
}

/// The quotient and remainder of the limbs `high` and `low` by a `divisor` above `high`.
#[inline(always)]
pub const fn div_wide(high: Limb, low: Limb, divisor: Limb) -> (Limb, Limb) {
    debug_assert!(high < divisor);
    if IN_HALF_LIMBS {
        return half_limbs::div_wide(high, low, divisor);
    }
    let quotient = (((high as u128) << 64 | low as u128) / divisor as u128) as Limb;
    (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
}

/// `a / b` and `a % b`.
#[inline(always)]
pub fn div_rem_u128(a: u128, b: u128) -> (u128, u128) {
    if IN_HALF_LIMBS { half_limbs::div_rem_u128(a, b) } else { (a / b, a % b) }
}

/// Adds `long * strip` to `sum`, which is as long as `long`, through a window of limbs that stays in registers. Returns
/// what is left in that, which is carried out.
#[cfg_attr(not(compact), inline(always))]
pub fn add_rows<const WIDTH: usize>(sum: &mut [Limb], long: &[Limb], strip: &[Limb; WIDTH]) -> [Limb; WIDTH] {
    if IN_HALF_LIMBS && !cfg!(small) {
        return half_limbs::add_rows(sum, long, strip);
    }
    let mut window = [0; WIDTH];
    for (sum, &factor) in sum.iter_mut().zip(long) {
        (*sum, window[0]) = mul_add(strip[0], factor, *sum, window[0]);
        // Without an optimiser, a range would cost more than the product.
        let mut i = 1;
        while i < WIDTH {
            (window[i - 1], window[i]) = mul_add(strip[i], factor, window[i], window[i - 1]);
            i += 1;
        }
    }
    window
}
