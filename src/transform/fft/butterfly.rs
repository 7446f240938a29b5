//! Transforms of 2 to 8 points. [`super::bound`] counts their roundings, so the two change together.

use super::complex::Complex;
use super::roots;
use crate::kernel::simd::Simd;
use core::f64::consts::FRAC_1_SQRT_2;

/// Multiplies each `x[k]` but the first by `twiddles[k]`, and transforms.
#[cfg_attr(not(compact), inline(always))]
pub fn forward<S: Simd, const W: usize, const R: usize>(
    simd: S,
    mut x: [Complex<S, W>; R],
    twiddles: &[Complex<S, W>; R],
) -> [Complex<S, W>; R] {
    for k in 1..R {
        x[k] = x[k] * twiddles[k];
    }
    dft(simd, x)
}

/// Undoes [`forward`], but for a factor of `R`.
#[cfg_attr(not(compact), inline(always))]
pub fn inverse<S: Simd, const W: usize, const R: usize>(
    simd: S,
    y: [Complex<S, W>; R],
    twiddles: &[Complex<S, W>; R],
) -> [Complex<S, W>; R] {
    let mirrored = dft(simd, y);
    let mut x = mirrored;
    for k in 1..R {
        x[k] = mirrored[R - k].mul_conjugate(twiddles[k]);
    }
    x
}

/// Whether a pass needs no table of twiddles. For odd R, one of ±i is an R-th root of i, so the top pass multiplies
/// only by powers of i.
pub const fn turns_exactly(level: usize, radix: usize) -> bool {
    level == 0 && radix % 2 == 1
}

/// [`forward`] with the powers of i^R as twiddles. For odd `R`, that is an `R`-th root of i.
#[cfg_attr(not(compact), inline(always))]
pub fn forward_exact<S: Simd, const W: usize, const R: usize>(
    simd: S,
    mut x: [Complex<S, W>; R],
) -> [Complex<S, W>; R] {
    for k in 1..R {
        x[k] = x[k].quarter_turns(R * k);
    }
    dft(simd, x)
}

/// Undoes [`forward_exact`], but for a factor of `R`.
#[cfg_attr(not(compact), inline(always))]
pub fn inverse_exact<S: Simd, const W: usize, const R: usize>(simd: S, y: [Complex<S, W>; R]) -> [Complex<S, W>; R] {
    let mirrored = dft(simd, y);
    let mut x = mirrored;
    for k in 1..R {
        x[k] = mirrored[R - k].quarter_turns(3 * R * k);
    }
    x
}

/// y[j] = Σ x[k] · exp(2πi · jk/R).
#[cfg_attr(not(compact), inline(always))]
pub fn dft<S: Simd, const W: usize, const R: usize>(simd: S, x: [Complex<S, W>; R]) -> [Complex<S, W>; R] {
    let mut y = x;
    if const { R == 2 } {
        (y[0], y[1]) = x[0].plus_minus(x[1]);
    } else if const { R == 4 } {
        [y[0], y[1], y[2], y[3]] = dft_4(x[0], x[1], x[2], x[3]);
    } else if const { R == 8 } {
        let (even, odd) = (dft_4(x[0], x[2], x[4], x[6]), dft_4(x[1], x[3], x[5], x[7]));
        // An eighth of a turn is (1 + i)·√½.
        let (first, third) = (odd[1].plus_minus_i(odd[1]).0, odd[3].plus_minus_i(odd[3]).1);
        let (plus, minus) = (simd.splat(FRAC_1_SQRT_2), simd.splat(-FRAC_1_SQRT_2));
        (y[0], y[4]) = even[0].plus_minus(odd[0]);
        (y[1], y[5]) = (first.scale_add(plus, even[1]), first.scale_add(minus, even[1]));
        (y[2], y[6]) = even[2].plus_minus_i(odd[2]);
        (y[3], y[7]) = (third.scale_add(minus, even[3]), third.scale_add(plus, even[3]));
    } else {
        y = dft_odd(simd, x);
    }
    y
}

#[cfg_attr(not(compact), inline(always))]
fn dft_4<S: Simd, const W: usize>(
    x0: Complex<S, W>,
    x1: Complex<S, W>,
    x2: Complex<S, W>,
    x3: Complex<S, W>,
) -> [Complex<S, W>; 4] {
    let ((even_sum, even_difference), (odd_sum, odd_difference)) = (x0.plus_minus(x2), x1.plus_minus(x3));
    let ((y0, y2), (y1, y3)) = (even_sum.plus_minus(odd_sum), even_difference.plus_minus_i(odd_difference));
    [y0, y1, y2, y3]
}

/// Pairs x[k] with x[R - k]: their sum meets only cosines, and their difference only sines.
#[cfg_attr(not(compact), inline(always))]
fn dft_odd<S: Simd, const W: usize, const R: usize>(simd: S, mut x: [Complex<S, W>; R]) -> [Complex<S, W>; R] {
    let roots = const { roots::all::<R>() };
    let mut y = x;
    for k in 1..R / 2 + 1 {
        (x[k], x[R - k]) = x[k].plus_minus(x[R - k]);
        y[0] = y[0] + x[k];
    }
    for j in 1..R / 2 + 1 {
        let root = Complex::<S, W>::splat(simd, roots[j]);
        let (mut cosines, mut sines) = (x[1].scale_add(root.re, x[0]), x[R - 1].scale(root.im));
        for k in 2..R / 2 + 1 {
            let root = Complex::<S, W>::splat(simd, roots[j * k % R]);
            (cosines, sines) = (x[k].scale_add(root.re, cosines), x[R - k].scale_add(root.im, sines));
        }
        (y[j], y[R - j]) = cosines.plus_minus_i(sines);
    }
    y
}
