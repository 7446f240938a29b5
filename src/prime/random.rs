//! Random primes and random bases.
//!
//! Only `fill_bytes` is drawn on, and never by the sieve or by Baillie-PSW. So a generator's stream fixes the result,
//! whatever the platform, the tier or the depth of the sieve.

use super::{PrimeSearch, miller_rabin, modulus};
use crate::{BigUint, Error};
use alloc::vec;
use rand::Rng;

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
    /// [`Error::NoSuchPrime`] if `bits` is below 2, or 3 for a safe prime, and [`Error::TooLarge`] if it is above
    /// [`BigUint::MAX_BITS`].
    pub fn random<R: Rng + ?Sized>(&self, bits: u64, rng: &mut R) -> Result<BigUint, Error> {
        if bits < 2 + u64::from(self.safe) {
            return Err(Error::NoSuchPrime);
        }
        if bits > BigUint::MAX_BITS {
            return Err(Error::TooLarge);
        }
        Ok(self.random_suitable(bits, 1, |_| true, rng))
    }

    /// A random `suitable` prime of `bits` bits whose top `ones` bits are set. There must be one.
    pub(crate) fn random_suitable<R: Rng + ?Sized>(
        &self,
        bits: u64,
        ones: u64,
        suitable: impl Fn(&BigUint) -> bool,
        rng: &mut R,
    ) -> BigUint {
        let top = ((BigUint::ONE << ones) - 1u8) << (bits - ones);
        loop {
            let prime = self.first_from(&(with_bits(bits - ones, rng) + &top), &suitable);
            if prime.bits() == bits {
                return prime;
            }
        }
    }
}

/// Whether `n`, which is odd and above 3, is a strong probable prime to `rounds` random bases from 2 to n - 2.
pub(super) fn passes_random_rounds<R: Rng + ?Sized>(n: &BigUint, rounds: u32, rng: &mut R) -> bool {
    let (bases, n) = (n - 3u8, modulus(n));
    (0..rounds).all(|_| miller_rabin::passes(&n, &(below(&bases, rng) + 2u8)))
}

/// A number below `bound`, whose distribution is within 2^-128 of uniform.
fn below<R: Rng + ?Sized>(bound: &BigUint, rng: &mut R) -> BigUint {
    with_bits(bound.bits() + 128, rng) % bound
}

/// A uniformly random number below 2^`bits`.
fn with_bits<R: Rng + ?Sized>(bits: u64, rng: &mut R) -> BigUint {
    let mut bytes = vec![0; bits.div_ceil(8) as usize];
    rng.fill_bytes(&mut bytes);
    if let Some(top) = bytes.last_mut() {
        *top &= u8::MAX >> (bits.wrapping_neg() % 8);
    }
    let number = BigUint::from_bytes_le(&bytes);
    #[cfg(feature = "zeroize")]
    zeroize::Zeroize::zeroize(bytes.as_mut_slice());
    number
}
