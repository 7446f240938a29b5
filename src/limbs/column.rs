//! A sum of products of limbs, in three limbs that stay in registers.

use crate::kernel::mul_wide;
use crate::system::{LIMB_BITS, Limb};

#[derive(Clone, Copy, Default)]
pub struct Column {
    low: u128,
    top: Limb,
}

impl Column {
    #[inline]
    pub fn new(limb: Limb) -> Column {
        Column { low: limb.into(), top: 0 }
    }

    #[inline]
    pub fn add_product(&mut self, a: Limb, b: Limb) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(mul_wide(a, b));
        self.top += Limb::from(carry);
    }

    /// The sum, least significant limb first.
    #[inline]
    pub fn limbs(self) -> [Limb; 3] {
        [self.low as Limb, (self.low >> LIMB_BITS) as Limb, self.top]
    }

    /// The sum without its lowest limb, which starts the next column.
    #[inline]
    pub fn carry(self) -> Column {
        Column { low: self.low >> LIMB_BITS | u128::from(self.top) << LIMB_BITS, top: 0 }
    }
}
