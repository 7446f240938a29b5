//! Private keys, their validation, and decryption.

use super::error::{Error, require};
use super::half::Half;
use super::{PublicKey, Secret};
use crate::BigUint;
use crate::limbs::modular::Wiped;
use crate::limbs::{mul, trimmed};
use crate::system::LimbVec;
use alloc::vec;
use core::fmt;
use num_traits::One;
use rand::CryptoRng;
use zeroize::{ZeroizeOnDrop, Zeroizing};

/// A valid RSA private key of two primes. Its secrets are wiped when it is dropped, and `Debug` leaves them out.
#[derive(Clone)]
pub struct PrivateKey {
    public: PublicKey,
    exponent: Secret,
    primes: [Secret; 2],
    /// d mod (p - 1), d mod (q - 1), and 1/q mod p.
    remainder_values: [Secret; 3],
    factors: [Half; 2],
    /// 1/q, in the ring of p.
    coefficient: Wiped,
}

impl PrivateKey {
    /// The key with the private exponent d and the primes p and q, if they belong to `public`. Cheap checks come first.
    pub(super) fn validated(public: PublicKey, exponent: Secret, primes: [Secret; 2]) -> Result<PrivateKey, Error> {
        let (n, [p, q]) = (public.modulus(), &primes);
        require(**p < *n && **q < *n && &**p * &**q == *n, "the modulus is not the product of the two primes")?;
        require(p != q, "the two primes are equal")?;
        require(*exponent < *n, "the private exponent is not below the modulus")?;
        let product = Secret::new(&*exponent * public.exponent());
        let inverts = |prime: &Secret| (&*product % &*Secret::new(&**prime - 1u8)).is_one();
        require(primes.iter().all(inverts), "the private exponent is not the inverse of the public one")?;
        require(primes.iter().all(|prime| prime.is_probable_prime()), "a factor of the modulus is not prime")?;
        Ok(PrivateKey::assemble(public, exponent, primes))
    }

    /// The key with parts that are known to be valid.
    pub(super) fn assemble(public: PublicKey, exponent: Secret, primes: [Secret; 2]) -> PrivateKey {
        let [dp, dq] = primes.each_ref().map(|prime| Secret::new(&*exponent % &*Secret::new(&**prime - 1u8)));
        let factors = [Half::new(&primes[0], &dp), Half::new(&primes[1], &dq)];
        let [p, q] = factors.each_ref().map(|factor| &factor.ring);
        let q_bytes = Zeroizing::new(Wiped::from_limbs(q.modulus(), q.modulus().len()).to_bytes(q.bytes()));
        let (coefficient, _distinct_primes_are_coprime) = p.inverse(&p.enter(&q_bytes));
        let remainder_values = [dp, dq, Secret::new(reveal(&p.leave(&coefficient)))];
        PrivateKey { public, exponent, primes, remainder_values, factors, coefficient }
    }

    /// The public half.
    ///
    /// ```
    /// # use rand::{SeedableRng, rngs::ChaCha20Rng};
    /// # let mut rng = ChaCha20Rng::from_seed([7; 32]);
    /// let key = limbwise::rsa::PrivateKey::generate(512, &mut rng)?;
    /// assert_eq!(key.public_key().modulus().bits(), 512);
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn public_key(&self) -> &PublicKey {
        &self.public
    }

    /// The private exponent d.
    ///
    /// ```
    /// # use rand::{SeedableRng, rngs::ChaCha20Rng};
    /// # let mut rng = ChaCha20Rng::from_seed([7; 32]);
    /// let key = limbwise::rsa::PrivateKey::generate(512, &mut rng)?;
    /// let product = key.private_exponent() * key.public_key().exponent();
    /// assert_eq!(product % (key.primes()[0] - 1u8), limbwise::BigUint::ONE);
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn private_exponent(&self) -> &BigUint {
        &self.exponent
    }

    /// The primes p and q.
    ///
    /// ```
    /// # use rand::{SeedableRng, rngs::ChaCha20Rng};
    /// # let mut rng = ChaCha20Rng::from_seed([7; 32]);
    /// let key = limbwise::rsa::PrivateKey::generate(512, &mut rng)?;
    /// let [p, q] = key.primes();
    /// assert_eq!(p * q, *key.public_key().modulus());
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn primes(&self) -> [&BigUint; 2] {
        self.primes.each_ref().map(|prime| &**prime)
    }

    /// What PKCS#1 stores for the Chinese remainder theorem: d mod (p - 1), d mod (q - 1), and 1/q mod p.
    pub(super) fn remainder_values(&self) -> [&BigUint; 3] {
        self.remainder_values.each_ref().map(|value| &**value)
    }

    /// `ciphertext`^d modulo n, with no padding. `rng` blinds the work, and has no effect on the result.
    ///
    /// No branch or address depends on the key's secrets, on the blinding or on the message, until the message has been
    /// checked and becomes a `BigUint`, whose length shows.
    ///
    /// ```
    /// # use rand::{SeedableRng, rngs::ChaCha20Rng};
    /// # let mut rng = ChaCha20Rng::from_seed([7; 32]);
    /// let key = limbwise::rsa::PrivateKey::generate(512, &mut rng)?;
    /// let ciphertext = key.public_key().encrypt(&42u32.into())?;
    /// assert_eq!(key.decrypt(&ciphertext, &mut rng)?, 42u32.into());
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `ciphertext` is not below the modulus, or if the result does not encrypt back to it.
    pub fn decrypt<R: CryptoRng + ?Sized>(&self, ciphertext: &BigUint, rng: &mut R) -> Result<BigUint, Error> {
        self.public.check_range(ciphertext)?;
        let mut random = Zeroizing::new(vec![0; (self.public.modulus().bits() + 128).div_ceil(8) as usize]);
        rng.fill_bytes(&mut random);
        self.decrypt_blinded(ciphertext, &random)
    }

    fn decrypt_blinded(&self, ciphertext: &BigUint, random: &[u8]) -> Result<BigUint, Error> {
        let (n, e, bytes) = (self.public.modulus.secret_ring(), self.public.exponent(), ciphertext.to_bytes_be());
        let below_e = e - 1u8;
        let message = self.join(self.factors.each_ref().map(|factor| factor.root(&bytes, random, &below_e)));
        let mut error = n.enter(&Zeroizing::new(message.to_bytes(n.bytes())));
        // What is released is just what is checked.
        let message = n.leave(&error);
        n.pow_public(&mut error, e.operand());
        n.sub(&mut error, &n.enter(&bytes));
        release(&message, n.is_zero(&error))
    }

    /// The number that is a modulo p and b modulo q: b + q·((a - b) / q mod p).
    fn join(&self, [mut a, b]: [Wiped; 2]) -> Wiped {
        let [p, q] = self.factors.each_ref().map(|factor| &factor.ring);
        let b = q.leave(&b);
        p.sub(&mut a, &p.enter(&Zeroizing::new(b.to_bytes(q.bytes()))));
        p.mul(&mut a, &self.coefficient);
        let mut sum = Wiped::product(q.modulus(), &p.leave(&a));
        let _below_n = mul::secret::add(&mut sum, &b);
        sum
    }
}

/// The `message`, if it `is_right`. The constant time ends here, and the check under Valgrind knows this name.
#[inline(never)]
fn release(message: &[u64], is_right: u64) -> Result<BigUint, Error> {
    if is_right == 1 { Ok(reveal(message)) } else { Err(Error::Fault) }
}

#[inline(always)]
fn reveal(limbs: &[u64]) -> BigUint {
    BigUint::from_limbs(LimbVec::from_slice(trimmed(limbs)))
}

impl ZeroizeOnDrop for PrivateKey {}

impl fmt::Debug for PrivateKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrivateKey").field("public", &self.public).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{SeedableRng, rngs::ChaCha20Rng};

    #[test]
    fn a_fault_in_one_half_is_caught() {
        let mut rng = ChaCha20Rng::from_seed([1; 32]);
        let mut key = PrivateKey::generate(256, &mut rng).unwrap();
        key.factors[1] = Half::new(&key.primes[1], &(&*key.remainder_values[1] + 1u8));
        assert_eq!(key.decrypt(&BigUint::from(2u8), &mut rng), Err(Error::Fault));
    }

    #[test]
    fn a_blinding_factor_that_a_prime_divides_does_no_harm() {
        let key = PrivateKey::generate(200, &mut ChaCha20Rng::from_seed([2; 32])).unwrap();
        let [p, q] = key.primes();
        for (message, random) in [(p, q), (q, q), (&(p + q), p), (&BigUint::ZERO, &BigUint::ZERO)] {
            let ciphertext = key.public.encrypt(message).unwrap();
            assert_eq!(key.decrypt_blinded(&ciphertext, &random.to_bytes_be()).as_ref(), Ok(message));
        }
    }
}
