//! Roots of unity to a known accuracy, from integer arithmetic alone.
//!
//! Each part of a root is computed to within 2^-100 and then rounded once to the nearest `f64`.

use alloc::vec::Vec;

/// The real and imaginary parts of a root of unity.
pub type Root = [f64; 2];

/// A real number in units of 2^-126, of size below 2.
pub type Fixed = i128;

pub const ONE: Fixed = 1 << 126;
const HALF_PI: Fixed = 0x6487_ed51_10b4_611a_6263_3145_c06e_0e68;

/// The product, to within 2^-122.
pub const fn mul(a: Fixed, b: Fixed) -> Fixed {
    let (a_high, a_low, b_high, b_low) = (a >> 64, a as u64 as Fixed, b >> 64, b as u64 as Fixed);
    (a_high * b_high + ((a_high * b_low) >> 64) + ((a_low * b_high) >> 64)) << 2
}

/// exp(2πi · numerator / denominator), each part to within 2^-103, for a denominator of at most 2^22.
pub const fn exact(numerator: usize, denominator: usize) -> [Fixed; 2] {
    assert!(denominator <= 1 << 22);
    let (quadrant, rest) = (4 * numerator / denominator, 4 * numerator % denominator);
    let angle = HALF_PI / denominator as Fixed * rest as Fixed;
    // Taylor's series, times i^quadrant. The terms after these 40 sum to less than 2^-126.
    let (mut sum, mut term, mut power) = ([0; 2], ONE, 0);
    while power < 40 && term != 0 {
        let turns = quadrant + power;
        sum[turns % 2] += if turns % 4 < 2 { term } else { -term };
        power += 1;
        term = mul(term / power as Fixed, angle);
    }
    sum
}

const fn rounded([re, im]: [Fixed; 2]) -> Root {
    [re as f64 / ONE as f64, im as f64 / ONE as f64]
}

/// exp(2πi · k / R) for each k below `R`.
pub const fn all<const R: usize>() -> [Root; R] {
    let (mut roots, mut k) = ([[0.0; 2]; R], 0);
    while k < R {
        roots[k] = rounded(exact(k, R));
        k += 1;
    }
    roots
}

/// The roots of one order, each as the product of a coarse and a fine one.
pub struct Circle {
    coarse: Vec<[Fixed; 2]>,
    fine: Vec<[Fixed; 2]>,
    fine_bits: u32,
}

impl Circle {
    pub fn new(order: usize) -> Circle {
        let fine_bits = order.ilog2() / 2;
        let coarse = (0..order).step_by(1 << fine_bits).map(|k| exact(k, order)).collect();
        Circle { coarse, fine: (0..1 << fine_bits).map(|k| exact(k, order)).collect(), fine_bits }
    }

    /// exp(2πi · k / order), for k below the order.
    pub fn root(&self, k: usize) -> Root {
        rounded(self.unrounded(k))
    }

    fn unrounded(&self, k: usize) -> [Fixed; 2] {
        let ([a, b], [c, d]) = (self.coarse[k >> self.fine_bits], self.fine[k & (self.fine.len() - 1)]);
        [mul(a, c) - mul(b, d), mul(a, d) + mul(b, c)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigInt;

    /// Bits after the point in the reference arithmetic.
    const POINT: usize = 256;

    /// π/2 by Machin's formula.
    fn half_pi() -> BigInt {
        let arctan_of_inverse = |x: i32| -> BigInt {
            let term = |k: i32| (BigInt::from(1 - k % 2 * 2) << POINT) / BigInt::from(x).pow(2 * k as u32 + 1);
            (0..60).map(|k| term(k) / (2 * k + 1)).sum()
        };
        8 * arctan_of_inverse(5) - 2 * arctan_of_inverse(239)
    }

    #[test]
    fn half_pi_is_rounded_down() {
        assert_eq!(BigInt::from(HALF_PI), half_pi() >> (POINT - 126));
    }

    #[test]
    fn roots_are_within_two_to_the_minus_100() {
        let half_pi = half_pi();
        for order in [256, 36 << 6, 28 << 16, 20 << 17] {
            let circle = Circle::new(order);
            for k in (0..order).step_by(order / 101).chain([order / 4 - 1, order / 4, order / 2, order - 1]) {
                let angle = &half_pi * 4 * k / order;
                let (mut re, mut im) = (BigInt::ZERO, BigInt::ZERO);
                for n in (1..100).rev() {
                    let step = |part: BigInt| ((part * &angle) >> POINT) / n;
                    (re, im) = ((BigInt::from(1) << POINT) - step(im), step(re));
                }
                for (part, expected) in circle.unrounded(k).into_iter().zip([re, im]) {
                    let error: BigInt = (expected >> (POINT - 126)) - part;
                    assert!(error.bits() <= 26, "root {k} of {order}");
                }
            }
        }
    }
}
