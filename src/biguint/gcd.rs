//! Common divisors, common multiples and modular inverses.

use super::BigUint;
use crate::{BigInt, limbs};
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

    /// Euclid's algorithm on `self` and `other`, stopped as soon as the second remainder is at most `bound`.
    ///
    /// It gives the last two remainders r, each with the cofactor t for which r ≡ t·`other` modulo `self`. They start as
    /// (`self`, 0) and (`other`, 1). That is the step of rational reconstruction, of Cornacchia's method, and of NUCOMP.
    ///
    /// ```
    /// use limbwise::{BigInt, BigUint};
    ///
    /// // 2857146 is 22/7 modulo 10^7.
    /// let [modulus, residue, bound] = [10_000_000u32, 2_857_146, 2000].map(BigUint::from);
    /// let [_, (numerator, denominator)] = modulus.partial_gcd(&residue, &bound);
    /// assert_eq!((numerator, denominator), (BigUint::from(22u8), BigInt::from(7)));
    /// ```
    #[inline]
    pub fn partial_gcd(&self, other: &BigUint, bound: &BigUint) -> [(BigUint, BigInt); 2] {
        if other <= bound {
            return [(self.clone(), BigInt::ZERO), (other.clone(), BigInt::ONE)];
        }
        let [[a, minus_t], [b, t]] = limbs::gcd::partial_gcd(&self.limbs, &other.limbs, &bound.limbs)
            .map(|numbers| numbers.map(|limbs| BigUint { limbs }));
        let (first, second) = ((a, -BigInt::from(minus_t)), (b, BigInt::from(t)));
        if first.0 > second.0 { [first, second] } else { [second, first] }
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
