//! The traits of serde, zeroize and arbitrary.

#[cfg(feature = "serde")]
mod with_serde {
    use crate::{BigInt, BigUint, Sign};
    use alloc::vec::Vec;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    /// Digits of 32 bits, least significant first. The original adds a zero if its top digit of 64 bits is 2^32 - 1.
    fn stored_digits(n: &limbwise::BigUint) -> Vec<u32> {
        let is_padded = cfg!(feature = "u64_digit") && n.as_u64_digits().last() == Some(&u32::MAX.into());
        n.iter_u32_digits().chain(is_padded.then_some(0)).collect()
    }

    /// Stores a `$T` as a `$Form`.
    macro_rules! stored_as {
        ($T:ty, $Form:ty, $store:expr, $load:expr) => {
            impl Serialize for $T {
                fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    $store(self).serialize(serializer)
                }
            }

            impl<'de> Deserialize<'de> for $T {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<$T, D::Error> {
                    <$Form>::deserialize(deserializer).map($load)
                }
            }
        };
    }

    stored_as!(Sign, limbwise::Sign, |sign: &Sign| sign.inner(), Sign::wrap);
    stored_as!(BigUint, Vec<u32>, |n: &BigUint| stored_digits(&n.0), BigUint::new);
    stored_as!(BigInt, (Sign, Vec<u32>), |n: &BigInt| (n.sign(), stored_digits(n.magnitude())), |(sign, digits)| {
        BigInt::new(sign, digits)
    });
}

#[cfg(feature = "zeroize")]
mod with_zeroize {
    use crate::{BigInt, BigUint, Sign};
    use zeroize::{DefaultIsZeroes, Zeroize};

    impl DefaultIsZeroes for Sign {}

    /// Wipes the whole buffer, and leaves zero.
    impl Zeroize for BigUint {
        fn zeroize(&mut self) {
            self.0.zeroize();
        }
    }

    /// Wipes the whole buffer, and leaves zero.
    impl Zeroize for BigInt {
        fn zeroize(&mut self) {
            self.0.zeroize();
        }
    }
}

#[cfg(feature = "fuzz")]
mod with_arbitrary {
    use crate::{BigInt, BigUint, Sign};
    use alloc::vec::Vec;
    use arbitrary::{Arbitrary, Result, Unstructured};

    impl Arbitrary<'_> for BigUint {
        fn arbitrary(input: &mut Unstructured<'_>) -> Result<BigUint> {
            Ok(BigUint::from_slice_native(&Vec::arbitrary(input)?))
        }
    }

    impl Arbitrary<'_> for BigInt {
        fn arbitrary(input: &mut Unstructured<'_>) -> Result<BigInt> {
            Ok(BigInt::from_biguint(if input.arbitrary()? { Sign::Plus } else { Sign::Minus }, input.arbitrary()?))
        }

        fn size_hint(_: usize) -> (usize, Option<usize>) {
            (1, None)
        }
    }
}
