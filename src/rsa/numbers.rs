//! Private keys from the numbers that a textbook gives.

use super::error::{Error, require};
use super::{MAX_BITS, PrivateKey, PublicKey, Secret, stored};
use crate::BigUint;
use num_integer::Integer;

impl PrivateKey {
    /// The key with the primes `p` and `q` and the public exponent `e`. Its d is the inverse of e modulo lcm(p − 1, q − 1).
    ///
    /// ```
    /// let key = limbwise::rsa::PrivateKey::from_primes(&61u8.into(), &53u8.into(), &17u8.into())?;
    /// assert_eq!(*key.private_exponent(), 413u32.into());
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless p and q are different odd primes, e has that inverse, 3 ≤ e < p·q, and p·q has at most [`MAX_BITS`] bits.
    pub fn from_primes(p: &BigUint, q: &BigUint, e: &BigUint) -> Result<PrivateKey, Error> {
        if p.bits().max(q.bits()) > MAX_BITS || (p * q).bits() > MAX_BITS {
            return Err(Error::TooLarge);
        }
        require(p.is_probable_prime(), "p is not prime")?;
        require(q.is_probable_prime(), "q is not prime")?;
        require(p != q, "the two primes are equal")?;
        let order = Secret::new(Secret::new(p - 1u8).lcm(&Secret::new(q - 1u8)));
        let no_inverse = Error::Invalid("the public exponent has no inverse: it shares a factor with p - 1 or q - 1");
        let d = Secret::new(e.modinv(&order).ok_or(no_inverse)?);
        Ok(PrivateKey::assemble(PublicKey::new(&(p * q), e)?, d, [p, q].map(|prime| Secret::new(prime.clone()))))
    }

    /// The key with the modulus `n` and the exponents `e` and `d`. Its primes are found from those, the larger first.
    ///
    /// ```
    /// let key = limbwise::rsa::PrivateKey::from_exponents(&3233u32.into(), &17u8.into(), &2753u32.into())?;
    /// assert_eq!(key.primes(), [&61u8.into(), &53u8.into()]);
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`PublicKey::new`], and unless n is the product of two different primes, d undoes e, and d < n.
    pub fn from_exponents(n: &BigUint, e: &BigUint, d: &BigUint) -> Result<PrivateKey, Error> {
        let public = PublicKey::new(n, e)?;
        let primes = stored::recover_primes(&public, d)?;
        PrivateKey::validated(public, Secret::new(d.clone()), primes)
    }
}
