//! Bytes, words and digits in and out.

use super::{BigInt, Sign};
use crate::limbs::bitwise;
use crate::system::{LIMB_BITS, Limb};
use crate::{BigUint, U32Digits, U64Digits};
use alloc::vec::Vec;
use num_traits::{Signed, Zero};

impl BigInt {
    /// [`BigUint::new`] with a sign.
    #[inline]
    pub fn new(sign: Sign, digits: Vec<u32>) -> BigInt {
        BigInt::from_slice(sign, &digits)
    }

    /// [`BigUint::from_slice`] with a sign.
    #[inline]
    pub fn from_slice(sign: Sign, slice: &[u32]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_slice(slice))
    }

    /// [`BigUint::assign_from_slice`] with a sign.
    #[inline]
    pub fn assign_from_slice(&mut self, sign: Sign, slice: &[u32]) {
        self.magnitude.assign_from_slice(if sign == Sign::NoSign { &[] } else { slice });
        self.set_sign(sign);
    }

    /// [`BigUint::from_bytes_le`] with a sign.
    #[inline]
    pub fn from_bytes_le(sign: Sign, bytes: &[u8]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_bytes_le(bytes))
    }

    /// [`BigUint::from_bytes_be`] with a sign.
    #[inline]
    pub fn from_bytes_be(sign: Sign, bytes: &[u8]) -> BigInt {
        BigInt::from_biguint(sign, BigUint::from_bytes_be(bytes))
    }

    /// [`BigUint::from_radix_le`] with a sign.
    ///
    /// # Panics
    /// If `radix` is not in `2..=256`.
    #[inline]
    pub fn from_radix_le(sign: Sign, buf: &[u8], radix: u32) -> Option<BigInt> {
        Some(BigInt::from_biguint(sign, BigUint::from_radix_le(buf, radix)?))
    }

    /// [`BigUint::from_radix_be`] with a sign.
    ///
    /// # Panics
    /// If `radix` is not in `2..=256`.
    #[inline]
    pub fn from_radix_be(sign: Sign, buf: &[u8], radix: u32) -> Option<BigInt> {
        Some(BigInt::from_biguint(sign, BigUint::from_radix_be(buf, radix)?))
    }

    /// The sign, and [`BigUint::to_bytes_le`] of the magnitude.
    #[inline]
    pub fn to_bytes_le(&self) -> (Sign, Vec<u8>) {
        (self.sign, self.magnitude.to_bytes_le())
    }

    /// The sign, and [`BigUint::to_bytes_be`] of the magnitude.
    #[inline]
    pub fn to_bytes_be(&self) -> (Sign, Vec<u8>) {
        (self.sign, self.magnitude.to_bytes_be())
    }

    /// The sign, and [`BigUint::to_u32_digits`] of the magnitude.
    #[inline]
    pub fn to_u32_digits(&self) -> (Sign, Vec<u32>) {
        (self.sign, self.magnitude.to_u32_digits())
    }

    /// The sign, and [`BigUint::to_u64_digits`] of the magnitude.
    #[inline]
    pub fn to_u64_digits(&self) -> (Sign, Vec<u64>) {
        (self.sign, self.magnitude.to_u64_digits())
    }

    /// The sign, and [`BigUint::to_radix_le`] of the magnitude.
    ///
    /// # Panics
    /// If `radix` is not in `2..=256`.
    #[inline]
    pub fn to_radix_le(&self, radix: u32) -> (Sign, Vec<u8>) {
        (self.sign, self.magnitude.to_radix_le(radix))
    }

    /// The sign, and [`BigUint::to_radix_be`] of the magnitude.
    ///
    /// # Panics
    /// If `radix` is not in `2..=256`.
    #[inline]
    pub fn to_radix_be(&self, radix: u32) -> (Sign, Vec<u8>) {
        (self.sign, self.magnitude.to_radix_be(radix))
    }

    /// The digits of the magnitude in base 2^32, least significant first. Zero has none.
    #[inline]
    pub fn iter_u32_digits(&self) -> U32Digits<'_> {
        self.magnitude.iter_u32_digits()
    }

    /// The digits of the magnitude in base 2^64, least significant first. Zero has none.
    #[inline]
    pub fn iter_u64_digits(&self) -> U64Digits<'_> {
        self.magnitude.iter_u64_digits()
    }

    /// The value of `digits` in two's complement, least significant byte first.
    #[inline]
    pub fn from_signed_bytes_le(digits: &[u8]) -> BigInt {
        BigInt::from_twos_complement(BigUint::from_bytes_le(digits), digits.len())
    }

    /// The value of `digits` in two's complement, most significant byte first.
    #[inline]
    pub fn from_signed_bytes_be(digits: &[u8]) -> BigInt {
        BigInt::from_twos_complement(BigUint::from_bytes_be(digits), digits.len())
    }

    /// The fewest bytes that hold the value in two's complement, least significant first. Zero has one.
    #[inline]
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        let mut bytes = self.magnitude.to_bytes_le();
        if self.is_negative() {
            let low = bytes.iter().take_while(|&&byte| byte == 0).count();
            bytes[low] -= 1;
            bytes[low..].iter_mut().for_each(|byte| *byte = !*byte);
        }
        if bytes.last().is_some_and(|top| top.cast_signed().is_negative() != self.is_negative()) {
            bytes.push(if self.is_negative() { u8::MAX } else { 0 });
        }
        bytes
    }

    /// The fewest bytes that hold the value in two's complement, most significant first. Zero has one.
    ///
    /// ```
    /// use limbwise::BigInt;
    ///
    /// assert_eq!(BigInt::from(-128).to_signed_bytes_be(), [0x80]);
    /// assert_eq!(BigInt::from(128).to_signed_bytes_be(), [0x00, 0x80]);
    /// ```
    #[inline]
    pub fn to_signed_bytes_be(&self) -> Vec<u8> {
        let mut bytes = self.to_signed_bytes_le();
        bytes.reverse();
        bytes
    }

    /// The signed value of the `len` bytes whose unsigned value is `raw`.
    #[inline]
    fn from_twos_complement(mut raw: BigUint, len: usize) -> BigInt {
        let bits = 8 * len as u64;
        if raw.is_zero() || raw.bits() < bits {
            return raw.into();
        }
        let limbs = raw.limbs_mut();
        bitwise::negate(limbs);
        let top = limbs.len() - 1;
        limbs[top] &= Limb::MAX >> (bits.wrapping_neg() % LIMB_BITS as u64);
        limbs.trim();
        BigInt { sign: Sign::Minus, magnitude: raw }
    }
}

byte_conversions!(BigInt, from: from_signed_bytes_be, from_signed_bytes_le, to: to_signed_bytes_be, to_signed_bytes_le);
