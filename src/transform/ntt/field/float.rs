//! Residues as integers in `f64` lanes, multiplied exactly with fused multiply-adds.

use super::Field;
use crate::kernel::simd::{Simd, Vector};

/// From here to twice this, the floats are the integers, and the mantissa field is the offset.
const TWO_52: f64 = (1u64 << 52) as f64;

/// A sum of this and a value below 2^51 in magnitude is rounded to an integer.
const ROUND_TO_UNITS: f64 = 1.5 * TWO_52;

/// A sum of this and a value below 2^101 in magnitude, as 2p² is, is rounded to a multiple of 2^50.
const ROUND_TO_HIGH_HALF: f64 = ROUND_TO_UNITS * (1u64 << 50) as f64;

/// The field of the tiers whose products are fused.
#[derive(Clone, Copy)]
pub struct FloatField<S> {
    simd: S,
    modulus: f64,
    reciprocal: f64,
}

impl<S: Simd> FloatField<S> {
    pub fn new(simd: S, modulus: u64) -> Self {
        assert!(S::FUSED);
        FloatField { simd, modulus: modulus as f64, reciprocal: 1.0 / modulus as f64 }
    }

    /// `a - q·p`, where q is the integer nearest to `estimate / p`, which is below 2^51 in magnitude.
    ///
    /// If `estimate` is x rounded once, then with the rounding of the reciprocal |x - q·p| <= p/2 + |x|·2^-52. For
    /// |x| = k·p² that is below (1/2 + k/4)·p. The result is exact when `a` is an integer within 2^52 of x.
    #[cfg_attr(not(compact), inline(always))]
    fn remainder(self, a: S::Vector, estimate: S::Vector) -> S::Vector {
        let rounder = self.splat(ROUND_TO_UNITS);
        let quotient = estimate.mul_add(self.splat(self.reciprocal), rounder) - rounder;
        quotient.mul_add(self.splat(-self.modulus), a)
    }

    /// `a * scale`, for integer lanes `a` below 2^52 and a power of two `scale`.
    #[cfg_attr(not(compact), inline(always))]
    fn scaled_float(self, a: S::Vector, scale: f64) -> S::Vector {
        let offset = self.splat(TWO_52 * scale);
        (a | offset) - offset
    }
}

impl<S: Simd> Field for FloatField<S> {
    type Vector = S::Vector;
    /// A high part, offset by [`ROUND_TO_HIGH_HALF`], and a low part.
    type Sum = (S::Vector, S::Vector);
    const WIDTH: usize = S::LANES;
    const BATCH: usize = 2;

    #[cfg_attr(not(compact), inline(always))]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        self.simd.vectorize(work)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn load(self, words: &[u64]) -> S::Vector {
        self.simd.load(words)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn store(self, a: S::Vector, words: &mut [u64]) {
        a.store(words);
    }

    #[cfg_attr(not(compact), inline(always))]
    fn splat(self, constant: f64) -> S::Vector {
        self.simd.splat(constant)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn load_constants(self, constants: &[f64]) -> S::Vector {
        self.simd.load(constants)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn store_constants(self, a: S::Vector, constants: &mut [f64]) {
        a.store(constants);
    }

    #[cfg_attr(not(compact), inline(always))]
    fn load_digits(self, digits: &[u64]) -> S::Vector {
        let digits = self.simd.load(digits);
        let high = self.scaled_float(digits >> 32, (1u64 << 32) as f64);
        self.reduce(high) + self.scaled_float(digits & self.simd.splat_bits(u32::MAX.into()), 1.0)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn store_digits(self, a: S::Vector, digits: &mut [u64]) {
        ((a + self.splat(TWO_52)) ^ self.splat(TWO_52)).store(digits);
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        a + b
    }

    #[cfg_attr(not(compact), inline(always))]
    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        a - b
    }

    #[cfg_attr(not(compact), inline(always))]
    fn reduce(self, a: S::Vector) -> S::Vector {
        self.remainder(a, a)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn non_negative(self, a: S::Vector) -> S::Vector {
        a + (a.less(self.splat(0.0)) & self.splat(self.modulus))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let high = a * b;
        self.remainder(high, high) + a.mul_sub(b, high)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn empty_sum(self) -> Self::Sum {
        // Minus zero lets the compiler drop the first addition.
        (self.splat(ROUND_TO_HIGH_HALF), self.splat(-0.0))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add_product(self, (high, low): Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        // A multiple of 2^50 goes to `high` and the rest, at most 2^49, to `low`: no bit is lost.
        let next = a.mul_add(b, high);
        (next, low + a.mul_add(b, high - next))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn total(self, (high, low): Self::Sum) -> S::Vector {
        let high = high - self.splat(ROUND_TO_HIGH_HALF);
        self.remainder(high, high + low) + low
    }

    #[cfg_attr(not(compact), inline(always))]
    fn transpose(self, square: &mut [S::Vector]) {
        self.simd.transpose(square);
    }
}
