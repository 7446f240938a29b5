//! The search upwards for a prime or a safe prime.

use super::{lucas, miller_rabin, modulus, passes_baillie_psw, sieve::Sieve};
use crate::BigUint;
use crate::limbs::modular::pow::batch;
use alloc::vec::Vec;
use core::fmt;
use num_integer::Integer;

/// A search for primes, with more choices than [`BigUint::next_prime`] gives.
///
/// ```
/// use limbwise::{BigUint, PrimeSearch};
/// use std::cell::Cell;
///
/// let tested = Cell::new(0);
/// let count = || tested.set(tested.get() + 1);
/// let prime = PrimeSearch::new().safe(true).progress(&count).above(&BigUint::from(1000u32));
/// assert_eq!(prime, BigUint::from(1019u32));
/// assert!(tested.get() > 0);
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct PrimeSearch<'a> {
    pub(super) safe: bool,
    progress: Option<&'a dyn Fn()>,
}

impl<'a> PrimeSearch<'a> {
    /// A search for any prime.
    ///
    /// ```
    /// use limbwise::{BigUint, PrimeSearch};
    ///
    /// assert_eq!(PrimeSearch::new().above(&BigUint::from(24u8)), BigUint::from(29u8));
    /// ```
    #[inline]
    pub fn new() -> PrimeSearch<'a> {
        PrimeSearch::default()
    }

    /// Sets whether to find only safe primes: those p for which (p - 1) / 2 is prime too.
    ///
    /// ```
    /// use limbwise::{BigUint, PrimeSearch};
    ///
    /// assert_eq!(PrimeSearch::new().safe(true).above(&BigUint::from(24u8)), BigUint::from(47u8));
    /// ```
    #[inline]
    pub fn safe(self, safe: bool) -> PrimeSearch<'a> {
        PrimeSearch { safe, ..self }
    }

    /// Has `report` called for each candidate that the sieve leaves, up to the prime, as its test comes up.
    ///
    /// ```
    /// use limbwise::{BigUint, PrimeSearch};
    ///
    /// let prime = PrimeSearch::new().progress(&|| eprint!(".")).above(&(BigUint::ONE << 100));
    /// assert_eq!(prime, (BigUint::ONE << 100) + 277u32);
    /// ```
    #[inline]
    pub fn progress(self, report: &'a dyn Fn()) -> PrimeSearch<'a> {
        PrimeSearch { progress: Some(report), ..self }
    }

    /// The least prime of the chosen kind above `bound`.
    ///
    /// ```
    /// use limbwise::{BigUint, PrimeSearch};
    ///
    /// assert_eq!(PrimeSearch::new().above(&BigUint::from(7u8)), BigUint::from(11u8));
    /// ```
    #[inline]
    pub fn above(&self, bound: &BigUint) -> BigUint {
        self.first_from(&(bound + 1u8), |_| true)
    }

    /// The least prime of the chosen kind that is at least `least` and is `suitable`, which is asked before any test.
    pub(crate) fn first_from(&self, least: &BigUint, suitable: impl Fn(&BigUint) -> bool) -> BigUint {
        // The sieve runs over the odd n. The candidate is n, or 2n + 1 if it must be safe.
        let candidate = |n: &BigUint| if self.safe { (n << 1u8) + 1u8 } else { n.clone() };
        let mut start = least >> u8::from(self.safe);
        let two = BigUint::from(2u8);
        if start <= two {
            if suitable(&candidate(&two)) {
                return candidate(&two);
            }
            start = two;
        }
        start += u8::from(start.is_even());

        let numbers = Sieve::new(&start, self.safe).map(|offset| &start + offset);
        let mut numbers = numbers.filter(|n| suitable(&candidate(n)));
        let report = || self.progress.inspect(|report| report());
        // The test of n to base 2 stops nearly every composite, so the other tests wait for it.
        let is_safe_if_need_be = |n: &BigUint| !self.safe || passes_baillie_psw(&modulus(&candidate(n)));
        if start.bits() <= 64 {
            let found = numbers.inspect(|_| _ = report()).find(|n| n.is_probable_prime() && is_safe_if_need_be(n));
            return candidate(&found.expect("the sieve never ends"));
        }
        loop {
            let moduli: Vec<_> =
                numbers.by_ref().take(batch::ways(start.operand().len())).map(|n| modulus(&n)).collect();
            let mut verdicts = miller_rabin::pass_base_2(&moduli);
            for n in &moduli {
                report();
                if verdicts.next() == Some(true) && is_safe_if_need_be(n.value()) && lucas::passes(n) {
                    return candidate(n.value());
                }
            }
        }
    }
}

impl fmt::Debug for PrimeSearch<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrimeSearch").field("safe", &self.safe).finish_non_exhaustive()
    }
}
