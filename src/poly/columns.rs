//! The schoolbook product of coefficients that fit a limb, with each sum in registers.

use super::coefficient::Coefficient;
use crate::kernel::mul_wide;
use crate::system::{self, LIMB_BITS, Limb, secret::opaque};
use alloc::vec::Vec;
use core::array::from_fn;

/// As [`kronecker::mul`](super::kronecker::mul), for coefficients that fit an `i64` if they are `SIGNED`, and else a `u64`.
pub fn mul<const SIGNED: bool, C: Coefficient, T>(
    a: &[C],
    b: &[C],
    bits: u64,
    finish: impl Fn(bool, &[Limb]) -> T,
) -> Vec<T> {
    /// The sums that a limb holds are found so many at once.
    const RUN: usize = 4;
    let len = a.len() + b.len() - 1;
    system::with_scratch(len + 2 * RUN - 1, |limbs| {
        limbs.fill(0);
        let (a_limbs, padded_b) = limbs.split_at_mut(a.len());
        a_limbs.iter_mut().zip(a).for_each(|(limb, c)| *limb = c.wrapped());
        padded_b[RUN - 1..].iter_mut().zip(b).for_each(|(limb, c)| *limb = c.wrapped());
        // The limbs of `a` that go into `count` sums from `start` on, and those that they meet, from the other end.
        let factors = |start: usize, count: usize| {
            let (from, to) = ((start + 1).saturating_sub(b.len()), a.len().min(start + count));
            (&a_limbs[from..to], &padded_b[..start + RUN + count - 1 - from])
        };
        if SIGNED && bits <= LIMB_BITS as u64 {
            let mut product = Vec::with_capacity(len);
            for start in (0..len).step_by(RUN) {
                let (a, b) = factors(start, RUN);
                // Vectors without a product of 64 bits would be slower.
                let sums = a.iter().zip(b.windows(RUN).rev()).fold([0; RUN], |sums: [Limb; RUN], (&a, b)| {
                    from_fn(|i| opaque(sums[i].wrapping_add(a.wrapping_mul(b[i]))))
                });
                let sums = sums.iter().take(len - start).map(|&sum| sum as i64);
                product.extend(sums.map(|sum| finish(sum < 0, &[sum.unsigned_abs()])));
            }
            return product;
        }
        let add = |(low, top): (u128, i64), (&a, &b): (&Limb, &Limb)| {
            let term = if SIGNED { (i128::from(a as i64) * i128::from(b as i64)) as u128 } else { mul_wide(a, b) };
            let (low, carry) = low.overflowing_add(term);
            (low, top + i64::from(carry) - i64::from(SIGNED && (term as i128) < 0))
        };
        let sums = (0..len).map(|index| factors(index, 1)).map(|(a, b)| a.iter().zip(b.iter().rev()).fold((0, 0), add));
        let finish = |(low, top): (u128, i64)| {
            let sign = if SIGNED { top >> 63 } else { 0 };
            let (low, carry) = (low ^ sign as u128).overflowing_add((sign & 1) as u128);
            finish(sign != 0, &[low as Limb, (low >> LIMB_BITS) as Limb, (top ^ sign) as Limb + Limb::from(carry)])
        };
        sums.map(finish).collect()
    })
}
