//! Products that go into an existing value, and keep its buffer.

use super::{BigInt, Sign};

impl BigInt {
    /// Sets `self` to `a * b`, in the buffer that it has if that is large enough.
    ///
    /// ```
    /// use limbwise::BigInt;
    ///
    /// let mut product = BigInt::ZERO;
    /// product.assign_product(&BigInt::from(-6), &BigInt::from(7));
    /// assert_eq!(product, BigInt::from(-42));
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`](crate::BigUint::MAX_BITS).
    #[inline]
    pub fn assign_product(&mut self, a: &BigInt, b: &BigInt) {
        self.magnitude.assign_product(&a.magnitude, &b.magnitude);
        self.sign = a.sign * b.sign;
    }

    /// Adds `a * b` to `self`, which keeps its buffer.
    ///
    /// ```
    /// use limbwise::BigInt;
    ///
    /// let mut dot = BigInt::ZERO;
    /// for (a, b) in [(1, 4), (2, -5), (-3, 6)] {
    ///     dot.add_product(&a.into(), &b.into());
    /// }
    /// assert_eq!(dot, BigInt::from(-24));
    /// ```
    ///
    /// # Panics
    /// If the product would be longer than [`BigUint::MAX_BITS`](crate::BigUint::MAX_BITS).
    #[inline]
    pub fn add_product(&mut self, a: &BigInt, b: &BigInt) {
        self.add_signed_product(a.sign * b.sign, a, b);
    }

    /// Subtracts `a * b` from `self`, which keeps its buffer.
    ///
    /// ```
    /// use limbwise::BigInt;
    ///
    /// let [a, b, c, d] = [1, 2, 3, 4].map(BigInt::from);
    /// let mut determinant = a * d;
    /// determinant.sub_product(&b, &c);
    /// assert_eq!(determinant, BigInt::from(-2));
    /// ```
    ///
    /// # Panics
    /// If the product would be longer than [`BigUint::MAX_BITS`](crate::BigUint::MAX_BITS).
    #[inline]
    pub fn sub_product(&mut self, a: &BigInt, b: &BigInt) {
        self.add_signed_product(-(a.sign * b.sign), a, b);
    }

    /// Adds `sign * |a * b|`.
    #[inline]
    fn add_signed_product(&mut self, sign: Sign, a: &BigInt, b: &BigInt) {
        if self.sign == sign {
            self.magnitude.add_product(&a.magnitude, &b.magnitude);
        } else {
            let product_wins = self.magnitude.abs_diff_product(&a.magnitude, &b.magnitude);
            self.set_sign(if product_wins { sign } else { self.sign });
        }
    }
}
