//! The `num_integer::Integer` trait.

use super::division::{div_rem, div_rem_with_sign};
use super::{BigInt, Sign};
use crate::{BigUint, limbs};
use num_integer::{ExtendedGcd, Integer};
use num_traits::{Signed, Zero};

impl Integer for BigInt {
    #[inline]
    fn div_rem(&self, other: &BigInt) -> (BigInt, BigInt) {
        div_rem(self, other)
    }

    #[inline]
    fn div_floor(&self, other: &BigInt) -> BigInt {
        if self.sign == other.sign { self / other } else { self.div_mod_floor(other).0 }
    }

    #[inline]
    fn mod_floor(&self, other: &BigInt) -> BigInt {
        (self % other).residue_with_sign(other, other.sign)
    }

    #[inline]
    fn div_mod_floor(&self, other: &BigInt) -> (BigInt, BigInt) {
        div_rem_with_sign(self, other, other.sign)
    }

    #[inline]
    fn div_ceil(&self, other: &BigInt) -> BigInt {
        div_rem_with_sign(self, other, -other.sign).0
    }

    #[inline]
    fn gcd(&self, other: &BigInt) -> BigInt {
        self.magnitude.gcd(&other.magnitude).into()
    }

    #[inline]
    fn lcm(&self, other: &BigInt) -> BigInt {
        self.magnitude.lcm(&other.magnitude).into()
    }

    #[inline]
    fn gcd_lcm(&self, other: &BigInt) -> (BigInt, BigInt) {
        let (gcd, lcm) = self.magnitude.gcd_lcm(&other.magnitude);
        (gcd.into(), lcm.into())
    }

    /// The gcd, with the cofactors that Euclid's algorithm finds: `self * x + other * y == gcd`.
    #[inline]
    fn extended_gcd(&self, other: &BigInt) -> ExtendedGcd<BigInt> {
        let found = limbs::gcd::extended_gcd(self.magnitude.operand(), other.magnitude.operand());
        let gcd = BigInt::from(BigUint::from_limbs(found.gcd));
        let sign = Sign::of_nonzero(found.negative != self.is_negative());
        let x = BigInt::signed(sign, BigUint::from_limbs(found.cofactor));
        let y = if other.is_zero() { BigInt::ZERO } else { (&gcd - self * &x) / other };
        ExtendedGcd { gcd, x, y }
    }

    #[inline]
    fn extended_gcd_lcm(&self, other: &BigInt) -> (ExtendedGcd<BigInt>, BigInt) {
        let found = self.extended_gcd(other);
        let gcd = &found.gcd.magnitude;
        let lcm = if gcd.is_zero() { BigUint::ZERO } else { &self.magnitude / gcd * &other.magnitude };
        (found, lcm.into())
    }

    #[inline]
    fn is_multiple_of(&self, other: &BigInt) -> bool {
        self.magnitude.is_multiple_of(&other.magnitude)
    }

    #[inline]
    fn is_even(&self) -> bool {
        self.magnitude.is_even()
    }

    #[inline]
    fn is_odd(&self) -> bool {
        self.magnitude.is_odd()
    }

    #[inline]
    fn dec(&mut self) {
        *self -= 1u8;
    }

    #[inline]
    fn inc(&mut self) {
        *self += 1u8;
    }
}
