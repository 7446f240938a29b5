//! Schoolbook products and squares in radix 2^52.
//!
//! Short operands with as many vectors each go to [`tiles`]. The others take the same slid copies of `a` in strips. A
//! strip has up to eight vectors of the eight copies, and keeps the columns that they reach in registers. After each eight digits of `b`, the lowest vector is complete
//! and the window moves up.
//!
//! A column sums two halves, each below 2^52, for each digit of the shorter operand, so 2^11 digits cannot overflow it.

use super::lanes::{DIGIT_BITS, LANES, Lanes};
use super::radix::{self, Carries, digit_len};
use super::tiles::{self, MAX_DIGITS, MIN_DIGITS, squares_of_half};
use crate::kernel::MAX_LIMBS_IN_DIGITS;
use crate::system::{Filling, LIMB_BITS, Limb, cache_line::Aligned};
use core::mem::MaybeUninit;

/// The most vectors in a strip.
const MAX_WIDTH: usize = 8;

/// The same for a square, whose strips have a loop for each vector.
const MAX_TRIANGLE_WIDTH: usize = 6;

/// The most vectors in a slid copy of an operand.
const MAX_VECTORS: usize = slid_len(MAX_LIMBS_IN_DIGITS);

const _: () = assert!(digit_len(MAX_LIMBS_IN_DIGITS) <= 1 << 11);

/// Vectors that hold the digits of `limbs` limbs, slid up by as many as seven lanes.
const fn slid_len(limbs: usize) -> usize {
    (digit_len(limbs) + LANES - 1).div_ceil(LANES)
}

/// The vectors of one strip, slid by each count of lanes.
type Copies<L, const WIDTH: usize> = [[L; WIDTH]; LANES];

/// Writes `long * short` to `product`. Neither has more than [`MAX_LIMBS_IN_DIGITS`] limbs.
#[inline]
pub fn mul<L: Lanes>(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let digits = digit_len(long.len()).max(MIN_DIGITS);
    let reaches_top_vector = short.len() * LIMB_BITS > (digits - 1) / LANES * LANES * DIGIT_BITS;
    if digits == MIN_DIGITS || (2 * LANES + 1..=MAX_DIGITS).contains(&digits) && reaches_top_vector {
        in_tiles::<L>(product, long, Some(short), digits);
    } else {
        L::apart(
            #[inline(always)]
            move || mul_in_strips::<L>(product, long, short),
        );
    }
}

/// As [`mul`], for `a * a`.
#[inline]
pub fn square<L: Lanes>(product: &mut [Limb], a: &[Limb]) {
    let digits = digit_len(a.len()).max(MIN_DIGITS);
    if digits <= MAX_DIGITS {
        in_tiles::<L>(product, a, None, digits);
    } else {
        L::apart(
            #[inline(always)]
            move || square_in_strips::<L>(product, a),
        );
    }
}

/// Writes `a * b` to `product`, where `b` is no longer than `a`, or else `a * a`. So many `digits` hold `a`.
fn in_tiles<L: Lanes>(product: &mut [Limb], a: &[Limb], b: Option<&[Limb]>, digits: usize) {
    const MAX_LEN: usize = MAX_DIGITS / LANES;
    L::apart(
        #[inline(always)]
        move || {
            let (len, mut columns) = (digits.div_ceil(LANES), Aligned([[0; LANES]; 2 * MAX_LEN]));
            let mut room = [MaybeUninit::uninit(); 2 * MAX_LEN];
            let mut operands = Filling::<L>::new(&mut room);
            radix::from_limbs(&mut operands, a, len);
            if let Some(b) = b {
                radix::from_limbs(&mut operands, b, len);
            }
            let (a, other) = L::as_words(&operands).split_at(len * LANES);
            tiles::multiply::<L>(columns.0.as_flattened_mut(), a, b.and(Some(other)), 0, digits);
            let mut carries = Carries::new();
            for (index, &vector) in columns.0[..2 * len].iter().enumerate() {
                let vector = L::new(vector);
                radix::store_digits(product, index, if index < len { vector } else { carries.normalise(vector) });
            }
        },
    );
}

#[cfg_attr(not(compact), inline(always))]
fn mul_in_strips<L: Lanes>(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let (mut a, mut b) = ([MaybeUninit::uninit(); MAX_VECTORS + 1], [MaybeUninit::uninit(); MAX_VECTORS]);
    let mut columns = [MaybeUninit::uninit(); 2 * MAX_VECTORS];
    let (a, mut b, mut columns) = (padded_digits(&mut a, long), Filling::new(&mut b), Filling::new(&mut columns));
    radix::from_limbs(&mut b, short, digit_len(short.len()).div_ceil(LANES));
    sum_columns::<L, false>(&mut columns, &a, &L::as_words(&b)[..digit_len(short.len())]);
    radix::to_limbs(product, &columns);
}

/// Twice the products of digits `i < j`, plus the squares of the digits.
#[cfg_attr(not(compact), inline(always))]
fn square_in_strips<L: Lanes>(product: &mut [Limb], a: &[Limb]) {
    let (mut padded, mut columns) =
        ([MaybeUninit::uninit(); MAX_VECTORS + 1], [MaybeUninit::uninit(); 2 * MAX_VECTORS]);
    let (padded, mut columns) = (padded_digits(&mut padded, a), Filling::new(&mut columns));
    let digits = &padded[1..=digit_len(a.len()).div_ceil(LANES)];
    sum_columns::<L, true>(&mut columns, &padded, &L::as_words(digits)[..digit_len(a.len())]);
    for (pair, &digits) in columns.as_chunks_mut::<2>().0.iter_mut().zip(digits) {
        pair[0] = pair[0].add(pair[0]).add(squares_of_half(digits, false));
        pair[1] = pair[1].add(pair[1]).add(squares_of_half(digits, true));
    }
    radix::to_limbs(product, &columns);
}

/// Writes to `room` a vector of zeros and the digits of `limbs`, with more zeros to slide them into.
#[cfg_attr(not(compact), inline(always))]
fn padded_digits<'a, L: Lanes>(room: &'a mut [MaybeUninit<L>], limbs: &[Limb]) -> Filling<'a, L> {
    let mut padded = Filling::new(room);
    padded.push(L::splat(0));
    radix::from_limbs(&mut padded, limbs, slid_len(limbs.len()));
    padded
}

/// Writes the column sums of `a * b`; if `TRIANGLE`, only of the digits of `a` that are below their digit of `b`.
#[cfg_attr(not(compact), inline(always))]
fn sum_columns<L: Lanes, const TRIANGLE: bool>(columns: &mut Filling<'_, L>, a: &[L], b: &[u64]) {
    let (len, mut done) = (a.len() - 1, 0);
    while done < len {
        // Narrow strips are bound by latency, so the last ones share their vectors evenly.
        let left = len - done;
        let width = match TRIANGLE {
            true => left.div_ceil(left.div_ceil(MAX_TRIANGLE_WIDTH)),
            false if left <= MAX_WIDTH => left,
            false => left.div_ceil(2).min(MAX_WIDTH),
        };
        // What the tiles leave has at least three vectors, or nine for a square.
        macro_rules! widths {
            ($($width:literal)*) => {
                match width {
                    $($width if const { !TRIANGLE || matches!($width, 4..=MAX_TRIANGLE_WIDTH) } => L::apart(#[inline(always)] || strip::<L, $width, TRIANGLE>(columns, a, done, b)),)*
                    _ => unreachable!(),
                }
            };
        }
        widths!(3 4 5 6 7 8);
        done += width;
    }
}

/// Adds to `columns` the products of `b` with `WIDTH` vectors of `a`, from `first`.
///
/// The strips below have written the columns up to vector `first + b.len().div_ceil(8)`, and this one writes the rest.
#[cfg_attr(not(compact), inline(always))]
fn strip<L: Lanes, const WIDTH: usize, const TRIANGLE: bool>(
    columns: &mut Filling<'_, L>,
    a: &[L],
    first: usize,
    b: &[u64],
) {
    let a = &a[first..=first + WIDTH];
    let copies = [slid(a, 0), slid(a, 1), slid(a, 2), slid(a, 3), slid(a, 4), slid(a, 5), slid(a, 6), slid(a, 7)];

    let blocks = b.len().div_ceil(LANES);
    let mut window = Window::<L, WIDTH>::new();
    let mut block = if TRIANGLE { first.saturating_sub(1) } else { 0 };
    // Adds the next eight digits of `b`, if there are any.
    macro_rules! next_block {
        ($diagonal:expr) => {
            if block < blocks {
                window.add_rows(&copies, &b[LANES * block..], $diagonal);
                match first {
                    0 => columns.push(window.pop()),
                    _ => columns[first + block] = window.pop().add(columns[first + block]),
                }
                block += 1;
            }
        };
    }
    macro_rules! diagonals {
        ($($diagonal:literal)*) => {$(
            if TRIANGLE && (usize::from(first == 0)..=WIDTH).contains(&$diagonal) {
                next_block!($diagonal);
            }
        )*};
    }
    diagonals!(0 1 2 3 4 5 6);
    while block < blocks {
        next_block!(WIDTH + 1);
    }
    for _ in 0..WIDTH {
        columns.push(window.pop());
    }
}

/// The vectors of `a` above its first, slid up by `count` lanes.
#[cfg_attr(not(compact), inline(always))]
fn slid<L: Lanes, const WIDTH: usize>(a: &[L], count: usize) -> [L; WIDTH] {
    let mut copy = [a[0]; WIDTH];
    for vector in 0..WIDTH {
        copy[vector] = a[vector + 1].slide_up(a[vector], count);
    }
    copy
}

/// The sums of the low and of the high halves of products, for `WIDTH` vectors of columns.
struct Window<L, const WIDTH: usize> {
    low: [L; WIDTH],
    /// These belong one lane further up.
    high: [L; WIDTH],
    /// The high halves that last left the window.
    high_below: L,
}

impl<L: Lanes, const WIDTH: usize> Window<L, WIDTH> {
    #[cfg_attr(not(compact), inline(always))]
    fn new() -> Self {
        Window { low: [L::splat(0); WIDTH], high: [L::splat(0); WIDTH], high_below: L::splat(0) }
    }

    /// Adds the products of up to eight `digits` with their copies, in the lanes below a diagonal.
    ///
    /// Lane `l` of vector `v` of copy `s` is digit `8v + l - s`, which is below digit `8t + s` when
    /// `l < 8(t - v) + 2s`. With `diagonal` as `t + 1`, that cuts through vectors `diagonal - 1` and `diagonal`.
    #[cfg_attr(not(compact), inline(always))]
    fn add_rows(&mut self, copies: &Copies<L, WIDTH>, digits: &[u64], diagonal: usize) {
        for (count, (copy, &digit)) in copies.iter().zip(digits).enumerate() {
            let [lower_mask, upper_mask] = (!(u16::MAX << (2 * count))).to_le_bytes();
            for (vector, &a) in copy[..WIDTH.min(diagonal + 1)].iter().enumerate() {
                let factor = match diagonal - vector {
                    0 => L::splat(0).blend(upper_mask, L::splat(digit)),
                    1 => L::splat(0).blend(lower_mask, L::splat(digit)),
                    _ => L::splat(digit),
                };
                self.low[vector] = self.low[vector].add_low_product(a, factor);
                self.high[vector] = self.high[vector].add_high_product(a, factor);
            }
        }
    }

    /// Removes the lowest vector of columns, and moves the window up.
    #[cfg_attr(not(compact), inline(always))]
    fn pop(&mut self) -> L {
        let columns = self.low[0].add(self.high[0].slide_up(self.high_below, 1));
        self.high_below = self.high[0];
        for vector in 1..WIDTH {
            (self.low[vector - 1], self.high[vector - 1]) = (self.low[vector], self.high[vector]);
        }
        (self.low[WIDTH - 1], self.high[WIDTH - 1]) = (L::splat(0), L::splat(0));
        columns
    }
}

#[cfg(test)]
mod tests {
    use super::super::model::Model;
    use super::*;
    use crate::testing::{Operands, Pattern, assert_product};

    #[test]
    fn the_model_multiplies_and_squares_at_every_length() {
        let mut operands = Operands(52);
        for len in 1..=MAX_LIMBS_IN_DIGITS {
            let short_len = 1 + operands.below(len);
            let all_ones = (operands.limbs(Pattern::AllOnes, len), operands.limbs(Pattern::AllOnes, len));
            for (a, b) in [all_ones, (operands.hard(len), operands.hard(short_len))] {
                let mut product = operands.hard(len + b.len());
                mul::<Model>(&mut product, &a, &b);
                assert_product(&product, &a, &b);
                let mut product = operands.hard(2 * len);
                square::<Model>(&mut product, &a);
                assert_product(&product, &a, &a);
            }
        }
    }
}
