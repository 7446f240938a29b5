//! Logarithms and powers of two in doubles, for estimates. They need no `std`, and no library decides their accuracy.

use core::f64::consts::{LN_2, LOG2_E, SQRT_2};

/// The coefficients 1 / (2i + 1) of atanh(y) / y in y². For |y| < 0.172, the rest of the series is below 2^-55.
const ATANH: [f64; 10] = {
    let (mut terms, mut i) = ([1.0; 10], 1);
    while i < terms.len() {
        terms[i] = 1.0 / (2 * i + 1) as f64;
        i += 1;
    }
    terms
};

/// The coefficients ln(2)^i / i! of 2^x. For |x| ≤ 1/2, the rest of the series is below 2^-57.
const EXP2: [f64; 14] = {
    let (mut terms, mut i) = ([1.0; 14], 1);
    while i < terms.len() {
        terms[i] = terms[i - 1] * LN_2 / i as f64;
        i += 1;
    }
    terms
};

/// log2(x), for x ≥ 1. Up to x = 2, the error is below 2^-50.
pub fn log2(x: f64) -> f64 {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let exponent = (x.to_bits() - 1f64.to_bits()) >> FRACTION_BITS;
    let mantissa = f64::from_bits(x.to_bits() - (exponent << FRACTION_BITS));
    exponent as f64 + 0.5 + log2_of_ratio((mantissa - SQRT_2) / (mantissa + SQRT_2))
}

/// log2(1 + x), for x ≥ 0, with a relative error below 2^-48 however small x is.
pub fn log2_of_one_plus(x: f64) -> f64 {
    if x < 0.4 { log2_of_ratio(x / (2.0 + x)) } else { log2(1.0 + x) }
}

/// 2^x, for x from 0 to 1, with a relative error below 2^-50.
pub fn exp2(x: f64) -> f64 {
    SQRT_2 * polynomial(&EXP2, x - 0.5)
}

/// A whole number that is not above the value which `estimate` gives to 40 bits. It saturates at both ends.
pub fn lower_bound(estimate: f64) -> u64 {
    (estimate * (1.0 - 1e-12)) as u64
}

/// log2((1 + y) / (1 - y)), for |y| < 0.172.
fn log2_of_ratio(y: f64) -> f64 {
    2.0 * LOG2_E * y * polynomial(&ATANH, y * y)
}

/// Horner's rule in x², on pairs of terms, which halves the chain of steps that wait on each other.
fn polynomial(terms: &[f64], x: f64) -> f64 {
    terms.as_chunks().0.iter().rfold(0.0, |sum, [even, odd]| sum * (x * x) + (even + odd * x))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_errors_are_within_their_bounds() {
        for x in (0..=100_000).map(|i| f64::from(i) / 100_000.0) {
            assert!((log2(1.0 + x) - (1.0 + x).log2()).abs() < 0.5f64.powi(50));
            assert!((exp2(x) / x.exp2() - 1.0).abs() < 0.5f64.powi(50));
            assert!((log2_of_one_plus(x) - x.ln_1p() * LOG2_E).abs() <= x * 0.5f64.powi(48));
        }
    }
}
