//! Parsing and printing.

use super::{BigInt, Sign};
use crate::{BigUint, ParseBigIntError};
use alloc::string::String;
use core::str::FromStr;
use num_traits::{Num, Signed};

impl BigInt {
    /// Parses `buf` as [`Num::from_str_radix`] does, and gives `None` for any error.
    ///
    /// # Panics
    /// If `radix` is not in `2..=36`.
    #[inline]
    pub fn parse_bytes(buf: &[u8], radix: u32) -> Option<BigInt> {
        BigInt::from_str_radix(str::from_utf8(buf).ok()?, radix).ok()
    }

    /// The value as text in `radix`, with lower-case letters for the digits above 9.
    ///
    /// ```
    /// assert_eq!(limbwise::BigInt::from(-255).to_str_radix(16), "-ff");
    /// ```
    ///
    /// # Panics
    /// If `radix` is not in `2..=36`.
    #[inline]
    pub fn to_str_radix(&self, radix: u32) -> String {
        let mut text = self.magnitude.to_str_radix(radix);
        if self.is_negative() {
            text.reserve_exact(1);
            text.insert(0, '-');
        }
        text
    }
}

impl Num for BigInt {
    type FromStrRadixErr = ParseBigIntError;

    /// Parses an optional `+` or `-`, then digits in either case, with underscores anywhere after the first.
    ///
    /// # Errors
    /// If there is no digit, or anything else.
    ///
    /// # Panics
    /// If `radix` is not in `2..=36`.
    #[inline]
    fn from_str_radix(text: &str, radix: u32) -> Result<BigInt, ParseBigIntError> {
        let after_minus = text.strip_prefix('-').filter(|rest| !rest.starts_with('+'));
        let magnitude = BigUint::from_str_radix(after_minus.unwrap_or(text), radix)?;
        Ok(BigInt::signed(Sign::of_nonzero(after_minus.is_some()), magnitude))
    }
}

impl FromStr for BigInt {
    type Err = ParseBigIntError;

    #[inline]
    fn from_str(text: &str) -> Result<BigInt, ParseBigIntError> {
        BigInt::from_str_radix(text, 10)
    }
}

formats!(BigInt, |value| (!value.is_negative(), &value.magnitude));
