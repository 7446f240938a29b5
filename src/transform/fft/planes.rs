//! Convolutions of one-limb integers, which go into the transform with no packing.
//!
//! Each integer is cut into balanced digits of w bits, and *plane* i is the sequence of their i-th digits. Plane t of
//! the result is the sum of the convolutions of planes i and j with i + j = t, and is summed in the spectra. So k planes
//! take 4k - 1 transforms. Packed into one integer, with room for the products, they would take over 6k of that length.

use super::complex::{Complex, Points, points, points_mut};
use super::leaves::Job;
use super::shape::Shape;
use super::{bound, passes};
use crate::kernel::Fused;
use crate::kernel::simd::{Simd, Vector, vectorized, with_simd};
use crate::profile;
use crate::system::{LIMB_BITS, Limb, cache_line, hints, rounding};
use crate::transform::workspace;
use core::ops::Range;

/// Integers that are read or written at once. Every transform length is a multiple of this.
pub const BLOCK: usize = 64;

/// The most planes of one operand.
pub const MAX_PLANES: usize = 8;

/// Adding this to a small float leaves the nearest integer in the low bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// How large an operand is.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub len: usize,
    /// The integers that are not zero.
    pub terms: u64,
    /// The bits of the largest magnitude.
    pub bits: u64,
}

/// Neighbouring integers of an operand.
pub struct Inputs {
    pub magnitudes: [Limb; BLOCK],
    /// The top bit is set for a negative integer, and no other ever is.
    pub signs: [u64; BLOCK],
}

/// Neighbouring integers of the result, in two's complement: a row for each limb, the lowest first.
pub type Outputs = [[Limb; BLOCK]; 4];

/// Fills the start of a block with the integers of an operand in this range.
pub type Reader<'a> = &'a dyn Fn(Range<usize>, &mut Inputs);

/// A transform length and a digit size that are exact for all operands of two extents.
#[derive(Clone, Copy, Debug)]
pub struct Planes {
    shape: &'static Shape,
    /// Whether the second operand comes first here.
    swapped: bool,
    lens: [usize; 2],
    /// The planes of each operand. If the first has only one, that may be wider than a digit.
    counts: [usize; 2],
    digit_bits: u32,
}

impl Planes {
    /// The plan with the fewest planes, unless the operands, which are not empty, are too long or too wide for any.
    #[inline]
    pub fn new(a: Extent, b: Extent) -> Option<Planes> {
        if !profile::current().can.doubles || a.bits.max(b.bits) > LIMB_BITS as u64 {
            return None;
        }
        let shapes = Shape::all(Fused::current());
        let shape = shapes.get(shapes.partition_point(|shape| 2 * shape.len + 1 < a.len + b.len))?;
        let budget = |products| bound::product_bits(shape.norm_limit, a.terms * b.terms, products);
        // The digits are at most 2^(w-1) in magnitude, so the top one needs a spare bit.
        let count = |extent: Extent, digit_bits: u32| (extent.bits as u32 + 1).div_ceil(digit_bits) as usize;
        let plan = |counts, digit_bits| Planes { shape, swapped: false, lens: [a.len, b.len], counts, digit_bits };

        let one_whole = |whole: Extent, cut: Extent| {
            let bits = budget(1)?.checked_sub(whole.bits as u32)? + 1;
            Some(plan([1, count(cut, bits)], bits))
        };
        let swapped = one_whole(b, a).map(|plan| Planes { lens: [b.len, a.len], swapped: true, ..plan });
        let both = (1..=MAX_PLANES).find_map(|products| {
            let bits = budget(products)? / 2 + 1;
            let counts = [count(a, bits), count(b, bits)];
            (counts[0].min(counts[1]) <= products).then(|| plan(counts, bits))
        });
        let plans = [one_whole(a, b), swapped, both].into_iter().flatten();
        plans.filter(|plan| plan.counts.iter().all(|&count| count <= MAX_PLANES)).min_by_key(Planes::sums)
    }

    /// The planes of the result.
    #[inline]
    fn sums(&self) -> usize {
        self.counts[0] + self.counts[1] - 1
    }

    /// How many transforms there are, and the points in each.
    #[inline]
    pub fn transforms(&self) -> (usize, usize) {
        (2 * self.sums() + 1, self.shape.len)
    }

    /// Gives the convolution of `a` and `b`, or of `a` with itself, to `write`: each block in turn, and its length.
    #[inline]
    pub fn convolve(&self, a: Reader<'_>, b: Option<Reader<'_>>, write: &mut dyn FnMut(&Outputs, usize)) {
        let (a, b) = if self.swapped { (b.unwrap_or(a), Some(a)) } else { (a, b) };
        workspace::with_words((self.sums() + 1) * self.stride(), |words| {
            rounding::to_nearest(|| with_simd!(Fused::current(), simd => self.convolve_with(simd, words, a, b, write)));
        });
    }

    /// Words from one plane to the next. The gap keeps them out of each other's sets in the cache.
    #[inline]
    fn stride(&self) -> usize {
        2 * self.shape.len + 5 * cache_line::WORDS
    }

    fn convolve_with<S: Simd>(
        &self,
        simd: S,
        words: &mut [u64],
        a: Reader<'_>,
        b: Option<Reader<'_>>,
        write: &mut dyn FnMut(&Outputs, usize),
    ) {
        assert!(self.shape.lanes == S::LANES && self.shape.fused == S::FUSED, "the error bound is for other vectors");
        if const { S::LANES == 8 } {
            Convolution::<S, 8> { simd, plan: self }.run(words, a, b, write);
        } else {
            Convolution::<S, 4> { simd, plan: self }.run(words, a, b, write);
        }
    }
}

#[derive(Clone, Copy)]
struct Convolution<'a, S, const W: usize> {
    simd: S,
    plan: &'a Planes,
}

impl<S: Simd, const W: usize> Convolution<'_, S, W> {
    fn run(self, words: &mut [u64], a: Reader<'_>, b: Option<Reader<'_>>, write: &mut dyn FnMut(&Outputs, usize)) {
        let (plan, stride) = (self.plan, self.plan.stride());
        let (a_planes, b_planes) = words.split_at_mut(plan.counts[0] * stride);
        self.cut(a_planes, plan.lens[0], a);
        if plan.sums() == 1 && b.is_none() {
            self.transform(Job::Square, a_planes);
            return self.join(a_planes, write);
        }
        self.transform(Job::Transform, a_planes);
        if b.is_none() && plan.counts[0] == plan.counts[1] {
            b_planes.copy_from_slice(a_planes);
        } else {
            self.cut(b_planes, plan.lens[1], b.unwrap_or(a));
            // A lone plane multiplies each of the others on its way through the transform.
            if plan.counts[0] == 1 {
                self.transform(Job::Multiply(a_planes), b_planes);
                return self.join(b_planes, write);
            }
            self.transform(Job::Transform, b_planes);
        }
        self.multiply(words);
        let sums = &mut words[..plan.sums() * stride];
        self.transform(Job::Invert, sums);
        self.join(sums, write);
    }

    fn transform(self, job: Job<'_>, planes: &mut [u64]) {
        for plane in planes.chunks_exact_mut(self.plan.stride()) {
            passes::run_for::<S, W, true>(
                self.simd,
                self.plan.shape,
                job,
                points_mut(&mut plane[..2 * self.plan.shape.len]),
            );
        }
    }

    /// The word of a plane at which the points of the block from integer `start` begin, and which part of them it is.
    fn place(self, start: usize) -> (usize, usize) {
        let len = self.plan.shape.len;
        if start < len { (2 * start, 0) } else { (2 * (start - len), 1) }
    }

    /// Fills `planes` with the digits of `len` integers, and zeros above them.
    ///
    /// With r(i) the magnitude over 2^(iw), rounded to nearest, digit i is r(i) - 2^w·r(i + 1), and the top one is r(i).
    fn cut(self, planes: &mut [u64], len: usize, read: Reader<'_>) {
        let (simd, stride, bits) = (self.simd, self.plan.stride(), self.plan.digit_bits);
        let filled = len.next_multiple_of(BLOCK).min(self.plan.shape.len);
        planes.chunks_exact_mut(stride).for_each(|plane| plane[2 * filled..].fill(0));
        let mut inputs = Inputs { magnitudes: [0; BLOCK], signs: [0; BLOCK] };
        for start in (0..len).step_by(BLOCK) {
            let end = len.min(start + BLOCK);
            read(start..end, &mut inputs);
            inputs.magnitudes[end - start..].fill(0);
            let ((offset, part), top) = (self.place(start), planes.len() / stride - 1);
            let (planes, inputs) = (&mut *planes, &inputs);
            vectorized!(simd, {
                let (rounder, mut rests) = (simd.splat(ROUNDER), inputs.magnitudes);
                for index in 0..=top {
                    let digits = points_mut::<W>(&mut planes[index * stride + offset..][..2 * BLOCK]);
                    for i in 0..BLOCK / W {
                        let mut digit = simd.load(&rests[i * W..]);
                        if index < top {
                            let doubled = simd.load(&inputs.magnitudes[i * W..]) >> ((index as u32 + 1) * bits - 1);
                            let rest = doubled.wrapping_sub(doubled >> 1);
                            rest.store(&mut rests[i * W..]);
                            digit = digit.wrapping_sub(rest << bits);
                        }
                        let digit = digit.wrapping_add(rounder) - rounder;
                        (digit ^ simd.load(&inputs.signs[i * W..])).store(&mut digits[i][part % 2]);
                        if part == 0 {
                            digits[i][1] = [0; W];
                        }
                    }
                }
            });
        }
    }

    /// Replaces the spectra of both operands with those of the result.
    fn multiply(self, planes: &mut [u64]) {
        /// Vectors of points that are taken from each plane at once.
        const RUN: usize = 4;
        let (simd, stride, [a_count, b_count]) = (self.simd, self.plan.stride(), self.plan.counts);
        vectorized!(simd, {
            let mut runs: [[Points<W>; RUN]; 2 * MAX_PLANES] = [[[[0; W]; 2]; RUN]; _];
            for offset in (0..2 * self.plan.shape.len).step_by(2 * W * RUN) {
                for (index, run) in runs[..a_count + b_count].iter_mut().enumerate() {
                    let words = &planes[index * stride + offset..][..2 * W * RUN];
                    hints::prefetch_ahead(words, 4 * words.len());
                    run.copy_from_slice(points(words));
                }
                for t in 0..a_count + b_count - 1 {
                    let mut sums = [Complex::<S, W>::splat(simd, [0.0; 2]); RUN];
                    for i in (t + 1).saturating_sub(b_count)..a_count.min(t + 1) {
                        let (a, b) = (&runs[i], &runs[a_count + t - i]);
                        for k in 0..RUN {
                            sums[k] = sums[k] + Complex::load(simd, &a[k]) * Complex::load(simd, &b[k]);
                        }
                    }
                    let run = &mut points_mut(&mut planes[t * stride + offset..])[..RUN];
                    for k in 0..RUN {
                        sums[k].store(&mut run[k]);
                    }
                }
            }
        });
    }

    /// Rounds the planes of the result, and carries each into the next.
    fn join(self, planes: &[u64], write: &mut dyn FnMut(&Outputs, usize)) {
        let (simd, len) = (self.simd, self.plan.lens[0] + self.plan.lens[1] - 1);
        let mut outputs = [[0; BLOCK]; _];
        for start in (0..len).step_by(BLOCK) {
            let ((offset, part), limbs) = (self.place(start), &mut outputs);
            vectorized!(simd, self.join_block(&planes[offset..], part % 2, limbs));
            write(&outputs, BLOCK.min(len - start));
        }
    }

    /// The bits of a rounded digit are its value plus those of [`ROUNDER`], a multiple of 2^w that keeps sums positive.
    #[cfg_attr(not(compact), inline(always))]
    fn join_block(self, planes: &[u64], part: usize, limbs: &mut Outputs) {
        let (simd, plan, bits) = (self.simd, self.plan, self.plan.digit_bits);
        let (scale, rounder) = (simd.splat(1.0 / plan.shape.len as f64), simd.splat(ROUNDER));
        let (zero, mask) = (simd.splat_bits(0), simd.splat_bits((1 << bits) - 1));
        let mut carries = [0_u64; BLOCK];
        limbs[0] = [0; BLOCK];
        for index in 0..plan.sums() {
            let digits = points::<W>(&planes[index * plan.stride()..][..2 * BLOCK]);
            let (limb, shift) = (index * bits as usize / LIMB_BITS, index as u32 * bits % Limb::BITS);
            hints::prefetch_ahead(&planes[index * plan.stride()..][..2 * BLOCK], 2 * BLOCK);
            let is_top = index + 1 == plan.sums();
            let [low, high, above @ ..] = &mut limbs[limb..] else { unreachable!("a result has three limbs at most") };
            for i in 0..BLOCK / W {
                let sum =
                    simd.load(&digits[i][part]).mul_add(scale, rounder).wrapping_add(simd.load(&carries[i * W..]));
                (sum >> bits).wrapping_sub(rounder >> bits).store(&mut carries[i * W..]);
                // The top plane keeps all its bits, and its sign.
                let digit = if is_top { sum.wrapping_sub(rounder) } else { sum & mask };
                let sign = zero.wrapping_sub(digit >> 63);
                (simd.load(&low[i * W..]) | digit << shift).store(&mut low[i * W..]);
                (digit >> 1 >> (63 - shift) | sign << shift).store(&mut high[i * W..]);
                if let (true, Some(above)) = (is_top, above.first_mut()) {
                    sign.store(&mut above[i * W..]);
                }
            }
        }
    }
}
