//! How random bytes become big integers, for every version of rand.
//!
//! A seeded generator gives the values that it gives with num-bigint, so the order and size of every draw are fixed.

use crate::biguint::assert_fits;
use crate::system::{LIMB_BITS, Limb, bytes_of};
use crate::{BigInt, BigUint, Sign};
use num_traits::Zero;

/// The choices in which num-bigint's releases differ. None of them changes a distribution.
pub struct Recipe {
    /// Bits are drawn in whole units of so many: a multiple of 8 that divides a limb.
    pub unit: u64,
    /// Whether a last unit that is needed only in part gives its high bits, and not its low ones.
    pub keeps_high_bits: bool,
    /// The sign that a coin's heads stands for.
    pub heads: Sign,
    /// Whether a value below 2^n takes one draw of n bits, and not draws of n + 1 until one fits.
    pub spots_powers_of_two: bool,
}

/// A generator, and the uniform values that are made from it.
pub trait Source {
    const RECIPE: Recipe;

    fn fill(&mut self, bytes: &mut [u8]);

    fn word(&mut self) -> u32;

    /// A value below 2^`bits`.
    fn unsigned(&mut self, bits: u64) -> BigUint {
        assert_fits(bits);
        let mut value = BigUint::ZERO;
        self.redraw(&mut value, bits);
        value
    }

    /// A value whose magnitude is below 2^`bits`.
    fn signed(&mut self, bits: u64) -> BigInt {
        loop {
            let magnitude = self.unsigned(bits);
            let heads = self.word().cast_signed() < 0;
            // To accept zero with both signs would make it twice as likely as any other value.
            if !(heads && magnitude.is_zero()) {
                return BigInt::from_biguint(if heads { Self::RECIPE.heads } else { -Self::RECIPE.heads }, magnitude);
            }
        }
    }

    /// A value below `bound`. At least half of the draws are accepted.
    fn below(&mut self, bound: &BigUint) -> BigUint {
        assert!(!bound.is_zero());
        let spare_bit = Self::RECIPE.spots_powers_of_two && bound.trailing_zeros() == Some(bound.bits() - 1);
        let bits = bound.bits() - u64::from(spare_bit);
        let mut value = BigUint::ZERO;
        loop {
            self.redraw(&mut value, bits);
            if value < *bound {
                return value;
            }
        }
    }

    /// A value in `lbound..ubound`.
    fn unsigned_between(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint {
        assert!(*lbound < *ubound);
        self.below(&(ubound - lbound)) + lbound
    }

    /// A value in `lbound..ubound`.
    fn signed_between(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt {
        assert!(*lbound < *ubound);
        BigInt::from(self.below((ubound - lbound).magnitude())) + lbound
    }

    /// Replaces `value` with `bits` bits of the fewest random units that hold them, least significant first.
    fn redraw(&mut self, value: &mut BigUint, bits: u64) {
        let Recipe { unit, keeps_high_bits, .. } = Self::RECIPE;
        let limbs = value.limbs_mut();
        limbs.resize(bits.div_ceil(LIMB_BITS as u64) as usize);
        self.fill(&mut bytes_of(limbs)[..(bits.next_multiple_of(unit) / 8) as usize]);
        limbs.iter_mut().for_each(|limb| *limb = Limb::from_le(*limb));
        if let Some(top) = limbs.last_mut() {
            if keeps_high_bits {
                // The last unit slides down by its surplus, and the whole units below it stay.
                let whole_units: Limb = (1 << ((bits - 1) % LIMB_BITS as u64 / unit * unit)) - 1;
                *top = *top & whole_units | *top >> (bits.wrapping_neg() % unit) & !whole_units;
            }
            *top &= Limb::MAX >> (bits.wrapping_neg() % LIMB_BITS as u64);
        }
        limbs.trim();
    }
}
