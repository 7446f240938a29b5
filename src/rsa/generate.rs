//! Key generation, with the conditions that FIPS 186-5 puts on p, q and d.

use super::{DEFAULT_EXPONENT, Error, MAX_BITS, MIN_BITS, PrivateKey, PublicKey, Secret};
use crate::{BigUint, PrimeSearch};
use num_integer::Integer;
use num_traits::One;
use rand::CryptoRng;

impl PrivateKey {
    /// A new key whose modulus has exactly `bits` bits, with e = 65537. [`KeyGenerator`] has more choices.
    ///
    /// ```
    /// use limbwise::rsa::PrivateKey;
    /// use rand::{SeedableRng, rngs::ChaCha20Rng};
    ///
    /// // A fixed seed gives a key that anyone can make again.
    /// let key = PrivateKey::generate(512, &mut ChaCha20Rng::from_seed([7; 32]))?;
    /// assert_eq!(key.public_key().exponent().to_string(), "65537");
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `bits` is not from [`MIN_BITS`] to [`MAX_BITS`].
    pub fn generate<R: CryptoRng + ?Sized>(bits: u64, rng: &mut R) -> Result<PrivateKey, Error> {
        Ok(KeyGenerator::new(bits, &DEFAULT_EXPONENT.into())?.generate(rng))
    }
}

/// Makes keys of one size and one public exponent.
///
/// ```
/// use limbwise::{BigUint, rsa::KeyGenerator};
/// use rand::{SeedableRng, rngs::ChaCha20Rng};
///
/// let generator = KeyGenerator::new(513, &BigUint::from(3u32))?;
/// let key = generator.generate(&mut ChaCha20Rng::from_seed([7; 32]));
/// assert_eq!(key.public_key().modulus().bits(), 513);
/// # Ok::<(), limbwise::rsa::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct KeyGenerator<'a> {
    bits: u64,
    exponent: BigUint,
    search: PrimeSearch<'a>,
}

impl<'a> KeyGenerator<'a> {
    /// A generator of keys whose modulus has exactly `bits` bits.
    ///
    /// ```
    /// use limbwise::{BigUint, rsa::KeyGenerator};
    ///
    /// assert!(KeyGenerator::new(2048, &BigUint::from(3u32)).is_ok());
    /// assert!(KeyGenerator::new(2048, &BigUint::from(4u32)).is_err());
    /// ```
    ///
    /// # Errors
    /// If `bits` is not from [`MIN_BITS`] to [`MAX_BITS`], or unless `exponent` is odd, at least 3, and shorter than that.
    pub fn new(bits: u64, exponent: &BigUint) -> Result<KeyGenerator<'a>, Error> {
        if !(MIN_BITS..=MAX_BITS).contains(&bits) {
            return Err(Error::UnsupportedSize);
        }
        // Such an exponent rules out at most two of the safe primes of half the size, so a key always exists.
        if exponent.is_even() || !(2..bits).contains(&exponent.bits()) {
            return Err(Error::UnsuitableExponent);
        }
        Ok(KeyGenerator { bits, exponent: exponent.clone(), search: PrimeSearch::new() })
    }

    /// Has `report` called before the test of each candidate for a prime.
    ///
    /// ```
    /// use limbwise::{BigUint, rsa::KeyGenerator};
    /// use rand::{SeedableRng, rngs::ChaCha20Rng};
    /// use std::cell::Cell;
    ///
    /// let tested = Cell::new(0);
    /// let count = || tested.set(tested.get() + 1);
    /// KeyGenerator::new(512, &BigUint::from(3u32))?.progress(&count).generate(&mut ChaCha20Rng::from_seed([7; 32]));
    /// assert!(tested.get() >= 2);
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn progress(self, report: &'a dyn Fn()) -> KeyGenerator<'a> {
        KeyGenerator { search: self.search.progress(report), ..self }
    }

    /// A new key. The same stream from `rng` gives the same key on every platform and tier.
    ///
    /// ```
    /// use limbwise::{BigUint, rsa::KeyGenerator};
    /// use rand::{SeedableRng, rngs::ChaCha20Rng};
    ///
    /// let generator = KeyGenerator::new(512, &BigUint::from(3u32))?;
    /// let [first, again] = [7, 7].map(|seed| generator.generate(&mut ChaCha20Rng::seed_from_u64(seed)));
    /// assert_eq!(first.primes(), again.primes());
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn generate<R: CryptoRng + ?Sized>(&self, rng: &mut R) -> PrivateKey {
        loop {
            let primes = [self.bits.div_ceil(2), self.bits / 2].map(|bits| self.prime(bits, rng));
            if let Some(key) = self.key_from(primes) {
                return key;
            }
        }
    }

    /// A prime p with p - 1 coprime to e. Its top two bits are set, and (3/4)² > 1/2, so a product loses no bit.
    fn prime<R: CryptoRng + ?Sized>(&self, bits: u64, rng: &mut R) -> Secret {
        let suitable = |p: &BigUint| Secret::new(p - 1u8).gcd(&self.exponent).is_one();
        let prime = self.search.top_bits(2).random_suitable(bits, suitable, |bytes| rng.fill_bytes(bytes));
        Secret::new(prime.expect("some prime of 16 bits or more has its top two bits set"))
    }

    /// The key with p > q, unless |p - q| ≤ 2^(bits/2 - 100) or d ≤ 2^(bits/2).
    fn key_from(&self, mut primes: [Secret; 2]) -> Option<PrivateKey> {
        primes.sort_unstable_by(|a, b| b.cmp(a));
        let ([p, q], half) = (&primes, self.bits.div_ceil(2));
        if *Secret::new(&**p - &**q) <= BigUint::ONE << half.saturating_sub(100) {
            return None;
        }
        let [p_order, q_order] = [p, q].map(|prime| Secret::new(&**prime - 1u8));
        let order = Secret::new(p_order.lcm(&q_order));
        let exponent = Secret::new(self.exponent.modinv(&order).expect("e is coprime to p - 1 and q - 1"));
        if *exponent <= BigUint::ONE << half {
            return None;
        }
        let public = PublicKey::new(&(&**p * &**q), &self.exponent).expect("n is odd and longer than e");
        Some(PrivateKey::assemble(public, exponent, primes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn close_primes_and_a_small_private_exponent_are_refused() {
        let p = (BigUint::from(3u8) << 254u32).next_prime();
        let at_distance = |bits: u32| (&p + (BigUint::ONE << bits)).next_prime();
        let accepts = |exponent: &BigUint, q: &BigUint| {
            KeyGenerator::new(512, exponent).unwrap().key_from([p.clone().into(), q.clone().into()]).is_some()
        };
        let (usual, q) = (DEFAULT_EXPONENT.into(), at_distance(156));
        assert!(accepts(&usual, &q) && !accepts(&usual, &at_distance(155)) && !accepts(&usual, &p));

        let order = (&p - 1u8).lcm(&(&q - 1u8));
        let exponent_for = |bits: u32| (BigUint::ONE << bits).next_prime().modinv(&order).unwrap();
        assert!(accepts(&exponent_for(256), &q) && !accepts(&exponent_for(255), &q));
    }
}
