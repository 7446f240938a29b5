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

use super::sums::{Digits, Sum};
use super::{LANES, Quad};
use crate::kernel::simd::{Simd, Vector};

/// What a pass reads, and what it carries from one group of columns to the next.
struct Pass<'a, V> {
    low: &'a [Quad],
    rows: &'a [Quad],
    /// The vectors in a row.
    len: usize,
    /// The sum of the x·x', with its high part over β and negated.
    own_products: Sum<V>,
    one: V,
    high_below: V,
    carries: V,
}

impl<S: Simd, const WAYS: usize> Digits<S, WAYS> {
    /// Adds to `window` each digit of `low` times its row, and returns the vector of what is carried out of it.
    ///
    /// `row_products` is the sum of the y·y'. It and each of the `rows` are as long as `window`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn fold(self, window: &mut [Quad], low: &[Quad], rows: &[Quad], row_products: &[Quad]) -> S::Vector {
        let (len, zero) = (window.len(), self.zero());
        assert!(low.len().is_multiple_of(WAYS) && rows.len() == low.len() * LANES / WAYS * len);
        // The multipliers have time to spare and the adders do not, so one sum in four is a product with this.
        let one = self.simd.splat(core::hint::black_box(1.0));
        let own_products = self.own_products(low, one);
        let mut pass = Pass { low, rows, len, own_products, one, high_below: zero, carries: zero };
        let mut done = 0;
        while done < len {
            // Three columns are enough to hide the latency of a sum, and four fill the registers.
            done += match len - done {
                1 if WAYS == 1 => self.fold_columns::<1>(&mut pass, window, row_products, done),
                2 | 5 if WAYS == 1 => self.fold_columns::<2>(&mut pass, window, row_products, done),
                3 | 6 | 9 if WAYS == 1 => self.fold_columns::<3>(&mut pass, window, row_products, done),
                _ => self.fold_columns::<4>(&mut pass, window, row_products, done),
            };
        }
        self.raise(zero, &mut (pass.high_below + pass.carries))
    }

    /// The sum of the x·x', where digit i is paired with digit i + 2 of its block.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn own_products(self, low: &[Quad], one: S::Vector) -> Sum<S::Vector> {
        let start = self.sum(2.0);
        let mut sum = start;
        for block in low.chunks_exact(WAYS) {
            if WAYS == 1 {
                let x = self.simd.load(&block[0]);
                sum.add_product(x, x.slide_up_two(x));
            } else {
                sum.add_product(self.spread(block, 0), self.spread(block, 2));
                sum.add_product(self.spread(block, 1), self.spread(block, 3));
            }
        }
        if WAYS == 1 {
            // The even lanes have one half of the pairs, and the odd lanes the other.
            sum.high = sum.high + (sum.high.slide_up(sum.high) - start.high);
            sum.low = sum.low + sum.low.slide_up(sum.low);
        }
        let low = sum.add_rounded(sum.low, one);
        Sum { high: -(sum.high * self.per_base), low }
    }

    /// Folds the `WIDTH` vectors of columns from `start` on, and returns `WIDTH`.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn fold_columns<const WIDTH: usize>(
        self,
        pass: &mut Pass<'_, S::Vector>,
        window: &mut [Quad],
        row_products: &[Quad],
        start: usize,
    ) -> usize {
        let (window, row_products) = (&mut window[start..start + WIDTH], &row_products[start..start + WIDTH]);
        let mut sums = [self.sum(2.0); WIDTH];
        for column in 0..WIDTH {
            sums[column].low = self.simd.load(&window[column]) - self.simd.load(&row_products[column]);
        }
        let mut rows = pass.rows.as_ptr().wrapping_add(start);
        for block in pass.low.chunks_exact(WAYS) {
            for first in 0..2 {
                let (x, other_x) = (self.spread(block, first), self.spread(block, first + 2));
                for (column, sum) in sums.iter_mut().enumerate() {
                    // SAFETY: `fold` checked that each block has four rows of `len` vectors, and these columns are
                    // within the window, which is that long.
                    let (y, other_y) = unsafe {
                        let y = rows.add(first * pass.len + column);
                        (self.simd.load(&*y), self.simd.load(&*y.add(2 * pass.len)))
                    };
                    sum.low = sum.add_rounded(x + other_y, other_x + y).mul_add(pass.one, sum.low);
                }
            }
            rows = rows.wrapping_add(LANES * pass.len);
        }
        for (sum, digits) in sums.into_iter().zip(window) {
            let high = sum.high.mul_add(self.per_base, pass.own_products.high);
            let columns = sum.low - pass.own_products.low + self.raise(high, &mut pass.high_below);
            self.carry(columns, &mut pass.carries).store(digits);
        }
        WIDTH
    }

    /// Replaces `a` with (a + q·m) / β, for the q nearest to zero that makes that whole. `inverse` is -1/m mod β.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn divide_by_base(self, a: &mut [Quad], modulus: &[Quad], inverse: &Quad) {
        let q = self.sum(1.0).add_rounded(self.spread(a, 0), self.simd.load(inverse));
        let [mut high_below, mut carries, mut below] = [self.zero(); 3];
        // Each vector is stored once the one above has given it its top digit. The lowest digit is zero, and goes.
        for index in 0..a.len() {
            let mut sum = Sum { low: self.simd.load(&a[index]), ..self.sum(1.0) };
            sum.add_product(q, self.simd.load(&modulus[index]));
            let digits = self.carry(sum.low + self.raise(self.high_part(sum), &mut high_below), &mut carries);
            if index > 0 {
                self.lower(below, digits).store(&mut a[index - 1]);
            }
            below = digits;
        }
        self.lower(below, self.zero()).store(&mut a[a.len() - 1]);
    }

    /// What moving every lane down by one digit puts in the place of `vector`.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn lower(self, vector: S::Vector, above: S::Vector) -> S::Vector {
        if WAYS == 1 { above.slide_up_two(vector).slide_up(vector.slide_up_two(vector)) } else { above }
    }
}
