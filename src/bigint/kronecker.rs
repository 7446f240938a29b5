//! Kronecker's symbol, which extends Jacobi's to every denominator.

use super::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

impl BigInt {
    /// The Kronecker symbol (`self` / `n`): 0 if the two share a factor, and otherwise 1 or -1.
    ///
    /// It is the [Jacobi symbol](crate::BigUint::jacobi) for a positive odd `n`, and is multiplicative in `n`. (a / 2) is -1
    /// for a ≡ ±3 modulo 8, and (a / -1) is -1 for a negative a.
    ///
    /// ```
    /// use limbwise::BigInt;
    ///
    /// let symbols = [2, 5, 23, -1].map(|n| BigInt::from(-23).kronecker(&n.into()));
    /// assert_eq!(symbols, [1, -1, 0, -1]);
    /// ```
    #[inline]
    pub fn kronecker(&self, n: &BigInt) -> i8 {
        let a = &self.magnitude;
        let Some(twos) = n.trailing_zeros() else { return a.is_one().into() };
        if twos > 0 && a.is_even() {
            return 0;
        }
        let odd = &n.magnitude >> twos;
        let by_twos = twos % 2 == 1 && a.bit(1) != a.bit(2);
        // (-1 / n) is -1 if the odd part of n, with its sign, is 3 modulo 4.
        let by_sign = self.is_negative() && odd.bit(1) != n.is_negative();
        a.jacobi(&odd) * if by_twos == by_sign { 1 } else { -1 }
    }
}
