//! Vectors as arrays: the baseline of a CPU that has none, and the twin of those that do.

use crate::kernel::float::Loops;
use crate::kernel::simd::{Simd, Vector};
use core::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Shl, Shr, Sub};

/// The token of arrays of `LANES` lanes. Only tests have the `FUSED` ones.
#[derive(Clone, Copy, Default)]
pub struct Plain<const LANES: usize, const FUSED: bool>;

/// The bits of each lane.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Array<const LANES: usize, const FUSED: bool>([u64; LANES]);

impl<const LANES: usize, const FUSED: bool> Simd for Plain<LANES, FUSED> {
    type Vector = Array<LANES, FUSED>;
    const FUSED: bool = {
        assert!(cfg!(test) || !FUSED);
        FUSED
    };

    #[inline(always)]
    fn splat(self, value: f64) -> Self::Vector {
        Array([value.to_bits(); LANES])
    }

    #[cfg_attr(not(compact), inline(always))]
    fn transpose(self, square: &mut [Self::Vector]) {
        transpose_by_zips::<_, LANES>(square, |a: Self::Vector, b: Self::Vector| {
            let zip = |from: usize| Array(core::array::from_fn(|lane| [a, b][lane % 2].0[from + lane / 2]));
            (zip(0), zip(LANES / 2))
        });
    }
}

/// Transposes `square`, given a way to interleave the low halves of two vectors, and their high halves.
///
/// Each perfect shuffle rotates the bits of (row, column) by one, so log2 `LANES` of them swap the two.
#[cfg_attr(not(compact), inline(always))]
pub fn transpose_by_zips<V: Copy, const LANES: usize>(square: &mut [V], zip: impl Fn(V, V) -> (V, V)) {
    let square: &mut [V; LANES] = square.first_chunk_mut().expect("a square has as many vectors as lanes");
    for _ in 0..LANES.ilog2() {
        let old = *square;
        for i in 0..LANES / 2 {
            (square[2 * i], square[2 * i + 1]) = zip(old[i], old[i + LANES / 2]);
        }
    }
}

impl<const LANES: usize, const FUSED: bool> Array<LANES, FUSED> {
    #[cfg_attr(test, inline(never))]
    #[cfg_attr(not(any(compact, test)), inline(always))]
    fn words(mut self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for lane in 0..LANES {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        self
    }

    #[cfg_attr(not(compact), inline(always))]
    fn floats(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        self.words(other, |a, b| operation(f64::from_bits(a), f64::from_bits(b)).to_bits())
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $(<$count:ty>)?: fn $name:ident($($parameters:tt)*) = $body:expr;)*) => {$(
        impl<const LANES: usize, const FUSED: bool> $operator$(<$count>)? for Array<LANES, FUSED> {
            type Output = Self;

            #[inline(always)]
            fn $name($($parameters)*) -> Self {
                $body
            }
        }
    )*};
}

lane_by_lane! {
    Add: fn add(self, other: Self) = self.floats(other, f64::add);
    Sub: fn sub(self, other: Self) = self.floats(other, f64::sub);
    Mul: fn mul(self, other: Self) = self.floats(other, f64::mul);
    Neg: fn neg(self) = self.floats(self, |a, _| -a);
    BitAnd: fn bitand(self, other: Self) = self.words(other, u64::bitand);
    BitOr: fn bitor(self, other: Self) = self.words(other, u64::bitor);
    BitXor: fn bitxor(self, other: Self) = self.words(other, u64::bitxor);
    Shl<u32>: fn shl(self, count: u32) = self.words(self, |a, _| a << count);
    Shr<u32>: fn shr(self, count: u32) = self.words(self, |a, _| a >> count);
}

// SAFETY: the type is an array of words.
unsafe impl<const LANES: usize, const FUSED: bool> Vector for Array<LANES, FUSED> {
    #[cfg(test)]
    #[inline(never)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        let fused = |lane: usize| {
            let [a, b, c] = [self, factor, addend].map(|array| f64::from_bits(array.0[lane]));
            // `f64::mul_add` may call the C library, and MinGW's `fma` rounds more than once.
            libm::fma(a, b, c).to_bits()
        };
        if FUSED { Array(core::array::from_fn(fused)) } else { self * factor + addend }
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self {
        self.words(other, |a, b| u64::from(f64::from_bits(a) < f64::from_bits(b)).wrapping_neg())
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.words(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn wrapping_sub(self, other: Self) -> Self {
        self.words(other, u64::wrapping_sub)
    }

    #[inline(always)]
    fn slide_up(self, below: Self) -> Self {
        Array(core::array::from_fn(|lane| if lane == 0 { below.0[LANES - 1] } else { self.0[lane - 1] }))
    }
}

impl<const FUSED: bool> Loops for Plain<4, FUSED> {}
