//! Factorials, binomial coefficients and Fibonacci numbers.

use super::{BigUint, assert_fits};
use crate::limbs::sequence;

/// Up to this argument no result is near [`BigUint::MAX_BITS`], so its length need not be estimated.
const FAR_BELOW_LIMIT: u64 = 1 << 24;

impl BigUint {
    /// n! = 1 · 2 ··· n, where 0! is 1.
    ///
    /// ```
    /// assert_eq!(limbwise::BigUint::factorial(25).to_string(), "15511210043330985984000000");
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn factorial(n: u64) -> BigUint {
        if n > FAR_BELOW_LIMIT {
            assert_fits(sequence::least_factorial_bits(n));
        }
        BigUint { limbs: sequence::factorial(n.try_into().expect("(2^32)! is past the limit")) }
    }

    /// The number of ways to choose `k` things from `n`, which is 0 if `k` is greater than `n`.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::binomial(52, 5), BigUint::from(2_598_960u32));
    /// assert_eq!(BigUint::binomial(5, 52), BigUint::ZERO);
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn binomial(n: u64, k: u64) -> BigUint {
        let Some(rest) = n.checked_sub(k) else { return BigUint::ZERO };
        let k = k.min(rest);
        if k > FAR_BELOW_LIMIT {
            assert_fits(sequence::least_binomial_bits(n, k));
        }
        BigUint { limbs: sequence::binomial(n, k) }
    }

    /// The `n`th Fibonacci number. They start with 0 for `n` = 0, and go on 1, 1, 2, 3, 5.
    ///
    /// ```
    /// assert_eq!(limbwise::BigUint::fibonacci(100).to_string(), "354224848179261915075");
    /// ```
    ///
    /// # Panics
    /// If the result would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub fn fibonacci(n: u64) -> BigUint {
        assert_fits(sequence::least_fibonacci_bits(n));
        BigUint { limbs: sequence::fibonacci(n) }
    }
}
