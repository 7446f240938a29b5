//! A long number by one limb. Each step of plain division waits for the one before, and these ways wait less.
//!
//! With B = 2^64, the powers of B modulo the divisor fold four limbs at a time into a congruent sum of three. That gives
//! a remainder several times faster than a quotient. The remainder of the high half is all that the low half's division
//! needs, so the two halves can then be divided side by side.

use super::word::{LimbDivisor, shifted};
use crate::kernel::Limb;
use crate::limbs::column::Column;

impl LimbDivisor {
    /// The remainder of `a` with the limb `above` on top of it.
    pub(super) fn rem_by_folding(&self, a: &[Limb], above: Limb) -> Limb {
        // These are B to the powers 1 to 6.
        let mut power = self.rem_by_steps(&[1]) << self.shift;
        let powers = [(); 6].map(|()| {
            power = self.step(power, 0).1;
            power >> self.shift
        });
        let (blocks, top) = a.as_chunks::<4>();
        let start = top.iter().rfold(above, |above, &limb| self.rem_by_steps(&[limb, above]));
        let sum = blocks.iter().rfold(Column::new(start), |above, block| {
            let (mut sum, [low, middle, high]) = (Column::new(block[0]), above.limbs());
            for (limb, power) in [block[1], block[2], block[3], low, middle, high].into_iter().zip(powers) {
                sum.add_product(limb, power);
            }
            sum
        });
        self.rem_by_steps(&sum.limbs())
    }

    /// As [`div_assign`](Self::div_assign).
    pub(super) fn div_assign_by_halves(&self, a: &mut [Limb]) -> Limb {
        let (paired, top) = a.split_at_mut(a.len() & !1);
        let (low, high) = paired.split_at_mut(paired.len() / 2);
        let above_high = self.div_assign(top);
        let mut above_low = self.rem_by_folding(high, above_high) << self.shift;
        let mut above_high = above_high << self.shift;
        let divide = |limb: &mut Limb, above: &mut Limb| {
            (*limb, *above) = self.step(*above | shifted(0, *limb, self.shift), *limb << self.shift);
        };
        for (low, high) in low.iter_mut().zip(high).rev() {
            divide(low, &mut above_low);
            divide(high, &mut above_high);
        }
        above_low >> self.shift
    }
}
