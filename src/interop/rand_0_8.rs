//! Random values from rand 0.8, with the names and the recipe of num-bigint 0.4.

use super::sampling::{Recipe, Source};
use crate::{BigInt, BigUint, RandomBits, Sign, UniformBigInt, UniformBigUint};
use rand_0_8::Rng;
use rand_0_8::distributions::Distribution;
use rand_0_8::distributions::uniform::{SampleBorrow, SampleUniform, UniformSampler};

/// Uniformly random big integers from any generator of rand 0.8.
///
/// ```
/// # use rand_0_8 as rand;
/// use limbwise::{BigUint, RandBigInt};
/// use rand::{SeedableRng, rngs::SmallRng};
///
/// let bound = BigUint::from(10u32).pow(100);
/// assert!(SmallRng::seed_from_u64(1).gen_biguint_below(&bound) < bound);
/// ```
pub trait RandBigInt {
    /// A value below 2^`bit_size`.
    ///
    /// # Panics
    /// If `bit_size` is above [`BigUint::MAX_BITS`].
    fn gen_biguint(&mut self, bit_size: u64) -> BigUint;

    /// A value whose magnitude is below 2^`bit_size`.
    ///
    /// # Panics
    /// If `bit_size` is above [`BigUint::MAX_BITS`].
    fn gen_bigint(&mut self, bit_size: u64) -> BigInt;

    /// A value below `bound`.
    ///
    /// # Panics
    /// If `bound` is zero.
    fn gen_biguint_below(&mut self, bound: &BigUint) -> BigUint;

    /// A value in `lbound..ubound`.
    ///
    /// # Panics
    /// If the range is empty.
    fn gen_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint;

    /// A value in `lbound..ubound`.
    ///
    /// # Panics
    /// If the range is empty.
    fn gen_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt;
}

impl<R: Rng + ?Sized> RandBigInt for R {
    fn gen_biguint(&mut self, bit_size: u64) -> BigUint {
        Generator(self).unsigned(bit_size)
    }

    fn gen_bigint(&mut self, bit_size: u64) -> BigInt {
        Generator(self).signed(bit_size)
    }

    fn gen_biguint_below(&mut self, bound: &BigUint) -> BigUint {
        Generator(self).below(bound)
    }

    fn gen_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint {
        Generator(self).unsigned_between(lbound, ubound)
    }

    fn gen_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt {
        Generator(self).signed_between(lbound, ubound)
    }
}

struct Generator<'a, R: ?Sized>(&'a mut R);

impl<R: Rng + ?Sized> Source for Generator<'_, R> {
    const RECIPE: Recipe = Recipe { unit: 32, keeps_high_bits: true, heads: Sign::Plus, spots_powers_of_two: false };

    fn fill(&mut self, bytes: &mut [u8]) {
        // Even a request for nothing may advance a generator.
        if !bytes.is_empty() {
            self.0.fill(bytes);
        }
    }

    fn word(&mut self) -> u32 {
        self.0.next_u32()
    }
}

macro_rules! distributions {
    ($T:ident, $Uniform:ident, $random:ident, $range:ident) => {
        impl Distribution<$T> for RandomBits {
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $T {
                rng.$random(self.bits)
            }
        }

        impl SampleUniform for $T {
            type Sampler = $Uniform;
        }

        impl UniformSampler for $Uniform {
            type X = $T;

            fn new<B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(low: B1, high: B2) -> Self {
                let (low, high) = (low.borrow(), high.borrow());
                assert!(low < high);
                $Uniform::between(low, high)
            }

            fn new_inclusive<B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(low: B1, high: B2) -> Self {
                let (low, high) = (low.borrow(), high.borrow());
                assert!(low <= high);
                $Uniform::between(low, &(high + 1u8))
            }

            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $T {
                self.draw(|len| rng.gen_biguint_below(len))
            }

            fn sample_single<R: Rng + ?Sized, B1, B2>(low: B1, high: B2, rng: &mut R) -> $T
            where
                B1: SampleBorrow<$T>,
                B2: SampleBorrow<$T>,
            {
                rng.$range(low.borrow(), high.borrow())
            }
        }
    };
}

distributions!(BigUint, UniformBigUint, gen_biguint, gen_biguint_range);
distributions!(BigInt, UniformBigInt, gen_bigint, gen_bigint_range);
