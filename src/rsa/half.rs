//! One prime of a private key, prepared for the constant-time half of a decryption that belongs to it.

use crate::BigUint;
use crate::secret::{SecretInt, SecretModulus, SecretResidue};

/// A prime p, with the exponent that undoes e modulo it.
#[derive(Clone)]
pub struct Half {
    pub prime: SecretModulus,
    /// (d mod (p - 1)) - 1, as wide as p.
    pub exponent: SecretInt,
}

impl Half {
    /// `exponent` is d mod (p - 1).
    pub fn new(prime: &SecretInt, exponent: &SecretInt) -> Half {
        let exponent = (exponent - SecretInt::from(1)).at_width(prime.width(), false);
        Half { prime: SecretModulus::from_int(prime).expect("a factor of n is odd"), exponent }
    }

    /// The base for [`Self::exponent`], and the factor that takes its power to the e-th root of `number`.
    ///
    /// The secret exponent meets only x = c·r^e, for an r from `random` that the caller neither chose nor knows. As x^d is
    /// c^d·r, the root is x^(d-1)·c·r^(e-1), which takes no inverse of r. `below_e` is e - 1.
    pub fn blind(&self, number: &SecretInt, random: &SecretInt, below_e: &BigUint) -> (SecretResidue, SecretResidue) {
        let mut r = self.prime.residue_of(random);
        r.conditional_assign(&self.prime.residue(&[1]), r.is_zero());
        let unblinding = r.pow_public(below_e) * self.prime.residue_of(number);
        (r * &unblinding, unblinding)
    }
}
