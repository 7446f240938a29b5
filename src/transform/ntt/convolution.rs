//! One product of polynomials: columns, rows and columns again for each prime.

use super::columns::{Columns, Matrix};
use super::digits::Digits;
use super::plan::Grid;
use super::primes::PRIMES;
use super::rows::{Multiplier, RowSteps, Rows};
use super::truncation::ColumnSteps;
use crate::system::{Limb, cache_line};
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
pub fn scratch_len(grid: Grid) -> usize {
    grid.padding_len() + PRIMES.len() * grid.len()
}

/// Words of spare memory that [`Second::Once`] needs: the rows that do not fit in an aligned part of the product.
pub fn spare_len(grid: Grid, product_len: usize) -> usize {
    grid.len() - product_len.saturating_sub(cache_line::WORDS - 1) / grid.row_len * grid.row_len
}

/// All the loops modulo one prime.
pub trait Steps: ColumnSteps + RowSteps {}

impl<F: ColumnSteps + RowSteps> Steps for F {}

/// The residues of the coefficients of `first` times `second`, in `scratch`, each times the padded length in vectors.
/// `product` serves as scratch too.
///
/// Either `grid` holds all the product's digits, or its length is a power of two and they wrap around.
pub fn convolve<'a>(
    fields: [&dyn Steps; 3],
    grid: Grid,
    product: &mut [Limb],
    first: Digits<'_>,
    mut second: Second<'_>,
    scratch: &'a mut [u64],
) -> [&'a [u64]; 3] {
    let (len, bits) = (grid.len(), first.bits);
    let (padding, residues) = scratch.split_at_mut(grid.padding_len());
    for (index, matrix) in residues.chunks_exact_mut(len).enumerate() {
        let (field, prime) = (fields[index], &PRIMES[index]);
        let columns = Columns { field, prime, grid };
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
            fresh.rows(grid).map(Multiplier::Fresh).chain(kept.chunks_exact(grid.row_len).map(Multiplier::Transformed));
        let rows = matrix.chunks_exact_mut(grid.row_len).map(|row| (row, factors.next().unwrap_or(Multiplier::Itself)));
        threads::for_each(grid.workers, rows.enumerate(), |(node, (row, factor))| {
            Rows::new(field, prime).multiply(row, factor, node);
        });
        columns.inverse(&mut Matrix(matrix, &mut []), padding);
    }
    [0, 1, 2].map(|index| &residues[index * len..][..len])
}
