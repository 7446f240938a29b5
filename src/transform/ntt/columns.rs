//! The top levels of the transform, truncated to the rows that the product needs (van der Hoeven's algorithm).
//!
//! A polynomial is laid out as a matrix, row after row. Transforming each column leaves in row j the remainder modulo
//! node j. This goes one strip of columns at a time, in cache, and only that strip is padded to a power of two rows.

use super::butterflies::Direction;
use super::digits::Digits;
use super::plan::{Grid, MAX_ROWS};
use super::primes::{Prime, Roots, TABLE_LEN, balanced};
use super::truncation::ColumnSteps;
use crate::transform::threads;

// Every twiddle is in the first table of roots.
const _: () = assert!(MAX_ROWS <= 2 * TABLE_LEN);

/// Rows of equal length in up to two stretches of memory.
pub struct Matrix<'a>(pub &'a mut [u64], pub &'a mut [u64]);

impl Matrix<'_> {
    pub fn rows(&mut self, grid: Grid) -> impl Iterator<Item = &mut [u64]> {
        self.0.chunks_exact_mut(grid.row_len).chain(self.1.chunks_exact_mut(grid.row_len))
    }

    /// Calls `work` with the first column of each strip, and the strip continued with rows from `padding`.
    fn for_each_strip(&mut self, grid: Grid, padding: &mut [u64], work: &(dyn Fn(usize, &mut Strip<'_>) + Sync)) {
        let width = grid.strip_width();
        let band_width = (grid.row_len / width).div_ceil(grid.workers) * width;
        let mut rows = strip_of(self.rows(grid));
        let mut paddings = padding.chunks_exact_mut((padding.len() / grid.workers).max(1));
        // Each worker takes a band of neighbouring strips.
        let bands = (0..grid.row_len).step_by(band_width).map(|first| {
            let columns = first..grid.row_len.min(first + band_width);
            let band = strip_of(rows.iter_mut().map_while(|row| row.split_off_mut(..columns.len())));
            (columns, band, paddings.next().unwrap_or_default())
        });
        threads::for_each(grid.workers, bands, |(columns, mut band, padding)| {
            for column in columns.step_by(width) {
                let rows = band.iter_mut().map_while(|row| row.split_off_mut(..width));
                work(
                    column,
                    &mut strip_of(rows.chain(padding.chunks_exact_mut(width)))[..grid.rows.next_power_of_two()],
                );
            }
        });
    }
}

/// `rows`, and empty ones after them.
fn strip_of<'a>(mut rows: impl Iterator<Item = &'a mut [u64]>) -> [&'a mut [u64]; MAX_ROWS] {
    core::array::from_fn(|_| rows.next().unwrap_or_default())
}

/// The same columns of a power of two rows.
type Strip<'a> = [&'a mut [u64]];

/// The column transforms modulo one prime.
#[derive(Clone, Copy)]
pub struct Columns<'a> {
    pub field: &'a dyn ColumnSteps,
    pub prime: &'a Prime,
    pub grid: Grid,
}

impl Columns<'_> {
    /// Fills `matrix` with the column transforms of `digits`.
    pub fn forward(self, digits: Digits<'_>, matrix: &mut Matrix<'_>, padding: &mut [u64]) {
        let Grid { rows, row_len, .. } = self.grid;
        let filled = digits.len().div_ceil(row_len);
        matrix.for_each_strip(self.grid, padding, &|column, strip| {
            for (index, row) in strip[..filled].iter_mut().enumerate() {
                self.field.residues(digits, index * row_len + column, row);
            }
            self.forward_truncated(strip, 0, filled, rows);
        });
    }

    /// Undoes the column transforms of `matrix`, but for a factor of the padded height.
    pub fn inverse(self, matrix: &mut Matrix<'_>, padding: &mut [u64]) {
        let (field, rows) = (self.field, self.grid.rows);
        matrix.for_each_strip(self.grid, padding, &|_, strip| {
            if rows == strip.len() {
                return self.inverse_truncated(strip, 0, rows);
            }
            // The top level of `inverse_truncated`, where the remaining coefficients are zero.
            let half = strip.len() / 2;
            let (low, high) = strip.split_at_mut(half);
            self.inverse_truncated(low, 0, half);
            for (low, high) in low.iter_mut().zip(&mut *high).skip(rows - half) {
                field.split_left_alone(low, high);
            }
            self.inverse_truncated(high, 1, rows - half);
            for (low, high) in low.iter_mut().zip(high).take(rows - half) {
                field.radix2(Direction::Inverse, low, high, 1.0);
            }
        });
    }

    /// Computes the first `wanted` rows of the transform of `strip`, taking all after the first `filled` as zero.
    fn forward_truncated(self, strip: &mut Strip<'_>, node: usize, filled: usize, wanted: usize) {
        let (height, roots) = (strip.len(), &self.prime.roots);
        if height == 1 {
            return;
        } else if height >= 4 && 4 * filled.min(wanted) > 3 * height {
            strip[filled..].iter_mut().for_each(|row| row.fill(0));
            self.two_levels(Direction::Forward, strip, roots, node);
            for (index, quarter) in strip.chunks_exact_mut(height / 4).enumerate() {
                self.forward_truncated(
                    quarter,
                    4 * node + index,
                    height / 4,
                    (wanted - index * height / 4).min(height / 4),
                );
            }
            return;
        }
        let half = height / 2;
        let (low, high) = strip.split_at_mut(half);
        for (index, (low, high)) in low.iter_mut().zip(&mut *high).enumerate().take(filled) {
            if half + index < filled {
                self.field.radix2(Direction::Forward, low, high, roots.0[0][node]);
            } else if wanted > half {
                high.copy_from_slice(low);
            }
        }
        if wanted > half {
            self.forward_truncated(high, 2 * node + 1, filled.min(half), wanted - half);
        }
        self.forward_truncated(low, 2 * node, filled.min(half), wanted.min(half));
    }

    /// Given the first `known` rows of a transform and then the remaining coefficients, finds the first `known`
    /// coefficients. All coefficients are scaled by the strip's height.
    fn inverse_truncated(self, strip: &mut Strip<'_>, node: usize, known: usize) {
        let (field, height, half) = (self.field, strip.len(), strip.len() / 2);
        if known == 0 || height == 1 {
            return;
        } else if height >= 4 && known == height {
            for (index, quarter) in strip.chunks_exact_mut(height / 4).enumerate() {
                self.inverse_truncated(quarter, 4 * node + index, height / 4);
            }
            return self.two_levels(Direction::Inverse, strip, &self.prime.inverse_roots, node);
        }
        let (low, high) = strip.split_at_mut(half);
        let root = self.prime.roots.0[0][node];
        if known < half {
            let one_half = balanced(self.prime.modulus.div_ceil(2), self.prime.modulus);
            for (low, high) in low.iter_mut().zip(&mut *high).skip(known) {
                field.descend(low, high, root, one_half);
            }
            self.inverse_truncated(low, 2 * node, known);
            for (low, high) in low.iter_mut().zip(high).take(known) {
                field.ascend(low, high, root);
            }
        } else {
            self.inverse_truncated(low, 2 * node, half);
            for (low, high) in low.iter_mut().zip(&mut *high).skip(known - half) {
                field.split_left(low, high, root);
            }
            self.inverse_truncated(high, 2 * node + 1, known - half);
            for (low, high) in low.iter_mut().zip(high).take(known - half) {
                field.radix2(Direction::Inverse, low, high, self.prime.inverse_roots.0[0][node]);
            }
        }
    }

    /// The butterflies of `node` and of its children.
    fn two_levels(self, direction: Direction, strip: &mut Strip<'_>, roots: &Roots, node: usize) {
        let quarter = strip.len() / 4;
        let twiddles = [node, 2 * node, 2 * node + 1].map(|node| roots.0[0][node]);
        for row in 0..quarter {
            let rows = strip.get_disjoint_mut([0, 1, 2, 3].map(|i| row + i * quarter)).expect("four different rows");
            self.field.radix4(direction, rows.map(|row| &mut **row), twiddles);
        }
    }
}
