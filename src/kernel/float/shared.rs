//! Montgomery's products for many numbers modulo one m that is too short for the fold.
//!
//! Each step of the reduction waits for the last, so several vectors take their steps in turn. An element is N digits in
//! base β = 2^48, and m ≤ R/16. `docs/engines.md` has the bounds.

use super::sums::{Digits, Sum};
use super::{LANES, Quad, radix};
use crate::kernel::digits::bits_at;
use crate::kernel::simd::{Simd, Vector, vectorized};
use crate::system::{Limb, secret::Bit};

const DIGIT_BITS: u32 = 48;

/// The vectors that hold one digit of all the numbers.
const VECTORS: usize = 4;

type Element<const N: usize> = [[Quad; VECTORS]; N];

/// An odd modulus of `N` digits. Floats must round to nearest in its products.
pub struct SharedModulus<const N: usize, S> {
    pub(super) simd: S,
    pub(super) digits: [u64; N],
    /// -1/m mod β.
    pub(super) inverse: f64,
}

impl<const N: usize, S: Simd> SharedModulus<N, S> {
    /// How many numbers an element has, interleaved word by word.
    pub const WAYS: usize = VECTORS * LANES;
    /// The logarithm of R.
    pub const RADIX_BITS: u64 = N as u64 * DIGIT_BITS as u64;
    /// The most bits in a modulus.
    pub const BITS: u64 = Self::RADIX_BITS - 4;

    /// `inverse` is -1/m mod 2^64, and `simd` has fused products.
    pub fn new(simd: S, modulus: &[Limb], inverse: Limb) -> Self {
        assert!(S::FUSED && N <= 4);
        let (mut digits, spare) = ([0; N], Limb::BITS - DIGIT_BITS);
        radix::from_limbs::<1>(&mut digits, modulus, 0, DIGIT_BITS);
        SharedModulus { simd, digits, inverse: ((inverse << spare) as i64 >> spare) as f64 }
    }

    /// Writes `number`, which is below m, to lane `way`.
    pub fn load(&self, element: &mut [u64], way: usize, number: &[Limb]) {
        let (mut carry, half) = (0, 1 << (DIGIT_BITS - 1));
        for (index, word) in element[way..].iter_mut().step_by(Self::WAYS).enumerate() {
            let digit = bits_at(number, index as u64 * u64::from(DIGIT_BITS), DIGIT_BITS) as i64 + carry;
            carry = i64::from(digit > half);
            *word = ((digit - (carry << DIGIT_BITS)) as f64).to_bits();
        }
    }

    /// Writes lane `way` of a product to `limbs` in two's complement, and returns whether it is negative.
    pub fn store(limbs: &mut [Limb], element: &[u64], way: usize) -> Bit {
        radix::to_limbs::<{ VECTORS * LANES }>(limbs, &element[way..], DIGIT_BITS)
    }

    /// Writes a + `factor`·b, where `factor` is ±1. Both are products, and nothing is carried.
    pub fn add_products(&self, sum: &mut [u64], a: &[u64], b: &[u64], factor: f64) {
        let (simd, sum, a, b) = (self.simd, element_mut::<N>(sum), element::<N>(a), element::<N>(b));
        vectorized!(simd, {
            let (sum, a, b) = (sum.as_flattened_mut(), a.as_flattened(), b.as_flattened());
            for index in 0..N * VECTORS {
                simd.load(&b[index]).mul_add(simd.splat(factor), simd.load(&a[index])).store(&mut sum[index]);
            }
        });
    }

    /// Replaces `a` with a·b / R, which is between -m and m.
    pub fn mul(&self, a: &mut [u64], b: &[u64]) {
        let (a, b) = (element_mut(a), element(b));
        vectorized!(self.simd, self.product::<false>(a, b));
    }

    /// The same for a².
    pub fn square(&self, a: &mut [u64]) {
        let a = element_mut(a);
        vectorized!(self.simd, self.product::<true>(a, &[[[0; LANES]; VECTORS]; N]));
    }

    /// Montgomery's method: the columns of the product, and then for each low one a multiple of m that clears it.
    #[cfg_attr(not(compact), inline(always))]
    #[allow(clippy::needless_range_loop, reason = "the indices are those of the formulas")]
    fn product<const SQUARE: bool>(&self, a: &mut Element<N>, b: &Element<N>) {
        let (simd, digits) = (self.simd, Digits::<S, LANES>::new(self.simd, DIGIT_BITS));
        // Adding this kind of zero takes no instruction.
        let zero = simd.splat(-0.0);
        let mut halves = [[[zero; VECTORS]; N]; 2];
        let columns = halves.as_flattened_mut();
        for v in 0..VECTORS {
            let mut sums = [[Sum { low: zero, ..digits.sum(1.0) }; N]; 2];
            let sums = sums.as_flattened_mut();
            for i in 0..N {
                for j in if SQUARE { i } else { 0 }..N {
                    let (x, y) = (simd.load(&a[i][v]), simd.load(if SQUARE { &a[j][v] } else { &b[j][v] }));
                    sums[i + j].add_product(if SQUARE && i != j { x + x } else { x }, y);
                }
            }
            for k in 0..2 * N - 1 {
                columns[k][v] = columns[k][v] + sums[k].low;
                columns[k + 1][v] = digits.carried(sums[k].high, 1.0);
            }
        }
        for k in 0..N {
            for v in 0..VECTORS {
                let mut q = Sum { low: zero, ..digits.sum(1.0) };
                q.add_product(columns[k][v], simd.splat(self.inverse));
                let cleared = q.low.mul_add(simd.splat_bits(self.digits[0]), columns[k][v]);
                columns[k + 1][v] = cleared.mul_add(digits.per_base, columns[k + 1][v]);
                for j in 1..N {
                    let mut sum = Sum { low: columns[k + j][v], ..digits.sum(1.0) };
                    sum.add_product(q.low, simd.splat_bits(self.digits[j]));
                    columns[k + j][v] = sum.low;
                    columns[k + j + 1][v] = columns[k + j + 1][v] + digits.carried(sum.high, 1.0);
                }
            }
        }
        for v in 0..VECTORS {
            let mut carries = zero;
            for k in 0..N - 1 {
                digits.carry(columns[N + k][v], &mut carries).store(&mut a[k][v]);
            }
            (columns[2 * N - 1][v] + carries).store(&mut a[N - 1][v]);
        }
    }
}

#[inline(always)]
fn element<const N: usize>(words: &[u64]) -> &Element<N> {
    words.as_chunks().0.as_chunks().0.first_chunk().expect("an element has N digits")
}

#[inline(always)]
fn element_mut<const N: usize>(words: &mut [u64]) -> &mut Element<N> {
    words.as_chunks_mut().0.as_chunks_mut().0.first_chunk_mut().expect("an element has N digits")
}
