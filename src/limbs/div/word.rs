//! Divisors of one and two limbs, by a precomputed reciprocal (Möller and Granlund, 2011).
//!
//! With B = 2^64, the reciprocal of an n-limb d whose top bit is set is ⌊(B^(n+1) - 1) / d⌋ - B. One product with it
//! gives a quotient limb that is often one too large, and seldom one too small.

use crate::kernel::{div_wide, mul_wide};
use crate::profile::{self, reaches};
use crate::system::Limb;
use core::hint::select_unpredictable;

/// The value of two limbs.
#[inline(always)]
pub const fn join(high: Limb, low: Limb) -> u128 {
    (high as u128) << 64 | low as u128
}

/// The top limb of `high` and `low`, shifted left by `shift` below 64.
#[inline(always)]
pub const fn shifted(high: Limb, low: Limb, shift: u32) -> Limb {
    (join(high, low) << (shift % 64) >> 64) as Limb
}

/// A divisor of one limb.
#[derive(Clone, Copy, Debug)]
pub struct LimbDivisor {
    /// The divisor, shifted left until its top bit is set.
    normalized: Limb,
    pub(super) shift: u32,
    reciprocal: Limb,
}

impl LimbDivisor {
    /// `divisor` is not zero.
    #[inline]
    pub const fn new(divisor: Limb) -> LimbDivisor {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        LimbDivisor { normalized, shift, reciprocal: div_wide(!normalized, Limb::MAX, normalized).0 }
    }

    /// Divides `a` in place, and returns the remainder.
    #[inline(always)]
    pub fn div_assign(&self, a: &mut [Limb]) -> Limb {
        let mut remainder = self.top_bits(a);
        for i in (0..a.len()).rev() {
            (a[i], remainder) = self.step(remainder, self.limb(a, i));
        }
        remainder >> self.shift
    }

    /// Divides `a` in place `N` times, and returns the remainders in that order.
    ///
    /// Each division waits on its own remainder only, so they overlap in the processor.
    #[inline(always)]
    pub fn div_assign_repeatedly<const N: usize>(&self, a: &mut [Limb]) -> [Limb; N] {
        let mut remainders = [0; N];
        for limb in a.iter_mut().rev() {
            for remainder in &mut remainders {
                (*limb, *remainder) = self.step(*remainder | shifted(0, *limb, self.shift), *limb << self.shift);
            }
        }
        remainders.map(|remainder| remainder >> self.shift)
    }

    /// The remainder of `a`.
    #[inline]
    pub fn rem(&self, a: &[Limb]) -> Limb {
        let profile = profile::current();
        if reaches!(a.len(), profile.div.folding_from) { self.rem_by_folding(a, 0) } else { self.rem_by_steps(a) }
    }

    #[inline]
    pub fn rem_by_steps(&self, a: &[Limb]) -> Limb {
        (0..a.len()).rfold(self.top_bits(a), |remainder, i| self.step(remainder, self.limb(a, i)).1) >> self.shift
    }

    /// The remainder of a few limbs, of which the top one is nearly always below the divisor.
    #[inline(always)]
    pub fn rem_of_sum(&self, a: &[Limb]) -> Limb {
        match *a {
            [.., _, top] if top < self.normalized >> self.shift => {
                let top = self.limb(a, a.len() - 1);
                (0..a.len() - 1).rfold(top, |remainder, i| self.step(remainder, self.limb(a, i)).1) >> self.shift
            }
            _ => self.rem_by_steps(a),
        }
    }

    /// The bits that the divisor's shift moves out of `a`.
    #[inline(always)]
    fn top_bits(&self, a: &[Limb]) -> Limb {
        a.last().map_or(0, |&top| shifted(0, top, self.shift))
    }

    /// Limb `i` of `a`, shifted like the divisor.
    #[inline(always)]
    fn limb(&self, a: &[Limb], i: usize) -> Limb {
        shifted(a[i], if i == 0 { 0 } else { a[i - 1] }, self.shift)
    }

    /// The quotient and remainder of two limbs by the normalized divisor, which is above `high`.
    #[inline(always)]
    pub(super) fn step(&self, high: Limb, low: Limb) -> (Limb, Limb) {
        let divisor = self.normalized;
        let estimate = mul_wide(self.reciprocal, high).wrapping_add(join(high + 1, low));
        let quotient = (estimate >> 64) as Limb;
        let remainder = low.wrapping_sub(quotient.wrapping_mul(divisor));
        let over = remainder > estimate as Limb;
        let quotient = quotient.wrapping_sub(over.into());
        let remainder = select_unpredictable(over, remainder.wrapping_add(divisor), remainder);
        if remainder >= divisor {
            seldom();
            return (quotient + 1, remainder - divisor);
        }
        (quotient, remainder)
    }
}

/// A divisor of two limbs whose top bit is set.
#[derive(Clone, Copy, Debug)]
pub struct PairDivisor {
    pub value: u128,
    reciprocal: Limb,
}

impl PairDivisor {
    #[inline(always)]
    pub fn new(high: Limb, low: Limb) -> PairDivisor {
        debug_assert!(high >> 63 == 1);
        // One step of long division, of B^3 - 1 - B·d: the estimate from the top limb is at most 2 too large.
        let (mut reciprocal, rest) = div_wide(!high, !low, high);
        let (value, rest) = (join(high, low), join(rest, Limb::MAX));
        let (excess, negative) = mul_wide(reciprocal, low).overflowing_sub(rest);
        reciprocal -= Limb::from(!negative & (excess > 0)) + Limb::from(!negative & (excess > value));
        PairDivisor { value, reciprocal }
    }

    /// The quotient and remainder of the three limbs `high` and `low`, where `high` is below the divisor.
    #[inline(always)]
    pub fn step(&self, high: u128, low: Limb) -> (Limb, u128) {
        let estimate = mul_wide(self.reciprocal, (high >> 64) as Limb).wrapping_add(high);
        let quotient = (estimate >> 64) as Limb;
        let top = (high as Limb).wrapping_sub(quotient.wrapping_mul((self.value >> 64) as Limb));
        let remainder = join(top, low).wrapping_sub(self.value).wrapping_sub(mul_wide(quotient, self.value as Limb));
        let over = (remainder >> 64) as Limb >= estimate as Limb;
        let quotient = quotient.wrapping_add(Limb::from(!over));
        let remainder = select_unpredictable(over, remainder.wrapping_add(self.value), remainder);
        if remainder >= self.value {
            seldom();
            return (quotient + 1, remainder - self.value);
        }
        (quotient, remainder)
    }
}

/// Marks a branch that is almost never taken, so that it stays a branch.
#[cold]
#[inline(always)]
pub fn seldom() {}
