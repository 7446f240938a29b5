//! [`BigUint`] and its own methods. Those that it shares with `BigInt` are in `numeric`.

use crate::digits::{self, Digit, Digits, Shown};
use alloc::{vec, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use limbwise::secret::SecretModulus;
use num_integer::Integer;
use zeroize::Zeroizing;

/// An unsigned integer of any size.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BigUint(pub(crate) limbwise::BigUint);

impl BigUint {
    pub fn new(digits: Vec<u32>) -> BigUint {
        BigUint::from_slice(&digits)
    }

    pub fn new_native(digits: Digits) -> BigUint {
        BigUint::from_slice_native(&digits)
    }

    pub fn from_slice(slice: &[u32]) -> BigUint {
        BigUint(limbwise::BigUint::from_slice(slice))
    }

    pub fn from_slice_native(slice: &[Digit]) -> BigUint {
        BigUint(digits::join(slice))
    }

    pub fn assign_from_slice(&mut self, slice: &[u32]) {
        self.0.assign_from_slice(slice);
    }

    pub fn assign_from_slice_native(&mut self, slice: &[Digit]) {
        *self = BigUint::from_slice_native(slice);
    }

    /// Replaces the whole value with `digit`.
    pub fn set_digit(&mut self, digit: Digit) {
        *self = digit.into();
    }

    pub fn from_bytes_be(bytes: &[u8]) -> BigUint {
        BigUint(limbwise::BigUint::from_bytes_be(bytes))
    }

    pub fn from_bytes_le(bytes: &[u8]) -> BigUint {
        BigUint(limbwise::BigUint::from_bytes_le(bytes))
    }

    pub fn from_radix_be(buf: &[u8], radix: u32) -> Option<BigUint> {
        limbwise::BigUint::from_radix_be(buf, radix).map(BigUint)
    }

    pub fn from_radix_le(buf: &[u8], radix: u32) -> Option<BigUint> {
        limbwise::BigUint::from_radix_le(buf, radix).map(BigUint)
    }

    pub fn to_bytes_be(&self) -> Vec<u8> {
        self.0.to_bytes_be()
    }

    pub fn to_bytes_le(&self) -> Vec<u8> {
        self.0.to_bytes_le()
    }

    pub fn to_radix_be(&self, radix: u32) -> Vec<u8> {
        self.0.to_radix_be(radix)
    }

    pub fn to_radix_le(&self, radix: u32) -> Vec<u8> {
        self.0.to_radix_le(radix)
    }

    /// `self` to the power `exponent`, modulo `modulus`.
    ///
    /// With an odd modulus and an exponent of over 64 bits, the power is constant-time. The lengths of the operands and of
    /// the result still show.
    ///
    /// # Panics
    /// If the modulus is zero.
    pub fn modpow(&self, exponent: &BigUint, modulus: &BigUint) -> BigUint {
        BigUint(modpow(&self.0, &exponent.0, &modulus.0))
    }

    pub(crate) fn magnitude(&self) -> &limbwise::BigUint {
        &self.0
    }
}

pub fn modpow(
    base: &limbwise::BigUint,
    exponent: &limbwise::BigUint,
    modulus: &limbwise::BigUint,
) -> limbwise::BigUint {
    if modulus.is_even() || exponent.bits() <= 64 {
        return base.modpow(exponent, modulus);
    }
    // A base and an exponent fill whole limbs, so that their top bits do not show.
    let bytes = |n: &limbwise::BigUint, unit: u64| {
        let mut bytes = Zeroizing::new(vec![0; (n.bits().next_multiple_of(unit) / 8) as usize]);
        n.write_bytes_be(&mut bytes).expect("the length is rounded up");
        bytes
    };
    let modulus = SecretModulus::new(&bytes(modulus, 8)).expect("the modulus is odd, and starts with no zero");
    limbwise::BigUint::from_bytes_be(&modulus.residue(&bytes(base, 64)).pow(&bytes(exponent, 64)).to_bytes())
}

impl Hash for BigUint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Shown::new(&self.0).hash(state);
    }
}

impl fmt::Debug for BigUint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Shown::new(&self.0).fmt(f)
    }
}

impl num_traits::Unsigned for BigUint {}
