//! Montgomery's reduction as a fold: each low digit is replaced by its multiple of a row that was worked out before.
//!
//! With the rows T(i) = β^(i-h) mod m, one pass turns t into
//!
//! ```text
//! t / β^h ≡ (the digits of t from h up) + t(0)·T(0) + … + t(h-1)·T(h-1).
//! ```
//!
//! No digit waits for another, and the rows are all of one length. Two rows then take one product, by Winograd's
//! identity for the digits x, x' of t and y, y' of their rows:
//!
//! ```text
//! x·y + x'·y' = (x + y')·(x' + y) - x·x' - y·y'
//! ```
//!
//! The sum of the x·x' is the same for all columns, and is taken out of each. That of the y·y' is the same for all t,
//! so it only adds a constant to the result, which is the result for t = 0.
//!
//! A column keeps its two sums from pass to pass, and becomes a digit only when that is needed.

use super::format::Format;
use super::loops::{FOLD_UNIT, Groups, Loops};
use super::sums::{Digits, Sum};
use super::{LANES, Quad, quad};
use crate::kernel::simd::Vector;

/// How a row of `len` vectors, at least three, is cut into groups of columns: so many vectors in groups of four, and
/// the rest in groups of the given width. Fewer than three would leave the multipliers waiting, and five fill the
/// registers.
#[inline(always)]
fn groups(len: usize) -> (usize, usize) {
    match len % 4 {
        0 => (len, 4),
        1 => (len - 5, 5),
        2 if len > 6 => (len - 10, 5),
        2 => (0, 3),
        _ => (len - 3, 3),
    }
}

/// Writes row `index` of a table of `height` rows, in the order that [`Groups::table`] has.
#[inline(always)]
pub fn set_row(table: &mut [Quad], height: usize, index: usize, row: &[Quad]) {
    let ((in_fours, other_width), mut done) = (groups(row.len()), 0);
    while done < row.len() {
        let width = if done < in_fours { 4 } else { other_width };
        let (places, vectors) = (&mut table[done * height + index * width..][..width], &row[done..done + width]);
        places[..3].copy_from_slice(&vectors[..3]);
        places[width - 2..].copy_from_slice(&vectors[width - 2..]);
        done += width;
    }
}

/// The vectors of scratch that [`Digits::fold`] takes for elements of `len` vectors.
pub const fn scratch_len(len: usize) -> usize {
    4 * len
}

impl<S: Loops, const WAYS: usize> Digits<S, WAYS> {
    /// Writes t / R to `out`, given the `table` of rows and the `constant` to take out. `t` is overwritten.
    #[cfg_attr(not(compact), inline(always))]
    pub fn fold(
        self,
        format: Format,
        out: &mut [Quad],
        t: &mut [Quad],
        [table, constant]: [&[Quad]; 2],
        scratch: &mut [Quad],
    ) {
        let (simd, len, height) = (self.simd, WAYS * format.blocks, format.rows);
        let reach = len - format.spare;
        let (first, step) = (format.first_rows * WAYS / LANES, height * WAYS / LANES);
        let (t, out, constant) = (&mut t[..2 * len], &mut out[..len], &constant[..len]);
        let (highs, own_so_far) = scratch[..scratch_len(len)].split_at_mut(2 * len);
        let own_so_far = own_so_far.as_chunks_mut::<2>().0;
        for high in &mut highs[first..] {
            self.sum(FOLD_UNIT).high.store(high);
        }

        let (mut own, mut below, mut start, mut end) = (self.sum(1.0), [self.zero(); 2], 0, first);
        let (mut settled_at, period) = (0, format.settle_period());
        let mut own_total;
        loop {
            let (low, window) = t[start..end + reach].split_at_mut(end - start);
            self.add_own_products(&mut own, low);
            let settled = start == 0 || end - settled_at <= period * WAYS;
            if !settled {
                settled_at = start;
            }
            self.pass(Groups {
                low,
                table,
                height,
                lows: window,
                highs: &mut highs[end..end + reach],
                settled,
                period,
            });
            own_total = Sum { high: self.total(self.carried(own.high, 1.0)), low: self.total(own.low) };
            own_so_far[end - 1] = [quad(own_total.high), quad(own_total.low)];
            if end == len {
                break;
            }
            (start, end) = (end, end + step);
            for (low, high) in t[start..end].iter_mut().zip(&highs[start..end]) {
                self.digits(low, high, own_total, &mut below).store(low);
            }
        }

        // The pass that removed the digits up to `end` reached the columns of the result up to `end - spare`.
        let (lows, highs, mut own) = (&t[len..], &highs[len..], own_total);
        (start, end) = (0, first);
        loop {
            let reached = len.min(end - format.spare);
            for column in start..reached {
                let own = Sum { low: own.low + simd.load(&constant[column]), ..own };
                self.digits(&lows[column], &highs[column], own, &mut below).store(&mut out[column]);
            }
            if reached == len {
                return;
            }
            let [high, low] = &own_so_far[end - 1];
            own = Sum { high: own_total.high - simd.load(high), low: own_total.low - simd.load(low) };
            (start, end) = (reached, end + step);
        }
    }

    /// Adds each low digit times its row to the sums.
    #[cfg_attr(not(compact), inline(always))]
    fn pass(self, pass: Groups<'_>) {
        let (in_fours, other_width) = groups(pass.lows.len());
        let ((lows, other_lows), (highs, other_highs)) =
            (pass.lows.split_at_mut(in_fours), pass.highs.split_at_mut(in_fours));
        S::sum_groups::<WAYS, 4>(self, Groups { lows, highs, ..pass });
        if other_width != 4 {
            let others =
                Groups { table: &pass.table[in_fours * pass.height..], lows: other_lows, highs: other_highs, ..pass };
            match other_width {
                3 => S::sum_groups::<WAYS, 3>(self, others),
                _ => S::sum_groups::<WAYS, 5>(self, others),
            }
        }
    }

    /// The next vector of digits, from the sums of its columns less `own`, whose high part is in units of β. `below` has
    /// the high sums and the carries of the vector before.
    #[cfg_attr(not(compact), inline(always))]
    pub fn digits(self, low: &Quad, high: &Quad, own: Sum<S::Vector>, below: &mut [S::Vector; 2]) -> S::Vector {
        let high = self.raise(self.carried(self.simd.load(high), FOLD_UNIT) - own.high, &mut below[0]);
        self.carry_parts(self.simd.load(low), high - own.low, &mut below[1])
    }

    /// Adds the x·x'. For one number, the even lanes get one half of the pairs, and the odd lanes the other.
    #[cfg_attr(not(compact), inline(always))]
    fn add_own_products(self, sum: &mut Sum<S::Vector>, low: &[Quad]) {
        for block in low.as_chunks::<WAYS>().0 {
            if WAYS == 1 {
                let x = self.simd.load(&block[0]);
                sum.add_product(x, x.slide_up_two(x));
            } else {
                sum.add_product(self.spread(block, 0), self.spread(block, 2));
                sum.add_product(self.spread(block, 1), self.spread(block, 3));
            }
        }
    }

    /// A part of the sum of the x·x', with all the pairs in each lane.
    #[cfg_attr(not(compact), inline(always))]
    fn total(self, part: S::Vector) -> S::Vector {
        if WAYS == 1 { part + part.slide_up(part) } else { part }
    }

    /// Replaces `a` with (a + q·m) / β, for the q nearest to zero that makes that whole. `inverse` is -1/m mod β.
    #[cfg_attr(not(compact), inline(always))]
    pub fn divide_by_base(self, a: &mut [Quad], modulus: &[Quad], inverse: &Quad) {
        let mut q = self.sum(1.0);
        q.add_product(self.spread(a, 0), self.simd.load(inverse));
        let ([mut high_below, mut carries, mut below], modulus) = ([self.zero(); 3], &modulus[..a.len()]);
        // Each vector is stored once the one above has given it its top digit. The lowest digit is zero, and goes.
        for index in 0..a.len() {
            let mut sum = Sum { low: self.simd.load(&a[index]), ..self.sum(1.0) };
            sum.add_product(q.low, self.simd.load(&modulus[index]));
            let digits = self.carry(sum.low + self.raise(self.carried(sum.high, 1.0), &mut high_below), &mut carries);
            self.lower(below, digits).store(&mut a[index.saturating_sub(1)]);
            below = digits;
        }
        self.lower(below, self.zero()).store(&mut a[a.len() - 1]);
    }
}
