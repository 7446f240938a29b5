//! One prime of a private key, prepared for the constant-time half of a decryption that belongs to it.

use crate::BigUint;
use crate::limbs::modular::{SecretRing, Wiped};
use crate::limbs::{fits, sub_limb};

/// The ring modulo a prime p, with the exponent that undoes e there.
#[derive(Clone)]
pub struct Half {
    pub ring: SecretRing,
    /// (d mod (p - 1)) - 1, in as many limbs as p.
    exponent: Wiped,
}

impl Half {
    /// `exponent` is d mod (p - 1).
    pub fn new(prime: &BigUint, exponent: &BigUint) -> Half {
        let ring = SecretRing::new(prime.operand(), prime.bits().div_ceil(8) as usize);
        let mut exponent = Wiped::from_limbs(exponent.operand(), prime.operand().len());
        fits(sub_limb(&mut exponent, 1));
        Half { ring, exponent }
    }

    /// The element for the e-th root of `number`, blinded by `random`. `below_e` is e - 1.
    ///
    /// The secret exponent meets only x = c·r^e, which the caller neither chose nor knows. As x^d is c^d·r, the root is
    /// x^(d-1)·c·r^(e-1), which takes no inverse of r.
    pub fn root(&self, number: &[u8], random: &[u8], below_e: &BigUint) -> Wiped {
        let ring = &self.ring;
        let mut r = ring.enter(random);
        let is_zero = ring.is_zero(&r);
        ring.add(&mut r, &ring.enter(&[is_zero as u8]));
        let mut unblinding = r.clone();
        ring.pow_public(&mut unblinding, below_e.operand());
        ring.mul(&mut unblinding, &ring.enter(number));
        let mut root = r;
        ring.mul(&mut root, &unblinding);
        ring.pow(&mut root, &self.exponent, 8 * ring.bytes() as u64);
        ring.mul(&mut root, &unblinding);
        root
    }
}
