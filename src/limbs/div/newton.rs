//! Division by multiplying with a reciprocal (Barrett), which Newton's iteration finds.
//!
//! B is 2^64. Each remainder is known to be small, so it comes from a product that wraps around.

use super::recursive;
use crate::limbs::mul::Transformed;
use crate::limbs::{add_assign, add_limb, cancels, compare, fits, sub_assign, sub_limb};
use crate::profile;
use crate::system::{self, Limb, LimbVec};

/// A divisor whose top bit is set, with the reciprocal of its top limbs. Both are transformed once.
#[derive(Clone)]
pub struct Barrett {
    divisor: Transformed,
    reciprocal: Transformed,
}

impl Barrett {
    /// Prepares to find a quotient of `quotient_len` limbs in at least `min_blocks` equal blocks.
    pub fn new(divisor: LimbVec, quotient_len: usize, min_blocks: usize) -> Barrett {
        let len = divisor.len();
        let block_len = quotient_len.div_ceil(quotient_len.div_ceil(len + 2).max(min_blocks));
        // One limb more than the block makes corrections rare. A short divisor is padded with zeros to that length.
        let (mut top, taken) = (LimbVec::zeroed(block_len + 1), len.min(block_len + 1));
        top[block_len + 1 - taken..].copy_from_slice(&divisor[len - taken..]);
        let reciprocal = Transformed::new(reciprocal(&top), block_len + 1);
        Barrett { divisor: Transformed::wrapping(divisor, block_len, len + 1), reciprocal }
    }

    pub fn divisor(&self) -> &[Limb] {
        self.divisor.limbs()
    }

    /// Divides `a`, and leaves the remainder in its low limbs. The divisor is greater than as many top limbs of `a`.
    pub fn div_rem(&self, quotient: &mut [Limb], a: &mut [Limb]) {
        let block_len = self.reciprocal.limbs().len() - 2;
        for (i, block) in quotient.chunks_mut(block_len).enumerate().rev() {
            self.block(block, &mut a[i * block_len..][..self.divisor().len() + block.len()]);
        }
    }

    /// As [`div_rem`](Self::div_rem), for one block. The estimate of its quotient is off by at most one.
    ///
    /// Let the divisor d have n limbs and the quotient q have m: a < d·B^m. The reciprocal is r = B^2k / t + δ, where
    /// |δ| < 2 and t is the top k ≥ m + 1 limbs of d, padded if need be. Put d' = t·B^(n-k), which is at least B^n / 2,
    /// and let a' be a with its low n - 1 limbs cleared. The estimate is the floor of
    ///
    /// ```text
    /// y = a'·r / B^(n+k) = a'/d' + a'·δ / B^(n+k)
    ///   = a/d + (a/d)·(d - d')/d' - (a - a')/d' + a'·δ / B^(n+k), where
    ///
    /// 0 ≤ (a/d)·(d - d')/d' < B^m·B^(n-k) / (B^n / 2) ≤ 2/B    for the low limbs of d,
    /// 0 ≤ (a - a')/d'       < B^(n-1) / (B^n / 2)     = 2/B    for the low limbs of a,
    ///     |a'·δ| / B^(n+k)  < 2·B^(n+m) / B^(n+k)     ≤ 2/B    for the reciprocal's error.
    /// ```
    ///
    /// The first two have opposite signs in y, so |y - a/d| < 4/B. The floors thus differ by at most one, and only when
    /// a/d is that near an integer. As q < B^m, capping the estimate at B^m - 1 only brings it nearer. Its remainder is
    /// at least -d and below 2d, which fits n + 1 limbs in two's complement.
    fn block(&self, quotient: &mut [Limb], a: &mut [Limb]) {
        let (divisor, point) = (self.divisor(), self.reciprocal.limbs().len());
        let len = divisor.len();
        system::with_scratch(point + quotient.len() + 1, |product| {
            self.reciprocal.mul(product, &a[len - 1..]);
            match product[point..].split_last() {
                Some((0, estimate)) => quotient.copy_from_slice(estimate),
                _ => quotient.fill(Limb::MAX),
            }
        });
        self.divisor.sub_product(a, quotient, len + 1);
        let remainder = &mut a[..=len];
        if (remainder[len] as i64) < 0 {
            fits(sub_limb(quotient, 1));
            // The sum is not negative, so its carry cancels the sign.
            cancels(add_assign(remainder, divisor));
        } else if compare(remainder, divisor).is_ge() {
            fits(add_limb(quotient, 1));
            fits(sub_assign(remainder, divisor));
        }
        debug_assert!(compare(remainder, divisor).is_lt());
    }
}

/// B^2n / d to within 2, in n + 1 limbs, for a `d` of n ≥ 2 limbs with its top bit set.
///
/// A short `d` takes a division, which is off by less than 1. Otherwise write d = d1·B^(n-h) + d0, where d1 has h limbs
/// and n/2 < h < n. By induction, its reciprocal is x = B^2h / d1 + δ with |δ| < 2. As d1 ≥ B^h / 2, x < 3·B^h and
///
/// ```text
/// e = B^(n+h) - d·x = -δ·d - d0·B^2h / d1,    so    |e| < 2·B^n + B^(n-h)·2·B^h = 4·B^n.
/// ```
///
/// So e fits n + 1 limbs in two's complement. Using B^(n+h) / d = x + e/d twice,
///
/// ```text
/// B^2n / d = x·B^(n-h) + e·B^(n-h) / d = x·B^(n-h) + x·e / B^2h + e² / (d·B^2h).
/// ```
///
/// Newton's step is the first two terms. It is computed from e' in place of |e|: that is e, complemented if negative,
/// with its low h - 1 limbs cleared, so 0 ≤ |e| - e' ≤ B^(h-1). The errors are
///
/// ```text
/// e² / (d·B^2h)       < 16·B^2n / (B^(n+2h) / 2) ≤ 32/B    for the third term, as 2h ≥ n + 1,
/// x·(|e| - e') / B^2h < 3·B^h·B^(h-1) / B^2h     = 3/B     for the limbs of e left out,
/// ```
///
/// and less than 1 for rounding x·e' / B^2h down. Their sum is below 1 + 35/B < 2. Since B^n < B^2n / d ≤ 2·B^n, the
/// result is positive and fits n + 1 limbs.
pub fn reciprocal(d: &[Limb]) -> LimbVec {
    let n = d.len();
    let mut result = LimbVec::zeroed(n + 1);
    if n < profile::current().div.barrett {
        let mut power = LimbVec::zeroed(2 * n + 1);
        power[2 * n] = 1;
        recursive::div_rem(&mut result, &mut power, d);
        return result;
    }
    let h = n / 2 + 1;
    let x = Transformed::wrapping(reciprocal(&d[n - h..]), n, n + 2);
    let mut error = LimbVec::zeroed(n + h + 1);
    error[n + h] = 1;
    x.sub_product(&mut error, d, n + 1);
    let error = &mut error[h - 1..=n];
    let negative = (error[error.len() - 1] as i64) < 0;
    if negative {
        error.iter_mut().for_each(|limb| *limb = !*limb);
    }
    result[n - h..].copy_from_slice(x.limbs());
    system::with_scratch(n + 3, |product| {
        x.mul(product, error);
        let apply = if negative { sub_assign } else { add_assign };
        fits(apply(&mut result, &product[h + 1..]));
    });
    result
}
