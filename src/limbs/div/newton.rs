//! Division by multiplying with a reciprocal (Barrett), which Newton's iteration finds.
//!
//! B is 2^64. Each remainder is known to be small, so it comes from a product that wraps around.

use super::recursive;
use super::thresholds::Thresholds;
use crate::kernel::{self, Limb, LimbVec};
use crate::limbs::mul::Factor;
use crate::limbs::{add_assign, add_limb, compare, fits, sub_assign, sub_limb};

/// A divisor whose top bit is set, with the reciprocal of its top limbs. Both are transformed once.
pub struct Barrett {
    divisor: Factor,
    reciprocal: Factor,
}

impl Barrett {
    /// Prepares to find a quotient of `quotient_len` limbs in at least `min_blocks` equal blocks.
    pub fn new(divisor: LimbVec, quotient_len: usize, min_blocks: usize, thresholds: &Thresholds) -> Barrett {
        let len = divisor.len();
        let block_len = quotient_len.div_ceil(quotient_len.div_ceil(len + 2).max(min_blocks));
        // One limb more than the block makes corrections rare. A short divisor is padded with zeros to that length.
        let (mut top, taken) = (LimbVec::zeroed(block_len + 1), len.min(block_len + 1));
        top[block_len + 1 - taken..].copy_from_slice(&divisor[len - taken..]);
        let reciprocal = Factor::new(reciprocal(&top, thresholds), block_len + 1);
        Barrett { divisor: Factor::wrapping(divisor, block_len, len + 1), reciprocal }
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

    /// The estimate ignores the low limbs of `a` and of the divisor, and the reciprocal's error. With the spare limb,
    /// each moves it by less than 5/B, so it is off by at most one.
    fn block(&self, quotient: &mut [Limb], a: &mut [Limb]) {
        let (divisor, point) = (self.divisor(), self.reciprocal.limbs().len());
        let len = divisor.len();
        kernel::with_scratch(point + quotient.len() + 1, |product| {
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
            let _cancelled = add_assign(remainder, divisor);
        } else if compare(remainder, divisor).is_ge() {
            fits(add_limb(quotient, 1));
            fits(sub_assign(remainder, divisor));
        }
        debug_assert!(compare(remainder, divisor).is_lt());
    }
}

/// B^2n / d to within 2, in n + 1 limbs, for a `d` of n ≥ 2 limbs with its top bit set.
///
/// Let x be the same for the top h > n/2 limbs of d. Then e = B^(n+h) - d·x is below 4·B^n in size, and Newton's step
/// is x·B^(n-h) + x·e / B^2h. It is off by at most 32/B, by 2/B for the limbs of e left out, and by 1 for rounding.
pub fn reciprocal(d: &[Limb], thresholds: &Thresholds) -> LimbVec {
    let n = d.len();
    let mut result = LimbVec::zeroed(n + 1);
    if n < thresholds.barrett {
        let mut power = LimbVec::zeroed(2 * n + 1);
        power[2 * n] = 1;
        recursive::div_rem(&mut result, &mut power, d, thresholds);
        return result;
    }
    let h = n / 2 + 1;
    let x = Factor::wrapping(reciprocal(&d[n - h..], thresholds), n, n + 2);
    let mut error = LimbVec::zeroed(n + h + 1);
    error[n + h] = 1;
    x.sub_product(&mut error, d, n + 1);
    let error = &mut error[h - 1..=n];
    let negative = (error[error.len() - 1] as i64) < 0;
    if negative {
        error.iter_mut().for_each(|limb| *limb = !*limb);
    }
    result[n - h..].copy_from_slice(x.limbs());
    kernel::with_scratch(n + 3, |product| {
        x.mul(product, error);
        let apply = if negative { sub_assign } else { add_assign };
        fits(apply(&mut result, &product[h + 1..]));
    });
    result
}
