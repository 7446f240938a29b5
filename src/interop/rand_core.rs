//! Random values from any generator of rand_core 0.9 or 0.10, by the recipe of num-bigint 0.5.

use super::sampling::{Recipe, Source};
use crate::{BigInt, BigUint, Sign};

const RECIPE: Recipe = Recipe { unit: 8, keeps_high_bits: false, heads: Sign::Minus, spots_powers_of_two: true };

/// Declares the methods under their former names.
macro_rules! former_names {
    ($($old:ident = $new:ident($($argument:ident: $Argument:ty),*) -> $T:ty, $note:literal;)*) => {$(
        #[doc = concat!("The same as [`", stringify!($new), "`](Self::", stringify!($new), ").")]
        #[deprecated = $note]
        fn $old(&mut self, $($argument: $Argument),*) -> $T {
            self.$new($($argument),*)
        }
    )*};
}

/// Declares the trait `$BigRng` for every `$Rng`, which it wraps in a `$Generator`.
macro_rules! big_rng {
    ($(#[$doc:meta])* $BigRng:ident: $Rng:path, $Generator:ident) => {
        $(#[$doc])*
        pub trait $BigRng: $Rng {
            /// A value below 2^`bit_size`.
            ///
            /// # Panics
            /// If `bit_size` is above [`BigUint::MAX_BITS`].
            fn random_biguint(&mut self, bit_size: u64) -> BigUint;

            /// A value whose magnitude is below 2^`bit_size`.
            ///
            /// # Panics
            /// If `bit_size` is above [`BigUint::MAX_BITS`].
            fn random_bigint(&mut self, bit_size: u64) -> BigInt;

            /// A value below `bound`.
            ///
            /// # Panics
            /// If `bound` is zero.
            fn random_biguint_below(&mut self, bound: &BigUint) -> BigUint;

            /// A value in `lbound..ubound`.
            ///
            /// # Panics
            /// If the range is empty.
            fn random_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint;

            /// A value in `lbound..ubound`.
            ///
            /// # Panics
            /// If the range is empty.
            fn random_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt;

            former_names! {
                gen_biguint = random_biguint(bit_size: u64) -> BigUint, "use `random_biguint`";
                gen_bigint = random_bigint(bit_size: u64) -> BigInt, "use `random_bigint`";
                gen_biguint_below = random_biguint_below(bound: &BigUint) -> BigUint, "use `random_biguint_below`";
                gen_biguint_range = random_biguint_range(lbound: &BigUint, ubound: &BigUint) -> BigUint,
                    "use `random_biguint_range`";
                gen_bigint_range = random_bigint_range(lbound: &BigInt, ubound: &BigInt) -> BigInt,
                    "use `random_bigint_range`";
            }
        }

        impl<R: $Rng + ?Sized> $BigRng for R {
            fn random_biguint(&mut self, bit_size: u64) -> BigUint {
                $Generator(self).unsigned(bit_size)
            }

            fn random_bigint(&mut self, bit_size: u64) -> BigInt {
                $Generator(self).signed(bit_size)
            }

            fn random_biguint_below(&mut self, bound: &BigUint) -> BigUint {
                $Generator(self).below(bound)
            }

            fn random_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint {
                $Generator(self).unsigned_between(lbound, ubound)
            }

            fn random_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt {
                $Generator(self).signed_between(lbound, ubound)
            }
        }

        struct $Generator<'a, R: ?Sized>(&'a mut R);

        impl<R: $Rng + ?Sized> Source for $Generator<'_, R> {
            const RECIPE: Recipe = RECIPE;

            fn fill(&mut self, bytes: &mut [u8]) {
                self.0.fill_bytes(bytes);
            }

            fn word(&mut self) -> u32 {
                self.0.next_u32()
            }
        }
    };
}

#[cfg(feature = "rand_core_0_9")]
big_rng! {
    /// Uniformly random big integers from any generator of rand 0.9.
    ///
    /// ```
    /// # use rand_0_9 as rand;
    /// use limbwise::{BigRng09, BigUint};
    /// use rand::{SeedableRng, rngs::SmallRng};
    ///
    /// let bound = BigUint::from(10u32).pow(100);
    /// assert!(SmallRng::seed_from_u64(1).random_biguint_below(&bound) < bound);
    /// ```
    BigRng09: rand_core_0_9::RngCore, Generator09
}

#[cfg(feature = "rand_core_0_10")]
big_rng! {
    /// Uniformly random big integers from any generator of rand 0.10.
    ///
    /// ```
    /// use limbwise::{BigRng010, BigUint};
    /// use rand::{SeedableRng, rngs::SmallRng};
    ///
    /// let mut rng = SmallRng::seed_from_u64(1);
    /// let bound = BigUint::from(10u32).pow(100);
    /// assert!(rng.random_biguint_below(&bound) < bound);
    /// assert!(rng.random_bigint(1000).bits() <= 1000);
    /// ```
    BigRng010: rand_core::Rng, Generator010
}
