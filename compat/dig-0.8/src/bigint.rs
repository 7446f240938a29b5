//! [`BigInt`] and its own methods. Those that it shares with `BigUint` are in `numeric`.

use crate::digits::{Digit, Shown};
use crate::{BigUint, Sign, biguint};
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::{fmt, mem};
use num_integer::Integer;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Signed};

/// A signed integer of any size.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BigInt(pub(crate) limbwise::BigInt);

/// Negates `i` in place.
pub fn negate_sign(i: &mut BigInt) {
    *i = -mem::take(i);
}

impl BigInt {
    pub fn from_biguint(sign: Sign, data: BigUint) -> BigInt {
        BigInt(limbwise::BigInt::from_biguint(sign.inner(), data.0))
    }

    pub fn new(sign: Sign, digits: Vec<u32>) -> BigInt {
        BigInt::from_slice(sign, &digits)
    }

    pub fn from_slice(sign: Sign, slice: &[u32]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_slice(slice))
    }

    pub fn from_slice_native(sign: Sign, slice: &[Digit]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_slice_native(slice))
    }

    pub fn assign_from_slice(&mut self, sign: Sign, slice: &[u32]) {
        self.0.assign_from_slice(sign.inner(), slice);
    }

    pub fn assign_from_slice_native(&mut self, sign: Sign, slice: &[Digit]) {
        *self = BigInt::from_slice_native(sign, slice);
    }

    pub fn from_bytes_be(sign: Sign, bytes: &[u8]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_bytes_be(bytes))
    }

    pub fn from_bytes_le(sign: Sign, bytes: &[u8]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_bytes_le(bytes))
    }

    pub fn from_signed_bytes_be(digits: &[u8]) -> BigInt {
        BigInt(limbwise::BigInt::from_signed_bytes_be(digits))
    }

    pub fn from_signed_bytes_le(digits: &[u8]) -> BigInt {
        BigInt(limbwise::BigInt::from_signed_bytes_le(digits))
    }

    pub fn from_radix_be(sign: Sign, buf: &[u8], radix: u32) -> Option<BigInt> {
        Some(BigInt::from_biguint(sign, BigUint::from_radix_be(buf, radix)?))
    }

    pub fn from_radix_le(sign: Sign, buf: &[u8], radix: u32) -> Option<BigInt> {
        Some(BigInt::from_biguint(sign, BigUint::from_radix_le(buf, radix)?))
    }

    pub fn to_bytes_be(&self) -> (Sign, Vec<u8>) {
        (self.sign(), self.magnitude().to_bytes_be())
    }

    pub fn to_bytes_le(&self) -> (Sign, Vec<u8>) {
        (self.sign(), self.magnitude().to_bytes_le())
    }

    pub fn to_signed_bytes_be(&self) -> Vec<u8> {
        self.0.to_signed_bytes_be()
    }

    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        self.0.to_signed_bytes_le()
    }

    pub fn to_radix_be(&self, radix: u32) -> (Sign, Vec<u8>) {
        (self.sign(), self.magnitude().to_radix_be(radix))
    }

    pub fn to_radix_le(&self, radix: u32) -> (Sign, Vec<u8>) {
        (self.sign(), self.magnitude().to_radix_le(radix))
    }

    pub fn sign(&self) -> Sign {
        Sign::wrap(self.0.sign())
    }

    pub fn to_biguint(&self) -> Option<BigUint> {
        self.0.to_biguint().map(BigUint)
    }

    pub fn checked_add(&self, v: &BigInt) -> Option<BigInt> {
        CheckedAdd::checked_add(self, v)
    }

    pub fn checked_sub(&self, v: &BigInt) -> Option<BigInt> {
        CheckedSub::checked_sub(self, v)
    }

    pub fn checked_mul(&self, v: &BigInt) -> Option<BigInt> {
        CheckedMul::checked_mul(self, v)
    }

    pub fn checked_div(&self, v: &BigInt) -> Option<BigInt> {
        CheckedDiv::checked_div(self, v)
    }

    /// As [`BigUint::modpow`]. The result is zero or has the sign of the modulus.
    ///
    /// **As in the original, the power of a negative base is negated even if the exponent is even.**
    ///
    /// # Panics
    /// If the exponent is negative or the modulus is zero.
    pub fn modpow(&self, exponent: &BigInt, modulus: &BigInt) -> BigInt {
        assert!(!exponent.is_negative(), "negative exponentiation is not supported!");
        let power =
            limbwise::BigInt::from(biguint::modpow(self.magnitude(), exponent.magnitude(), modulus.magnitude()));
        BigInt(if self.is_negative() { -power } else { power }).mod_floor(modulus)
    }

    pub(crate) fn magnitude(&self) -> &limbwise::BigUint {
        self.0.magnitude()
    }
}

impl Signed for BigInt {
    fn abs(&self) -> BigInt {
        BigInt(self.0.abs())
    }

    fn abs_sub(&self, other: &BigInt) -> BigInt {
        BigInt(self.0.abs_sub(&other.0))
    }

    fn signum(&self) -> BigInt {
        BigInt(self.0.signum())
    }

    fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }
}

impl Hash for BigInt {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.sign(), Shown::new(self.magnitude())).hash(state);
    }
}

impl fmt::Debug for BigInt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BigInt").field("sign", &self.sign()).field("data", &Shown::new(self.magnitude())).finish()
    }
}
