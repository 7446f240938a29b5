//! Values for property tests, which shrink toward zero.

use crate::{BigInt, BigUint, Sign, system::Limb};
use alloc::{boxed::Box, vec::Vec};
use num_traits::Signed;
use quickcheck::{Arbitrary, Gen};

/// The generator's size bounds the number of 64-bit digits.
impl Arbitrary for BigUint {
    fn arbitrary(source: &mut Gen) -> BigUint {
        BigUint::from_limbs(Vec::<Limb>::arbitrary(source).into())
    }

    /// Fewer or smaller digits first. Then ever smaller steps down, which find a threshold that lies across digits.
    fn shrink(&self) -> Box<dyn Iterator<Item = BigUint>> {
        let value = self.clone();
        let by_digits = self.to_u64_digits().shrink().map(|limbs| BigUint::from_limbs(limbs.into()));
        Box::new(by_digits.chain((1..self.bits()).map(move |shift| &value - (&value >> shift))))
    }
}

impl Arbitrary for BigInt {
    fn arbitrary(source: &mut Gen) -> BigInt {
        BigInt::from_biguint(Sign::of_nonzero(!bool::arbitrary(source)), BigUint::arbitrary(source))
    }

    /// The absolute value first, and then smaller magnitudes.
    fn shrink(&self) -> Box<dyn Iterator<Item = BigInt>> {
        let sign = self.sign();
        let smaller = self.magnitude().shrink().map(move |magnitude| BigInt::from_biguint(sign, magnitude));
        Box::new(self.is_negative().then(|| self.abs()).into_iter().chain(smaller))
    }
}
