//! The walk down and up the tree of blocks, with one pass of butterflies a level.

use super::butterfly::{self, turns_exactly};
use super::complex::{Complex, Points};
use super::leaves::{self, Job};
use super::roots::Root;
use super::shape::{Load, Shape};
use super::twiddles::Twiddles;
use crate::kernel::simd::{Simd, vectorized};
use crate::transform::threads;

/// Blocks of up to this many points stay in the first-level cache, and are taken a level at a time.
const CACHED_POINTS: usize = 1024;

/// Does `job` on `data`, which has the shape's length.
pub fn run<S: Simd, const W: usize>(simd: S, shape: &Shape, job: Job<'_>, data: &mut [Points<W>]) {
    run_for::<S, W, false>(simd, shape, job, data);
}

/// [`run`] for integers, or else for `PLANES`.
pub fn run_for<S: Simd, const W: usize, const PLANES: bool>(
    simd: S,
    shape: &Shape,
    job: Job<'_>,
    data: &mut [Points<W>],
) {
    let workers = threads::workers_for(shape.limbs(Load::Single));
    Walk::<S, PLANES> { simd, radices: shape.radices(), twiddles: Twiddles::of(shape), job, workers }.block(data, 0, 0);
}

struct Walk<'a, S, const PLANES: bool> {
    simd: S,
    radices: &'a [u8],
    twiddles: &'a Twiddles,
    job: Job<'a>,
    /// The threads that share the blocks below the top pass.
    workers: usize,
}

impl<S: Simd, const PLANES: bool> Walk<'_, S, PLANES> {
    /// Does the job on one block, the `index`-th of its level.
    fn block<const W: usize>(&self, data: &mut [Points<W>], level: usize, index: usize) {
        self.blocks(data, data.len(), level, index);
    }

    /// Does the job on neighbouring blocks of `len` vectors, of which the first is the `index`-th of its level.
    fn blocks<const W: usize>(&self, data: &mut [Points<W>], len: usize, level: usize, index: usize) {
        let Some(radix) = self.radices.get(level).map(|&radix| usize::from(radix)) else {
            return leaves::run::<S, W, PLANES>(self.simd, self.job, data, &self.twiddles.leaves, index);
        };
        let (roots, child_len) = (&self.twiddles.passes[level][index * (radix - 1)..], len / radix);
        if self.job.goes_down() {
            pass::<S, W, true>(self.simd, level, radix, data, child_len, roots);
        }
        if data.len() * W <= CACHED_POINTS {
            self.blocks(data, child_len, level + 1, index * radix);
        } else {
            let workers = if level == 0 { self.workers } else { 1 };
            threads::for_each(workers, data.chunks_exact_mut(child_len).enumerate(), |(j, child)| {
                self.block(child, level + 1, index * radix + j);
            });
        }
        if self.job.comes_up() {
            pass::<S, W, false>(self.simd, level, radix, data, child_len, roots);
        }
    }
}

fn pass<S: Simd, const W: usize, const FORWARD: bool>(
    simd: S,
    level: usize,
    radix: usize,
    data: &mut [Points<W>],
    stride: usize,
    roots: &[Root],
) {
    macro_rules! pass {
        ($radix:literal, $exact:literal) => {
            vectorized!(simd, butterflies::<S, W, $radix, FORWARD, $exact>(simd, data, stride, roots))
        };
    }
    match (radix, turns_exactly(level, radix)) {
        (4, false) => pass!(4, false),
        (8, false) if const { W == 8 } => pass!(8, false),
        (2, false) => pass!(2, false),
        (3, false) => pass!(3, false),
        (3, true) => pass!(3, true),
        (5, true) => pass!(5, true),
        (7, true) => pass!(7, true),
        _ => unreachable!("no shape has radix {radix} at level {level}"),
    }
}

/// One pass over blocks of `R` parts, each of `stride` vectors.
#[cfg_attr(not(compact), inline(always))]
fn butterflies<S: Simd, const W: usize, const R: usize, const FORWARD: bool, const EXACT: bool>(
    simd: S,
    mut data: &mut [Points<W>],
    stride: usize,
    roots: &[Root],
) {
    for roots in roots.chunks_exact(R - 1) {
        if data.is_empty() {
            break;
        }
        let twiddles = leaves::splat_all::<S, W, R>(simd, roots);
        let mut parts: [&mut [Points<W>]; R] = core::array::from_fn(|_| Default::default());
        for part in &mut parts {
            (*part, data) = data.split_at_mut(stride);
        }
        for i in 0..stride {
            let mut x = twiddles;
            for k in 0..R {
                x[k] = Complex::load(simd, &parts[k][i]);
            }
            x = match (FORWARD, EXACT) {
                (true, false) => butterfly::forward(simd, x, &twiddles),
                (false, false) => butterfly::inverse(simd, x, &twiddles),
                (true, true) => butterfly::forward_exact(simd, x),
                (false, true) => butterfly::inverse_exact(simd, x),
            };
            for k in 0..R {
                x[k].store(&mut parts[k][i]);
            }
        }
    }
}
