//! The loops that take nearly all the time, in a form that a CPU can replace with its own.
//!
//! Each only sums products, and leaves the sums in memory. A processor can look only so far past an operation that is
//! waiting, and the carries are long chains of those, so they have loops of their own.

use super::sums::{Digits, ROUNDER, Sum};
use super::{LANES, Quad};
use crate::kernel::simd::{Simd, Vector};

/// The last place of a high sum in the fold, in units of β.
pub const FOLD_UNIT: f64 = 4.0;

/// The operands of [`Loops::sum_diagonals`], each of n blocks: `a`, `a` and `b`, or for a square `a`, 2`a` and `a`.
pub struct Diagonals<'a> {
    pub middle: &'a [Quad],
    pub x: &'a [Quad],
    pub y: &'a [Quad],
    pub square: bool,
}

/// The operands of [`Loops::sum_groups`], for a whole number of groups of columns.
pub struct Groups<'a> {
    /// The digits to remove, in whole blocks.
    pub low: &'a [Quad],
    /// For each group, its part of each of `height` rows. `low` takes the last rows.
    pub table: &'a [Quad],
    pub height: usize,
    /// The sums of the columns, and whether the low ones are small enough already.
    pub lows: &'a mut [Quad],
    pub highs: &'a mut [Quad],
    pub settled: bool,
    /// The blocks of rows after which they are settled again, at least one.
    pub period: usize,
}

/// A token of four lanes with fused products. The default methods are the twins of those that replace them.
pub trait Loops: Simd {
    /// Writes to vector k of each of the four `parts` its share of diagonal k, which is the products of the blocks i and
    /// j with i + j = k. Each part has 2n vectors, and part s belongs s digits further up.
    ///
    /// Sum s takes each vector of x times digit s of a block of y, so no lane moves. Its high part goes to part s + 1,
    /// and that of the last sum to the next vector of part 0. A square takes only the blocks with i ≤ j.
    #[cfg_attr(not(compact), inline(always))]
    fn sum_diagonals(digits: Digits<Self, 1>, operands: Diagonals<'_>, mut parts: [&mut [Quad]; LANES]) {
        let (simd, Diagonals { middle, x, y, square }) = (digits.simd, operands);
        // The start of each low sum cancels that of the high sum which joins it.
        let empty = Sum { low: simd.splat(-ROUNDER), ..digits.sum(1.0) };
        let mut high_below = empty.high;
        for k in 0..2 * x.len() {
            let mut sums = [empty; LANES];
            for j in k.saturating_sub((k >> u8::from(square)).min(x.len() - 1))..y.len().min(k + 1) {
                let x = simd.load(if 2 * j == k { &middle[j] } else { &x[k - j] });
                for (sum, &digit) in sums.iter_mut().zip(&y[j]) {
                    sum.add_product(x, simd.splat_bits(digit));
                }
            }
            for (sum, part) in sums.into_iter().zip(&mut parts) {
                core::mem::replace(&mut high_below, sum.high).mul_add(digits.per_base, sum.low).store(&mut part[k]);
            }
        }
    }

    /// As [`Self::sum_diagonals`] with one number in each lane, where a block is four vectors and each sum is a column.
    ///
    /// The four columns from digit 4k take the lower triangles of diagonal k, and the upper ones of the diagonal before.
    #[cfg_attr(not(compact), inline(always))]
    fn sum_columns(digits: Digits<Self, LANES>, operands: Diagonals<'_>, lows: &mut [Quad], highs: &mut [Quad]) {
        let (x, y, square) = (operands.x.as_chunks().0, operands.y.as_chunks().0, operands.square);
        let (lows, highs) = (lows.as_chunks_mut::<LANES>().0, highs.as_chunks_mut::<LANES>().0);
        for k in 0..2 * x.len() {
            let mut sums = [digits.sum(1.0); LANES];
            for i in k.saturating_sub(x.len())..if square { k.div_ceil(2) } else { x.len().min(k + 1) } {
                if let Some(y) = y.get(k - i) {
                    add_triangle::<Self, false, false>(digits.simd, &mut sums, &x[i], y);
                }
                if k - i > if square { i + 1 } else { 0 } {
                    add_triangle::<Self, true, false>(digits.simd, &mut sums, &x[i], &y[k - i - 1]);
                }
            }
            match (square, k % 2) {
                (false, _) => {}
                (true, 0) => add_triangle::<Self, false, true>(digits.simd, &mut sums, &x[k / 2], &y[k / 2]),
                (true, _) => add_triangle::<Self, true, true>(digits.simd, &mut sums, &x[k / 2], &y[k / 2]),
            }
            for (column, sum) in sums.into_iter().enumerate() {
                sum.low.store(&mut lows[k][column]);
                sum.high.store(&mut highs[k][column]);
            }
        }
    }

    /// Sums the (x + y')·(x' + y) of [`super::fold`], for `WIDTH` vectors of columns at a time. Digit i of a block is
    /// paired with digit i + 2.
    #[cfg_attr(not(compact), inline(always))]
    fn sum_groups<const WAYS: usize, const WIDTH: usize>(digits: Digits<Self, WAYS>, groups: Groups<'_>) {
        let (simd, low) = (digits.simd, groups.low.as_chunks::<WAYS>().0);
        let blocks_of_rows = groups.table.as_chunks::<WIDTH>().0.as_chunks::<LANES>().0;
        let (lows, highs) = (groups.lows.as_chunks_mut::<WIDTH>().0, groups.highs.as_chunks_mut::<WIDTH>().0);
        for (group, (lows, highs)) in lows.iter_mut().zip(highs).enumerate() {
            let mut sums = [digits.sum(FOLD_UNIT); WIDTH];
            for column in 0..WIDTH {
                sums[column] = Sum { high: simd.load(&highs[column]), low: simd.load(&lows[column]) };
            }
            let rows = &blocks_of_rows[(group + 1) * groups.height / LANES - low.len()..];
            for (index, (block, rows)) in low.iter().zip(rows).enumerate() {
                if (index > 0 || !groups.settled) && index.is_multiple_of(groups.period) {
                    for sum in &mut sums {
                        sum.settle();
                    }
                }
                for first in 0..2 {
                    let (x, other_x) = (digits.spread(block, first), digits.spread(block, first + 2));
                    for (column, sum) in sums.iter_mut().enumerate() {
                        sum.add_product(
                            x + simd.load(&rows[first + 2][column]),
                            other_x + simd.load(&rows[first][column]),
                        );
                    }
                }
            }
            for column in 0..WIDTH {
                sums[column].low.store(&mut lows[column]);
                sums[column].high.store(&mut highs[column]);
            }
        }
    }
}

/// Adds the products of `x` and `y` that fall in their first four columns, or in the `UPPER` three. If `SQUARE`, `x` is
/// twice `y`, and the products are those of `y` with itself.
#[cfg_attr(not(compact), inline(always))]
fn add_triangle<S: Simd, const UPPER: bool, const SQUARE: bool>(
    simd: S,
    sums: &mut [Sum<S::Vector>; LANES],
    x: &[Quad; LANES],
    y: &[Quad; LANES],
) {
    for r in 0..LANES {
        for s in 0..LANES {
            if (r + s >= LANES) == UPPER && (!SQUARE || r <= s) {
                let x = if SQUARE && r == s { y } else { x };
                sums[(r + s) % LANES].add_product(simd.load(&x[r]), simd.load(&y[s]));
            }
        }
    }
}
