//! The bottom of the transform: blocks of W vectors, which are finished and multiplied in registers.
//!
//! One butterfly splits a leaf into W blocks of one vector each. A transpose gives each of those a lane, so that a
//! second butterfly splits them all into single points. Spectra stay transposed.

use super::butterfly;
use super::complex::{Complex, Points, points};
use super::roots::{self, Root};
use crate::kernel::simd::{Simd, vectorized};

/// What a walk over the transform does to its data.
#[derive(Clone, Copy)]
pub enum Job<'a> {
    /// Turns digits into their spectrum.
    Transform,
    /// Turns a spectrum into digits.
    Invert,
    /// Turns digits into their convolution with themselves.
    Square,
    /// Turns digits into their convolution with those that have this spectrum.
    Multiply(&'a [u64]),
    /// Overwrites the data with the convolution of one pair of spectra, plus or minus that of another.
    Combine { first: [&'a [u64]; 2], second: [&'a [u64]; 2], subtract: bool },
}

impl Job<'_> {
    /// Whether the job starts with a forward transform.
    pub fn goes_down(self) -> bool {
        !matches!(self, Job::Invert | Job::Combine { .. })
    }

    /// Whether the job ends with an inverse transform.
    pub fn comes_up(self) -> bool {
        !matches!(self, Job::Transform)
    }
}

/// Does `job` on the leaves in `data`, of which the first is leaf number `first` of the transform.
pub fn run<S: Simd, const W: usize, const PLANES: bool>(
    simd: S,
    job: Job<'_>,
    data: &mut [Points<W>],
    roots: &[Root],
    first: usize,
) {
    let roots = &roots[first * 2 * (W - 1)..];
    if Leaf::<S, W>::APART && job.goes_down() {
        outer_pass::<S, W, true>(simd, data, roots);
    }
    inner_pass::<S, W, PLANES>(simd, job, data, roots, first);
    if Leaf::<S, W>::APART && job.comes_up() {
        outer_pass::<S, W, false>(simd, data, roots);
    }
}

/// Replaces the `$vectors` of each leaf in `$data`, the `$index`-th there, with `$body`.
macro_rules! for_each_leaf {
    ($simd:ident, $data:ident, $roots:ident, |$leaf:ident, $vectors:ident, $index:pat_param| $body:expr) => {
        vectorized!($simd, {
            let roots = $roots.chunks_exact(2 * (W - 1));
            for ($index, ($vectors, roots)) in $data.as_chunks_mut::<W>().0.iter_mut().zip(roots).enumerate() {
                let $leaf = Leaf::<S, W>::new($simd, roots);
                for (result, vector) in $body.iter().zip($vectors) {
                    result.store(vector);
                }
            }
        })
    };
}

fn outer_pass<S: Simd, const W: usize, const FORWARD: bool>(simd: S, data: &mut [Points<W>], roots: &[Root]) {
    if const { Leaf::<S, W>::APART } {
        for_each_leaf!(simd, data, roots, |leaf, vectors, _| {
            if FORWARD { leaf.outer_forward(leaf.load(vectors)) } else { leaf.outer_inverse(leaf.load(vectors)) }
        });
    }
}

/// Only `PLANES` invert, and only integers combine, so neither compiles the other's job.
fn inner_pass<S: Simd, const W: usize, const PLANES: bool>(
    simd: S,
    job: Job<'_>,
    data: &mut [Points<W>],
    roots: &[Root],
    first: usize,
) {
    match job {
        Job::Transform => for_each_leaf!(simd, data, roots, |leaf, vectors, _| leaf.forward(vectors)),
        Job::Invert if const { PLANES } => {
            for_each_leaf!(simd, data, roots, |leaf, vectors, _| leaf.inverse(leaf.load(vectors)))
        }
        Job::Square => for_each_leaf!(simd, data, roots, |leaf, vectors, _| {
            let mut x = leaf.forward(vectors);
            for x in &mut x {
                *x = x.square();
            }
            leaf.inverse(x)
        }),
        Job::Multiply(spectrum) => for_each_leaf!(simd, data, roots, |leaf, vectors, index| {
            let mut x = leaf.forward(vectors);
            for (x, y) in x.iter_mut().zip(leaf_of(spectrum, first + index)) {
                *x = *x * Complex::load(simd, y);
            }
            leaf.inverse(x)
        }),
        Job::Combine { first: [a, b], second: [c, d], subtract } if const { !PLANES } => {
            for_each_leaf!(simd, data, roots, |leaf, _vectors, index| {
                let [a, b]: [&[Points<W>; W]; 2] = [leaf_of(a, first + index), leaf_of(b, first + index)];
                let [c, d]: [&[Points<W>; W]; 2] = [leaf_of(c, first + index), leaf_of(d, first + index)];
                let mut x = leaf.inner;
                for k in 0..W {
                    let first = Complex::load(simd, &a[k]) * Complex::load(simd, &b[k]);
                    let second = Complex::load(simd, &c[k]) * Complex::load(simd, &d[k]);
                    x[k] = second.scale_add(simd.splat(if subtract { -1.0 } else { 1.0 }), first);
                }
                leaf.inverse(x)
            })
        }
        _ => unreachable!("the job is not of this kind"),
    }
}

#[cfg_attr(not(compact), inline(always))]
fn leaf_of<const W: usize>(spectrum: &[u64], index: usize) -> &[Points<W>; W] {
    &points(spectrum).as_chunks().0[index]
}

/// The twiddles of a butterfly: one, and then each of the `R - 1` roots in every lane.
#[cfg_attr(not(compact), inline(always))]
pub fn splat_all<S: Simd, const W: usize, const R: usize>(simd: S, roots: &[Root]) -> [Complex<S, W>; R] {
    let mut twiddles = [Complex::splat(simd, [1.0, 0.0]); R];
    for k in 1..R {
        twiddles[k] = Complex::splat(simd, roots[k - 1]);
    }
    twiddles
}

/// exp(2πi · k/64) for each k.
const SIXTY_FOURTHS: [Root; 64] = roots::all();

/// The twiddles of a leaf's two butterflies.
struct Leaf<'a, S: Simd, const W: usize> {
    simd: S,
    outer: &'a [Root],
    inner: [Complex<S, W>; W],
}

impl<'a, S: Simd, const W: usize> Leaf<'a, S, W> {
    /// Whether the outer butterflies have loops of their own. With four lanes, a whole leaf is one chain of steps that
    /// wait on each other, and too long for the processor to overlap it with the next.
    const APART: bool = W == 4;

    /// In lane j of row k, exp(2πi · jk/W²): the k-th twiddle of a leaf's j-th child over that of its first.
    const SIBLINGS: [Points<W>; W] = {
        let (mut rows, mut cell) = ([[[0; W]; 2]; W], 0);
        while cell < W * W {
            let (k, j) = (cell / W, cell % W);
            let [re, im] = SIXTY_FOURTHS[j * k * (64 / (W * W))];
            (rows[k][0][j], rows[k][1][j]) = (re.to_bits(), im.to_bits());
            cell += 1;
        }
        rows
    };

    #[cfg_attr(not(compact), inline(always))]
    fn new(simd: S, roots: &'a [Root]) -> Self {
        let (outer, first_child) = roots.split_at(W - 1);
        let mut inner = splat_all(simd, first_child);
        for k in 1..W {
            inner[k] = inner[k] * Complex::load(simd, &Self::SIBLINGS[k]);
        }
        Leaf { simd, outer, inner }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn load(&self, vectors: &[Points<W>; W]) -> [Complex<S, W>; W] {
        let mut x = self.inner;
        for k in 0..W {
            x[k] = Complex::load(self.simd, &vectors[k]);
        }
        x
    }

    #[cfg_attr(not(compact), inline(always))]
    fn forward(&self, vectors: &[Points<W>; W]) -> [Complex<S, W>; W] {
        let children = if Self::APART { self.load(vectors) } else { self.outer_forward(self.load(vectors)) };
        butterfly::forward(self.simd, children, &self.inner)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn inverse(&self, spectrum: [Complex<S, W>; W]) -> [Complex<S, W>; W] {
        let children = butterfly::inverse(self.simd, spectrum, &self.inner);
        if Self::APART { children } else { self.outer_inverse(children) }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn outer_forward(&self, x: [Complex<S, W>; W]) -> [Complex<S, W>; W] {
        Complex::transpose(self.simd, butterfly::forward(self.simd, x, &splat_all(self.simd, self.outer)))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn outer_inverse(&self, children: [Complex<S, W>; W]) -> [Complex<S, W>; W] {
        butterfly::inverse(self.simd, Complex::transpose(self.simd, children), &splat_all(self.simd, self.outer))
    }
}
