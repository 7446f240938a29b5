//! Lazy arithmetic modulo a prime p just below 2^50, on vectors of signed residues.
//!
//! Every bound in the transform is a magnitude in units of p. "Reduced" is 1/2, give or take 2^-40. The primes lie
//! over 2^-15 of their size below 2^50, and that margin absorbs the slack in each bound.

mod float;
mod integer;
#[cfg(test)]
mod tests;

pub use float::FloatField;
pub use integer::IntegerField;

pub(super) use crate::kernel::simd::vectorized;

use super::primes::{MODULI, Roots, TABLE_LEN};

/// The most lanes in any [`Field::Vector`].
pub const MAX_WIDTH: usize = crate::kernel::simd::MAX_LANES;

const _: () = assert!(MODULI[0] < (1 << 50) - (1 << 35) && MODULI[2] > (1 << 50) - (1 << 37));

/// The bound on a result of [`Field::mul`] or [`Field::total`] whose exact value is at most `exact` · p².
pub const fn product_bound(exact: f64) -> f64 {
    assert!(exact <= 2.0);
    0.5 + exact / 4.0
}

/// Evaluates `$body` with `$fields` bound to the current tier's [`Field`] for each prime.
macro_rules! with_fields {
    ($fields:ident => $body:expr) => {{
        use $crate::transform::ntt::{field, primes::MODULI};
        match $crate::kernel::Fused::current() {
            Some(fused) => $crate::kernel::with_fused!(fused, simd => {
                let $fields = MODULI.map(|modulus| field::FloatField::new(simd, modulus));
                $body
            }),
            None => {
                let $fields = MODULI.map(field::IntegerField::new);
                $body
            }
        }
    }};
}
pub(super) use with_fields;

/// The integers modulo one prime. Slices given to loads and stores hold exactly [`Self::WIDTH`] elements.
pub trait Field: Copy + Send + Sync {
    /// [`Self::WIDTH`] residues, each below 8 in magnitude.
    type Vector: Copy;
    /// An exact sum of up to 8 products.
    type Sum: Copy;
    /// 4 or 8.
    const WIDTH: usize;
    /// Butterflies to interleave, 1 or 2. Each is one long chain of dependent operations on a vector.
    const BATCH: usize;

    /// Runs `work` where this field's instructions are enabled.
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R;

    /// Reads what [`Self::store`] wrote. A zero word is the residue zero.
    fn load(self, words: &[u64]) -> Self::Vector;
    fn store(self, a: Self::Vector, words: &mut [u64]);
    /// Twiddles and other constants are integers held in floats, whatever the field.
    fn splat(self, constant: f64) -> Self::Vector;
    fn load_constants(self, constants: &[f64]) -> Self::Vector;
    fn store_constants(self, a: Self::Vector, constants: &mut [f64]);
    /// The residues of any 64-bit numbers, bounded by 0.51.
    fn load_digits(self, digits: &[u64]) -> Self::Vector;
    /// Writes residues in [0, p) as plain numbers.
    fn store_digits(self, a: Self::Vector, digits: &mut [u64]);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a`, reduced.
    fn reduce(self, a: Self::Vector) -> Self::Vector;
    /// `a` in [0, p), given that it is below 1.
    fn non_negative(self, a: Self::Vector) -> Self::Vector;
    /// `a * b`, within [`product_bound`].
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn empty_sum(self) -> Self::Sum;
    fn add_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// The residue of `sum`, within [`product_bound`] of the sum of its terms' magnitudes.
    fn total(self, sum: Self::Sum) -> Self::Vector;
    /// Transposes [`Self::WIDTH`] vectors.
    fn transpose(self, square: &mut [Self::Vector]);

    /// The [`Self::total`] of the products of `a` and `b`.
    #[cfg_attr(not(compact), inline(always))]
    fn dot<const N: usize>(self, a: [Self::Vector; N], b: [Self::Vector; N]) -> Self::Vector {
        let mut sum = self.empty_sum();
        for i in 0..N {
            sum = self.add_product(sum, a[i], b[i]);
        }
        self.total(sum)
    }

    /// The reduced twiddle of `node`, in every lane.
    #[cfg_attr(not(compact), inline(always))]
    fn root(self, roots: &Roots, mut node: usize) -> Self::Vector {
        let mut root = self.splat(roots.0[0][node % TABLE_LEN]);
        for table in &roots.0[1..] {
            node /= TABLE_LEN;
            if node == 0 {
                break;
            }
            root = self.reduce(self.mul(root, self.splat(table[node % TABLE_LEN])));
        }
        root
    }
}
