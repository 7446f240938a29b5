//! Common divisors, common multiples and modular inverses.

use super::BigUint;
use crate::limbs;
use num_integer::Integer;
use num_traits::Zero;

/// The greatest common divisor of `a` and `b`.
#[inline]
pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    BigUint { limbs: limbs::gcd::gcd(&a.limbs, &b.limbs) }
}

/// The greatest common divisor and the least common multiple of `a` and `b`.
#[inline]
pub fn gcd_lcm(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let gcd = gcd(a, b);
    let (long, short) = if a.limbs.len() >= b.limbs.len() { (a, b) } else { (b, a) };
    // A gcd of zero or one divides nothing out.
    let lcm = if gcd.bits() <= 1 { long * short } else { short / &gcd * long };
    (gcd, lcm)
}

impl BigUint {
    /// The x below `modulus` for which `self * x ≡ 1`, or `None` if `self` and `modulus` share a factor.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let modulus = BigUint::from(10u32);
    /// assert_eq!(BigUint::from(3u32).modinv(&modulus), Some(BigUint::from(7u32)));
    /// assert_eq!(BigUint::from(4u32).modinv(&modulus), None);
    /// ```
    ///
    /// # Panics
    /// If the modulus is zero.
    #[inline]
    pub fn modinv(&self, modulus: &BigUint) -> Option<BigUint> {
        assert!(!modulus.is_zero(), "attempt to calculate with zero modulus!");
        limbs::gcd::inverse(&self.limbs, &modulus.limbs).map(BigUint::from_limbs)
    }

    /// The Jacobi symbol (`self` / `n`): 0 if the two share a factor, and otherwise 1 or -1.
    ///
    /// For a prime `n` it is 1 exactly when `self` is a nonzero square modulo `n`.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let symbols = [2u32, 3, 14].map(|a| BigUint::from(a).jacobi(&BigUint::from(7u32)));
    /// assert_eq!(symbols, [1, -1, 0]);
    /// ```
    ///
    /// # Panics
    /// If `n` is even.
    #[inline]
    pub fn jacobi(&self, n: &BigUint) -> i8 {
        assert!(n.is_odd(), "the Jacobi symbol needs an odd modulus");
        limbs::gcd::jacobi(&self.limbs, &n.limbs)
    }
}
