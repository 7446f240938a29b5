//! Integer roots.

use super::BigUint;
use crate::limbs::root;
use num_integer::Roots;

impl BigUint {
    /// The square root, rounded down.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from(99u32).sqrt(), BigUint::from(9u32));
    /// ```
    #[inline]
    pub fn sqrt(&self) -> BigUint {
        BigUint { limbs: root::sqrt(&self.limbs) }
    }

    /// The cube root, rounded down.
    #[inline]
    pub fn cbrt(&self) -> BigUint {
        self.nth_root(3)
    }

    /// The `n`th root, rounded down.
    ///
    /// # Panics
    /// If `n` is zero.
    #[inline]
    pub fn nth_root(&self, n: u32) -> BigUint {
        assert!(n > 0, "root degree n must be at least 1");
        BigUint { limbs: root::nth_root(&self.limbs, n) }
    }

    /// The square root, rounded down, and what its square leaves of `self`.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from(99u32).sqrt_rem(), (BigUint::from(9u32), BigUint::from(18u32)));
    /// ```
    #[inline]
    pub fn sqrt_rem(&self) -> (BigUint, BigUint) {
        self.nth_root_rem(2)
    }

    /// The `n`th root, rounded down, and what its `n`th power leaves of `self`.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from(1001u32).nth_root_rem(3), (BigUint::from(10u32), BigUint::ONE));
    /// ```
    ///
    /// # Panics
    /// If `n` is zero.
    #[inline]
    pub fn nth_root_rem(&self, n: u32) -> (BigUint, BigUint) {
        assert!(n > 0, "root degree n must be at least 1");
        let (root, remainder) = root::nth_root_rem(&self.limbs, n);
        (BigUint { limbs: root }, BigUint::from_limbs(remainder))
    }

    /// Whether `self` is the square of an integer, as 0 and 1 are. Most other numbers are told without taking a root.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert!(BigUint::from(144u32).is_square() && !BigUint::from(145u32).is_square());
    /// ```
    #[inline]
    pub fn is_square(&self) -> bool {
        root::is_square(&self.limbs)
    }
}

impl Roots for BigUint {
    #[inline]
    fn nth_root(&self, n: u32) -> BigUint {
        BigUint::nth_root(self, n)
    }

    #[inline]
    fn sqrt(&self) -> BigUint {
        BigUint::sqrt(self)
    }
}
