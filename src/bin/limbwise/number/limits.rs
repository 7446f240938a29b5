//! What bounds the time and memory that any text can cost.

use limbwise::BigUint;

/// The most numbers and operators in an expression.
pub const MAX_STEPS: usize = 10_000;

/// The most parentheses, signs and exponents that may lie one within another.
pub const MAX_DEPTH: usize = 100;

/// More than the rounding error of a logarithm of up to 2^36.
pub const LOG_MARGIN: f64 = 1e-3;

/// The most bits in a value on the way to a result of `max_bits`. The spare ones let `2^64 - 1` count as 64 bits.
pub fn step_bits(max_bits: u64) -> f64 {
    const SPARE: u64 = 64;
    (max_bits + SPARE).min(BigUint::MAX_BITS - SPARE) as f64
}

/// The most bits in all the values of an expression together.
pub fn total_bits(max_bits: u64) -> u64 {
    4 * max_bits.max(1 << 26)
}

/// Bounds the characters that add nothing to the value, since the limit on bits would never stop a stream of those.
#[derive(Default)]
pub struct Padding {
    /// Such characters so far, less those that the digits account for.
    excess: u64,
}

impl Padding {
    const MAX_EXCESS: u64 = 1 << 24;
    const PER_DIGIT: u64 = 8;

    /// Counts more characters of both kinds, and tells whether the padding is still within its bound.
    #[inline]
    pub fn admits(&mut self, padding: usize, significant: usize) -> bool {
        self.excess = (self.excess + padding as u64).saturating_sub(significant as u64 * Padding::PER_DIGIT);
        self.excess <= Padding::MAX_EXCESS
    }
}
