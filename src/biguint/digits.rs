//! Bytes, words and digits in and out.

use super::BigUint;
use crate::Error;
use crate::limbs::{radix, trimmed};
use crate::system::{Limb, LimbVec};
use alloc::vec::Vec;

impl BigUint {
    /// The value of `digits` in base 2^32, least significant first.
    #[inline]
    pub fn new(digits: Vec<u32>) -> BigUint {
        BigUint::from_slice(&digits)
    }

    /// The value of `slice` as digits in base 2^32, least significant first.
    #[inline]
    pub fn from_slice(slice: &[u32]) -> BigUint {
        let mut value = BigUint::ZERO;
        value.assign_from_slice(slice);
        value
    }

    /// Sets `self` to the value of `slice` as digits in base 2^32, least significant first.
    #[inline]
    pub fn assign_from_slice(&mut self, slice: &[u32]) {
        self.limbs.resize(slice.len().div_ceil(2));
        for (limb, pair) in self.limbs.iter_mut().zip(slice.chunks(2)) {
            *limb = pair.iter().rfold(0, |high, &low| high << 32 | Limb::from(low));
        }
        self.limbs.shrink();
    }

    /// The value of `digits` in base 2^64, least significant first. They may have zeros at the top.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from_u64_digits(&[5, 1, 0]), BigUint::from((1u128 << 64) + 5));
    /// ```
    #[inline]
    pub fn from_u64_digits(digits: &[u64]) -> BigUint {
        BigUint { limbs: LimbVec::from_slice(trimmed(digits)) }
    }

    /// The value of `bytes`, least significant first.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from_bytes_le(&[0x34, 0x12]), BigUint::from(0x1234u32));
    /// ```
    #[inline]
    pub fn from_bytes_le(bytes: &[u8]) -> BigUint {
        let (whole, top) = bytes.as_chunks();
        let top = top.iter().rev().fold(0, append_byte);
        BigUint::from_whole_limbs(whole.iter().map(|&limb| Limb::from_le_bytes(limb)), top)
    }

    /// The value of `bytes`, most significant first.
    #[inline]
    pub fn from_bytes_be(bytes: &[u8]) -> BigUint {
        let (top, whole) = bytes.as_rchunks();
        let top = top.iter().fold(0, append_byte);
        BigUint::from_whole_limbs(whole.iter().rev().map(|&limb| Limb::from_be_bytes(limb)), top)
    }

    /// The value of the digits in `buf`, most significant first, or `None` if one is not below `radix`.
    ///
    /// # Panics
    /// If `radix` is not in `2..=256`.
    #[inline]
    pub fn from_radix_be(buf: &[u8], radix: u32) -> Option<BigUint> {
        assert_digit_radix(radix);
        buf.iter().all(|&digit| u32::from(digit) < radix).then(|| BigUint::from_limbs(radix::from_digits(buf, radix)))
    }

    /// The value of the digits in `buf`, least significant first, or `None` if one is not below `radix`.
    ///
    /// # Panics
    /// If `radix` is not in `2..=256`.
    #[inline]
    pub fn from_radix_le(buf: &[u8], radix: u32) -> Option<BigUint> {
        BigUint::from_radix_be(&reversed(buf.to_vec()), radix)
    }

    /// The bytes, least significant first. Zero has one.
    #[inline]
    pub fn to_bytes_le(&self) -> Vec<u8> {
        let mut bytes = self.limbs.iter().map(|limb| limb.to_le_bytes()).collect::<Vec<_>>().into_flattened();
        bytes.resize(self.bits().div_ceil(8).max(1) as usize, 0);
        bytes
    }

    /// The bytes, most significant first. Zero has one.
    #[inline]
    pub fn to_bytes_be(&self) -> Vec<u8> {
        reversed(self.to_bytes_le())
    }

    /// Fills `out` with the bytes, least significant first, and zeros after them. Zero needs no byte.
    ///
    /// ```
    /// let mut field = [0xff; 4];
    /// limbwise::BigUint::from(0x1234u32).write_bytes_le(&mut field)?;
    /// assert_eq!(field, [0x34, 0x12, 0, 0]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BufferTooShort`] if the value does not fit. `out` is then left as it was.
    #[inline]
    pub fn write_bytes_le(&self, out: &mut [u8]) -> Result<(), Error> {
        let mut limbs = self.padded_limbs(out.len())?;
        let (whole, top) = out.as_chunks_mut();
        whole.iter_mut().zip(&mut limbs).for_each(|(bytes, limb)| *bytes = limb.to_le_bytes());
        top.copy_from_slice(&limbs.next().unwrap_or(0).to_le_bytes()[..top.len()]);
        Ok(())
    }

    /// Fills `out` with the bytes, most significant first, and zeros before them. Zero needs no byte.
    ///
    /// ```
    /// use limbwise::{BigUint, Error};
    ///
    /// let (value, mut field) = (BigUint::from(0x1234u32), [0xff; 4]);
    /// value.write_bytes_be(&mut field)?;
    /// assert_eq!(field, [0, 0, 0x12, 0x34]);
    /// assert_eq!(value.write_bytes_be(&mut field[..1]), Err(Error::BufferTooShort { needed: 2, given: 1 }));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BufferTooShort`] if the value does not fit. `out` is then left as it was.
    #[inline]
    pub fn write_bytes_be(&self, out: &mut [u8]) -> Result<(), Error> {
        let mut limbs = self.padded_limbs(out.len())?;
        let (top, whole) = out.as_rchunks_mut();
        whole.iter_mut().rev().zip(&mut limbs).for_each(|(bytes, limb)| *bytes = limb.to_be_bytes());
        top.copy_from_slice(&limbs.next().unwrap_or(0).to_be_bytes()[size_of::<Limb>() - top.len()..]);
        Ok(())
    }

    /// The digits in base 2^32, least significant first. Zero has none.
    #[inline]
    pub fn to_u32_digits(&self) -> Vec<u32> {
        let mut digits =
            self.limbs.iter().map(|&limb| [limb as u32, (limb >> 32) as u32]).collect::<Vec<_>>().into_flattened();
        digits.pop_if(|top| *top == 0);
        digits
    }

    /// The digits in base 2^64, least significant first. Zero has none.
    #[inline]
    pub fn to_u64_digits(&self) -> Vec<u64> {
        self.limbs.to_vec()
    }

    /// The digits in base 2^64, least significant first, with no copy. Zero has none.
    ///
    /// ```
    /// assert_eq!(limbwise::BigUint::from((1u128 << 64) + 5).as_u64_digits(), [5, 1]);
    /// ```
    #[inline]
    pub fn as_u64_digits(&self) -> &[u64] {
        &self.limbs
    }

    /// The digits in `radix`, most significant first. Zero has one.
    ///
    /// ```
    /// assert_eq!(limbwise::BigUint::from(3_725u32).to_radix_be(60), [1, 2, 5]);
    /// ```
    ///
    /// # Panics
    /// If `radix` is not in `2..=256`.
    #[inline]
    pub fn to_radix_be(&self, radix: u32) -> Vec<u8> {
        assert_digit_radix(radix);
        radix::to_digits(&self.limbs, radix)
    }

    /// The digits in `radix`, least significant first. Zero has one.
    ///
    /// # Panics
    /// If `radix` is not in `2..=256`.
    #[inline]
    pub fn to_radix_le(&self, radix: u32) -> Vec<u8> {
        reversed(self.to_radix_be(radix))
    }

    /// The limbs and endless zeros after them, if the value fits in `given` bytes.
    #[inline]
    fn padded_limbs(&self, given: usize) -> Result<impl Iterator<Item = Limb>, Error> {
        let needed = self.bits().div_ceil(8) as usize;
        if needed > given {
            return Err(Error::BufferTooShort { needed, given });
        }
        Ok(self.limbs.iter().copied().chain(core::iter::repeat(0)))
    }

    /// The value of `whole`, least significant first, with `top` above them.
    fn from_whole_limbs(whole: impl ExactSizeIterator<Item = Limb>, top: Limb) -> BigUint {
        let mut limbs = LimbVec::zeroed(whole.len() + usize::from(top != 0));
        limbs.iter_mut().zip(whole.chain([top])).for_each(|(place, limb)| *place = limb);
        BigUint::from_limbs(limbs)
    }
}

byte_conversions!(BigUint, from: from_bytes_be, from_bytes_le, to: to_bytes_be, to_bytes_le);

#[inline]
fn append_byte(high: Limb, &byte: &u8) -> Limb {
    high << 8 | Limb::from(byte)
}

#[inline]
fn reversed(mut digits: Vec<u8>) -> Vec<u8> {
    digits.reverse();
    digits
}

#[track_caller]
#[inline]
fn assert_digit_radix(radix: u32) {
    assert!((2..=256).contains(&radix), "The radix must be within 2...256");
}
