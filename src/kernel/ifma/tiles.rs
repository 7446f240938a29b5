//! Products and squares of numbers of up to eight vectors of digits, with the columns in registers.
//!
//! Digit `8t + s` of `b` multiplies a copy of `a` that is slid up by `s` lanes, so vector `v` of that copy adds to
//! vector `t + v` of the columns, and no sum is shuffled on the way. A *tile* is a loop over `s` for a fixed set of pairs
//! `(t, v)`. Only the ends of those loops depend on the count of digits, so one instance serves eight counts, and
//! multiplies no digit past the last.

use super::lanes::{LANES, Lanes, Vector, store};
use super::radix::Carries;
use crate::system::secret::opaque;
use core::ops::Range;

/// The fewest and the most digits in an operand.
pub const MIN_DIGITS: usize = LANES + 1;
pub const MAX_DIGITS: usize = 8 * LANES;

/// Runs `$step` apart, for the count of vectors that hold so many `$digits`.
macro_rules! for_digits {
    ($digits:expr, $step:ident $arguments:tt) => {
        for_digits!(@each 2 3 4 5 6 7 8, $digits, $step $arguments)
    };
    (@each $($len:literal)*, $digits:expr, $step:ident $arguments:tt) => {
        match ($digits - 1) / LANES + 1 {
            $($len => L::apart(#[inline(always)] move || $step::<L, $len> $arguments),)*
            _ => unreachable!(),
        }
    };
}
pub(super) use for_digits;

/// Writes `a * b` to `product`: the low half as digits, and the high half as columns. With no `b` that is `a * a`, and
/// twice that if the lowest bit of `doubled` is set. That bit may be a secret.
///
/// Each operand has so many `digits` in whole vectors, and the product has twice as many vectors.
#[inline]
pub fn multiply<L: Lanes>(product: &mut [u64], a: &[u64], b: Option<&[u64]>, doubled: u8, digits: usize) {
    for_digits!(digits, in_vectors(product, a, b, doubled, digits));
}

#[cfg_attr(not(compact), inline(always))]
fn in_vectors<L: Lanes, const LEN: usize>(
    product: &mut [u64],
    a: &[u64],
    b: Option<&[u64]>,
    doubled: u8,
    digits: usize,
) {
    let (product, a) = (product[..2 * LEN * LANES].as_chunks_mut().0, vectors(a));
    let [low, mut high] = match b {
        Some(b) => Sums::<L, LEN>::of::<false>(a, vectors(b), digits),
        None => square(a, digits, doubled),
    };
    let mut carries = Carries::new();
    for v in 0..LEN {
        store(&mut product[v], carries.normalise(low[v]));
    }
    high[0] = carries.add_to(high[0]);
    for v in 0..LEN {
        store(&mut product[LEN + v], high[v]);
    }
}

#[cfg_attr(not(compact), inline(always))]
fn vectors<const LEN: usize>(words: &[u64]) -> &[Vector; LEN] {
    words.as_chunks().0.first_chunk().expect("an operand is in whole vectors")
}

/// The low and the high `LEN` vectors of a product's columns.
type Columns<L, const LEN: usize> = [[L; LEN]; 2];

/// Twice the products of digits `i < j`, plus the squares of the digits. The lowest bit of `doubled` doubles it all.
#[cfg_attr(not(compact), inline(always))]
fn square<L: Lanes, const LEN: usize>(a: &[Vector; LEN], digits: usize, doubled: u8) -> Columns<L, LEN> {
    let mut columns = Sums::<L, LEN>::of::<true>(a, a, digits);
    let (flat, shift) = (columns.as_flattened_mut(), opaque(u64::from(doubled) & 1) % 32);
    for index in 0..2 * LEN {
        let squares = squares_of_half(L::new(a[index / 2]), index % 2 == 1);
        flat[index] = flat[index].shl(L::splat(shift + 1)).add(squares.shl(L::splat(shift)));
    }
    columns
}

/// The eight columns of the squares of the lower four `digits`, or of the `upper` four.
#[cfg_attr(not(compact), inline(always))]
pub fn squares_of_half<L: Lanes>(digits: L, upper: bool) -> L {
    let sources = if upper { const { &each_lane_twice(LANES / 2) } } else { const { &each_lane_twice(0) } };
    // The compiler would turn masks that it knows into shuffles.
    let (twice, zero, even) = (digits.permute_bytes(sources), L::splat(0), opaque(0b0101_0101) as u8);
    let low = zero.blend(even, zero.add_low_product(twice, twice));
    low.blend(!even, low.add_high_product(twice, twice))
}

/// The permutation that repeats each of four lanes, from `first`.
const fn each_lane_twice(first: usize) -> [u8; 64] {
    let (mut sources, mut byte) = ([0; 64], 0);
    while byte < 64 {
        sources[byte] = (8 * (first + byte / 16) + byte % 8) as u8;
        byte += 1;
    }
    sources
}

/// For each slide s, the lowest 2s lanes of two vectors.
const BELOW_THE_DIAGONAL: [[u8; 2]; LANES] =
    [[0, 0], [3, 0], [15, 0], [63, 0], [255, 0], [255, 3], [255, 15], [255, 63]];

/// The sums of the low and of the high halves of products.
struct Sums<L, const LEN: usize> {
    low: Columns<L, LEN>,
    /// These belong one lane further up.
    high: Columns<L, LEN>,
}

impl<L: Lanes, const LEN: usize> Sums<L, LEN> {
    /// The columns of `a * b`; if `TRIANGLE`, only of the digits of `a` that are below their digit of `b`.
    #[cfg_attr(not(compact), inline(always))]
    fn of<const TRIANGLE: bool>(a: &[Vector; LEN], b: &[Vector; LEN], digits: usize) -> Columns<L, LEN> {
        let zero = L::splat(0);
        let mut sums = Sums { low: [[zero; LEN]; 2], high: [[zero; LEN]; 2] };
        let in_top = (digits - 1) % LANES + 1;
        // From this slide on, a row reaches one more vector: the copy spills into it, or the diagonal cuts it.
        let edge = if TRIANGLE { LANES / 2 + 1 } else { LANES - in_top + 1 };
        // The registers hold the sums of five rows, so more than that take two tiles.
        if const { LEN > 6 } {
            sums.add_tile::<TRIANGLE, false, 4, 7>(a, b, 0..LANES);
            sums.add_tile::<TRIANGLE, false, 1, 3>(a, b, 0..LANES);
        } else {
            sums.add_tile::<TRIANGLE, false, 1, 5>(a, b, 0..LANES);
        }
        sums.add_tile::<TRIANGLE, false, 0, 0>(a, b, 0..in_top);
        sums.add_tile::<TRIANGLE, true, 1, 7>(a, b, edge..LANES);
        sums.add_tile::<TRIANGLE, true, 0, 0>(a, b, edge..in_top);

        let (low, high) = (sums.low.as_flattened_mut(), sums.high.as_flattened());
        for index in 0..2 * LEN {
            low[index] = low[index].add(high[index].slide_up(if index == 0 { zero } else { high[index - 1] }, 1));
        }
        sums.low
    }

    /// For each of the `slides`, adds the products of its copy of `a` with its digit in each vector of `b` that is `FROM`
    /// to `TO` below the top one. They are with the copy's vector at the `EDGE`, or with all those below.
    #[cfg_attr(not(compact), inline(always))]
    fn add_tile<const TRIANGLE: bool, const EDGE: bool, const FROM: usize, const TO: usize>(
        &mut self,
        a: &[Vector; LEN],
        b: &[Vector; LEN],
        slides: Range<usize>,
    ) {
        let mut s = slides.start;
        while s < slides.end {
            // The sums stay in registers only if this is unrolled, at any level of optimisation.
            macro_rules! rows {
                ($($t:literal)*) => {$(
                    if const { $t + FROM < LEN && LEN <= $t + TO + 1 } {
                        self.add_row::<TRIANGLE, EDGE>(a, L::splat(b.as_slice()[$t][s]), $t, s);
                    }
                )*};
            }
            rows!(0 1 2 3 4 5 6 7);
            // A compiler that could count the turns would unroll them too, and then spill the sums.
            s = opaque(s as u64 + 1) as usize;
        }
    }

    /// Adds the products of copy `s` with the `factor`, which is digit `8t + s`.
    ///
    /// Lane `l` of vector `v` of the copy is digit `8v + l - s`, which is below the factor when `l < 8(t - v) + 2s`. So
    /// the diagonal cuts vectors `t` and `t + 1`.
    #[cfg_attr(not(compact), inline(always))]
    fn add_row<const TRIANGLE: bool, const EDGE: bool>(&mut self, a: &[Vector; LEN], factor: L, t: usize, s: usize) {
        let (low, high, zero) = (self.low.as_flattened_mut(), self.high.as_flattened_mut(), L::splat(0));
        let edge = if TRIANGLE { t + 1 } else { LEN };
        for v in if EDGE { edge..edge + 1 } else { 0..edge } {
            let below = if v == 0 { zero } else { L::new(a[v - 1]) };
            let copy = if v == LEN { zero } else { L::new(a[v]) }.slide_up(below, s);
            let mask = if TRIANGLE && v >= t { BELOW_THE_DIAGONAL[s][usize::from(EDGE)] } else { u8::MAX };
            low[t + v] = low[t + v].blend(mask, low[t + v].add_low_product(copy, factor));
            high[t + v] = high[t + v].blend(mask, high[t + v].add_high_product(copy, factor));
        }
    }
}
