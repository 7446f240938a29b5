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
//! The sum of the x·x' is the same for all columns, and that of the y·y' is the same for all t.

use super::loops::{FOLD_UNIT, Groups, Loops};
use super::sums::{Digits, Sum};
use super::{Quad, quad};
use crate::kernel::simd::Vector;
use core::cell::Cell;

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

impl<S: Loops, const WAYS: usize> Digits<S, WAYS> {
    /// Writes to `out` the window plus each low digit times its row, and returns the vector of what is carried out of
    /// the top. `out` may be the window, and `pass.row_products` is the sum of the y·y'.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn fold(self, out: &[Cell<Quad>], pass: Groups<'_>) -> S::Vector {
        let Groups { low, table, height, window, row_products, highs } = pass;
        let len = highs.len();
        let (out, window, row_products) = (&out[..len], &window[..len], &row_products[..len]);
        let own_products = self.own_products(low);

        let (in_fours, other_width) = if WAYS == 1 { groups(len) } else { (len, 4) };
        let (first_highs, other_highs) = highs.split_at_mut(in_fours);
        S::sum_groups::<WAYS, 4>(self, Groups { low, table, height, window, row_products, highs: first_highs });
        if other_width != 4 {
            let (table, row_products) = (&table[in_fours * height..], &row_products[in_fours..]);
            let others = Groups { low, table, height, window: &window[in_fours..], row_products, highs: other_highs };
            match other_width {
                3 => S::sum_groups::<WAYS, 3>(self, others),
                _ => S::sum_groups::<WAYS, 5>(self, others),
            }
        }

        // The x·x' are in every column, so each loses their low part and the high part of the column below.
        let own_high = self.total(self.carried(own_products.high, 1.0));
        let own = self.total(own_products.low) + own_high;
        let (mut below, mut carries) = (own_high, self.zero());
        for column in 0..len {
            let high = self.raise(self.carried(self.simd.load(&highs[column]), FOLD_UNIT), &mut below);
            out[column].set(quad(self.carry_parts(self.simd.load(&window[column].get()), high - own, &mut carries)));
        }
        self.raise(self.zero(), &mut (below - own_high + carries))
    }

    /// The sum of the x·x'. For one number, the even lanes have one half of the pairs, and the odd lanes the other.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn own_products(self, low: &[Cell<Quad>]) -> Sum<S::Vector> {
        let mut sum = self.sum(1.0);
        for block in low.as_chunks::<WAYS>().0 {
            if WAYS == 1 {
                let x = self.simd.load(&block[0].get());
                sum.add_product(x, x.slide_up_two(x));
            } else {
                sum.add_product(self.spread(block, 0), self.spread(block, 2));
                sum.add_product(self.spread(block, 1), self.spread(block, 3));
            }
        }
        sum
    }

    /// A part of [`Self::own_products`], with all the pairs in each lane.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn total(self, part: S::Vector) -> S::Vector {
        if WAYS == 1 { part + part.slide_up(part) } else { part }
    }

    /// Replaces `a` with (a + q·m) / β, for the q nearest to zero that makes that whole. `inverse` is -1/m mod β.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn divide_by_base(self, a: &mut [Quad], modulus: &[Quad], inverse: &Quad) {
        let mut q = self.sum(1.0);
        q.add_product(self.spread(Cell::from_mut(&mut *a).as_slice_of_cells(), 0), self.simd.load(inverse));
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
