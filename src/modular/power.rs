//! Modular powers for a modulus that is used once.

use crate::limbs::div::Divisor;
use crate::limbs::modular::{Ring, pow::plain};
use crate::system::sync::Shared;
use crate::{BigInt, BigUint};
use num_traits::{Signed, Zero};

impl BigUint {
    /// `self` to the power `exponent`, modulo `modulus`. Its running time depends on all three.
    ///
    /// This is [`Modulus::pow`](crate::Modulus::pow) together with the preparation that it needs. With the feature
    /// `secret-modpow` it is [`Modulus::pow_secret`](crate::Modulus::pow_secret) if the modulus is odd and the exponent has
    /// over 64 bits. Then the lengths of the operands and of the result still show.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let [base, exponent, modulus] = [4u32, 13, 497].map(BigUint::from);
    /// assert_eq!(base.modpow(&exponent, &modulus), BigUint::from(445u32));
    /// ```
    ///
    /// # Panics
    /// If the modulus is zero.
    #[inline]
    pub fn modpow(&self, exponent: &BigUint, modulus: &BigUint) -> BigUint {
        assert!(!modulus.is_zero(), "attempt to calculate with zero modulus!");
        #[cfg(feature = "secret-modpow")]
        if modulus.bit(0) && exponent.bits() > 64 {
            return super::secret::modpow(self, exponent, modulus);
        }
        let modulus = modulus.operand();
        let ring = |uses| Ring::new(modulus, uses, &|| Shared::new(Divisor::for_products(modulus)));
        BigUint::from_limbs(plain::pow(self.operand(), exponent.operand(), modulus, ring))
    }
}

impl BigInt {
    /// `self` to the power `exponent`, modulo `modulus`. The result is zero or has the sign of the modulus.
    ///
    /// ```
    /// use limbwise::BigInt;
    ///
    /// let [base, exponent, modulus] = [-2, 5, 7].map(BigInt::from);
    /// assert_eq!(base.modpow(&exponent, &modulus), BigInt::from(3));
    /// assert_eq!(base.modpow(&exponent, &-modulus), BigInt::from(-4));
    /// ```
    ///
    /// # Panics
    /// If the exponent is negative or the modulus is zero.
    #[inline]
    pub fn modpow(&self, exponent: &BigInt, modulus: &BigInt) -> BigInt {
        assert!(!exponent.is_negative(), "negative exponentiation is not supported!");
        let power = self.magnitude().modpow(exponent.magnitude(), modulus.magnitude());
        BigInt::from_biguint(self.sign_of_power(exponent), power).residue_with_sign(modulus, modulus.sign())
    }
}
