//! The product of two rows, which are polynomials modulo one node of the tree, by depth-first transforms.
//!
//! The transform stops at polynomials of one vector's length, which are multiplied by the schoolbook method. That
//! takes fewer operations than the levels within a vector would, and far fewer twiddles.

use super::butterflies::{Butterflies, Direction, FORWARD_BOUND, INVERSE_BOUND, twiddled};
use super::field::{Field, MAX_WIDTH, product_bound, vectorized};
use super::primes::{Prime, Roots, TABLE_LEN};
use crate::system::cache_line::Aligned;

/// The shortest row: two squares of the widest vectors.
pub const MIN_ROW_LEN: usize = 2 * MAX_WIDTH * MAX_WIDTH;

/// Levels in a leaf, a block that is transformed, multiplied and transformed back within the first-level cache.
const LEAF_LEVELS: u32 = 8;

const _: () = assert!(1 << (LEAF_LEVELS - 1) <= TABLE_LEN);

/// What a row is multiplied by.
pub enum Multiplier<'a> {
    Itself,
    /// Another row, which is left transformed.
    Fresh(&'a mut [u64]),
    /// A row that was once [`Multiplier::Fresh`].
    Transformed(&'a [u64]),
}

impl Multiplier<'_> {
    /// The `index`th block of `len` words.
    fn block(&mut self, index: usize, len: usize) -> Multiplier<'_> {
        match self {
            Multiplier::Itself => Multiplier::Itself,
            Multiplier::Fresh(row) => Multiplier::Fresh(&mut row[index * len..][..len]),
            Multiplier::Transformed(row) => Multiplier::Transformed(&row[index * len..][..len]),
        }
    }
}

/// Room for the twiddles below one node: those of level l start at index 2^l.
type Twiddles = Aligned<[f64; 1 << LEAF_LEVELS]>;

/// The loops of the row transforms besides their butterflies.
pub trait RowSteps: Butterflies {
    /// As [`Field::WIDTH`].
    fn width(&self) -> usize;

    /// Computes `levels` levels of twiddles, as root(node · 2^l + i) = root(node · 2^l) · root(i).
    fn fill_twiddles(&self, twiddles: &mut Twiddles, roots: &Roots, node: usize, levels: u32);

    /// Multiplies each vector of `row` by that of `other`, or by itself. Vectors 2i and 2i + 1 are polynomials modulo
    /// x^WIDTH - `roots[i]` and x^WIDTH + `roots[i]`.
    fn multiply_vectors(&self, row: &mut [u64], other: Option<&[u64]>, roots: &[f64]);
}

/// The products of rows modulo one prime.
pub struct Rows<'a> {
    field: &'a dyn RowSteps,
    prime: &'a Prime,
    twiddles: Twiddles,
}

impl<'a> Rows<'a> {
    pub fn new(field: &'a dyn RowSteps, prime: &'a Prime) -> Self {
        Rows { field, prime, twiddles: Aligned([0.0; 1 << LEAF_LEVELS]) }
    }

    /// Multiplies `block` by `factor`, and by its length in vectors, modulo the polynomial of `node`.
    pub fn multiply(&mut self, block: &mut [u64], mut factor: Multiplier<'_>, node: usize) {
        let (field, remaining) = (self.field, (block.len() / self.field.width()).ilog2());
        let is_leaf = remaining <= LEAF_LEVELS;
        let levels = if is_leaf { remaining } else { (remaining - LEAF_LEVELS).min(2) };

        field.fill_twiddles(&mut self.twiddles, &self.prime.roots, node, levels);
        if let Multiplier::Fresh(other) = &mut factor {
            self.forward(other, levels);
        }
        self.forward(block, levels);

        if is_leaf {
            let other = match factor {
                Multiplier::Itself => None,
                Multiplier::Fresh(other) => Some(&*other),
                Multiplier::Transformed(other) => Some(other),
            };
            field.multiply_vectors(block, other, self.level(levels - 1));
        } else {
            let len = block.len() >> levels;
            for (index, part) in block.chunks_exact_mut(len).enumerate() {
                self.multiply(part, factor.block(index, len), (node << levels) + index);
            }
        }

        field.fill_twiddles(&mut self.twiddles, &self.prime.inverse_roots, node, levels);
        for level in (levels % 2..levels).step_by(2).rev() {
            self.radix4(Direction::Inverse, block, level);
        }
        if levels % 2 == 1 {
            self.radix2(Direction::Inverse, block);
        }
    }

    /// Applies the first `levels` levels of the forward transform.
    fn forward(&self, block: &mut [u64], levels: u32) {
        if levels % 2 == 1 {
            self.radix2(Direction::Forward, block);
        }
        for level in (levels % 2..levels).step_by(2) {
            self.radix4(Direction::Forward, block, level);
        }
    }

    /// The first level.
    fn radix2(&self, direction: Direction, block: &mut [u64]) {
        let (low, high) = block.split_at_mut(block.len() / 2);
        self.field.radix2(direction, low, high, self.level(0)[0]);
    }

    /// `level` and the one below it.
    fn radix4(&self, direction: Direction, block: &mut [u64], level: u32) {
        let quarter = block.len() >> (level + 2);
        self.field.radix4_blocks(direction, block, quarter, self.level(level), self.level(level + 1));
    }

    /// The twiddles of `level`.
    fn level(&self, level: u32) -> &[f64] {
        &self.twiddles.0[1 << level..2 << level]
    }
}

impl<F: Field> RowSteps for F {
    fn width(&self) -> usize {
        F::WIDTH
    }

    fn fill_twiddles(&self, twiddles: &mut Twiddles, roots: &Roots, node: usize, levels: u32) {
        let field = *self;
        vectorized!(field, {
            for level in 0..levels {
                // A level shorter than a vector spills into the next ones, which are written after it.
                let (first, len) = (field.root(roots, node << level), F::WIDTH.max(1 << level));
                let twiddles = twiddles.0[1 << level..][..len].chunks_exact_mut(F::WIDTH);
                for (twiddles, steps) in twiddles.zip(roots.0[0].chunks_exact(F::WIDTH)) {
                    field.store_constants(field.reduce(field.mul(first, field.load_constants(steps))), twiddles);
                }
            }
        });
    }

    fn multiply_vectors(&self, row: &mut [u64], other: Option<&[u64]>, roots: &[f64]) {
        let field = *self;
        vectorized!(field, {
            let (width, group_len) = (F::WIDTH, 2 * F::WIDTH * F::WIDTH);
            for (index, (group, roots)) in row.chunks_exact_mut(group_len).zip(roots.chunks_exact(width)).enumerate() {
                let mut roots = field.load_constants(roots);
                let other = other.map(|other| &other[index * group_len..][..group_len]);
                for parity in 0..2 {
                    let a = load_transposed(field, group, parity);
                    let b = load_transposed(field, other.unwrap_or(group), parity);
                    let mut product = multiply_lanes(field, a, b, roots);
                    field.transpose(&mut product[..width]);
                    for (i, &vector) in product[..width].iter().enumerate() {
                        field.store(vector, &mut group[(2 * i + parity) * width..][..width]);
                    }
                    roots = field.sub(field.splat(0.0), roots);
                }
            }
        });
    }
}

/// The even or odd vectors of `group`, each turned into a lane.
#[cfg_attr(not(compact), inline(always))]
fn load_transposed<F: Field>(field: F, group: &[u64], parity: usize) -> [F::Vector; MAX_WIDTH] {
    let mut square = [field.splat(0.0); MAX_WIDTH];
    for (i, vector) in square[..F::WIDTH].iter_mut().enumerate() {
        *vector = field.load(&group[(2 * i + parity) * F::WIDTH..][..F::WIDTH]);
    }
    field.transpose(&mut square[..F::WIDTH]);
    square
}

// Eight terms fit when every factor is reduced, and four also when the wrapped coefficients are not.
const _: () = assert!(product_bound(8.0 * 0.5 * 0.5) <= INVERSE_BOUND);
const _: () = assert!(product_bound(4.0 * 0.5 * twiddled(FORWARD_BOUND)) <= INVERSE_BOUND);

/// In each lane, the product of the polynomials `a` and `b` modulo x^WIDTH - `root`.
#[cfg_attr(not(compact), inline(always))]
fn multiply_lanes<F: Field>(
    field: F,
    a: [F::Vector; MAX_WIDTH],
    b: [F::Vector; MAX_WIDTH],
    root: F::Vector,
) -> [F::Vector; MAX_WIDTH] {
    let width = F::WIDTH;
    // `extended[width + i]` is the coefficient of x^i in `b`, continued to negative i by x^-width = 1 / root.
    let (mut reversed, mut extended) = (a, [root; 2 * MAX_WIDTH]);
    for i in 0..width {
        reversed[width - 1 - i] = field.reduce(a[i]);
        extended[width + i] = field.reduce(b[i]);
        let wrapped = field.mul(b[i], root);
        extended[i] = if width > 4 { field.reduce(wrapped) } else { wrapped };
    }
    // Four sums at a time hide the latency of each, and still fit in registers.
    let mut product = a;
    for (group, coefficients) in product[..width].chunks_exact_mut(4).enumerate() {
        let mut sums = [field.empty_sum(); 4];
        for j in 0..width {
            for i in 0..4 {
                sums[i] = field.add_product(sums[i], reversed[j], extended[4 * group + i + j + 1]);
            }
        }
        for i in 0..4 {
            coefficients[i] = field.total(sums[i]);
        }
    }
    product
}
