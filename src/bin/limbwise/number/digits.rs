//! The significant digits of a number, gathered up to a limit on its size.

use super::error::Error;
use super::limits::LOG_MARGIN;
use limbwise::BigUint;
use std::io;

/// The length of the run of digits that `text` starts with.
#[inline]
pub fn run_len(text: &[u8], radix: u32) -> usize {
    // Whole blocks are tested without a branch, so that the test vectorises.
    const BLOCK: usize = 32;
    let is_digit = |&byte: &u8| u32::from(value(byte)) < radix;
    let are_digits = |block: &&[u8; BLOCK]| block.iter().fold(0, |most, &byte| value(byte).max(most)) < radix as u8;
    let start = text.as_chunks().0.iter().take_while(are_digits).count() * BLOCK;
    start + text[start..].iter().take_while(|byte| is_digit(byte)).count()
}

/// The value of a digit or a letter, and more than 35 for any other byte.
#[inline]
fn value(byte: u8) -> u8 {
    if byte.is_ascii_digit() { byte - b'0' } else { (byte | 0x20).wrapping_sub(b'a').saturating_add(10) }
}

/// How many of the first digits are used to estimate a number's size.
pub const LEADING: usize = 12;

/// Digits without leading zeros, most significant first.
pub struct Digits {
    /// The first `keep` digits. The others are only counted.
    values: Vec<u8>,
    keep: usize,
    len: u64,
    /// A number with more digits than this is over the limit, whatever they are.
    max_len: u64,
    max_bits: u64,
    radix: u32,
}

impl Digits {
    /// No digits yet. At most `keep` will be stored, which is at least [`LEADING`].
    pub fn new(radix: u32, max_bits: u64, keep: usize) -> Digits {
        let max_len = (max_bits as f64 / f64::from(radix).log2() + 2.0) as u64;
        Digits { values: Vec::new(), keep, len: 0, max_len, max_bits, radix }
    }

    /// Appends a run of digit characters, and returns how many of them are significant.
    #[inline]
    pub fn append(&mut self, mut run: &[u8]) -> Result<usize, Error> {
        if self.len == 0 {
            run = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
        }
        self.len += run.len() as u64;
        self.require(self.len <= self.max_len)?;
        let kept = &run[..run.len().min(self.keep - self.values.len())];
        self.values.try_reserve(kept.len()).map_err(io::Error::from)?;
        self.values.extend(kept.iter().copied().map(value));
        Ok(run.len())
    }

    /// Bounds on the number's binary logarithm, from its length and its leading digits.
    pub fn log_bounds(&self) -> [f64; 2] {
        let radix = f64::from(self.radix);
        let leading = self.values.iter().take(LEADING).fold(0.0, |high, &digit| high * radix + f64::from(digit));
        [leading, leading + 1.0].map(|top| top.log2() + self.len.saturating_sub(LEADING as u64) as f64 * radix.log2())
    }

    /// Refuses the number if its length and leading digits show it to be too large, which needs no conversion.
    pub fn check_size(&self) -> Result<(), Error> {
        let [low, _] = self.log_bounds();
        self.require(low < self.max_bits as f64 + LOG_MARGIN)
    }

    /// The number, all of whose digits were kept.
    pub fn to_number(&self) -> Result<BigUint, Error> {
        let number = BigUint::from_radix_be(&self.values, self.radix).expect("each digit is below the radix");
        self.require(number.bits() <= self.max_bits).map(|()| number)
    }

    fn require(&self, fits: bool) -> Result<(), Error> {
        if fits { Ok(()) } else { Err(Error::TooLarge { max_bits: self.max_bits }) }
    }
}
