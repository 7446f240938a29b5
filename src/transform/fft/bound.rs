//! The worst-case rounding error of a convolution. `docs/fft.md` derives each term.
//!
//! Errors are relative, and counted in units of u = 2^-53 until the last step.

use super::butterfly::turns_exactly;
use crate::kernel::simd::DigitCutter;
use core::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

/// Each part of a root is off by at most u/2.
const ROOT: f64 = FRAC_1_SQRT_2;

/// Covers the terms in u², the 2^-100 in each root, underflow, and the rounding of this file's own arithmetic.
const SLACK: f64 = 1.0 + 1.0 / (1 << 20) as f64;

/// The error of a complex product.
const fn product(fused: bool) -> f64 {
    if fused { 2.0 } else { 1.0 + SQRT_2 }
}

/// The error of a butterfly, without its twiddles.
const fn butterfly(radix: usize, fused: bool) -> f64 {
    match radix {
        2 => 1.0,
        4 => 2.0,
        // Three sums, and an eighth turn: a sum, a rounded √½ and a product.
        8 => 3.0 + 2.0 + FRAC_1_SQRT_2,
        _ => {
            let pairs = radix / 2;
            // Upper bounds on √(pairs + 1).
            let spread = [1.0, 1.415, 1.733, 2.0][pairs];
            1.0 + spread * (pairs + if fused { 2 } else { 3 }) as f64
        }
    }
}

/// The largest error in a coefficient of the convolution of x and y, over |x|·|y|.
///
/// The transform has passes of the given `radices`, and then a leaf of two passes of radix `lanes`.
pub const fn relative_error(radices: &[u8], lanes: usize, fused: bool) -> f64 {
    let twiddle = ROOT + product(fused);
    // The roots of the leaf's second pass are themselves products of two.
    let mut transform = 2.0 * butterfly(lanes, fused) + 3.0 * twiddle;
    let mut level = 0;
    while level < radices.len() {
        let radix = radices[level] as usize;
        transform += butterfly(radix, fused) + if turns_exactly(level, radix) { 0.0 } else { twiddle };
        level += 1;
    }
    // A sum of two pointwise products, and the division by the length: a rounded constant and a product.
    let pointwise_and_scale = product(fused) + 1.0 + 2.0;
    (3.0 * transform + pointwise_and_scale) * SLACK * (f64::EPSILON / 2.0)
}

/// The value that |x|²·|y|² must stay below for every coefficient to round to the right integer.
pub const fn norm_limit(relative_error: f64) -> f64 {
    0.25 / (relative_error * relative_error)
}

/// The widest digit that is within the limit if |x|·|y| is that of `digits` digits, all as large as can be.
pub const fn digit_bits(norm_limit: f64, digits: usize) -> u32 {
    let mut bits = DigitCutter::MAX_BITS;
    loop {
        let norms = digits as f64 * (1_u64 << (2 * bits - 2)) as f64;
        if norms * norms < norm_limit {
            return bits;
        }
        bits -= 1;
    }
}

/// The most bits in x·y for a sum of `products` convolutions to be exact, where x and y bound the digits of each pair of
/// operands, and `terms` the product of the counts of those that are not zero.
///
/// The norms' products sum to at most `products`·√`terms`·x·y. Each sum of spectra adds u to a relative error that is
/// above 32u, so the factor 1 + `products`/32 covers them.
pub fn product_bits(norm_limit: f64, terms: u64, products: usize) -> Option<u32> {
    const { assert!(relative_error(&[], 4, true) > 16.0 * f64::EPSILON) };
    let weight = (products * (32 + products)) as f64 / 32.0;
    // However the quotient is rounded, the slack keeps it below the true one.
    let room = norm_limit / (terms.max(1) as f64 * weight * weight * SLACK);
    Some((room.to_bits().checked_sub(1f64.to_bits())? >> (f64::MANTISSA_DIGITS - 1)) as u32 / 2)
}
