//! Public keys, and encryption.

use super::MAX_BITS;
use super::error::{Error, require};
use crate::{BigUint, Modulus};
use core::fmt;
use num_integer::Integer;

/// An RSA public key: the modulus n and the exponent e.
#[derive(Clone)]
pub struct PublicKey {
    pub(super) modulus: Modulus,
    exponent: BigUint,
}

impl PublicKey {
    /// The key with the given modulus and exponent.
    ///
    /// ```
    /// use limbwise::{BigUint, rsa::PublicKey};
    ///
    /// assert!(PublicKey::new(&BigUint::from(3233u32), &BigUint::from(17u32)).is_ok());
    /// assert!(PublicKey::new(&BigUint::from(3233u32), &BigUint::from(16u32)).is_err());
    /// ```
    ///
    /// # Errors
    /// Unless both are odd, 3 ≤ e < n, and n has at most [`MAX_BITS`] bits.
    pub fn new(modulus: &BigUint, exponent: &BigUint) -> Result<PublicKey, Error> {
        if modulus.bits() > MAX_BITS {
            return Err(Error::TooLarge);
        }
        require(modulus.is_odd(), "the modulus is even")?;
        require(exponent.is_odd(), "the public exponent is even")?;
        require(exponent.bits() > 1, "the public exponent is 1")?;
        require(exponent < modulus, "the public exponent is not below the modulus")?;
        Ok(PublicKey { modulus: Modulus::new(modulus).expect("the modulus is odd"), exponent: exponent.clone() })
    }

    /// The modulus n.
    ///
    /// ```
    /// use limbwise::{BigUint, rsa::PublicKey};
    ///
    /// let key = PublicKey::new(&BigUint::from(3233u32), &BigUint::from(17u32))?;
    /// assert_eq!(key.modulus().bits(), 12);
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn modulus(&self) -> &BigUint {
        self.modulus.value()
    }

    /// The public exponent e.
    ///
    /// ```
    /// use limbwise::{BigUint, rsa::PublicKey};
    ///
    /// let key = PublicKey::new(&BigUint::from(3233u32), &BigUint::from(17u32))?;
    /// assert_eq!(*key.exponent(), BigUint::from(17u32));
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn exponent(&self) -> &BigUint {
        &self.exponent
    }

    /// `message`^e modulo n, with no padding.
    ///
    /// ```
    /// use limbwise::{BigUint, rsa::PublicKey};
    ///
    /// let key = PublicKey::new(&BigUint::from(3233u32), &BigUint::from(17u32))?;
    /// assert_eq!(key.encrypt(&BigUint::from(65u32))?, BigUint::from(2790u32));
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `message` is not below the modulus.
    pub fn encrypt(&self, message: &BigUint) -> Result<BigUint, Error> {
        self.check_range(message)?;
        Ok(self.modulus.pow(message, &self.exponent))
    }

    pub(super) fn check_range(&self, number: &BigUint) -> Result<(), Error> {
        if number < self.modulus() { Ok(()) } else { Err(Error::NotBelowModulus) }
    }
}

impl PartialEq for PublicKey {
    fn eq(&self, other: &PublicKey) -> bool {
        self.modulus() == other.modulus() && self.exponent == other.exponent
    }
}

impl Eq for PublicKey {}

impl fmt::Debug for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PublicKey").field("modulus", self.modulus()).field("exponent", &self.exponent).finish()
    }
}
