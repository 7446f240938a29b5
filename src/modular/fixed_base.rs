//! [`FixedBase`]: many powers of one base.

use super::Modulus;
use crate::BigUint;
use crate::limbs::modular::pow::comb::Comb;
use alloc::vec::Vec;
use core::fmt;

/// The longest exponents that a table covers. Making it takes a square for each of these bits.
const MAX_EXPONENT_BITS: u64 = 1 << 20;

/// A base with a table of its powers, made by [`Modulus::fixed_base`].
#[derive(Clone)]
pub struct FixedBase {
    modulus: Modulus,
    base: BigUint,
    exponent_bits: u64,
    combs: Vec<Comb>,
}

impl Modulus {
    /// A table that makes powers of `base` several times faster, for exponents of up to `exponent_bits` bits.
    ///
    /// Longer exponents work too, at the speed of [`pow`](Self::pow), and so do all of more than 2^20 bits. The table
    /// takes a square for each bit and up to 1,000 products to make, and holds up to 1 MiB, or three numbers if those
    /// are larger. An even modulus has two such tables.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&((BigUint::ONE << 255) - 19u8))?;
    /// let (generator, exponent) = (BigUint::from(2u8), BigUint::from(u128::MAX));
    /// let table = modulus.fixed_base(&generator, 255);
    /// assert_eq!(table.pow(&exponent), modulus.pow(&generator, &exponent));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn fixed_base(&self, base: &BigUint, exponent_bits: u64) -> FixedBase {
        let (base, exponent_bits) = (self.reduce(base), exponent_bits.min(MAX_EXPONENT_BITS));
        let combs = self.ring().combs(base.operand(), exponent_bits);
        FixedBase { modulus: self.clone(), base, exponent_bits, combs }
    }
}

impl FixedBase {
    /// The remainder of the base to the power `exponent`, where 0^0 is 1. It is not constant-time.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let threes = Modulus::new(&BigUint::from(100u8))?.fixed_base(&BigUint::from(3u8), 8);
    /// assert_eq!(threes.pow(&BigUint::from(5u8)), BigUint::from(43u8));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn pow(&self, exponent: &BigUint) -> BigUint {
        // The table spends a square on up to one bit in eight of its length, whatever the exponent.
        if exponent.bits() > self.exponent_bits || exponent.bits() < self.exponent_bits / 16 {
            return self.modulus.pow(&self.base, exponent);
        }
        BigUint::from_limbs(self.modulus.ring().pow_by_combs(&self.combs, exponent.operand()))
    }
}

impl fmt::Debug for FixedBase {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FixedBase")
            .field("modulus", self.modulus.value())
            .field("base", &self.base)
            .field("exponent_bits", &self.exponent_bits)
            .finish_non_exhaustive()
    }
}
