//! Products modulo 2^K + 1, for one transform length and digit size.

use super::complex::points_mut;
use super::leaves::Job;
use super::shape::{Load, Shape};
use super::{carry, cut, passes};
use crate::kernel::Fused;
use crate::kernel::simd::{Simd, with_simd};
use crate::profile;
use crate::system::{Limb, cache_line};

/// Words after a spectrum's points. The first holds the squared norm of its digits, and the rest keep the alignment.
const TRAILER: usize = cache_line::WORDS;

/// A transform length, and a digit size.
///
/// Products are modulo 2^K + 1, and take one limb more than K. They are `None` if the error bound cannot promise an
/// exact result for these operands.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    fused: Option<Fused>,
    shape: &'static Shape,
    load: Load,
}

impl Plan {
    /// The plans of at least `limbs` limbs, shortest first. A target without doubles has none.
    #[inline]
    pub fn at_least(limbs: usize, load: Load) -> impl Iterator<Item = Plan> {
        let (fused, shapes) = (Fused::current(), Shape::all(Fused::current()));
        let first = shapes.partition_point(|shape| shape.limbs(load) < limbs || !profile::current().can.doubles);
        shapes[first..].iter().map(move |shape| Plan { fused, shape, load })
    }

    /// The limbs in K. Operands must be shorter than this.
    pub fn limbs(&self) -> usize {
        self.shape.limbs(self.load)
    }

    /// The time of one transform, in no particular unit.
    pub fn cost(&self) -> u64 {
        self.shape.len as u64 * u64::from(self.shape.len.ilog2() + 3) + 1500
    }

    /// The words in a spectrum.
    pub fn spectrum_len(&self) -> usize {
        2 * self.shape.len + TRAILER
    }

    /// The words of scratch that each method needs. Like spectra, they are best aligned to a cache line.
    pub fn scratch_len(&self) -> usize {
        self.spectrum_len() + carry::staging_len(self.limbs()).max(cut::staging_len(self.limbs()))
    }

    /// Writes the transform of `a` to `spectrum`.
    pub fn transform(&self, spectrum: &mut [u64], a: &[Limb], scratch: &mut [u64]) {
        self.run(Job::Transform, a, spectrum, scratch);
    }

    /// `a` times the number that has this `spectrum`.
    pub fn mul<'a>(&self, a: &[Limb], spectrum: &[u64], scratch: &'a mut [u64]) -> Option<&'a mut [Limb]> {
        self.residue(Job::Multiply(spectrum), a, scratch)
    }

    /// The square of `a`.
    pub fn square<'a>(&self, a: &[Limb], scratch: &'a mut [u64]) -> Option<&'a mut [Limb]> {
        self.residue(Job::Square, a, scratch)
    }

    /// The product of the `first` two spectra, plus or minus that of the `second`.
    pub fn combine<'a>(
        &self,
        first: [&[u64]; 2],
        second: [&[u64]; 2],
        subtract: bool,
        scratch: &'a mut [u64],
    ) -> Option<&'a mut [Limb]> {
        self.residue(Job::Combine { first, second, subtract }, &[], scratch)
    }

    fn residue<'a>(&self, job: Job<'_>, a: &[Limb], scratch: &'a mut [u64]) -> Option<&'a mut [Limb]> {
        let (work, staging) = scratch.split_at_mut(self.spectrum_len());
        self.run(job, a, work, staging).then(|| &mut work[..=self.limbs()])
    }

    /// Whether the error bound holds for `job`, given the squared norm of the digits that it starts from.
    fn is_exact(&self, job: Job<'_>, norm: f64) -> bool {
        let norm_of = |spectrum: &[u64]| f64::from_bits(spectrum[2 * self.shape.len]);
        let norms = match job {
            Job::Transform => return true,
            Job::Invert => return false,
            Job::Square => norm * norm,
            Job::Multiply(spectrum) => norm * norm_of(spectrum),
            // (p + q)² is at most 2(p² + q²).
            Job::Combine { first: [a, b], second: [c, d], .. } => {
                2.0 * (norm_of(a) * norm_of(b) + norm_of(c) * norm_of(d))
            }
        };
        norms < self.shape.norm_limit
    }

    /// Does `job` in `work` and returns true, or returns false if it might not be exact.
    fn run(&self, job: Job<'_>, a: &[Limb], work: &mut [u64], staging: &mut [u64]) -> bool {
        crate::system::rounding::to_nearest(
            || with_simd!(self.fused, simd => self.run_with(simd, job, a, work, staging)),
        )
    }

    fn run_with<S: Simd>(&self, simd: S, job: Job<'_>, a: &[Limb], work: &mut [u64], staging: &mut [u64]) -> bool {
        if const { S::LANES == 8 } {
            self.run_in_lanes::<S, 8>(simd, job, a, work, staging)
        } else {
            self.run_in_lanes::<S, 4>(simd, job, a, work, staging)
        }
    }

    fn run_in_lanes<S: Simd, const W: usize>(
        &self,
        simd: S,
        job: Job<'_>,
        a: &[Limb],
        work: &mut [u64],
        staging: &mut [u64],
    ) -> bool {
        assert!(self.shape.lanes == W && self.shape.fused == S::FUSED, "the error bound is for other vectors");
        let digit_bits = self.shape.digit_bits[self.load as usize];
        let (work, trailer) = work.split_at_mut(2 * self.shape.len);
        let norm = if job.goes_down() { cut::cut::<S, W>(simd, points_mut(work), a, digit_bits, staging) } else { 0.0 };
        trailer[0] = norm.to_bits();
        if !self.is_exact(job, norm) {
            return false;
        }
        passes::run::<S, W>(simd, self.shape, job, points_mut(work));
        if job.comes_up() {
            carry::carry::<S, W>(simd, work, digit_bits, staging);
        }
        true
    }
}
