//! A long number by one limb. Each step of plain division waits for the one before, and these ways wait less.
//!
//! With B = 2^64, the powers of B modulo the divisor fold four limbs at a time into a congruent sum of three. That gives
//! a remainder several times faster than a quotient. With the remainders known, the divisions of both halves are
//! exact. Those go from the low end in shorter steps, and side by side.

use super::word::LimbDivisor;
use crate::kernel;
use crate::limbs::{column::Column, hensel::limb_inverse};
use crate::system::Limb;

impl LimbDivisor {
    /// The remainder of `a` with the limb `above` on top of it.
    pub fn rem_by_folding(&self, a: &[Limb], above: Limb) -> Limb {
        self.fold(a, above, &self.powers())
    }

    /// The remainders of B to the powers 1 to 6.
    fn powers(&self) -> [Limb; 6] {
        let mut power = self.rem_by_steps(&[1]) << self.shift;
        [(); 6].map(|()| {
            power = self.step(power, 0).1;
            power >> self.shift
        })
    }

    fn fold(&self, a: &[Limb], above: Limb, &powers: &[Limb; 6]) -> Limb {
        let (blocks, top) = a.as_chunks::<4>();
        let start = top.iter().rfold(above, |above, &limb| self.rem_by_steps(&[limb, above]));
        if self.shift >= 3 {
            // The powers are below B/8, so the sum needs no third limb.
            let sum = blocks.iter().rfold(u128::from(start), |above, block| {
                let limbs = [block[1], block[2], block[3], above as Limb, (above >> Limb::BITS) as Limb];
                let terms = limbs.into_iter().zip(powers).map(|(limb, power)| u128::from(limb) * u128::from(power));
                terms.fold(block[0].into(), |sum, term| sum + term)
            });
            return self.rem_by_steps(&[sum as Limb, (sum >> Limb::BITS) as Limb]);
        }
        let sum = blocks.iter().rfold(Column::new(start), |above, block| {
            let (mut sum, [low, middle, high]) = (Column::new(block[0]), above.limbs());
            for (limb, power) in [block[1], block[2], block[3], low, middle, high].into_iter().zip(powers) {
                sum.add_product(limb, power);
            }
            sum
        });
        self.rem_by_steps(&sum.limbs())
    }

    /// As [`div_assign`](Self::div_assign), where `divisor` is the one that this was made from, for two limbs or more.
    pub fn div_assign_by_halves(&self, a: &mut [Limb], divisor: Limb) -> Limb {
        let (paired, top) = a.split_at_mut(a.len() & !1);
        let (above, powers) = (self.div_assign(top), self.powers());
        let (low, high) = paired.split_at_mut(paired.len() / 2);
        let high_rest = self.fold(high, above, &powers);
        let low_rest = self.fold(low, high_rest, &powers);

        // Each half, with what is above it and less its remainder, is a multiple of the divisor and of its odd part.
        let twos = divisor.trailing_zeros();
        let (odd, inverse) = (divisor >> twos, limb_inverse(divisor >> twos));
        let divide = |limb: &mut Limb, owed: &mut Limb| {
            let (rest, borrow) = limb.overflowing_sub(*owed);
            *limb = rest.wrapping_mul(inverse);
            *owed = ((u128::from(*limb) * u128::from(odd)) >> Limb::BITS) as Limb + Limb::from(borrow);
        };
        let (mut low_owed, mut high_owed) = (low_rest, high_rest);
        for (low, high) in low.iter_mut().zip(&mut *high) {
            divide(low, &mut low_owed);
            divide(high, &mut high_owed);
        }
        if twos > 0 {
            for (half, mut top, mut owed) in [(low, high_rest, low_owed), (high, above, high_owed)] {
                divide(&mut top, &mut owed);
                kernel::shr_assign(half, twos);
                half[half.len() - 1] |= top << (Limb::BITS - twos);
            }
        }
        low_rest
    }
}
