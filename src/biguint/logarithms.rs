//! How often a base goes into a number: by size, and as a factor.

use super::BigUint;
use crate::limbs::log;
use alloc::vec::Vec;
use num_integer::Integer;
use num_traits::Zero;

impl BigUint {
    /// The logarithm to the given base, rounded down. Unless `self` is very close to a power of the base, the time does
    /// not depend on its length.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let three = BigUint::from(3u32);
    /// assert_eq!(three.pow(200).ilog(&three), 200);
    /// assert_eq!((three.pow(200) - 1u32).ilog(&three), 199);
    /// ```
    ///
    /// # Panics
    /// If `self` is zero, or `base` is less than 2.
    #[inline]
    pub fn ilog(&self, base: &BigUint) -> u64 {
        assert!(base.bits() >= 2, "base of integer logarithm must be at least 2");
        assert!(!self.is_zero(), "argument of integer logarithm must be positive");
        log::ilog(&self.limbs, &base.limbs)
    }

    /// The logarithm to base 10, rounded down: one less than the number of decimal digits.
    ///
    /// ```
    /// assert_eq!(limbwise::BigUint::factorial(100).ilog10(), 157);
    /// ```
    ///
    /// # Panics
    /// If `self` is zero.
    #[inline]
    pub fn ilog10(&self) -> u64 {
        self.ilog(&BigUint::new_const(10))
    }

    /// What is left when `factor` has been divided out as often as it goes, and how often that is. Zero gives (0, 0).
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from(42_000u32).remove_factor(&BigUint::from(10u32)), (BigUint::from(42u32), 3));
    /// ```
    ///
    /// # Panics
    /// If `factor` is less than 2.
    #[inline]
    pub fn remove_factor(&self, factor: &BigUint) -> (BigUint, u64) {
        assert!(factor.bits() >= 2, "the factor to remove must be at least 2");
        let Some(twos) = self.trailing_zeros() else { return (BigUint::ZERO, 0) };
        if factor.count_ones() == 1 {
            let count = twos / (factor.bits() - 1);
            return (self >> (count * (factor.bits() - 1)), count);
        }
        // The factor to the powers 1, 2, 4, ... is divided out while that goes. What then remains of the count is below
        // the next power of two, and the same divisors give its bits from the top.
        let (mut rest, mut powers, mut power) = (self.clone(), Vec::new(), factor.clone());
        while rest.divide_if_multiple(&power) {
            let next = (2 * power.bits() - 1 <= rest.bits()).then(|| power.square());
            powers.push(power);
            let Some(next) = next else { break };
            power = next;
        }
        let mut count = (1 << powers.len()) - 1;
        for (bit, power) in powers.iter().enumerate().rev() {
            count += u64::from(rest.divide_if_multiple(power)) << bit;
        }
        (rest, count)
    }

    /// Divides by `divisor` if that leaves no remainder, and returns whether it did.
    #[inline]
    fn divide_if_multiple(&mut self, divisor: &BigUint) -> bool {
        let (quotient, remainder) = self.div_rem(divisor);
        if remainder.is_zero() {
            *self = quotient;
        }
        remainder.is_zero()
    }
}
