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

/// Butterflies of radix 4 that are interleaved, since each is one long chain of dependent operations.
const BATCH: usize = 2;

/// Applies all `levels` levels of the forward transform to one block. `twiddles(l)` has the 2^l twiddles of level l.
#[inline]
pub fn forward<'t, F: Field>(field: F, block: &mut [u64], levels: u32, twiddles: impl Fn(u32) -> &'t [f64]) {
    if levels % 2 == 1 {
        let (low, high) = block.split_at_mut(block.len() / 2);
        forward_radix2(field, low, high, twiddles(0)[0]);
    }
    for level in (levels % 2..levels).step_by(2) {
        radix4_blocks::<F, true>(field, block, block.len() >> (level + 2), twiddles(level), twiddles(level + 1));
    }
}

/// Undoes [`forward`], but for a factor of 2^`levels`, given the inverse twiddles.
#[inline]
pub fn inverse<'t, F: Field>(field: F, block: &mut [u64], levels: u32, twiddles: impl Fn(u32) -> &'t [f64]) {
    for level in (levels % 2..levels).step_by(2).rev() {
        radix4_blocks::<F, false>(field, block, block.len() >> (level + 2), twiddles(level), twiddles(level + 1));
    }
    if levels % 2 == 1 {
        let (low, high) = block.split_at_mut(block.len() / 2);
        inverse_radix2(field, low, high, twiddles(0)[0]);
    }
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

/// One forward level on the two halves of a block.
pub fn forward_radix2<F: Field>(field: F, low: &mut [u64], high: &mut [u64], twiddle: f64) {
    map_pairs!(field, low, high, |x, y| split(field, field.reduce(x), y, field.splat(twiddle)));
}

/// One inverse level on the two halves of a block.
pub fn inverse_radix2<F: Field>(field: F, low: &mut [u64], high: &mut [u64], twiddle: f64) {
    map_pairs!(field, low, high, |x, y| {
        let (sum, difference) = join(field, x, y, field.splat(twiddle));
        (field.reduce(sum), difference)
    });
}

#[cfg_attr(not(unoptimized), inline(always))]
fn split<F: Field>(field: F, x: F::Vector, y: F::Vector, twiddle: F::Vector) -> (F::Vector, F::Vector) {
    let product = field.mul(y, twiddle);
    (field.add(x, product), field.sub(x, product))
}

#[cfg_attr(not(unoptimized), inline(always))]
fn join<F: Field>(field: F, x: F::Vector, y: F::Vector, twiddle: F::Vector) -> (F::Vector, F::Vector) {
    (field.add(x, y), field.mul(field.sub(x, y), twiddle))
}

/// Two levels on blocks of `4 * quarter` words. Each block has one twiddle in `outer` and two in `inner`.
fn radix4_blocks<F: Field, const FORWARD: bool>(
    field: F,
    blocks: &mut [u64],
    quarter: usize,
    outer: &[f64],
    inner: &[f64],
) {
    vectorized!(field, {
        if quarter == F::WIDTH {
            return radix4_vectors::<F, FORWARD>(field, blocks, outer, inner);
        }
        for ((block, &outer), inner) in blocks.chunks_exact_mut(4 * quarter).zip(outer).zip(inner.chunks_exact(2)) {
            let (low, high) = block.split_at_mut(2 * quarter);
            let ((q0, q1), (q2, q3)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
            radix4::<F, FORWARD>(field, [q0, q1, q2, q3], [outer, inner[0], inner[1]]);
        }
    });
}

/// Two levels on the quarters of one block, with the twiddles of its node and of that node's children.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn radix4<F: Field, const FORWARD: bool>(field: F, [q0, q1, q2, q3]: [&mut [u64]; 4], twiddles: [f64; 3]) {
    let (width, step) = (F::WIDTH, BATCH * F::WIDTH);
    let twiddles = [[field.splat(twiddles[0]), field.splat(twiddles[1]), field.splat(twiddles[2])]; BATCH];
    let low = q0.chunks_exact_mut(step).zip(q1.chunks_exact_mut(step));
    let high = q2.chunks_exact_mut(step).zip(q3.chunks_exact_mut(step));
    for ((q0, q1), (q2, q3)) in low.zip(high) {
        let (quarters, mut x) = ([q0, q1, q2, q3], [[field.splat(0.0); 4]; BATCH]);
        for (n, x) in x.iter_mut().enumerate() {
            for i in 0..4 {
                x[i] = field.load(&quarters[i][n * width..][..width]);
            }
        }
        two_levels::<F, FORWARD>(field, &mut x, &twiddles);
        for (n, x) in x.iter().enumerate() {
            for i in 0..4 {
                field.store(x[i], &mut quarters[i][n * width..][..width]);
            }
        }
    }
}

/// [`radix4_blocks`] when a quarter is one vector, so that a batch spans several blocks.
#[cfg_attr(not(unoptimized), inline(always))]
fn radix4_vectors<F: Field, const FORWARD: bool>(field: F, blocks: &mut [u64], outer: &[f64], inner: &[f64]) {
    let (width, zero) = (F::WIDTH, field.splat(0.0));
    let roots = outer.chunks_exact(BATCH).zip(inner.chunks_exact(2 * BATCH));
    for (blocks, (outer, inner)) in blocks.chunks_exact_mut(4 * BATCH * width).zip(roots) {
        let (mut x, mut twiddles) = ([[zero; 4]; BATCH], [[zero; 3]; BATCH]);
        for n in 0..BATCH {
            twiddles[n] = [field.splat(outer[n]), field.splat(inner[2 * n]), field.splat(inner[2 * n + 1])];
        }
        for (i, x) in x.as_flattened_mut().iter_mut().enumerate() {
            *x = field.load(&blocks[i * width..][..width]);
        }
        two_levels::<F, FORWARD>(field, &mut x, &twiddles);
        for (i, &x) in x.as_flattened().iter().enumerate() {
            field.store(x, &mut blocks[i * width..][..width]);
        }
    }
}

/// A batch of butterflies of radix 4. Only the values that pass through no product are reduced.
#[cfg_attr(not(unoptimized), inline(always))]
fn two_levels<F: Field, const FORWARD: bool>(
    field: F,
    x: &mut [[F::Vector; 4]; BATCH],
    twiddles: &[[F::Vector; 3]; BATCH],
) {
    if FORWARD {
        for (x, twiddles) in x.iter_mut().zip(twiddles) {
            (x[1], x[3]) = split(field, x[1], x[3], twiddles[0]);
        }
        for (x, twiddles) in x.iter_mut().zip(twiddles) {
            (x[0], x[2]) = split(field, field.reduce(x[0]), x[2], twiddles[0]);
        }
        for (x, twiddles) in x.iter_mut().zip(twiddles) {
            (x[0], x[1]) = split(field, x[0], x[1], twiddles[1]);
            (x[2], x[3]) = split(field, x[2], x[3], twiddles[2]);
        }
    } else {
        for (x, twiddles) in x.iter_mut().zip(twiddles) {
            (x[0], x[1]) = join(field, x[0], x[1], twiddles[1]);
            (x[2], x[3]) = join(field, x[2], x[3], twiddles[2]);
        }
        for (x, twiddles) in x.iter_mut().zip(twiddles) {
            (x[0], x[2]) = join(field, x[0], x[2], twiddles[0]);
            x[0] = field.reduce(x[0]);
        }
        for (x, twiddles) in x.iter_mut().zip(twiddles) {
            (x[1], x[3]) = join(field, x[1], x[3], twiddles[0]);
            x[1] = field.reduce(x[1]);
        }
    }
}
