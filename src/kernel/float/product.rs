//! Full products and squares, in blocks of four digits by four.
//!
//! The blocks i and j with i + j = k make up diagonal k, which starts at digit 4k of the product. A square takes each
//! pair of different blocks once, with one of them doubled.

use super::loops::{Diagonals, Loops};
use super::sums::Digits;
use super::{LANES, Quad};
use crate::kernel::simd::Vector;

/// The vectors of scratch that a product of `len` vectors takes, with room to double an operand.
pub const fn scratch_len<const WAYS: usize>(len: usize) -> usize {
    if WAYS == 1 { 7 * len + 1 } else { 3 * len }
}

impl<S: Loops, const WAYS: usize> Digits<S, WAYS> {
    /// Writes the digits of 2`a`, with no carries, to `twice`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn double<'a>(self, twice: &'a mut [Quad], a: &[Quad]) -> &'a [Quad] {
        for (twice, a) in twice.iter_mut().zip(a) {
            (self.simd.load(a) + self.simd.load(a)).store(twice);
        }
        twice
    }

    /// Writes the digits of the product of the `operands` to `product`, which is as long as both together.
    #[cfg_attr(not(compact), inline(always))]
    pub fn product(self, product: &mut [Quad], operands: Diagonals<'_>, scratch: &mut [Quad]) {
        if WAYS == 1 {
            self.product_of_one(product, operands, scratch);
        } else {
            S::sum_columns(self.cast(), operands, product, scratch);
            let [mut below, mut carries] = [self.zero(); 2];
            for (digits, high) in product.iter_mut().zip(scratch) {
                let high = self.raise(self.carried(self.simd.load(high), 1.0), &mut below);
                self.carry(self.simd.load(digits) + high, &mut carries).store(digits);
            }
        }
    }

    /// A block is one vector. The parts of the diagonals follow each other in `scratch`, after a vector of zeros, and
    /// each ends in one. So a load from s words earlier moves a part up by s digits.
    #[cfg_attr(not(compact), inline(always))]
    fn product_of_one(self, product: &mut [Quad], operands: Diagonals<'_>, scratch: &mut [Quad]) {
        let (simd, len) = (self.simd, product.len());
        scratch[0] = [0; LANES];
        let (part_1, rest) = scratch[1..].split_at_mut(len);
        let (part_2, part_3) = rest.split_at_mut(len);
        S::sum_diagonals(self.cast(), operands, [product, part_1, part_2, part_3]);

        let moved_up = |part: usize| {
            &scratch.as_flattened()[LANES * (1 + (part - 1) * len) - part..].as_chunks::<LANES>().0[..len]
        };
        let (up_1, up_2, up_3, mut carries) = (moved_up(1), moved_up(2), moved_up(3), self.zero());
        for k in 0..len {
            let even = simd.load(&product[k]) + simd.load(&up_2[k]);
            let odd = simd.load(&up_1[k]) + simd.load(&up_3[k]);
            self.carry_parts(even, odd, &mut carries).store(&mut product[k]);
        }
    }
}
