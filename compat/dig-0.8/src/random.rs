//! Random numbers and primes. A seed gives the original's, so the order and the size of every draw are fixed.

use crate::digits::Digit;
use crate::{BigInt, BigUint, Sign};
use alloc::vec;
use num_traits::Zero;
use rand::Rng;
use rand::distributions::Distribution;
use rand::distributions::uniform::{SampleBorrow, SampleUniform, UniformSampler};
use zeroize::Zeroizing;

/// Uniformly random big integers from any generator of rand 0.8. An empty range panics.
pub trait RandBigInt {
    /// A value below 2^`bit_size`.
    fn gen_biguint(&mut self, bit_size: usize) -> BigUint;

    /// A value whose magnitude is below 2^`bit_size`.
    fn gen_bigint(&mut self, bit_size: usize) -> BigInt;

    /// A value below `bound`.
    fn gen_biguint_below(&mut self, bound: &BigUint) -> BigUint;

    /// A value in `lbound..ubound`.
    fn gen_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint;

    /// A value in `lbound..ubound`.
    fn gen_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt;
}

impl<R: Rng + ?Sized> RandBigInt for R {
    fn gen_biguint(&mut self, bit_size: usize) -> BigUint {
        let mut digits = Zeroizing::new(vec![0; bit_size.div_ceil(Digit::BITS as usize)]);
        self.fill::<[Digit]>(&mut digits);
        if let Some(top) = digits.last_mut() {
            *top >>= bit_size.wrapping_neg() % Digit::BITS as usize;
        }
        BigUint::from_slice_native(&digits)
    }

    fn gen_bigint(&mut self, bit_size: usize) -> BigInt {
        loop {
            let (magnitude, heads) = (self.gen_biguint(bit_size), self.r#gen());
            // To accept zero with both signs would make it twice as likely as any other value.
            if !(heads && magnitude.is_zero()) {
                return BigInt::from_biguint(if heads { Sign::Plus } else { Sign::Minus }, magnitude);
            }
        }
    }

    fn gen_biguint_below(&mut self, bound: &BigUint) -> BigUint {
        assert!(!bound.is_zero(), "no number is below zero");
        core::iter::repeat_with(|| self.gen_biguint(bound.bits())).find(|n| n < bound).expect("the draws never end")
    }

    fn gen_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint {
        UniformBigUint::new(lbound, ubound).sample(self)
    }

    fn gen_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt {
        UniformBigInt::new(lbound, ubound).sample(self)
    }
}

/// The distribution of [`RandBigInt::gen_biguint`] and [`RandBigInt::gen_bigint`].
#[derive(Clone, Copy, Debug)]
pub struct RandomBits {
    bits: usize,
}

impl RandomBits {
    pub fn new(bits: usize) -> RandomBits {
        RandomBits { bits }
    }
}

macro_rules! distributions {
    ($T:ident, $Uniform:ident, $draw:ident) => {
        impl Distribution<$T> for RandomBits {
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $T {
                rng.$draw(self.bits)
            }
        }

        /// The sampler behind rand's ranges.
        #[derive(Clone, Debug)]
        pub struct $Uniform {
            base: $T,
            len: BigUint,
        }

        impl SampleUniform for $T {
            type Sampler = $Uniform;
        }

        impl UniformSampler for $Uniform {
            type X = $T;

            fn new<B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(low: B1, high: B2) -> Self {
                let (low, high) = (low.borrow(), high.borrow());
                assert!(low < high, "the range is empty");
                $Uniform { base: low.clone(), len: BigUint((high - low).magnitude().clone()) }
            }

            fn new_inclusive<B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(low: B1, high: B2) -> Self {
                Self::new(low, high.borrow() + 1u8)
            }

            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $T {
                $T::from(rng.gen_biguint_below(&self.len)) + &self.base
            }
        }
    };
}

distributions!(BigUint, UniformBigUint, gen_biguint);
distributions!(BigInt, UniformBigInt, gen_bigint);

/// Random primes from any generator of rand 0.8.
#[cfg(feature = "prime")]
pub trait RandPrime {
    /// A prime of exactly `bits` bits, of which the top two are set.
    ///
    /// # Panics
    /// If `bits` is below 2.
    fn gen_prime(&mut self, bits: usize) -> BigUint;
}

#[cfg(feature = "prime")]
impl<R: Rng + ?Sized> RandPrime for R {
    fn gen_prime(&mut self, bits: usize) -> BigUint {
        assert!(bits >= 2, "a prime has at least 2 bits");
        let mut bytes = Zeroizing::new(vec![0; bits.div_ceil(8)]);
        loop {
            self.fill_bytes(&mut bytes);
            bytes[0] &= u8::MAX >> (bits.wrapping_neg() % 8);
            let candidate = crate::prime::candidate(BigUint::from_bytes_be(&bytes), bits);
            if candidate.bits() == bits && crate::prime::probably_prime(&candidate, 20) {
                return candidate;
            }
        }
    }
}
