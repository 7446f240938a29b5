//! The distributions that all versions of rand share.

use crate::{BigInt, BigUint};

/// The uniform distribution over the values whose magnitude has at most a given number of bits.
///
/// ```
/// # #[cfg(feature = "rand")] {
/// use limbwise::{BigInt, BigUint, RandomBits};
/// use rand::{RngExt, SeedableRng, rngs::SmallRng};
///
/// let mut rng = SmallRng::seed_from_u64(1);
/// let value: BigUint = rng.sample(RandomBits::new(256));
/// assert!(value.bits() <= 256);
///
/// let range = BigInt::from(-5)..BigInt::ONE << 100u32;
/// assert!(range.contains(&rng.random_range(range.clone())));
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct RandomBits {
    pub(super) bits: u64,
}

impl RandomBits {
    /// The distribution over magnitudes below 2^`bits`.
    #[inline]
    pub fn new(bits: u64) -> RandomBits {
        RandomBits { bits }
    }
}

macro_rules! uniform {
    ($T:ident, $Uniform:ident) => {
        #[doc = concat!("The sampler behind rand's `Uniform` and its ranges for [`", stringify!($T), "`].")]
        #[derive(Clone, Debug)]
        pub struct $Uniform {
            base: $T,
            len: BigUint,
        }

        impl $Uniform {
            /// The sampler of `low..high`, which must not be empty.
            pub(super) fn between(low: &$T, high: &$T) -> $Uniform {
                $Uniform { base: low.clone(), len: BigInt::from(high - low).into_parts().1 }
            }

            /// A value in the range, from a function that gives one below a bound.
            pub(super) fn draw(&self, below: impl FnOnce(&BigUint) -> BigUint) -> $T {
                $T::from(below(&self.len)) + &self.base
            }
        }
    };
}

uniform!(BigUint, UniformBigUint);
uniform!(BigInt, UniformBigInt);
