//! Private keys, their validation, and decryption.

use super::error::{Error, require};
use super::half::Half;
use super::{PublicKey, Secret};
use crate::BigUint;
use crate::limbs::secret::{Reach, guarded};
use crate::prime::secret::is_prime;
use crate::secret::{SecretInt, SecretModulus, SecretResidue, bit};
use alloc::{boxed::Box, vec};
use core::fmt;
use rand::CryptoRng;
use subtle::{Choice, ConstantTimeEq};
use zeroize::{ZeroizeOnDrop, Zeroizing};

/// A valid RSA private key of two primes. Its secrets are wiped when it is dropped, and `Debug` leaves them out.
pub struct PrivateKey {
    public: PublicKey,
    exponent: Secret,
    primes: [Secret; 2],
    /// d mod (p - 1), d mod (q - 1), and 1/q mod p.
    remainder_values: [Secret; 3],
    halves: [Half; 2],
    /// 1/q, modulo p.
    coefficient: Box<SecretResidue>,
    /// n, for the check of each message.
    modulus: SecretModulus,
}

/// The number as wide as its limbs, so that its count of bits does not show.
pub(super) fn hidden(n: &BigUint) -> SecretInt {
    guarded(Reach::Loops, || SecretInt::from_limbs(n.operand(), 64 * n.operand().len() as u64))
}

/// Whether a check holds, which is no secret.
pub(super) fn holds(check: Choice) -> bool {
    bit(check).reveal()
}

impl PrivateKey {
    /// The key with the private exponent d and the primes p and q, if they belong to `public`. Cheap checks come first.
    pub(super) fn validated(public: PublicKey, exponent: Secret, primes: [Secret; 2]) -> Result<PrivateKey, Error> {
        guarded(Reach::Engine, || {
            let [n, e, p, q] =
                [public.modulus(), public.exponent(), &primes[0], &primes[1]].map(SecretInt::from_number);
            let d = hidden(&exponent);
            let is_product = holds(p.ct_lt(&n) & q.ct_lt(&n)) && holds((&p * &q).ct_eq(&n));
            require(is_product, "the modulus is not the product of the two primes")?;
            require(holds(!p.ct_eq(&q)), "the two primes are equal")?;
            require(holds(d.ct_lt(&n)), "the private exponent is not below the modulus")?;
            let (product, one) = (d * e, SecretInt::from(1));
            let inverts = |prime: &SecretInt| product.div_rem_euclid(&(prime - &one)).1.ct_eq(&one);
            require(holds(inverts(&p) & inverts(&q)), "the private exponent is not the inverse of the public one")?;
            require(is_prime(&p) && is_prime(&q), "a factor of the modulus is not prime")?;
            Ok(PrivateKey::assemble(public, exponent, primes))
        })
    }

    /// The key with parts that are known to be valid.
    pub(super) fn assemble(public: PublicKey, exponent: Secret, primes: [Secret; 2]) -> PrivateKey {
        guarded(Reach::Engine, || {
            let ([n, p, q], d) =
                ([public.modulus(), &primes[0], &primes[1]].map(SecretInt::from_number), hidden(&exponent));
            let [dp, dq] = [&p, &q].map(|prime| d.div_rem_euclid(&(prime - SecretInt::from(1))).1);
            let halves = [Half::new(&p, &dp), Half::new(&q, &dq)];
            let (coefficient, _distinct_primes_are_coprime) = halves[0].prime.residue_of(&q).inv();
            let remainder_values = [dp, dq, coefficient.to_int()].map(|value| Secret::new(value.reveal_magnitude()));
            let modulus = SecretModulus::from_int(&n).expect("n is odd");
            PrivateKey {
                public,
                exponent,
                primes,
                remainder_values,
                halves,
                coefficient: Box::new(coefficient),
                modulus,
            }
        })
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
        guarded(Reach::Engine, || {
            let (e, ciphertext, random) =
                (self.public.exponent(), SecretInt::from_number(ciphertext), SecretInt::from_bytes(random));
            let ([p, q], below_e) = (&self.halves, e - 1u8);
            let [(x, x_factor), (y, y_factor)] = [p, q].map(|half| half.blind(&ciphertext, &random, &below_e));
            let powers = SecretResidue::pow_batch(&[(&x, &p.exponent), (&y, &q.exponent)]);
            // The number that is a modulo p and b modulo q is b + q·((a - b) / q mod p).
            let (a, b) = (x_factor * &powers[0], (y_factor * &powers[1]).to_int());
            let message = ((a - p.prime.residue_of(&b)) * &*self.coefficient).to_int() * q.prime.to_int() + b;
            // What is released is just what is checked.
            let message = self.modulus.residue_of(&message.at_width(self.public.modulus().bits(), false));
            let is_right = holds(message.pow_public(e).ct_eq(&self.modulus.residue_of(&ciphertext)));
            is_right.then(|| message.to_int().reveal_magnitude()).ok_or(Error::Fault)
        })
    }
}

impl Clone for PrivateKey {
    fn clone(&self) -> PrivateKey {
        guarded(Reach::Loops, || PrivateKey {
            public: self.public.clone(),
            exponent: self.exponent.clone(),
            primes: self.primes.clone(),
            remainder_values: self.remainder_values.clone(),
            halves: self.halves.clone(),
            coefficient: self.coefficient.clone(),
            modulus: self.modulus.clone(),
        })
    }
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
        key.halves[1].exponent += SecretInt::from(1);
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
