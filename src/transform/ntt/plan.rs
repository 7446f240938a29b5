//! The choice of digit size, chunks and matrix for a product.

use super::digits::{MIN_DIGIT_BITS, digit_count};
use super::primes::MODULI;
use super::rows::MIN_ROW_LEN;
use crate::system::Limb;
use crate::transform::threads;

/// The padded height of a matrix. Over half of it is used, so one more row adds at most 3%.
pub const MAX_ROWS: usize = 64;

/// Columns that are transformed together: enough to stream from memory, and few enough to stay in cache.
const STRIP_WIDTH: usize = 2048;

/// Limbs in a chunk below which the fixed costs of a transform outweigh what a shorter one saves.
const SHORT_CHUNK: usize = 4096;

/// The product of the primes divided by 2^100, rounded down at each step.
const CAPACITY: u64 = ((((MODULI[0] as u128 * MODULI[1] as u128) >> 50) * MODULI[2] as u128) >> 50) as u64;

/// The matrix that holds one polynomial modulo one prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub rows: usize,
    /// A power of two.
    pub row_len: usize,
    /// Threads that share the work, each with padding of its own. There is a strip for each.
    pub workers: usize,
}

impl Grid {
    /// A matrix for at least `len` coefficients, and exactly that for a power of two from [`MIN_ROW_LEN`] up.
    pub fn new(len: usize) -> Grid {
        let row_len = MIN_ROW_LEN.max(len.next_power_of_two() / MAX_ROWS);
        let workers = threads::workers_for(len).min(row_len.div_ceil(STRIP_WIDTH));
        Grid { rows: len.div_ceil(row_len), row_len, workers }
    }

    pub fn len(self) -> usize {
        self.rows * self.row_len
    }

    pub fn strip_width(self) -> usize {
        self.row_len.min(STRIP_WIDTH)
    }

    /// Words that pad one strip for each worker to a power of two rows.
    pub fn padding_len(self) -> usize {
        (self.rows.next_power_of_two() - self.rows) * self.strip_width() * self.workers
    }
}

/// How to multiply a long operand by a short one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plan {
    /// Bits in a digit.
    pub bits: u32,
    /// Limbs of the long operand that one transform takes.
    pub chunk_len: usize,
    pub grid: Grid,
}

impl Plan {
    pub fn new(long: usize, short: usize) -> Plan {
        Plan::with_bits(long, short, digit_bits(short))
    }

    /// The plan for digits of `bits` bits, which is at most [`digit_bits`].
    pub fn with_bits(long: usize, short: usize, bits: u32) -> Plan {
        // k chunks take 2k + 1 transforms of length long / k + short, which is least at k² = long / (2 short).
        // Shorter transforms are also cheaper by the limb, so there are more, and none is many times the short operand.
        let chunks = (long / short).isqrt().max(long / short / 12).min(long.div_ceil(SHORT_CHUNK));
        let chunk_len = long.div_ceil(chunks);
        Plan { bits, chunk_len, grid: Grid::new(digit_count(chunk_len, bits) + digit_count(short, bits)) }
    }
}

/// The widest digits for which the primes determine every coefficient, when the shorter operand has `short` limbs.
///
/// A coefficient is a sum of at most one product for each digit of that operand, and each is below 2^(2·bits).
pub fn digit_bits(short: usize) -> u32 {
    let fits = |&bits: &u32| digit_count(short, bits) as u64 <= CAPACITY >> (2 * bits - 100);
    (MIN_DIGIT_BITS..=Limb::BITS).rev().find(fits).expect("no operand has 2^37 digits")
}
