//! The size of the digits for each length of modulus, and the bounds that make their arithmetic exact.
//!
//! `docs/engines.md` derives each bound. They are checked here, at compile time, for every format that is used.

use super::LANES;
use super::loops::FOLD_UNIT;

/// The count of formats, each a block longer than the last.
const COUNT: usize = 64;

/// The most bits in a digit.
const LONGEST_DIGIT: u32 = 50;

/// A table of rows ends with the block of four that reaches this size, so that it stays in the first-level cache.
const TABLE_BYTES: usize = 24 << 10;

/// How an element is cut into digits, and a product folded.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    /// n: the blocks of four digits in an element.
    pub blocks: usize,
    /// b: a digit is in units of β = 2^b.
    pub digit_bits: u32,
    /// H: the digits that one pass of the fold removes, a multiple of four.
    pub rows: usize,
    /// The rows of the first pass, which takes what the others leave.
    pub first_rows: usize,
    /// The vectors at the top of each row that are zero, and that the fold passes over.
    pub spare: usize,
}

impl Format {
    /// The shortest format for `WAYS` moduli of up to `bits` bits, if there is one.
    pub fn for_bits<const WAYS: usize>(bits: u64) -> Option<Format> {
        let too_short = usize::try_from(bits / (LANES as u64 * u64::from(LONGEST_DIGIT))).ok()?;
        let mut formats = Format::all::<WAYS>().iter().skip(too_short.saturating_sub(Format::fewest_blocks(WAYS)));
        let format = *formats.find(|format| format.modulus_bits() >= bits)?;
        // A row is little more than 2^bits / 2, so it ends with the digit that holds one bit more.
        let needed = ((bits + 1).div_ceil(format.digit_bits.into()) as usize * WAYS).div_ceil(LANES).max(3);
        // The first pass must still reach all the digits that later ones remove.
        Some(Format { spare: min(WAYS * format.blocks - needed, WAYS * format.first_rows / LANES), ..format })
    }

    /// The format of each count of blocks.
    pub fn all<const WAYS: usize>() -> &'static [Format; COUNT] {
        &const {
            let mut formats = [Format { blocks: 0, digit_bits: 0, rows: 0, first_rows: 0, spare: 0 }; COUNT];
            let mut index = 0;
            while index < COUNT {
                formats[index] = Format::best(index + Format::fewest_blocks(WAYS), WAYS);
                assert!(formats[index].is_exact(WAYS));
                index += 1;
            }
            formats
        }
    }

    /// The fold takes three vectors at least.
    const fn fewest_blocks(ways: usize) -> usize {
        3usize.div_ceil(ways)
    }

    /// N: the digits in an element.
    pub const fn digits(&self) -> usize {
        LANES * self.blocks
    }

    /// The logarithm of R = β^N.
    pub const fn radix_bits(&self) -> u64 {
        self.digits() as u64 * self.digit_bits as u64
    }

    /// The most bits in a modulus, so that H·β·m ≤ R/16.
    pub const fn modulus_bits(&self) -> u64 {
        self.radix_bits() - (self.digit_bits + self.rows.next_power_of_two().ilog2() + 4) as u64
    }

    /// The blocks of rows that a settled low sum of the fold has room for, at two terms a block.
    pub const fn settle_period(&self) -> usize {
        (1 << (51 - self.digit_bits)) - 1
    }

    /// D: no digit is further from zero. Half of β is what rounding leaves, and the rest is for a carry.
    pub const fn digit_bound(&self) -> u128 {
        (1 << (self.digit_bits - 1)) + (1 << (54 - self.digit_bits)) + 4
    }

    /// The format with the fewest passes that the table allows, and then with the longest digits.
    pub const fn best(blocks: usize, ways: usize) -> Format {
        let block_of_rows_bytes = LANES * ways * LANES * blocks * size_of::<f64>();
        let passes = blocks.div_ceil(TABLE_BYTES.div_ceil(block_of_rows_bytes));
        // Passes of equal height need the smallest table.
        let rows = LANES * blocks.div_ceil(passes);
        let mut format =
            Format { blocks, digit_bits: LONGEST_DIGIT, rows, first_rows: (LANES * blocks - 1) % rows + 1, spare: 0 };
        while !format.is_exact(ways) {
            format.digit_bits -= 1;
        }
        format
    }

    /// Whether no sum of digits within [`Self::digit_bound`] can round where it must not.
    const fn is_exact(&self, ways: usize) -> bool {
        /// Every integer up to this is a float.
        const EXACT: u128 = 1 << 53;
        /// How many of its last places a high sum may move from its start.
        const RANGE: u128 = 1 << 51;
        let (base, digit) = (1 << self.digit_bits, self.digit_bound());

        // A sum in a product has a term for each block, or with one number in each lane for each digit.
        let terms = if ways == 1 { self.blocks } else { self.digits() } as u128;
        let (high, low) = (terms * (digit * digit + base / 2), terms * base / 2);
        let column = low + high.div_ceil(base);
        let product =
            high < RANGE * base && if ways == 1 { low <= RANGE && 2 * column + base <= EXACT } else { column <= EXACT };

        // A sum in the fold has up to a term for each two digits, and so has that of the x·x'.
        let (pairs, unit) = (self.digits() as u128 / 2, FOLD_UNIT as u128 * base);
        let low = (2 * self.settle_period() as u128 + 1) * unit / 2;
        let raised = (3 * pairs * digit * digit + 2 * EXACT).div_ceil(base) + pairs * base / 2 + digit;
        let fold = pairs * 4 * digit * digit + EXACT < RANGE * unit
            && pairs * (digit * digit + base / 2) < RANGE * base
            && low <= EXACT
            && raised + base <= EXACT;

        product && fold && self.rows.is_multiple_of(LANES) && self.rows <= self.digits()
    }
}

const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}
