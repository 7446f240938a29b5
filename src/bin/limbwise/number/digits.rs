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
const LEADING: u64 = 12;

/// The digits that are gathered before they are packed. So many stay in the cache.
const BATCH: usize = 1 << 14;

/// Digits without leading zeros, most significant first.
///
/// They are stored as many to a byte as fit. Most of the time that a long text takes goes into touching new memory.
pub struct Digits {
    /// Digits in the largest power of the radix that is at most 256.
    packed: Vec<u8>,
    /// The digits after those, one to a byte.
    recent: Vec<u8>,
    /// Otherwise the digits are only counted.
    is_stored: bool,
    /// The value of the first [`LEADING`] digits.
    leading: u64,
    len: u64,
    /// A number with more digits than this is over the limit, whatever they are.
    max_len: u64,
    max_bits: u64,
    radix: u32,
}

impl Digits {
    /// No digits yet.
    pub fn new(radix: u32, max_bits: u64, is_stored: bool) -> Digits {
        let max_len = (max_bits as f64 / f64::from(radix).log2() + 2.0) as u64;
        Digits { packed: Vec::new(), recent: Vec::new(), is_stored, leading: 0, len: 0, max_len, max_bits, radix }
    }

    /// Appends a run of digit characters, and returns how many of them are significant.
    #[inline]
    pub fn append(&mut self, mut run: &[u8]) -> Result<usize, Error> {
        if self.len == 0 {
            run = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
        }
        for &byte in run.iter().take(LEADING.saturating_sub(self.len) as usize) {
            self.leading = self.leading * u64::from(self.radix) + u64::from(value(byte));
        }
        self.len += run.len() as u64;
        self.require(self.len <= self.max_len)?;
        if self.is_stored {
            self.recent.extend(run.iter().copied().map(value));
            if self.recent.len() >= BATCH {
                self.pack()?;
            }
        }
        Ok(run.len())
    }

    /// Packs the recent digits, but for the last few that do not fill a byte.
    fn pack(&mut self) -> io::Result<()> {
        let (radix, per_byte) = (self.radix as u8, self.per_byte() as usize);
        let count = self.recent.len() / per_byte;
        self.packed.try_reserve(count)?;
        // This form of `joined` vectorises: the high byte of (a + 256·b)(256·radix + 1) is a·radix + b.
        let pair = |&digits| (u16::from_le_bytes(digits).wrapping_mul(u16::from_le_bytes([1, radix])) >> 8) as u8;
        match per_byte {
            2 => self.packed.extend(self.recent.as_chunks().0.iter().map(pair)),
            _ => self.packed.extend(self.recent.chunks_exact(per_byte).map(|digits| joined(digits, radix))),
        }
        self.recent.drain(..count * per_byte);
        Ok(())
    }

    fn per_byte(&self) -> u32 {
        256_u32.ilog(self.radix)
    }

    /// Bounds on the number's binary logarithm, from its length and its leading digits.
    pub fn log_bounds(&self) -> [f64; 2] {
        let rest = self.len.saturating_sub(LEADING) as f64 * f64::from(self.radix).log2();
        [self.leading, self.leading + 1].map(|top| (top as f64).log2() + rest)
    }

    /// Ends the number, and refuses it if its length and leading digits show it to be too large.
    pub fn finish(mut self) -> Result<Digits, Error> {
        let [low, _] = self.log_bounds();
        self.require(low < self.max_bits as f64 + LOG_MARGIN)?;
        self.pack()?;
        Ok(self)
    }

    /// The number, once it is stored and finished.
    pub fn to_number(&self) -> Result<BigUint, Error> {
        let packed = BigUint::from_radix_be(&self.packed, self.radix.pow(self.per_byte()));
        let mut number = packed.expect("each digit is below the radix");
        if !self.recent.is_empty() {
            number *= self.radix.pow(self.recent.len() as u32);
            number += joined(&self.recent, self.radix as u8);
        }
        self.require(number.bits() <= self.max_bits).map(|()| number)
    }

    fn require(&self, fits: bool) -> Result<(), Error> {
        if fits { Ok(()) } else { Err(Error::TooLarge { max_bits: self.max_bits }) }
    }
}

/// The value of `digits` that fit a byte together.
#[inline]
fn joined(digits: &[u8], radix: u8) -> u8 {
    digits.iter().fold(0, |high, digit| high * radix + digit)
}
