//! Powers and roots.

use super::{BigInt, Sign};
use num_integer::{Integer, Roots};
use num_traits::{Pow, Signed};

impl BigInt {
    /// `self * self`, in less time.
    ///
    /// ```
    /// use limbwise::BigInt;
    ///
    /// assert_eq!(BigInt::from(-12).square(), BigInt::from(144));
    /// ```
    ///
    /// # Panics
    /// If the square would be longer than [`BigUint::MAX_BITS`](crate::BigUint::MAX_BITS).
    #[inline]
    pub fn square(&self) -> BigInt {
        self.magnitude.square().into()
    }

    /// `self` to the power `exponent`, where 0^0 is 1.
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`](crate::BigUint::MAX_BITS).
    #[inline]
    pub fn pow(&self, exponent: u32) -> BigInt {
        Pow::pow(self, exponent)
    }

    /// The x for which `self * x ≡ 1`, or `None` if `self` and `modulus` share a factor. It is smaller than the modulus
    /// in magnitude, and is zero or has its sign.
    ///
    /// # Panics
    /// If the modulus is zero.
    #[inline]
    pub fn modinv(&self, modulus: &BigInt) -> Option<BigInt> {
        let inverse = self.magnitude.modinv(&modulus.magnitude)?;
        Some(BigInt::signed(self.sign, inverse).residue_with_sign(modulus, modulus.sign))
    }

    /// The square root, rounded down.
    ///
    /// # Panics
    /// If `self` is negative.
    #[inline]
    pub fn sqrt(&self) -> BigInt {
        assert!(!self.is_negative(), "square root is imaginary");
        self.magnitude.sqrt().into()
    }

    /// The cube root, rounded toward zero.
    #[inline]
    pub fn cbrt(&self) -> BigInt {
        self.nth_root(3)
    }

    /// The `n`th root, rounded toward zero.
    ///
    /// # Panics
    /// If `n` is zero, or `n` is even and `self` is negative.
    #[inline]
    pub fn nth_root(&self, n: u32) -> BigInt {
        assert!(!self.is_negative() || n.is_odd(), "root of degree {n} is imaginary");
        BigInt::signed(self.sign, self.magnitude.nth_root(n))
    }

    /// The sign of a power of `self`, if that is not zero.
    pub(crate) fn sign_of_power(&self, exponent: &impl Integer) -> Sign {
        Sign::of_nonzero(self.is_negative() && exponent.is_odd())
    }
}

macro_rules! power {
    ($E:ty) => {
        power_operator!(BigInt, |base, exponent: &$E| {
            BigInt::signed(base.sign_of_power(exponent), Pow::pow(&base.magnitude, exponent))
        });
    };
}

for_unsigned!(power!());
power!(crate::BigUint);

impl Roots for BigInt {
    #[inline]
    fn nth_root(&self, n: u32) -> BigInt {
        BigInt::nth_root(self, n)
    }

    #[inline]
    fn sqrt(&self) -> BigInt {
        BigInt::sqrt(self)
    }
}
