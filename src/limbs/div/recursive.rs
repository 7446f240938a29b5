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
//!
//! When only the quotient is wanted, its last block keeps m + 1 limbs of the divisor. Then a1/d1 exceeds a/d by less than
//! a1/d1 - a1/(d1 + 1) < 2/B. That happens once for each halving and twice more, under 64 times, which takes less than
//! 2^7/B off the quotient's fraction. If the innermost remainder's top limb is at least 2^7, its fraction is at least
//! that, the quotient is right, and no product with a low part is needed.

use super::schoolbook;
use super::word::PairDivisor;
use crate::kernel;
use crate::limbs::{fits, mul::mul, sub_assign, sub_limb};
use crate::profile;
use crate::system::{self, Limb};

/// Divides `a` by `divisor`, and leaves the remainder in the low limbs of `a`.
///
/// The divisor has at least two limbs and its top bit set, and is greater than as many top limbs of `a`.
#[inline]
pub fn div_rem(quotient: &mut [Limb], a: &mut [Limb], divisor: &[Limb]) {
    let len = divisor.len();
    let top = PairDivisor::new(divisor[len - 1], divisor[len - 2]);
    if len < profile::current().div.recursive {
        return schoolbook::div_rem(quotient, a, divisor, &top);
    }
    system::with_scratch(len, |scratch| {
        let mut recursion = Recursion { top, from: profile::current().div.recursive, scratch };
        for (i, block) in quotient.chunks_mut(len).enumerate().rev() {
            recursion.block(block, &mut a[i * len..][..len + block.len()], divisor);
        }
    });
}

/// The least top limb of a remainder which shows that the limbs left out of the operands do not change the quotient.
pub const CLEAR: Limb = 1 << 7;

/// As [`div_rem`], but stops with no remainder and returns true once the quotient is known and `suffices` agrees.
///
/// That is given the quotient's lowest limb, and the top limb of a remainder, which is within [`CLEAR`] of the true one.
pub fn quotient(
    quotient: &mut [Limb],
    a: &mut [Limb],
    divisor: &[Limb],
    suffices: &dyn Fn(Limb, Limb) -> bool,
) -> bool {
    let len = divisor.len();
    let top = PairDivisor::new(divisor[len - 1], divisor[len - 2]);
    system::with_scratch(len, |scratch| {
        let mut recursion = Recursion { top, from: profile::current().div.recursive, scratch };
        for (i, block) in quotient.chunks_mut(len).enumerate().skip(1).rev() {
            recursion.block(block, &mut a[i * len..][..len + block.len()], divisor);
        }
        let last = len.min(quotient.len());
        recursion.last_block(&mut quotient[..last], &mut a[..len + last], divisor, suffices)
    })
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
            self.correct(quotient, &mut a[..len], divisor, divisor_low.len(), sign);
        }
    }

    /// As [`block`](Self::block) and [`quotient`].
    fn last_block(
        &mut self,
        quotient: &mut [Limb],
        a: &mut [Limb],
        divisor: &[Limb],
        suffices: &dyn Fn(Limb, Limb) -> bool,
    ) -> bool {
        let (len, quotient_len) = (divisor.len(), quotient.len());
        let dropped = len.saturating_sub(quotient_len + 1);
        if quotient_len > 0 && dropped > 0 && a[a.len() - 1] < divisor[len - 1] {
            let is_known = self.last_block(quotient, &mut a[dropped..], &divisor[dropped..], suffices)
                || a[len - 1] >= CLEAR && suffices(quotient[0], a[len - 1]);
            if !is_known {
                self.correct(quotient, &mut a[..len], divisor, dropped, 0);
            }
            is_known
        } else if quotient_len >= profile::current().div.halving_from && dropped == 0 {
            let (low, high) = quotient.split_at_mut(quotient_len / 2);
            self.block(high, &mut a[low.len()..], divisor);
            self.last_block(low, &mut a[..len + low.len()], divisor, suffices)
        } else {
            self.block(quotient, a, divisor);
            false
        }
    }

    /// Takes the estimate's product with the divisor's `low` limbs off a remainder, which has `sign` above it.
    fn correct(&mut self, quotient: &mut [Limb], remainder: &mut [Limb], divisor: &[Limb], low: usize, mut sign: i8) {
        let product = &mut self.scratch[..quotient.len() + low];
        mul(product, quotient, &divisor[..low]);
        sign -= i8::from(sub_assign(remainder, product));
        while sign < 0 {
            fits(sub_limb(quotient, 1));
            sign += i8::from(kernel::add_assign(remainder, divisor));
        }
    }
}
