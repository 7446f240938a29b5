//! The search upwards for a prime or a safe prime.

use super::conditions::Conditions;
use super::{lucas, miller_rabin, modulus, passes_baillie_psw, sieve::Sieve};
use crate::limbs::modular::pow::batch;
use crate::{BigUint, Error};
use alloc::vec::Vec;
use core::fmt;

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
    pub(super) conditions: Conditions,
    pub(super) progress: Option<&'a dyn Fn()>,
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

    #[inline]
    pub(super) fn with(conditions: Conditions) -> PrimeSearch<'a> {
        PrimeSearch { conditions, progress: None }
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
        PrimeSearch { conditions: Conditions { safe, ..self.conditions }, ..self }
    }

    /// Sets how many leading bits of a random prime must be ones. The first always is, and [`above`](Self::above) takes
    /// no notice of this.
    ///
    /// With 2, the product of two primes has as many bits as both together. Otherwise it is one short two times in five.
    ///
    /// ```
    /// use limbwise::PrimeSearch;
    /// use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};
    ///
    /// let (search, mut rng) = (PrimeSearch::new().top_bits(2), Xoshiro256PlusPlus::seed_from_u64(1));
    /// let mut prime = || search.random_with(128, |bytes| rng.fill_bytes(bytes));
    /// assert_eq!((prime()? * prime()?).bits(), 256);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    #[inline]
    pub fn top_bits(self, count: u64) -> PrimeSearch<'a> {
        PrimeSearch { conditions: Conditions { top_bits: count.max(1), ..self.conditions }, ..self }
    }

    /// Finds only primes that are congruent to `remainder` modulo `modulus`. A second call replaces the first.
    ///
    /// A modulus of zero, or a class that has no such prime, is an error of the search.
    ///
    /// ```
    /// use limbwise::{BigUint, PrimeSearch};
    ///
    /// let prime = PrimeSearch::new().congruent(1, 1 << 23).above(&BigUint::from(900_000_000u32));
    /// assert_eq!(prime, BigUint::from(998_244_353u32));
    /// ```
    #[inline]
    pub fn congruent(self, remainder: u64, modulus: u64) -> PrimeSearch<'a> {
        PrimeSearch { conditions: Conditions { remainder, modulus, ..self.conditions }, ..self }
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
    ///
    /// # Panics
    /// Where [`try_above`](Self::try_above) gives an error, which takes a call of [`congruent`](Self::congruent).
    #[inline]
    #[track_caller]
    pub fn above(&self, bound: &BigUint) -> BigUint {
        self.try_above(bound).expect("no prime above the bound has that remainder")
    }

    /// As [`above`](Self::above), for a residue class that may have no such prime.
    ///
    /// ```
    /// use limbwise::{BigUint, Error, PrimeSearch};
    ///
    /// let search = PrimeSearch::new().congruent(3, 6);
    /// assert_eq!(search.try_above(&BigUint::from(2u8)), Ok(BigUint::from(3u8)));
    /// assert_eq!(search.try_above(&BigUint::from(3u8)), Err(Error::NoSuchPrime));
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchPrime`] if there is none, and [`Error::ZeroModulus`] if the modulus of the class is zero.
    #[inline]
    pub fn try_above(&self, bound: &BigUint) -> Result<BigUint, Error> {
        self.conditions.class()?;
        self.first_from(&(bound + 1u8), u64::MAX, |_| true).ok_or(Error::NoSuchPrime)
    }

    /// The least prime of the chosen kind from `least` up, of at most `max_bits` bits, that is `suitable`. That is asked
    /// before any test.
    pub(super) fn first_from(
        &self,
        least: &BigUint,
        max_bits: u64,
        suitable: impl Fn(&BigUint) -> bool,
    ) -> Option<BigUint> {
        let safe = self.conditions.safe;
        let is_of_the_kind = |p: &BigUint| p.is_probable_prime() && (!safe || (p >> 1u8).is_probable_prime());
        let short = u128::try_from(least).unwrap_or(u128::MAX);
        let mut first_terms = self.conditions.first_terms().filter(|&term| term >= short).map(BigUint::from);
        if let Some(prime) = first_terms.find(|p| p.bits() <= max_bits && suitable(p) && is_of_the_kind(p)) {
            return Some(prime);
        }

        // The sieve runs over a progression of odd n. The candidate is n, or 2n + 1 if it must be safe.
        let candidate = |n: &BigUint| if safe { (n << 1u8) + 1u8 } else { n.clone() };
        let (progression, shift) = (self.conditions.progression()?, u64::from(safe));
        let (start, step) = ((least + progression.gap_from(least)) >> shift, progression.step >> shift);
        let numbers = Sieve::new(&start, step, safe).map(|place| &start + step * u128::from(place));
        let numbers = numbers.take_while(|n| n.bits() + shift <= max_bits).filter(|n| suitable(&candidate(n)));
        let is_safe_if_need_be = |n: &BigUint| !safe || passes_baillie_psw(&modulus(&candidate(n)));
        self.first_prime(numbers, start.operand().len(), is_safe_if_need_be).as_ref().map(candidate)
    }

    /// The first prime that `passes`, among odd `numbers` of about `len` limbs that a sieve has left.
    pub(super) fn first_prime(
        &self,
        mut numbers: impl Iterator<Item = BigUint>,
        len: usize,
        passes: impl Fn(&BigUint) -> bool,
    ) -> Option<BigUint> {
        let report = || self.progress.inspect(|report| report());
        if len == 1 {
            return numbers.inspect(|_| _ = report()).find(|n| n.is_probable_prime() && passes(n));
        }
        loop {
            let moduli: Vec<_> = numbers.by_ref().take(batch::ways(len)).map(|n| modulus(&n)).collect();
            if moduli.is_empty() {
                return None;
            }
            // The test to base 2 stops nearly every composite, so the other tests wait for it.
            let mut verdicts = miller_rabin::pass_base_2(&moduli);
            for n in &moduli {
                report();
                if verdicts.next() == Some(true) && passes(n.value()) && lucas::passes(n) {
                    return Some(n.value().clone());
                }
            }
        }
    }
}

impl fmt::Debug for PrimeSearch<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrimeSearch").field("safe", &self.conditions.safe).finish_non_exhaustive()
    }
}
