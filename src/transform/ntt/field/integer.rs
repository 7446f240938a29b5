//! Residues as `i64`, for CPUs without fused multiply-adds.

use super::Field;

const WIDTH: usize = 4;
type Vector = [i64; WIDTH];

/// The array of `$value` for each `$lane`. Unlike `array::from_fn`, this leaves the optimiser no loop to take apart.
#[rustfmt::skip]
macro_rules! lanes {
    (|$lane:ident| $value:expr) => {
        [{ let $lane = 0; $value }, { let $lane = 1; $value }, { let $lane = 2; $value }, { let $lane = 3; $value }]
    };
}

/// The field of the tiers whose products are not fused. Its only floats are constants that are integers.
#[derive(Clone, Copy)]
pub struct IntegerField {
    modulus: i64,
    /// 2^112 / p, rounded down.
    reciprocal: i64,
}

impl IntegerField {
    pub fn new(modulus: u64) -> Self {
        IntegerField { modulus: modulus as i64, reciprocal: ((1 << 112) / u128::from(modulus)) as i64 }
    }

    /// `a - q·p`, where q is the integer nearest to an estimate of `a / p`, and `|a| < 2^(63 + dropped)`.
    ///
    /// The dropped bits and the reciprocal's rounding leave at most p/2 + 2^dropped + |a|·2^-62.
    #[cfg_attr(not(compact), inline(always))]
    fn remainder(self, a: i128, dropped: u32) -> i64 {
        let scaled = ((i128::from((a >> dropped) as i64) * i128::from(self.reciprocal)) >> 64) as i64;
        let quotient = (scaled + (1 << (47 - dropped))) >> (48 - dropped);
        (a as i64).wrapping_sub(quotient.wrapping_mul(self.modulus))
    }

    /// The remainder of a product below 2^101, within 1/2 + 2^-10.
    ///
    /// That meets `product_bound` for every argument from 2^-8 up, and the transform uses none below 1/4.
    #[cfg_attr(not(compact), inline(always))]
    fn product_remainder(self, product: i128) -> i64 {
        self.remainder(product, 38)
    }
}

impl Field for IntegerField {
    type Vector = Vector;
    type Sum = [i128; WIDTH];
    const WIDTH: usize = WIDTH;
    /// The lanes are independent chains already.
    const BATCH: usize = 1;

    #[inline(never)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[cfg_attr(not(compact), inline(always))]
    fn load(self, words: &[u64]) -> Vector {
        lanes!(|lane| words[lane] as i64)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn store(self, a: Vector, words: &mut [u64]) {
        words.copy_from_slice(&lanes!(|lane| a[lane] as u64));
    }

    #[cfg_attr(not(compact), inline(always))]
    fn splat(self, constant: f64) -> Vector {
        [constant as i64; WIDTH]
    }

    #[cfg_attr(not(compact), inline(always))]
    fn load_constants(self, constants: &[f64]) -> Vector {
        lanes!(|lane| constants[lane] as i64)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn store_constants(self, a: Vector, constants: &mut [f64]) {
        constants.copy_from_slice(&lanes!(|lane| a[lane] as f64));
    }

    #[cfg_attr(not(compact), inline(always))]
    fn load_digits(self, digits: &[u64]) -> Vector {
        lanes!(|lane| self.remainder(digits[lane].into(), 1))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn store_digits(self, a: Vector, digits: &mut [u64]) {
        self.store(a, digits);
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add(self, a: Vector, b: Vector) -> Vector {
        lanes!(|lane| a[lane] + b[lane])
    }

    #[cfg_attr(not(compact), inline(always))]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        lanes!(|lane| a[lane] - b[lane])
    }

    #[cfg_attr(not(compact), inline(always))]
    fn reduce(self, a: Vector) -> Vector {
        lanes!(|lane| self.remainder(a[lane].into(), 0))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn non_negative(self, a: Vector) -> Vector {
        lanes!(|lane| a[lane] + (a[lane] >> 63 & self.modulus))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        lanes!(|lane| self.product_remainder(i128::from(a[lane]) * i128::from(b[lane])))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn empty_sum(self) -> Self::Sum {
        [0; WIDTH]
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add_product(self, sum: Self::Sum, a: Vector, b: Vector) -> Self::Sum {
        lanes!(|lane| sum[lane] + i128::from(a[lane]) * i128::from(b[lane]))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn total(self, sum: Self::Sum) -> Vector {
        lanes!(|lane| self.product_remainder(sum[lane]))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn transpose(self, square: &mut [Vector]) {
        let transposed: [Vector; WIDTH] = lanes!(|row| lanes!(|lane| square[lane][row]));
        square.copy_from_slice(&transposed);
    }
}
