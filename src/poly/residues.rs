//! Products of coefficients that fill most of a limb, by the NTT, whose three primes hold any sum of their products.

use super::coefficient::Coefficient;
use super::kronecker::mask;
use crate::system::{Limb, hints};
use crate::transform::ntt;
use alloc::vec::Vec;

/// As [`kronecker::mul`](super::kronecker::mul), for coefficients that fit an `i64` if they are `signed`, and else a `u64`.
///
/// The NTT takes no sign, so signed ones are raised by β = 2^63. Then (a + β)(b + β) = a·b + β·(a + b + β), and the sum of
/// the last term over the pairs of each coefficient slides along with them.
pub fn mul<C: Coefficient, T>(a: &[C], b: &[C], signed: bool, finish: impl Fn(bool, &[Limb]) -> T) -> Vec<T> {
    let bias: Limb = if signed { 1 << 63 } else { 0 };
    let raise = |c: &C| c.wrapped() ^ bias;
    let [raised_a, raised_b] =
        [a, if core::ptr::eq(a, b) { &[] } else { b }].map(|all| Vec::from_iter(all.iter().map(raise)));
    let (a, b) = (&raised_a[..], if raised_b.is_empty() { &raised_a[..] } else { &raised_b[..] });
    let (mut product, mut excess) = (Vec::with_capacity(a.len() + b.len() - 1), 0_i128);
    hints::prefer_huge_pages(product.spare_capacity_mut());
    ntt::convolve_limbs(a, b, &mut |sums| {
        let indices = product.len()..;
        product.extend(sums.iter().zip(indices).map(|(&[low, middle, high], index)| {
            if !signed {
                return finish(false, &[low, middle, high]);
            }
            let a_at = |i: usize| a.get(i).map_or(0, |&a| i128::from(a));
            let b_at = |i: usize| b.get(i).map_or(0, |&b| i128::from((b ^ bias) as i64));
            excess += a_at(index) - a_at(index.wrapping_sub(b.len())) + b_at(index) - b_at(index.wrapping_sub(a.len()));
            let (low, borrow) = low.overflowing_sub((excess << 63) as Limb);
            let upper = (i128::from(high) << 64 | i128::from(middle)) - (excess >> 1) - i128::from(borrow);
            let negative = upper < 0;
            let (low, carry) = (low ^ mask(negative)).overflowing_add(negative.into());
            let upper = (upper ^ upper >> 127) + i128::from(carry);
            finish(negative, &[low, upper as Limb, (upper >> 64) as Limb])
        }));
    });
    product
}
