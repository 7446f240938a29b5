//! Montgomery's arithmetic on signed digits in `f64`, with fused products. `docs/engines.md` proves it exact.
//!
//! An *element* is N digits in base β, each at most a little above β/2 in magnitude, whose value is at most R/4 in
//! magnitude, with R = β^N. No branch or address depends on an element or on the modulus, and no value is subnormal.
//!
//! Floats must round to nearest. The methods that take no scratch see to that, and the others leave it to the caller,
//! who can do it once for a whole power: see [`to_nearest`].
//!
//! The code serves one modulus, with four digits in a vector, and four moduli, with one in each lane.

mod fold;
mod format;
mod loops;
mod prepare;
mod product;
mod radix;
#[cfg(all(test, feature = "cli"))]
mod recorded;
#[cfg(feature = "factor")]
mod shared;
mod sums;
#[cfg(test)]
mod tests;

pub(super) use loops::*;
#[cfg(feature = "factor")]
pub use shared::SharedModulus;
#[allow(unused_imports, reason = "only a CPU with loops of its own asks")]
pub(super) use sums::{Digits, ROUNDER, Sum};

use super::Narrow;
use super::simd::{Vector, vectorized};
use crate::system::{Limb, cache_line::AlignedWords, rounding::to_nearest, secret};
use format::Format;

/// The lanes in a vector, and the digits in a block.
pub const LANES: usize = 4;

/// A vector in memory.
pub(super) type Quad = [u64; LANES];

#[cfg_attr(not(compact), inline(always))]
fn quad<V: Vector>(vector: V) -> Quad {
    let mut quad = [0; LANES];
    vector.store(&mut quad);
    quad
}

#[inline(always)]
fn quads(words: &[u64]) -> &[Quad] {
    words.as_chunks().0
}

/// The format of a batch that has code of its own, in which the lengths are constants. It holds the moduli of 256 bits,
/// whose products would otherwise spend as long on loops and checks as on digits.
const SHORT: Format = Format { spare: 2, ..Format::best(2, LANES) };

/// `WAYS` odd moduli, which is one or [`LANES`], prepared for products. Their elements are interleaved word by word.
#[derive(Clone)]
pub struct Moduli<const WAYS: usize, S = Narrow> {
    simd: S,
    format: Format,
    /// The parts that [`Part`] names.
    constants: AlignedWords,
}

/// The constants, each as long as an element.
#[derive(Clone, Copy)]
enum Part {
    Modulus,
    /// -1/m mod β, in the first vector.
    Inverse,
    /// For one modulus, its multiple by a power of two that is from R/16 to R/8.
    TopMultiple,
    /// What the fold makes of zero.
    FoldOfZero,
    /// The start of the table of the rows β^-H to β^-1 mod m.
    Rows,
}

/// What a reduction starts from.
#[derive(Clone, Copy)]
enum Start<'a> {
    /// The product of the element with another.
    Product(&'a [u64]),
    Square,
    /// The 2N digits at the start of the scratch.
    Given,
}

impl<const WAYS: usize, S: Loops> Moduli<WAYS, S> {
    /// Words in an element.
    pub fn width(&self) -> usize {
        WAYS * self.format.digits()
    }

    /// Words of scratch that any method takes.
    pub fn scratch_len(&self) -> usize {
        let len = self.width() / LANES;
        LANES * (2 * len + product::scratch_len::<WAYS>(len).max(fold::scratch_len(len)))
    }

    /// The logarithm of R.
    pub fn radix_bits(&self) -> u64 {
        self.format.radix_bits()
    }

    /// Clears all that was derived from the moduli.
    pub fn wipe(&mut self) {
        secret::wipe(&mut self.constants);
    }

    /// Writes the digits of `numbers`, which have no more bits than the moduli may.
    pub fn load(&self, element: &mut [u64], numbers: [&[Limb]; WAYS]) {
        for (way, limbs) in numbers.into_iter().enumerate() {
            radix::from_limbs::<WAYS>(&mut element[way..], limbs, 0, self.format.digit_bits);
        }
        to_nearest(|| self.scale(element, [1.0; LANES]));
    }

    /// Replaces `a` with a·b / R. The result is at most R/8 in magnitude.
    #[inline]
    pub fn mul(&self, a: &mut [u64], b: &[u64], scratch: &mut [u64]) {
        self.multiply(a, Start::Product(b), scratch);
    }

    #[inline]
    fn multiply(&self, a: &mut [u64], start: Start<'_>, scratch: &mut [u64]) {
        if const { WAYS > 1 } && (self.format.blocks, self.format.spare) == (SHORT.blocks, SHORT.spare) {
            return vectorized!(self.simd, self.reduce_in(SHORT, a, start, scratch));
        }
        self.reduce(a, start, scratch);
    }

    /// Squares `a`, and then doubles the lanes whose bits are set in `doubled`.
    pub fn square_and_double(&self, a: &mut [u64], doubled: u8, scratch: &mut [u64]) {
        self.multiply(a, Start::Square, scratch);
        if doubled != 0 {
            self.double_lanes(a, doubled);
        }
    }

    /// Doubles the lanes of a product whose bits are set in `doubled`, which may be a secret.
    pub fn double_lanes(&self, a: &mut [u64], doubled: u8) {
        // One more in the exponent makes 1.0 into 2.0.
        let factor = |lane: usize| 1.0_f64.to_bits().wrapping_add(secret::opaque(u64::from(doubled) >> lane & 1) << 52);
        self.scale(a, core::array::from_fn(|lane| f64::from_bits(factor(lane))));
    }

    /// Multiplies each lane of `a` by its factor, and carries. The result is at most R/4 in magnitude.
    fn scale(&self, a: &mut [u64], factors: [f64; LANES]) {
        vectorized!(self.simd, {
            let (digits, factors) = (self.digits(), self.simd.load(&factors));
            let mut carries = digits.zero();
            for a in a.as_chunks_mut::<LANES>().0 {
                digits.carry(self.simd.load(a) * factors, &mut carries).store(a);
            }
        });
    }

    /// Replaces `a` with an a / R that is between -m and m.
    ///
    /// The reduction of a·β² is at most β²/4 + H·β·m, and two single steps take that below m.
    pub fn shrink(&self, a: &mut [u64], scratch: &mut [u64]) {
        scratch[..2 * a.len()].fill(0);
        scratch[2 * WAYS..][..a.len()].copy_from_slice(a);
        self.reduce(a, Start::Given, scratch);
        self.divide_by_base(a, 2, &self.constants, None);
    }

    /// Writes number `way` of a shrunk element to `limbs` in two's complement, and returns whether it is negative.
    pub fn store(&self, limbs: &mut [Limb], element: &[u64], way: usize) -> secret::Bit {
        radix::to_limbs::<WAYS>(limbs, &element[way..self.width()], self.format.digit_bits)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn digits(&self) -> Digits<S, WAYS> {
        Digits::new(self.simd, self.format.digit_bits)
    }

    /// Writes the reduction of what `start` says to `a`.
    fn reduce(&self, a: &mut [u64], start: Start<'_>, scratch: &mut [u64]) {
        vectorized!(self.simd, self.reduce_in(self.format, a, start, scratch));
    }

    /// [`Self::reduce`], for a `format` that may be a constant.
    #[cfg_attr(not(compact), inline(always))]
    fn reduce_in(&self, format: Format, a: &mut [u64], start: Start<'_>, scratch: &mut [u64]) {
        let (digits, len) = (Digits::<S, WAYS>::new(self.simd, format.digit_bits), WAYS * format.blocks);
        let (a, (t, scratch)) = (&mut a.as_chunks_mut().0[..len], scratch.as_chunks_mut().0.split_at_mut(2 * len));
        let (twice, rest) = scratch.split_at_mut(len);
        let operands = match start {
            Start::Product(b) => Some(Diagonals { middle: a, x: a, y: &quads(b)[..len], square: false }),
            Start::Square => Some(Diagonals { middle: a, x: digits.double(twice, a), y: a, square: true }),
            Start::Given => None,
        };
        if let Some(operands) = operands {
            digits.product(t, operands, rest);
        }
        let constants = &quads(&self.constants)[..(Part::Rows as usize + format.rows) * len];
        let (table, constant) =
            (&constants[Part::Rows as usize * len..], &constants[Part::FoldOfZero as usize * len..]);
        digits.fold(format, a, t, [table, constant], scratch);
    }
}

impl<S: Loops> Moduli<1, S> {
    /// Replaces `a` with a + `factor`·b, where `factor` is ±1.
    ///
    /// The sum is at most R/2. The top multiple is within a third of 3R/32, so subtracting it as often as that goes into
    /// the sum leaves at most R/6 + R/16.
    pub fn add(&self, a: &mut [u64], b: &[u64], factor: f64) {
        to_nearest(|| self.combine(a, b, [1.0, factor]));
    }

    /// As [`Self::add`], for 2a. The second term is zero times an element that is at hand.
    pub fn double(&self, a: &mut [u64]) {
        to_nearest(|| self.combine(a, &self.constants, [2.0, 0.0]));
    }

    fn combine(&self, a: &mut [u64], b: &[u64], [a_factor, b_factor]: [f64; 2]) {
        let top = |digits: &[u64]| f64::from_bits(digits[self.width() - 1]);
        let top = a_factor * top(a) + b_factor * top(b);
        let (a, b) = (a.as_chunks_mut::<LANES>().0, quads(b));
        vectorized!(self.simd, {
            let (simd, digits, multiple) =
                (self.simd, self.digits(), quads(&self.constants[Part::TopMultiple as usize * self.width()..]));
            let times = digits.quotient(simd.splat(top * (32.0 / 3.0)));
            let mut carries = digits.zero();
            for (index, a) in a.iter_mut().enumerate() {
                let sum = simd.load(&b[index]).mul_add(simd.splat(b_factor), simd.load(a) * simd.splat(a_factor));
                digits.carry(times.neg_mul_add(simd.load(&multiple[index]), sum), &mut carries).store(a);
            }
        });
    }
}

impl<S: Loops> Moduli<LANES, S> {
    /// Writes a + `factor`·b, where `factor` is ±1. Both are at most R/8, as products are, so a carry is enough.
    #[cfg(feature = "factor")]
    pub fn add_products(&self, sum: &mut [u64], a: &[u64], b: &[u64], factor: f64) {
        vectorized!(self.simd, {
            let (simd, digits) = (self.simd, self.digits());
            let mut carries = digits.zero();
            for ((sum, a), b) in sum.as_chunks_mut::<LANES>().0.iter_mut().zip(quads(a)).zip(quads(b)) {
                digits.carry(simd.load(b).mul_add(simd.splat(factor), simd.load(a)), &mut carries).store(sum);
            }
        });
    }

    /// Writes to each lane of `chosen` that lane of its source.
    pub fn gather(&self, chosen: &mut [u64], sources: [&[u64]; LANES]) {
        let chosen = chosen.as_chunks_mut::<LANES>().0;
        let [a, b, c, d] = sources.map(|source| &quads(source)[..chosen.len()]);
        // Whole vectors are stored, since a load cannot take its lanes from several recent stores.
        vectorized!(self.simd, {
            for index in 0..chosen.len() {
                self.simd.load(&[a[index][0], b[index][1], c[index][2], d[index][3]]).store(&mut chosen[index]);
            }
        });
    }
}
