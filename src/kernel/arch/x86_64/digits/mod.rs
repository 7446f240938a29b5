//! Products of some dozens of limbs in the vector units, on digits of 48 bits. `docs/engines.md` proves them exact.
//!
//! Three limbs are a *block* of four digits. The products of blocks i and j with i + j = k make up *diagonal* k, which
//! starts at block k of the result. No branch or address depends on a limb's value.

mod blocks;
mod sums;

use crate::kernel::{Limb, SCHOOLBOOK_MAX_LIMBS, rounding::to_nearest, scratch};
use blocks::{BIAS, Block, LIMBS, cut, difference, pack};
use core::arch::x86_64::*;
use core::mem::MaybeUninit;
use sums::{MAX_TERMS, Parts, Sums};

/// The longest that the shorter operand may be.
const MAX_SHORT: usize = LIMBS * MAX_TERMS;

const MAX_BLOCKS: usize = SCHOOLBOOK_MAX_LIMBS.div_ceil(LIMBS);

/// Whether [`mul`] takes operands of these lengths, and repays the conversions. Measured on Zen 3.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn wins_product(long: usize, short: usize) -> bool {
    !cfg!(unoptimized)
        && (10..=MAX_SHORT).contains(&short)
        && (short..=SCHOOLBOOK_MAX_LIMBS).contains(&long)
        && long * (short - 7) >= 98
}

/// Whether [`square`] takes an operand of this length, and repays the conversions.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn wins_square(len: usize) -> bool {
    !cfg!(unoptimized) && (21..=MAX_SHORT).contains(&len)
}

/// Writes `long * short` to `product`, for lengths that [`wins_product`] takes.
///
/// # Safety
/// The CPU has AVX2 and FMA.
#[inline(never)]
pub unsafe fn mul(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let is_even = long.len() <= MAX_SHORT && 6 * short.len() >= 5 * long.len();
    // SAFETY: the condition is the caller's.
    to_nearest(|| unsafe { if is_even { by_differences(product, long, short) } else { plain(product, long, short) } });
}

/// Writes `a * a` to `product`, for a length that [`wins_square`] takes.
///
/// # Safety
/// The CPU has AVX2 and FMA.
#[inline(never)]
pub unsafe fn square(product: &mut [Limb], a: &[Limb]) {
    // SAFETY: the condition is the caller's.
    to_nearest(|| unsafe { doubled_triangle(product, a) });
}

/// Binds `$name` to an array of vectors on the stack, or to its first `$len`, each to be written before it is read.
macro_rules! buffer {
    ($name:ident: [$type:ty; $room:expr] $(, $len:expr)?) => {
        let mut $name = MaybeUninit::<[$type; $room]>::uninit();
        // SAFETY: the pointer is to one array, any bits are a vector, and none is read before it is written.
        let $name = unsafe {
            scratch::initialise($name.as_mut_ptr(), 1);
            &mut (*$name.assume_init_mut())$([..$len])?
        };
    };
}

/// Every block times every block.
#[target_feature(enable = "avx2,fma")]
fn plain(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let (n, m) = (long.len().div_ceil(LIMBS), short.len().div_ceil(LIMBS));
    buffer!(x: [Block; MAX_BLOCKS], n);
    buffer!(y: [Block; MAX_TERMS], m);
    buffer!(out: [__m256i; MAX_BLOCKS + MAX_TERMS], n + m);
    cut::<true>(x, long);
    cut::<false>(y, short);
    buffer!(rows: [[__m256i; MAX_BLOCKS + MAX_TERMS + 1]; 4]);
    let mut parts = Parts::<false, _>::new(rows);
    for k in 0..n + m - 1 {
        let i = k.min(n - 1);
        let mut sums = Sums::new(x[i], y[k - i]);
        for (&x, &y) in x[..i].iter().rev().zip(&y[k - i + 1..]) {
            sums.add_product(x, y);
        }
        parts.push(sums);
    }
    for (out, columns) in out.iter_mut().zip(parts.columns(BIAS)) {
        *out = columns;
    }
    pack(product, out);
}

/// Each block times itself, and each pair of different blocks once, with one of them doubled.
#[target_feature(enable = "avx2,fma")]
fn doubled_triangle(product: &mut [Limb], a: &[Limb]) {
    let n = a.len().div_ceil(LIMBS);
    buffer!(x: [Block; MAX_TERMS], n);
    buffer!(twice: [Block; MAX_TERMS], n);
    buffer!(y: [Block; MAX_TERMS], n);
    buffer!(out: [__m256i; 2 * MAX_TERMS], 2 * n);
    cut::<true>(x, a);
    cut::<false>(y, a);
    for (twice, &[first, second]) in twice.iter_mut().zip(&*x) {
        *twice = [_mm256_add_pd(first, first), _mm256_add_pd(second, second)];
    }
    buffer!(rows: [[__m256i; 2 * MAX_TERMS + 1]; 4]);
    let mut parts = Parts::<false, _>::new(rows);
    for k in 0..2 * n - 1 {
        let i = k / 2;
        let mut sums = Sums::new(if k % 2 == 0 { &*x } else { &*twice }[i], y[k - i]);
        for (&x, &y) in twice[..i].iter().rev().zip(&y[k - i + 1..]) {
            sums.add_product(x, y);
        }
        parts.push(sums);
    }
    for (out, columns) in out.iter_mut().zip(parts.columns(BIAS)) {
        *out = columns;
    }
    pack(product, out);
}

/// Half as many products, by Karatsuba's identity on each pair of blocks (Weimerskirch and Paar, 2006):
///
/// ```text
/// x[i]·y[j] + x[j]·y[i] = x[i]·y[i] + x[j]·y[j] + (x[i] - x[j])·(y[j] - y[i])
/// ```
///
/// Diagonal k thus takes each `x[i]·y[i]` with k - n < i ≤ k once, which is a difference of two running sums.
#[target_feature(enable = "avx2,fma")]
fn by_differences(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let n = long.len().div_ceil(LIMBS);
    buffer!(x: [Block; MAX_TERMS], n);
    buffer!(y: [Block; MAX_TERMS], n);
    buffer!(out: [__m256i; 2 * MAX_TERMS], 2 * n);
    cut::<true>(x, long);
    cut::<false>(y, short);

    buffer!(rows: [[__m256i; MAX_TERMS + 2]; 4]);
    let mut singles = Parts::<false, _>::new(rows);
    for (&x, &y) in x.iter().zip(&*y) {
        singles.push(Sums::new(x, y));
    }
    buffer!(rows: [[__m256i; 2 * MAX_TERMS]; 4]);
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
    let mut running = bias;
    for (out, columns) in out.iter_mut().zip(singles.columns(0)) {
        running = _mm256_add_epi64(running, columns);
        *out = running;
    }
    let ((low, high), total) = (out.split_at_mut(n), _mm256_add_epi64(running, bias));
    for (high, &low) in high.iter_mut().zip(&*low) {
        *high = _mm256_sub_epi64(total, low);
    }
    for (out, columns) in out[1..].iter_mut().zip(pairs.columns(0)) {
        *out = _mm256_add_epi64(*out, columns);
    }
    pack(product, out);
}
