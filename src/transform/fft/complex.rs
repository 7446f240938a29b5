//! Vectors of complex numbers, with the real and imaginary parts apart.

use super::roots::Root;
use crate::kernel::simd::{Simd, Vector};
use core::ops::{Add, Mul, Sub};

/// `W` complex numbers in memory: the bits of the real parts, then those of the imaginary parts.
pub type Points<const W: usize> = [[u64; W]; 2];

/// `words` as complex numbers.
#[cfg_attr(not(compact), inline(always))]
pub fn points<const W: usize>(words: &[u64]) -> &[Points<W>] {
    words.as_chunks().0.as_chunks().0
}

/// `words` as complex numbers.
#[cfg_attr(not(compact), inline(always))]
pub fn points_mut<const W: usize>(words: &mut [u64]) -> &mut [Points<W>] {
    words.as_chunks_mut().0.as_chunks_mut().0
}

/// `W` complex numbers in registers, where `W` is the lanes of `S`.
#[derive(Clone, Copy)]
pub struct Complex<S: Simd, const W: usize> {
    pub re: S::Vector,
    pub im: S::Vector,
}

impl<S: Simd, const W: usize> Complex<S, W> {
    #[cfg_attr(not(compact), inline(always))]
    pub fn splat(simd: S, [re, im]: Root) -> Self {
        Complex { re: simd.splat(re), im: simd.splat(im) }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub fn load(simd: S, [re, im]: &Points<W>) -> Self {
        Complex { re: simd.load(re), im: simd.load(im) }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub fn store(self, [re, im]: &mut Points<W>) {
        self.re.store(re);
        self.im.store(im);
    }

    /// `self` times the conjugate of `other`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn mul_conjugate(self, other: Self) -> Self {
        let (re, im) = (self.im * other.im, self.im * other.re);
        Complex { re: self.re.mul_add(other.re, re), im: self.re.neg_mul_add(other.im, im) }
    }

    /// `self` times i^`turns`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn quarter_turns(self, turns: usize) -> Self {
        let Complex { re, im } = self;
        match turns % 4 {
            0 => self,
            1 => Complex { re: -im, im: re },
            2 => Complex { re: -re, im: -im },
            _ => Complex { re: im, im: -re },
        }
    }

    /// The square, rounded no worse than a product.
    #[cfg_attr(not(compact), inline(always))]
    pub fn square(self) -> Self {
        Complex { re: self.re.mul_sub(self.re, self.im * self.im), im: (self.re + self.re) * self.im }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub fn scale(self, factor: S::Vector) -> Self {
        Complex { re: self.re * factor, im: self.im * factor }
    }

    /// `self * factor + addend`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn scale_add(self, factor: S::Vector, addend: Self) -> Self {
        Complex { re: self.re.mul_add(factor, addend.re), im: self.im.mul_add(factor, addend.im) }
    }

    /// `self + other` and `self - other`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn plus_minus(self, other: Self) -> (Self, Self) {
        (self + other, self - other)
    }

    /// `self + i·other` and `self - i·other`.
    #[cfg_attr(not(compact), inline(always))]
    pub fn plus_minus_i(self, other: Self) -> (Self, Self) {
        (
            Complex { re: self.re - other.im, im: self.im + other.re },
            Complex { re: self.re + other.im, im: self.im - other.re },
        )
    }

    /// The columns of a square matrix.
    #[cfg_attr(not(compact), inline(always))]
    pub fn transpose(simd: S, mut rows: [Self; W]) -> [Self; W] {
        let (mut re, mut im) = ([rows[0].re; W], [rows[0].im; W]);
        for i in 0..W {
            (re[i], im[i]) = (rows[i].re, rows[i].im);
        }
        simd.transpose(&mut re);
        simd.transpose(&mut im);
        for i in 0..W {
            rows[i] = Complex { re: re[i], im: im[i] };
        }
        rows
    }
}

impl<S: Simd, const W: usize> Add for Complex<S, W> {
    type Output = Self;

    #[cfg_attr(not(compact), inline(always))]
    fn add(self, other: Self) -> Self {
        Complex { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<S: Simd, const W: usize> Sub for Complex<S, W> {
    type Output = Self;

    #[cfg_attr(not(compact), inline(always))]
    fn sub(self, other: Self) -> Self {
        Complex { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<S: Simd, const W: usize> Mul for Complex<S, W> {
    type Output = Self;

    #[cfg_attr(not(compact), inline(always))]
    fn mul(self, other: Self) -> Self {
        let (re, im) = (self.re * other.re, self.re * other.im);
        Complex { re: self.im.neg_mul_add(other.im, re), im: self.im.mul_add(other.re, im) }
    }
}
