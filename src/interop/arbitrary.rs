//! Values for fuzzers: a list of limbs, after a sign for [`BigInt`].

use crate::{BigInt, BigUint, Sign, system::Limb};
use alloc::vec::Vec;
use arbitrary::{Arbitrary, Result, Unstructured, size_hint};

impl Arbitrary<'_> for BigUint {
    fn arbitrary(source: &mut Unstructured<'_>) -> Result<BigUint> {
        Ok(BigUint::from_limbs(Vec::<Limb>::arbitrary(source)?.into()))
    }

    fn size_hint(depth: usize) -> (usize, Option<usize>) {
        Vec::<Limb>::size_hint(depth)
    }
}

impl Arbitrary<'_> for BigInt {
    fn arbitrary(source: &mut Unstructured<'_>) -> Result<BigInt> {
        let (positive, magnitude): (bool, BigUint) = source.arbitrary()?;
        Ok(BigInt::from_biguint(Sign::of_nonzero(!positive), magnitude))
    }

    fn size_hint(depth: usize) -> (usize, Option<usize>) {
        size_hint::and(bool::size_hint(depth), BigUint::size_hint(depth))
    }
}
