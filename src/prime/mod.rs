//! Primality tests, and the search for primes.
//!
//! The test is Baillie-PSW: trial division, a strong test to base 2, and a strong Lucas test. No composite is known to
//! pass it, and none below 2^64 does.

mod conditions;
mod lucas;
mod miller_rabin;
mod perfect_power;
mod random;
mod range;
mod search;
#[cfg(all(feature = "rand", feature = "secret"))]
pub mod secret;
mod sieve;
mod small;
#[cfg(test)]
mod tests;
mod word;

pub use range::primes;
pub use search::PrimeSearch;
#[cfg(feature = "factor")]
pub use small::remainders;

use crate::{BigUint, Modulus};
use alloc::vec::Vec;
use sieve::Sieve;

impl BigUint {
    /// Whether `self` passes the Baillie-PSW test, as every prime does.
    ///
    /// The answer is certain below 2^64, and no larger composite is known to pass. The time depends on the value.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert!(((BigUint::ONE << 521u32) - 1u32).is_probable_prime());
    /// assert!(!((BigUint::ONE << 523u32) - 1u32).is_probable_prime());
    /// ```
    #[inline]
    pub fn is_probable_prime(&self) -> bool {
        match *self.operand() {
            [] => false,
            [n] => word::is_prime(n),
            _ => !small::has_small_factor(self) && passes_baillie_psw(&modulus(self)),
        }
    }

    /// The least prime above `self`, by the test of [`BigUint::is_probable_prime`].
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let googol = BigUint::from(10u32).pow(100);
    /// assert_eq!(googol.next_prime() - googol, BigUint::from(267u32));
    /// ```
    #[inline]
    pub fn next_prime(&self) -> BigUint {
        PrimeSearch::new().above(self)
    }

    /// The greatest prime below `self`, by the test of [`BigUint::is_probable_prime`]. There is none below 3.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// let power = BigUint::ONE << 255u8;
    /// assert_eq!(power.prev_prime(), Some(power - 19u8));
    /// assert_eq!(BigUint::from(2u8).prev_prime(), None);
    /// ```
    #[inline]
    pub fn prev_prime(&self) -> Option<BigUint> {
        if let Ok(n) = u64::try_from(self) {
            return (2..n).rfind(|&n| word::is_prime(n)).map(BigUint::from);
        }
        // The sieve runs upwards, so it takes one stretch of odd numbers after another. Each is about six gaps long.
        let places = 2 * self.bits();
        let numbers = (1u64..).flat_map(|stretch| {
            let start = (self | 1u8) - 2 * places * stretch;
            let survivors: Vec<_> = Sieve::new(&start, 2, false).take_while(|&place| place < places).collect();
            survivors.into_iter().rev().map(move |place| &start + 2 * place)
        });
        PrimeSearch::new().first_prime(numbers, self.operand().len(), |_| true)
    }
}

/// Whether `n`, which is odd and above 1, passes both strong tests.
#[inline]
fn passes_baillie_psw(n: &Modulus) -> bool {
    miller_rabin::passes(n, &2u8.into()) && lucas::passes(n)
}

#[inline]
fn modulus(candidate: &BigUint) -> Modulus {
    Modulus::new(candidate).expect("a candidate is not zero")
}

/// Splits `even`, which is not zero, into an odd number and the exponent of 2.
#[inline]
fn split_twos(even: &BigUint) -> (BigUint, u64) {
    let twos = even.trailing_zeros().expect("the number is not zero");
    (even >> twos, twos)
}
