//! The `num_integer::Integer` and `num_traits::Euclid` traits.

use super::{BigUint, division, gcd};
use num_integer::Integer;
use num_traits::{Euclid, Zero};

impl Integer for BigUint {
    #[inline]
    fn div_rem(&self, other: &BigUint) -> (BigUint, BigUint) {
        division::div_rem(self, other)
    }

    #[inline]
    fn div_floor(&self, other: &BigUint) -> BigUint {
        self / other
    }

    #[inline]
    fn mod_floor(&self, other: &BigUint) -> BigUint {
        self % other
    }

    #[inline]
    fn div_mod_floor(&self, other: &BigUint) -> (BigUint, BigUint) {
        self.div_rem(other)
    }

    #[inline]
    fn div_ceil(&self, other: &BigUint) -> BigUint {
        let (quotient, remainder) = self.div_rem(other);
        quotient + u8::from(!remainder.is_zero())
    }

    #[inline]
    fn gcd(&self, other: &BigUint) -> BigUint {
        gcd::gcd(self, other)
    }

    #[inline]
    fn lcm(&self, other: &BigUint) -> BigUint {
        gcd::gcd_lcm(self, other).1
    }

    #[inline]
    fn gcd_lcm(&self, other: &BigUint) -> (BigUint, BigUint) {
        gcd::gcd_lcm(self, other)
    }

    #[inline]
    fn is_multiple_of(&self, other: &BigUint) -> bool {
        if other.is_zero() { self.is_zero() } else { (self % other).is_zero() }
    }

    #[inline]
    fn is_even(&self) -> bool {
        !self.is_odd()
    }

    #[inline]
    fn is_odd(&self) -> bool {
        self.limbs.first().is_some_and(|low| low & 1 == 1)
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

impl Euclid for BigUint {
    #[inline]
    fn div_euclid(&self, v: &BigUint) -> BigUint {
        self / v
    }

    #[inline]
    fn rem_euclid(&self, v: &BigUint) -> BigUint {
        self % v
    }

    #[inline]
    fn div_rem_euclid(&self, v: &BigUint) -> (BigUint, BigUint) {
        self.div_rem(v)
    }
}
