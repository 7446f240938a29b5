//! The traits of rand 0.9 and 0.10 for the distributions.

use crate::{BigInt, BigUint, RandomBits, UniformBigInt, UniformBigUint};

macro_rules! distributions {
    ($rand:ident, $BigRng:ident) => {
        distributions!($rand, $BigRng, BigUint, UniformBigUint, random_biguint);
        distributions!($rand, $BigRng, BigInt, UniformBigInt, random_bigint);
    };
    ($rand:ident, $BigRng:ident, $T:ident, $Uniform:ident, $random:ident) => {
        // The block keeps each version's names to itself.
        const _: () = {
            use crate::$BigRng;
            use $rand::Rng;
            use $rand::distr::Distribution;
            use $rand::distr::uniform::{Error, SampleBorrow, SampleUniform, UniformSampler};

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

                fn new<B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(low: B1, high: B2) -> Result<Self, Error> {
                    let (low, high) = (low.borrow(), high.borrow());
                    (low < high).then(|| $Uniform::between(low, high)).ok_or(Error::EmptyRange)
                }

                fn new_inclusive<B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(low: B1, high: B2) -> Result<Self, Error> {
                    <Self as UniformSampler>::new(low, high.borrow() + 1u8)
                }

                fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $T {
                    self.draw(|len| rng.random_biguint_below(len))
                }
            }
        };
    };
}

#[cfg(feature = "rand_0_9")]
distributions!(rand_0_9, BigRng09);
#[cfg(feature = "rand")]
distributions!(rand, BigRng010);
