//! Random primes and random bases.
//!
//! Only `fill_bytes` is drawn on, and never by the sieve or by Baillie-PSW. So a generator's stream fixes the result,
//! whatever the platform, the tier or the depth of the sieve.

use super::{PrimeSearch, conditions::Candidates};
use crate::{BigUint, Error};
use alloc::vec;
#[cfg(feature = "rand")]
use rand::Rng;

#[cfg(feature = "rand")]
impl BigUint {
    /// [`BigUint::is_probable_prime`], and then `rounds` Miller-Rabin tests to random bases.
    ///
    /// However a composite was chosen, it passes with a probability of at most 4^-`rounds`.
    ///
    /// ```
    /// use limbwise::BigUint;
    /// use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
    ///
    /// let mersenne = (BigUint::ONE << 127u8) - 1u8;
    /// assert!(mersenne.is_probable_prime_with(20, &mut Xoshiro256PlusPlus::seed_from_u64(1)));
    /// ```
    pub fn is_probable_prime_with<R: Rng + ?Sized>(&self, rounds: u32, rng: &mut R) -> bool {
        // Baillie-PSW is certain below 2^64.
        self.is_probable_prime() && (self.bits() <= 64 || passes_random_rounds(self, rounds, rng))
    }

    /// A random prime of exactly `bits` bits. [`PrimeSearch::random`] says how it is chosen.
    ///
    /// ```
    /// use limbwise::BigUint;
    /// use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
    ///
    /// let prime = BigUint::random_prime(256, &mut Xoshiro256PlusPlus::seed_from_u64(1))?;
    /// assert!(prime.bits() == 256 && prime.is_probable_prime());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `bits` is below 2 or above [`BigUint::MAX_BITS`].
    pub fn random_prime<R: Rng + ?Sized>(bits: u64, rng: &mut R) -> Result<BigUint, Error> {
        PrimeSearch::new().random(bits, rng)
    }

    /// A random prime p of exactly `bits` bits for which (p - 1) / 2 is prime too.
    ///
    /// ```
    /// use limbwise::BigUint;
    /// use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
    ///
    /// let prime = BigUint::random_safe_prime(96, &mut Xoshiro256PlusPlus::seed_from_u64(1))?;
    /// assert!(prime.is_probable_prime() && (prime / 2u8).is_probable_prime());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `bits` is below 3 or above [`BigUint::MAX_BITS`].
    pub fn random_safe_prime<R: Rng + ?Sized>(bits: u64, rng: &mut R) -> Result<BigUint, Error> {
        PrimeSearch::new().safe(true).random(bits, rng)
    }
}

impl PrimeSearch<'_> {
    /// A random prime of the chosen kind, of exactly `bits` bits.
    ///
    /// It is the first from a uniformly random start, so a prime's chance is in proportion to the gap below it.
    ///
    /// ```
    /// use limbwise::PrimeSearch;
    /// use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
    ///
    /// let prime = PrimeSearch::new().random(100, &mut Xoshiro256PlusPlus::seed_from_u64(1))?;
    /// assert!(prime.bits() == 100 && prime.is_probable_prime());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`random_with`](Self::random_with).
    #[cfg(feature = "rand")]
    pub fn random<R: Rng + ?Sized>(&self, bits: u64, rng: &mut R) -> Result<BigUint, Error> {
        self.random_with(bits, |bytes| rng.fill_bytes(bytes))
    }

    /// As `random`, from any source of random bytes, such as a generator of rand 0.8 or 0.9. The same bytes give the same
    /// prime. It needs no feature.
    ///
    /// ```
    /// # use rand_0_8 as rand;
    /// use limbwise::PrimeSearch;
    /// use rand::{RngCore, SeedableRng, rngs::SmallRng};
    ///
    /// let mut rng = SmallRng::seed_from_u64(1);
    /// let prime = PrimeSearch::new().random_with(100, |bytes| rng.fill_bytes(bytes))?;
    /// assert!(prime.bits() == 100 && prime.is_probable_prime());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::NoSuchPrime`] if no prime of `bits` bits meets the conditions. A prime has at least 2 bits, and a safe
    ///   prime at least 3.
    /// - [`Error::ZeroModulus`] if the modulus given to [`congruent`](Self::congruent) is zero.
    /// - [`Error::TooLarge`] if `bits` is above [`BigUint::MAX_BITS`].
    pub fn random_with(&self, bits: u64, fill: impl FnMut(&mut [u8])) -> Result<BigUint, Error> {
        self.random_suitable(bits, |_| true, fill)
    }

    /// A random prime that is also `suitable`, as some prime that meets the conditions must be.
    pub(crate) fn random_suitable(
        &self,
        bits: u64,
        suitable: impl Fn(&BigUint) -> bool,
        mut fill: impl FnMut(&mut [u8]),
    ) -> Result<BigUint, Error> {
        let (conditions, Candidates { first, step, count }) = (self.conditions, self.conditions.candidates(bits)?);
        loop {
            // In a class the start is a term, for the first of a few terms may have next to no numbers below it.
            let start = match conditions.modulus {
                1 => with_bits(bits - conditions.top_bits, &mut fill) + conditions.least(bits),
                _ => below(&count, &mut fill) * step + &first,
            };
            if let Some(prime) = self.first_from(&start, bits, &suitable) {
                return Ok(prime);
            }
        }
    }
}

/// Whether `n`, which is odd and above 3, is a strong probable prime to `rounds` random bases from 2 to n - 2.
#[cfg(feature = "rand")]
pub(super) fn passes_random_rounds<R: Rng + ?Sized>(n: &BigUint, rounds: u32, rng: &mut R) -> bool {
    let (bases, n) = (n - 3u8, super::modulus(n));
    (0..rounds).all(|_| super::miller_rabin::passes(&n, &(below(&bases, |bytes| rng.fill_bytes(bytes)) + 2u8)))
}

/// A number below `bound`, whose distribution is within 2^-128 of uniform.
fn below(bound: &BigUint, fill: impl FnMut(&mut [u8])) -> BigUint {
    with_bits(bound.bits() + 128, fill) % bound
}

/// A uniformly random number below 2^`bits`.
fn with_bits(bits: u64, mut fill: impl FnMut(&mut [u8])) -> BigUint {
    let mut bytes = vec![0; bits.div_ceil(8) as usize];
    fill(&mut bytes);
    if let Some(top) = bytes.last_mut() {
        *top &= u8::MAX >> (bits.wrapping_neg() % 8);
    }
    let number = BigUint::from_bytes_le(&bytes);
    #[cfg(feature = "zeroize")]
    zeroize::Zeroize::zeroize(bytes.as_mut_slice());
    number
}
