//! Parsing and printing.

use super::BigUint;
use crate::ParseBigIntError;
use crate::limbs::radix;
use crate::system::{self, bytes_of};
use alloc::{string::String, vec::Vec};
use core::fmt::{self, Formatter};
use core::str::FromStr;
use num_traits::Num;

impl BigUint {
    /// Parses `buf` as [`Num::from_str_radix`] does, and gives `None` for any error.
    ///
    /// # Panics
    /// If `radix` is not in `2..=36`.
    pub fn parse_bytes(buf: &[u8], radix: u32) -> Option<BigUint> {
        BigUint::from_str_radix(str::from_utf8(buf).ok()?, radix).ok()
    }

    /// The value as text in `radix`, with lower-case letters for the digits above 9.
    ///
    /// ```
    /// assert_eq!(limbwise::BigUint::from(1_295u32).to_str_radix(36), "zz");
    /// ```
    ///
    /// # Panics
    /// If `radix` is not in `2..=36`.
    pub fn to_str_radix(&self, radix: u32) -> String {
        assert_text_radix(radix);
        self.with_text(radix, b'a', |text| text.into())
    }

    /// Writes the digits as [`with_text`](Self::with_text) has them, with the sign, prefix and padding that `f` wants.
    pub(crate) fn format(
        &self,
        f: &mut Formatter<'_>,
        is_nonnegative: bool,
        prefix: &str,
        radix: u32,
        ten: u8,
    ) -> fmt::Result {
        self.with_text(radix, ten, |text| f.pad_integral(is_nonnegative, prefix, text))
    }

    /// Lends the digits to `read` as text, where `ten` is the letter after 9.
    fn with_text<R>(&self, radix: u32, ten: u8, read: impl FnOnce(&str) -> R) -> R {
        radix::with_digits(&self.limbs, radix, |digits| read(crate::system::digits_to_text(digits, ten)))
    }
}

impl Num for BigUint {
    type FromStrRadixErr = ParseBigIntError;

    /// Parses an optional `+`, then digits in either case, with underscores anywhere after the first.
    ///
    /// # Errors
    /// If there is no digit, or anything else.
    ///
    /// # Panics
    /// If `radix` is not in `2..=36`.
    fn from_str_radix(text: &str, radix: u32) -> Result<BigUint, ParseBigIntError> {
        assert_text_radix(radix);
        let text = text.strip_prefix('+').unwrap_or(text);
        if text.is_empty() {
            return Err(ParseBigIntError::EMPTY);
        } else if text.starts_with('_') {
            return Err(ParseBigIntError::INVALID_DIGIT);
        }
        let without_underscores = || text.bytes().filter(|&byte| byte != b'_').collect::<Vec<u8>>();
        let parsed = parse_digits(text.as_bytes(), radix).or_else(|| parse_digits(&without_underscores(), radix));
        parsed.ok_or(ParseBigIntError::INVALID_DIGIT)
    }
}

/// The value of `text`, if it has nothing but digits.
fn parse_digits(text: &[u8], radix: u32) -> Option<BigUint> {
    system::with_scratch(text.len().div_ceil(8), |scratch| {
        let digits = &mut bytes_of(scratch)[..text.len()];
        // With no branch and no early exit, this loop runs on vectors.
        let mut largest = 0;
        for (digit, &byte) in digits.iter_mut().zip(text) {
            let (number, letter) = (byte.wrapping_sub(b'0'), (byte | 0x20).wrapping_sub(b'a').saturating_add(10));
            *digit = if number < 10 { number } else { letter };
            largest = largest.max(*digit);
        }
        (u32::from(largest) < radix).then(|| BigUint::from_limbs(radix::from_digits(digits, radix)))
    })
}

impl FromStr for BigUint {
    type Err = ParseBigIntError;

    fn from_str(text: &str) -> Result<BigUint, ParseBigIntError> {
        BigUint::from_str_radix(text, 10)
    }
}

formats!(BigUint, |value| (true, value));

#[track_caller]
fn assert_text_radix(radix: u32) {
    assert!((2..=36).contains(&radix), "The radix must be within 2...36");
}
