//! Exact sums of products of digits, and the carries that turn them into digits again.

use super::{LANES, Quad};
use crate::kernel::simd::{Simd, Vector};

/// Added to a float below 2^51 in magnitude, this rounds it to an integer.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// A sum of products in two parts, whose total less the start of `high` is exact.
///
/// `high` starts in the middle of a binade and stays in it. So adding a product rounds that to a multiple of the last
/// place, the difference of two highs is exact, and a second fused product finds what the rounding left out.
#[derive(Clone, Copy)]
pub struct Sum<V> {
    pub high: V,
    pub low: V,
}

impl<V: Vector> Sum<V> {
    /// Adds `x * y`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn add_product(&mut self, x: V, y: V) {
        let before = self.high;
        self.high = x.mul_add(y, before);
        self.low = self.low + x.mul_add(y, before - self.high);
    }

    /// Moves as much of `low` to `high` as that can hold.
    #[cfg_attr(not(compact), inline(always))]
    pub fn settle(&mut self) {
        let before = self.high;
        self.high = before + self.low;
        self.low = self.low + (before - self.high);
    }
}

/// The digits of `WAYS` numbers, interleaved: a vector holds four digits of one number, or one digit of four.
#[derive(Clone, Copy)]
pub struct Digits<S: Simd, const WAYS: usize> {
    pub simd: S,
    /// β and 1/β.
    pub base: S::Vector,
    pub per_base: S::Vector,
}

impl<S: Simd, const WAYS: usize> Digits<S, WAYS> {
    #[cfg_attr(not(compact), inline(always))]
    pub fn new(simd: S, digit_bits: u32) -> Self {
        const { assert!(S::LANES == LANES && (WAYS == 1 || WAYS == LANES)) };
        let (one, exponent) = (1f64.to_bits(), u64::from(digit_bits) << 52);
        Digits { simd, base: simd.splat_bits(one + exponent), per_base: simd.splat_bits(one - exponent) }
    }

    /// The same, in a branch that has found `WAYS` to be `KNOWN`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn cast<const KNOWN: usize>(self) -> Digits<S, KNOWN> {
        Digits { simd: self.simd, base: self.base, per_base: self.per_base }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub fn zero(self) -> S::Vector {
        self.simd.splat(0.0)
    }

    /// An empty sum whose high part has `unit` times β as its last place.
    #[cfg_attr(not(compact), inline(always))]
    pub fn sum(self, unit: f64) -> Sum<S::Vector> {
        Sum { high: self.base * self.simd.splat(unit * ROUNDER), low: self.zero() }
    }

    /// The integer that the `high` part of a sum with that `unit` carries to the next digit.
    #[cfg_attr(not(compact), inline(always))]
    pub fn carried(self, high: S::Vector, unit: f64) -> S::Vector {
        high.mul_add(self.per_base, self.simd.splat(-unit * ROUNDER))
    }

    /// Digit `index` of a `block` of each number, in all of that number's lanes.
    #[cfg_attr(not(compact), inline(always))]
    pub fn spread(self, block: &[Quad], index: usize) -> S::Vector {
        if WAYS == 1 { self.simd.splat_bits(block[0][index]) } else { self.simd.load(&block[index]) }
    }

    /// What moving every lane up by one digit puts in the place of `vector`. That then becomes the one `below`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn raise(self, vector: S::Vector, below: &mut S::Vector) -> S::Vector {
        let below = core::mem::replace(below, vector);
        if WAYS == 1 { vector.slide_up(below) } else { below }
    }

    /// What moving every lane down by one digit puts in the place of `vector`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn lower(self, vector: S::Vector, above: S::Vector) -> S::Vector {
        if WAYS == 1 { above.slide_up_two(vector).slide_up(vector.slide_up_two(vector)) } else { above }
    }

    /// The integers nearest to `x` / β.
    #[cfg_attr(not(compact), inline(always))]
    pub fn quotient(self, x: S::Vector) -> S::Vector {
        let rounder = self.simd.splat(ROUNDER);
        x.mul_add(self.per_base, rounder) - rounder
    }

    /// The next vector of digits, from that of the `columns`. Each carries its nearest multiple of β to the next.
    #[cfg_attr(not(compact), inline(always))]
    pub fn carry(self, columns: S::Vector, carries: &mut S::Vector) -> S::Vector {
        let carry = self.quotient(columns);
        carry.neg_mul_add(self.base, columns) + self.raise(carry, carries)
    }

    /// As [`Self::carry`], for columns in two parts whose sum might round.
    #[cfg_attr(not(compact), inline(always))]
    pub fn carry_parts(self, first: S::Vector, second: S::Vector, carries: &mut S::Vector) -> S::Vector {
        let carry = self.quotient(first + second);
        carry.neg_mul_add(self.base, first) + second + self.raise(carry, carries)
    }
}
