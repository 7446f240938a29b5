//! Vectors of four lanes from two registers of 128 bits.

use crate::kernel::float::Loops;
use crate::kernel::simd::{DigitCutter, Simd, Vector};
use core::marker::PhantomData;
use core::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Shl, Shr, Sub};

/// A register of two lanes, whose instructions every CPU of the target has.
pub trait Half: Vector + Send + Sync {
    /// As [`Simd::FUSED`].
    const FUSED: bool;

    /// `value` in both lanes.
    fn splat(value: f64) -> Self;

    /// The low lanes of `self` and `other`.
    fn zip_low(self, other: Self) -> Self;

    /// The high lanes of `self` and `other`.
    fn zip_high(self, other: Self) -> Self;

    /// As [`DigitCutter::cut`].
    #[cfg_attr(not(compact), inline(always))]
    fn cut_digits(cutter: &DigitCutter, bytes: &[u8; 32]) -> [f64; DigitCutter::GROUP] {
        cutter.cut(bytes)
    }
}

/// The token of pairs of `H`.
#[derive(Clone, Copy)]
pub struct Halves<H>(PhantomData<H>);

impl<H> Default for Halves<H> {
    fn default() -> Self {
        Halves(PhantomData)
    }
}

/// The low two lanes, and the high two.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Joined<H>(H, H);

impl<H: Half> Simd for Halves<H> {
    type Vector = Joined<H>;
    const FUSED: bool = H::FUSED;

    #[inline(always)]
    fn splat(self, value: f64) -> Joined<H> {
        Joined(H::splat(value), H::splat(value))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn transpose(self, square: &mut [Joined<H>]) {
        let (a, b, c, d) = (square[0], square[1], square[2], square[3]);
        square[0] = Joined(a.0.zip_low(b.0), c.0.zip_low(d.0));
        square[1] = Joined(a.0.zip_high(b.0), c.0.zip_high(d.0));
        square[2] = Joined(a.1.zip_low(b.1), c.1.zip_low(d.1));
        square[3] = Joined(a.1.zip_high(b.1), c.1.zip_high(d.1));
    }

    #[inline(always)]
    fn cut_digits(self, cutter: &DigitCutter, bytes: &[u8; 32]) -> [f64; DigitCutter::GROUP] {
        H::cut_digits(cutter, bytes)
    }
}

/// Defines methods that apply the method of the same name to each half.
macro_rules! by_halves {
    ($(fn $name:ident($($other:ident),* $(; $count:ident)?);)*) => {$(
        #[cfg_attr(not(compact), inline(always))]
        fn $name(self $(, $other: Self)* $(, $count: u32)?) -> Self {
            Joined(self.0.$name($($other.0),* $($count)?), self.1.$name($($other.1),* $($count)?))
        }
    )*};
}

macro_rules! operators_by_halves {
    ($($operator:path: fn $name:ident $operands:tt;)*) => {$(
        impl<H: Half> $operator for Joined<H> {
            type Output = Self;
            by_halves!(fn $name $operands;);
        }
    )*};
}

operators_by_halves! {
    Add: fn add(other);
    Sub: fn sub(other);
    Mul: fn mul(other);
    Neg: fn neg();
    BitAnd: fn bitand(other);
    BitOr: fn bitor(other);
    BitXor: fn bitxor(other);
    Shl<u32>: fn shl(; count);
    Shr<u32>: fn shr(; count);
}

// SAFETY: the halves are vectors of one type, laid out in order.
unsafe impl<H: Half> Vector for Joined<H> {
    by_halves! {
        fn mul_add(factor, addend);
        fn mul_sub(factor, subtrahend);
        fn neg_mul_add(factor, minuend);
        fn less(other);
        fn wrapping_add(other);
        fn wrapping_sub(other);
    }

    #[inline(always)]
    fn slide_up(self, below: Self) -> Self {
        Joined(self.0.slide_up(below.1), self.1.slide_up(self.0))
    }

    #[inline(always)]
    fn slide_up_two(self, below: Self) -> Self {
        Joined(below.1, self.0)
    }
}

impl<H: Half> Loops for Halves<H> {}
