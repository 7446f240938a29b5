//! Passes of butterflies over runs of equal blocks, each block being one node of the tree in [`super::primes::Roots`].
//!
//! A forward butterfly splits a polynomial x + y·X^m into its remainders x ± root·y. An inverse one joins them into
//! twice the polynomial. Twiddles are reduced, and data stays within [`FORWARD_BOUND`] or [`INVERSE_BOUND`].

use super::field::{Field, product_bound, vectorized};

/// Forward passes take and give residues within this bound.
pub const FORWARD_BOUND: f64 = 2.2;

/// Inverse passes take and give residues within this bound.
pub const INVERSE_BOUND: f64 = 1.0;

/// The bound on a residue within `bound` times a twiddle.
pub const fn twiddled(bound: f64) -> f64 {
    product_bound(bound * 0.5)
}

const _: () = {
    let first_level = twiddled(FORWARD_BOUND);
    assert!(0.5 + first_level + twiddled(FORWARD_BOUND + first_level) <= FORWARD_BOUND);
    assert!(twiddled(4.0 * INVERSE_BOUND) <= INVERSE_BOUND);
};

/// The most butterflies of radix 4 that are interleaved. See [`Field::BATCH`].
const MAX_BATCH: usize = 2;

/// Which way a pass goes.
#[derive(Clone, Copy)]
pub enum Direction {
    Forward,
    /// Undoes a forward pass, but for a factor of two a level, given the inverse twiddles.
    Inverse,
}

/// The passes modulo one prime. The walks over them take this as a trait object, and so are compiled once for all
/// fields.
pub trait Butterflies: Sync {
    /// One level on the two halves of a block.
    fn radix2(&self, direction: Direction, low: &mut [u64], high: &mut [u64], twiddle: f64);

    /// Two levels on the quarters of one block, with the twiddles of its node and of that node's children.
    fn radix4(&self, direction: Direction, quarters: [&mut [u64]; 4], twiddles: [f64; 3]);

    /// Two levels on blocks of `4 * quarter` words. Each block has one twiddle in `outer` and two in `inner`.
    fn radix4_blocks(&self, direction: Direction, blocks: &mut [u64], quarter: usize, outer: &[f64], inner: &[f64]);
}

/// Replaces each vector `$x` of `$low` and its partner `$y` in `$high` with the pair `$body`.
macro_rules! map_pairs {
    ($field:ident, $low:expr, $high:expr, |$x:pat_param, $y:pat_param| $body:expr) => {{
        let (low, high): (&mut [u64], &mut [u64]) = ($low, $high);
        vectorized!($field, {
            for (low, high) in low.chunks_exact_mut(F::WIDTH).zip(high.chunks_exact_mut(F::WIDTH)) {
                let ($x, $y) = ($field.load(low), $field.load(high));
                let (x, y) = $body;
                $field.store(x, low);
                $field.store(y, high);
            }
        })
    }};
}
pub(super) use map_pairs;

impl<F: Field> Butterflies for F {
    fn radix2(&self, direction: Direction, low: &mut [u64], high: &mut [u64], twiddle: f64) {
        let field = *self;
        match direction {
            Direction::Forward => {
                map_pairs!(field, low, high, |x, y| split(field, field.reduce(x), y, field.splat(twiddle)))
            }
            Direction::Inverse => map_pairs!(field, low, high, |x, y| {
                let (sum, difference) = join(field, x, y, field.splat(twiddle));
                (field.reduce(sum), difference)
            }),
        }
    }

    fn radix4(&self, direction: Direction, quarters: [&mut [u64]; 4], twiddles: [f64; 3]) {
        let field = *self;
        match direction {
            Direction::Forward => vectorized!(field, radix4::<F, true>(field, quarters, twiddles)),
            Direction::Inverse => vectorized!(field, radix4::<F, false>(field, quarters, twiddles)),
        }
    }

    fn radix4_blocks(&self, direction: Direction, blocks: &mut [u64], quarter: usize, outer: &[f64], inner: &[f64]) {
        match direction {
            Direction::Forward => radix4_blocks::<F, true>(*self, blocks, quarter, outer, inner),
            Direction::Inverse => radix4_blocks::<F, false>(*self, blocks, quarter, outer, inner),
        }
    }
}

#[cfg_attr(not(compact), inline(always))]
fn split<F: Field>(field: F, x: F::Vector, y: F::Vector, twiddle: F::Vector) -> (F::Vector, F::Vector) {
    let product = field.mul(y, twiddle);
    (field.add(x, product), field.sub(x, product))
}

#[cfg_attr(not(compact), inline(always))]
fn join<F: Field>(field: F, x: F::Vector, y: F::Vector, twiddle: F::Vector) -> (F::Vector, F::Vector) {
    (field.add(x, y), field.mul(field.sub(x, y), twiddle))
}

fn radix4_blocks<F: Field, const FORWARD: bool>(
    field: F,
    blocks: &mut [u64],
    quarter: usize,
    outer: &[f64],
    inner: &[f64],
) {
    vectorized!(field, {
        if const { F::BATCH > 1 } && quarter == F::WIDTH {
            return radix4_vectors::<F, FORWARD>(field, blocks, outer, inner);
        }
        for ((block, &outer), inner) in blocks.chunks_exact_mut(4 * quarter).zip(outer).zip(inner.chunks_exact(2)) {
            let (low, high) = block.split_at_mut(2 * quarter);
            let ((q0, q1), (q2, q3)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
            radix4::<F, FORWARD>(field, [q0, q1, q2, q3], [outer, inner[0], inner[1]]);
        }
    });
}

#[cfg_attr(not(compact), inline(always))]
fn radix4<F: Field, const FORWARD: bool>(field: F, [q0, q1, q2, q3]: [&mut [u64]; 4], twiddles: [f64; 3]) {
    let (width, step) = (F::WIDTH, F::BATCH * F::WIDTH);
    let twiddles = [[field.splat(twiddles[0]), field.splat(twiddles[1]), field.splat(twiddles[2])]; MAX_BATCH];
    let low = q0.chunks_exact_mut(step).zip(q1.chunks_exact_mut(step));
    let high = q2.chunks_exact_mut(step).zip(q3.chunks_exact_mut(step));
    for ((q0, q1), (q2, q3)) in low.zip(high) {
        let (quarters, mut x) = ([q0, q1, q2, q3], [[field.splat(0.0); 4]; MAX_BATCH]);
        for n in 0..F::BATCH {
            for i in 0..4 {
                x[n][i] = field.load(&quarters[i][n * width..][..width]);
            }
        }
        two_levels::<F, FORWARD>(field, &mut x, &twiddles);
        for n in 0..F::BATCH {
            for i in 0..4 {
                field.store(x[n][i], &mut quarters[i][n * width..][..width]);
            }
        }
    }
}

/// [`radix4_blocks`] when a quarter is one vector, so that a batch spans several blocks.
#[cfg_attr(not(compact), inline(always))]
fn radix4_vectors<F: Field, const FORWARD: bool>(field: F, blocks: &mut [u64], outer: &[f64], inner: &[f64]) {
    let (width, zero) = (F::WIDTH, field.splat(0.0));
    let roots = outer.chunks_exact(F::BATCH).zip(inner.chunks_exact(2 * F::BATCH));
    for (blocks, (outer, inner)) in blocks.chunks_exact_mut(4 * F::BATCH * width).zip(roots) {
        let (mut x, mut twiddles) = ([[zero; 4]; MAX_BATCH], [[zero; 3]; MAX_BATCH]);
        for n in 0..F::BATCH {
            twiddles[n] = [field.splat(outer[n]), field.splat(inner[2 * n]), field.splat(inner[2 * n + 1])];
        }
        for i in 0..4 * F::BATCH {
            x[i / 4][i % 4] = field.load(&blocks[i * width..][..width]);
        }
        two_levels::<F, FORWARD>(field, &mut x, &twiddles);
        for i in 0..4 * F::BATCH {
            field.store(x[i / 4][i % 4], &mut blocks[i * width..][..width]);
        }
    }
}

/// A batch of butterflies of radix 4. Only the values that pass through no product are reduced.
#[cfg_attr(not(compact), inline(always))]
fn two_levels<F: Field, const FORWARD: bool>(
    field: F,
    x: &mut [[F::Vector; 4]; MAX_BATCH],
    twiddles: &[[F::Vector; 3]; MAX_BATCH],
) {
    if FORWARD {
        for n in 0..F::BATCH {
            (x[n][1], x[n][3]) = split(field, x[n][1], x[n][3], twiddles[n][0]);
        }
        for n in 0..F::BATCH {
            (x[n][0], x[n][2]) = split(field, field.reduce(x[n][0]), x[n][2], twiddles[n][0]);
        }
        for n in 0..F::BATCH {
            (x[n][0], x[n][1]) = split(field, x[n][0], x[n][1], twiddles[n][1]);
            (x[n][2], x[n][3]) = split(field, x[n][2], x[n][3], twiddles[n][2]);
        }
    } else {
        for n in 0..F::BATCH {
            (x[n][0], x[n][1]) = join(field, x[n][0], x[n][1], twiddles[n][1]);
            (x[n][2], x[n][3]) = join(field, x[n][2], x[n][3], twiddles[n][2]);
        }
        for n in 0..F::BATCH {
            (x[n][0], x[n][2]) = join(field, x[n][0], x[n][2], twiddles[n][0]);
            x[n][0] = field.reduce(x[n][0]);
        }
        for n in 0..F::BATCH {
            (x[n][1], x[n][3]) = join(field, x[n][1], x[n][3], twiddles[n][0]);
            x[n][1] = field.reduce(x[n][1]);
        }
    }
}
