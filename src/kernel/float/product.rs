//! Full products and squares, in blocks of four digits by four.
//!
//! The blocks i and j with i + j = k make up diagonal k, which starts at digit 4k of the product. A square takes each
//! pair of different blocks once, with one of them doubled.

use super::sums::{Digits, ROUNDER, Sum};
use super::{LANES, Quad};
use crate::kernel::simd::{Simd, Vector};

impl<S: Simd, const WAYS: usize> Digits<S, WAYS> {
    /// Writes the digits of `a * b`, or of `a * a` if there is no `b`, to `product`. `copy` is as long as an operand.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn product(self, product: &mut [Quad], a: &[Quad], b: Option<&[Quad]>, copy: &mut [Quad]) {
        let factor = self.simd.splat(if b.is_some() { 1.0 } else { 2.0 });
        for (copy, a) in copy.iter_mut().zip(a) {
            (self.simd.load(a) * factor).store(copy);
        }
        if WAYS == 1 {
            self.product_of_one(product, copy, b.unwrap_or(a), b.is_none());
        } else {
            self.product_in_lanes(
                product.as_chunks_mut().0,
                copy.as_chunks().0,
                b.unwrap_or(a).as_chunks().0,
                b.is_none(),
            );
        }
    }

    /// A block is one vector. Sum s takes each vector of `x` times digit s of a block of `y`, so it belongs s lanes
    /// further up, and its high part s + 1. Lanes thus move once a diagonal, and never for a product.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn product_of_one(self, product: &mut [Quad], x: &[Quad], y: &[Quad], square: bool) {
        let len = x.len();
        let y = &y[..len];
        let [mut below_2, mut below_3, mut below_odd, mut passed_on, mut carries] = [self.zero(); 5];
        for (k, digits) in product[..2 * len].iter_mut().enumerate() {
            // The start of each low sum cancels that of the high sum below it.
            let mut sums = [Sum { low: self.simd.splat(-ROUNDER), ..self.sum(1.0) }; LANES];
            sums[0].low = passed_on;
            let first = (k + 1).saturating_sub(len);
            let end = if square { k.div_ceil(2) } else { k + 1 - first };
            for i in first..end {
                // SAFETY: `first <= i < end`, so both i and k - i are below `len`.
                let (x, y) = unsafe { (x.get_unchecked(i), y.get_unchecked(k - i)) };
                self.add_block(&mut sums, x, y);
            }
            if square && k % 2 == 0 {
                self.add_block(&mut sums, &y[k / 2], &y[k / 2]);
            }

            let [sum_0, sum_1, sum_2, sum_3] = sums;
            let up_1 = sum_0.high.mul_add(self.per_base, sum_1.low);
            let up_2 = sum_1.high.mul_add(self.per_base, sum_2.low);
            let up_3 = sum_2.high.mul_add(self.per_base, sum_3.low);
            passed_on = self.high_part(sum_3);
            let even = sum_0.low + up_2.slide_up_two(below_2);
            let odd = self.raise(up_1 + up_3.slide_up_two(below_3), &mut below_odd);
            (below_2, below_3) = (up_2, up_3);
            self.carry_parts(even, odd, &mut carries).store(digits);
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn add_block(self, sums: &mut [Sum<S::Vector>; LANES], x: &Quad, y: &Quad) {
        let x = self.simd.load(x);
        for (sum, &digit) in sums.iter_mut().zip(y) {
            sum.add_product(x, self.simd.splat_bits(digit));
        }
    }

    /// A block is four vectors, and each sum is one column. The four columns from digit 4k take the lower triangles of
    /// diagonal k, and the upper triangles of the diagonal before.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn product_in_lanes(self, product: &mut [Block], x: &[Block], y: &[Block], square: bool) {
        let len = x.len();
        let y = &y[..len];
        let [mut high_below, mut carries] = [self.zero(); 2];
        for (k, digits) in product[..2 * len].iter_mut().enumerate() {
            let mut sums = [self.sum(1.0); LANES];
            let end = if square { k.div_ceil(2) } else { len.min(k + 1) };
            for (i, x) in x[..end].iter().enumerate().skip(k.saturating_sub(len)) {
                if let Some(y) = y.get(k - i) {
                    self.add_triangle::<false, false>(&mut sums, x, y);
                }
                if k - i > if square { i + 1 } else { 0 } {
                    self.add_triangle::<true, false>(&mut sums, x, &y[k - i - 1]);
                }
            }
            match (square, k % 2) {
                (false, _) => {}
                (true, 0) => self.add_triangle::<false, true>(&mut sums, &x[k / 2], &y[k / 2]),
                (true, _) => self.add_triangle::<true, true>(&mut sums, &x[k / 2], &y[k / 2]),
            }
            for (sum, digit) in sums.into_iter().zip(digits) {
                let column = sum.low + self.raise(self.high_part(sum), &mut high_below);
                self.carry(column, &mut carries).store(digit);
            }
        }
    }

    /// Adds the products of `x` and `y` that fall in their first four columns, or in the `UPPER` three. If `SQUARE`,
    /// `x` is twice `y`, and the products are those of `y` with itself.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn add_triangle<const UPPER: bool, const SQUARE: bool>(
        self,
        sums: &mut [Sum<S::Vector>; LANES],
        x: &Block,
        y: &Block,
    ) {
        for r in 0..LANES {
            for s in 0..LANES {
                if (r + s >= LANES) == UPPER && (!SQUARE || r <= s) {
                    let x = if SQUARE && r == s { y } else { x };
                    sums[(r + s) % LANES].add_product(self.simd.load(&x[r]), self.simd.load(&y[s]));
                }
            }
        }
    }
}

/// Four digits of four numbers.
type Block = [Quad; LANES];
