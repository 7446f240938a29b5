//! Products of some dozens of limbs in the vector units, on digits of 48 bits. `docs/engines.md` proves them exact.
//!
//! Three limbs are a *block* of four digits. The products of blocks i and j with i + j = k make up *diagonal* k, which
//! starts at block k of the result. No branch or address depends on a limb's value.

mod blocks;
#[cfg(all(test, feature = "cli"))]
mod recorded;
mod sums;

use super::Fused;
use crate::kernel::MAX_LIMBS_IN_DIGITS;
use crate::system::{Filling, Limb, rounding::Nearest};
use blocks::{BIAS, LIMBS, cut, difference, pack};
use core::arch::x86_64::*;
use core::mem::MaybeUninit;
use sums::{MAX_TERMS, Parts, Sums};

/// The longest that the shorter operand may be.
pub const MAX_LIMBS_IN_FLOATS: usize = LIMBS * MAX_TERMS;

const MAX_BLOCKS: usize = MAX_LIMBS_IN_DIGITS.div_ceil(LIMBS);

/// Writes `long * short` to `product`, on a tier with fused products. `long` has from four to [`MAX_LIMBS_IN_DIGITS`].
pub fn mul_in_floats(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    assert!(Fused::current().is_some());
    let is_even = long.len() <= MAX_LIMBS_IN_FLOATS && 6 * short.len() >= 5 * long.len();
    let _nearest = Nearest::set();
    // SAFETY: the token proves the instructions.
    unsafe { if is_even { by_differences(product, long, short) } else { plain(product, long, short) } }
}

/// As [`mul_in_floats`], for `a * a`.
pub fn square_in_floats(product: &mut [Limb], a: &[Limb]) {
    assert!(Fused::current().is_some());
    let _nearest = Nearest::set();
    // SAFETY: the token proves the instructions.
    unsafe { doubled_triangle(product, a) }
}

/// Room on the stack for `N` values.
#[inline(always)]
fn room<T, const N: usize>() -> [MaybeUninit<T>; N] {
    [const { MaybeUninit::uninit() }; N]
}

/// Every block times every block.
#[inline(never)]
#[target_feature(enable = "avx2,fma")]
fn plain(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let (n, m) = (long.len().div_ceil(LIMBS), short.len().div_ceil(LIMBS));
    let (mut x, mut y) = (room::<_, MAX_BLOCKS>(), room::<_, MAX_TERMS>());
    let (x, y) = (&cut::<true>(&mut x[..n], long)[..n], &cut::<false>(&mut y[..m], short)[..m]);
    let rows = &mut [[MaybeUninit::uninit(); MAX_BLOCKS + MAX_TERMS + 1]; 4];
    let mut parts = Parts::<false, _>::new(rows);
    for k in 0..n + m - 1 {
        let i = k.min(n - 1);
        let mut sums = Sums::new(x[i], y[k - i]);
        for (&x, &y) in x[..i].iter().rev().zip(&y[k - i + 1..]) {
            sums.add_product(x, y);
        }
        parts.push(sums);
    }
    pack(product, Filling::new(&mut room::<_, { MAX_BLOCKS + MAX_TERMS }>()).finish(parts.columns(BIAS)));
}

/// Each block times itself, and each pair of different blocks once, with one of them doubled.
#[inline(never)]
#[target_feature(enable = "avx2,fma")]
fn doubled_triangle(product: &mut [Limb], a: &[Limb]) {
    let n = a.len().div_ceil(LIMBS);
    let (mut x, mut y, mut twice) = (room::<_, MAX_TERMS>(), room::<_, MAX_TERMS>(), room::<_, MAX_TERMS>());
    let (x, y) = (&cut::<true>(&mut x[..n], a)[..n], &cut::<false>(&mut y[..n], a)[..n]);
    let doubled = x.iter().map(|&[first, second]| [_mm256_add_pd(first, first), _mm256_add_pd(second, second)]);
    let twice = &Filling::new(&mut twice).finish(doubled)[..n];
    let rows = &mut [[MaybeUninit::uninit(); 2 * MAX_TERMS + 1]; 4];
    let mut parts = Parts::<false, _>::new(rows);
    for k in 0..2 * n - 1 {
        let i = k / 2;
        let mut sums = Sums::new(if k % 2 == 0 { x } else { twice }[i], y[k - i]);
        for (&x, &y) in twice[..i].iter().rev().zip(&y[k - i + 1..]) {
            sums.add_product(x, y);
        }
        parts.push(sums);
    }
    pack(product, Filling::new(&mut room::<_, { 2 * MAX_TERMS }>()).finish(parts.columns(BIAS)));
}

/// Half as many products, by Karatsuba's identity on each pair of blocks (Weimerskirch and Paar, 2006):
///
/// ```text
/// x[i]·y[j] + x[j]·y[i] = x[i]·y[i] + x[j]·y[j] + (x[i] - x[j])·(y[j] - y[i])
/// ```
///
/// Diagonal k thus takes each `x[i]·y[i]` with k - n < i ≤ k once, which is a difference of two running sums.
#[inline(never)]
#[target_feature(enable = "avx2,fma")]
fn by_differences(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let n = long.len().div_ceil(LIMBS);
    let (mut x, mut y) = (room::<_, MAX_TERMS>(), room::<_, MAX_TERMS>());
    let (x, y) = (&cut::<true>(&mut x[..n], long)[..n], &cut::<false>(&mut y[..n], short)[..n]);

    let rows = &mut [[MaybeUninit::uninit(); MAX_TERMS + 2]; 4];
    let mut singles = Parts::<false, _>::new(rows);
    for (&x, &y) in x.iter().zip(y) {
        singles.push(Sums::new(x, y));
    }
    let rows = &mut [[MaybeUninit::uninit(); 2 * MAX_TERMS]; 4];
    let mut pairs = Parts::<true, _>::new(rows);
    for k in 1..2 * n - 2 {
        let (i, j) = ((k - 1) / 2, k / 2 + 1);
        let mut sums = Sums::new(difference(x[i], x[j]), difference(y[j], y[i]));
        for step in 1..(i + 1).min(n - j) {
            // SAFETY: i < j < n, and the steps keep both from 0 to n - 1.
            let [x_i, x_j, y_i, y_j] = unsafe {
                let (i, j) = (i - step, j + step);
                [*x.get_unchecked(i), *x.get_unchecked(j), *y.get_unchecked(i), *y.get_unchecked(j)]
            };
            sums.add_product(difference(x_i, x_j), difference(y_j, y_i));
        }
        pairs.push(sums);
    }

    let bias = _mm256_set1_epi64x(BIAS as i64);
    let (mut running, mut out) = (bias, room::<_, { 2 * MAX_TERMS }>());
    let mut out = Filling::new(&mut out);
    let mut singles = singles.columns(0);
    for columns in singles.by_ref().take(n) {
        running = _mm256_add_epi64(running, columns);
        out.push(running);
    }
    let total = singles.fold(_mm256_add_epi64(running, bias), |total, top| _mm256_add_epi64(total, top));
    for low in 0..n {
        out.push(_mm256_sub_epi64(total, out[low]));
    }
    for (out, columns) in out[1..].iter_mut().zip(pairs.columns(0)) {
        *out = _mm256_add_epi64(*out, columns);
    }
    pack(product, &out);
}
