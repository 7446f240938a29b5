//! Division by divide and conquer (Burnikel and Ziegler, 1998): long division whose digits are half a divisor long.
//!
//! A quotient of m limbs is estimated from the top m limbs of the divisor. It is at most 2 too large, and one product
//! with the other limbs gives the remainder.
//!
//! Let B = 2^64, and let the divisor d have n > m limbs, with d ≥ B^n / 2. As a < d·B^m, the quotient q = ⌊a/d⌋ is
//! below B^m. Split both numbers above their low n - m limbs, and call the estimate q':
//!
//! ```text
//! a = a1·B^(n-m) + a0,    d = d1·B^(n-m) + d0,    q' = min(⌊a1/d1⌋, B^m - 1).
//! ```
//!
//! It is never too small: q·d1·B^(n-m) ≤ q·d ≤ a < (a1 + 1)·B^(n-m), so q·d1 ≤ a1, and q is within the cap.
//!
//! It is at most 2 too large: a1 - q'·d1 is not negative, q' < B^m and d0 < B^(n-m), so its remainder is
//!
//! ```text
//! r = a - q'·d = (a1 - q'·d1)·B^(n-m) + a0 - q'·d0 ≥ -q'·d0 > -B^n ≥ -2d.
//! ```
//!
//! Then (q' - 2)·d < a, so q' - 2 ≤ q. Also r < d, because q' ≥ q. So r takes n limbs and a sign, and adding d at most
//! twice makes it the true remainder.
//!
//! For the cap, write a1 = u·B^m + v with v < B^m. From u·B^n ≤ a < d·B^m < (d1 + 1)·B^n follows u ≤ d1. If u < d1,
//! then ⌊a1/d1⌋ < B^m, and dividing a1 by d1 is a smaller problem of the same kind, with remainder a1 - q'·d1.
//! If u = d1, then a1/d1 ≥ B^m, so q' = B^m - 1 and a1 - q'·d1 = v + d1. That sum may carry out of m limbs. As r < B^n,
//! the borrow from subtracting q'·d0 then cancels the carry.

use super::schoolbook;
use super::thresholds::Thresholds;
use super::word::PairDivisor;
use crate::kernel::{self, Limb};
use crate::limbs::{fits, mul::mul, sub_limb};

/// Divides `a` by `divisor`, and leaves the remainder in the low limbs of `a`.
///
/// The divisor has at least two limbs and its top bit set, and is greater than as many top limbs of `a`.
#[inline]
pub fn div_rem(quotient: &mut [Limb], a: &mut [Limb], divisor: &[Limb], thresholds: &Thresholds) {
    let len = divisor.len();
    let top = PairDivisor::new(divisor[len - 1], divisor[len - 2]);
    if len < thresholds.recursive {
        return schoolbook::div_rem(quotient, a, divisor, &top);
    }
    kernel::with_scratch(len, |scratch| {
        let mut recursion = Recursion { top, from: thresholds.recursive, scratch };
        for (i, block) in quotient.chunks_mut(len).enumerate().rev() {
            recursion.block(block, &mut a[i * len..][..len + block.len()], divisor);
        }
    });
}

struct Recursion<'a> {
    top: PairDivisor,
    from: usize,
    /// Room for a product as long as the divisor.
    scratch: &'a mut [Limb],
}

impl Recursion<'_> {
    /// As [`div_rem`], for a quotient no longer than the divisor.
    fn block(&mut self, quotient: &mut [Limb], a: &mut [Limb], divisor: &[Limb]) {
        let (len, quotient_len) = (divisor.len(), quotient.len());
        if len < self.from || 4 * quotient_len < self.from.max(8) {
            schoolbook::div_rem(quotient, a, divisor, &self.top);
        } else if quotient_len == len {
            let (low, high) = quotient.split_at_mut(len / 2);
            self.block(high, &mut a[low.len()..], divisor);
            self.block(low, &mut a[..len + low.len()], divisor);
        } else {
            let (divisor_low, divisor_high) = divisor.split_at(len - quotient_len);
            let a_high = &mut a[divisor_low.len()..];
            let mut sign = 0;
            if a_high.iter().rev().zip(divisor_high.iter().rev()).all(|(a, divisor)| a == divisor) {
                // The estimate is capped at B^m - 1, whose remainder is the low half plus the divisor.
                quotient.fill(Limb::MAX);
                sign += i8::from(kernel::add_assign(&mut a_high[..quotient_len], divisor_high));
            } else {
                self.block(quotient, a_high, divisor_high);
            }
            let product = &mut self.scratch[..len];
            mul(product, quotient, divisor_low);
            sign -= i8::from(kernel::sub_assign(&mut a[..len], product));
            while sign < 0 {
                fits(sub_limb(quotient, 1));
                sign += i8::from(kernel::add_assign(&mut a[..len], divisor));
            }
        }
    }
}
