//! One product of polynomials: columns, rows and columns again for each prime, and then the recombination.

use super::columns::{Columns, Matrix};
use super::digits::Digits;
use super::field::Field;
use super::plan::Shape;
use super::primes::PRIMES;
use super::recombine::Garner;
use super::rows::{Factor, Rows};
use crate::kernel::{Limb, cache_line};
use crate::transform::threads;

/// The second operand of a product, and where its transforms go.
pub enum Second<'a> {
    /// The first operand again.
    Same,
    /// Transformed for one prime after another in the product's memory, and beyond that in this spare memory.
    Once(&'a [Limb], &'a mut [u64]),
    /// Transformed into three matrices, for later products.
    Keep(&'a [Limb], &'a mut [u64]),
    /// The matrices that [`Second::Keep`] left.
    Kept(&'a [u64]),
}

/// Words of scratch that [`convolve`] needs.
pub fn scratch_len(shape: Shape) -> usize {
    shape.padding_len() + PRIMES.len() * shape.len()
}

/// Words of spare memory that [`Second::Once`] needs: the rows that do not fit in an aligned part of the product.
pub fn spare_len(shape: Shape, product_len: usize) -> usize {
    shape.len() - product_len.saturating_sub(cache_line::WORDS - 1) / shape.row_len * shape.row_len
}

/// Writes the product of `first` and `second` to `product` and returns what is carried out of it.
///
/// Either `shape` holds all the product's digits, or its length is a power of two and they wrap around.
pub fn convolve<F: Field>(
    fields: [F; 3],
    shape: Shape,
    product: &mut [Limb],
    first: Digits<'_>,
    mut second: Second<'_>,
    scratch: &mut [u64],
) -> u128 {
    let (len, bits) = (shape.len(), first.bits);
    let (padding, residues) = scratch.split_at_mut(shape.padding_len());
    for (index, matrix) in residues.chunks_exact_mut(len).enumerate() {
        let (field, prime) = (fields[index], &PRIMES[index]);
        let columns = Columns { field, prime, shape };
        let (mut fresh, mut kept) = (Matrix(&mut [], &mut []), &[][..]);
        match &mut second {
            Second::Same => {}
            Second::Once(limbs, spare) => {
                let borrowed = len - spare.len();
                fresh = Matrix(if borrowed == 0 { &mut [] } else { cache_line::aligned(product, borrowed) }, spare);
                columns.forward(Digits { limbs, bits }, &mut fresh, padding);
            }
            Second::Keep(limbs, matrices) => {
                fresh.0 = &mut matrices[index * len..][..len];
                columns.forward(Digits { limbs, bits }, &mut fresh, padding);
            }
            Second::Kept(matrices) => kept = &matrices[index * len..][..len],
        }
        columns.forward(first, &mut Matrix(matrix, &mut []), padding);
        let mut factors =
            fresh.rows(shape).map(Factor::Fresh).chain(kept.chunks_exact(shape.row_len).map(Factor::Transformed));
        let rows = matrix.chunks_exact_mut(shape.row_len).map(|row| (row, factors.next().unwrap_or(Factor::Itself)));
        threads::for_each(shape.workers, rows.enumerate(), |(node, (row, factor))| {
            Rows::new(field, prime).multiply(row, factor, node);
        });
        columns.inverse(&mut Matrix(matrix, &mut []), padding);
    }
    let garner = Garner::new(fields, (len.next_power_of_two() / F::WIDTH).ilog2());
    garner.recombine(product, core::array::from_fn(|index| &residues[index * len..][..len]), bits, shape.workers)
}
