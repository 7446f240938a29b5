//! num-bigint's format: a [`BigUint`] is a sequence of `u32` digits, least significant first, a [`Sign`] is an `i8`,
//! and a [`BigInt`] is a pair of sign and magnitude.

use crate::system::{Limb, LimbVec};
use crate::{BigInt, BigUint, Sign};
use core::fmt;
use serde::de::{Error, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The most limbs that are allocated on the word of a length prefix, which may be false.
const TRUSTED_LIMBS: usize = 512;

impl Serialize for BigUint {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter_u32_digits())
    }
}

impl<'de> Deserialize<'de> for BigUint {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<BigUint, D::Error> {
        deserializer.deserialize_seq(DigitsVisitor)
    }
}

struct DigitsVisitor;

impl<'de> Visitor<'de> for DigitsVisitor {
    type Value = BigUint;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence of unsigned 32-bit numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut digits: A) -> Result<BigUint, A::Error> {
        let mut limbs = LimbVec::with_capacity(digits.size_hint().unwrap_or(0).div_ceil(2).min(TRUSTED_LIMBS));
        while let Some(low) = digits.next_element::<u32>()? {
            let high = digits.next_element::<u32>()?;
            limbs.push(Limb::from(high.unwrap_or(0)) << 32 | Limb::from(low));
            if high.is_none() {
                break;
            }
        }
        Ok(BigUint::from_limbs(limbs))
    }
}

impl Serialize for Sign {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_i8(self.to_i8())
    }
}

impl<'de> Deserialize<'de> for Sign {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Sign, D::Error> {
        match i8::deserialize(deserializer)? {
            sign @ -1..=1 => Ok(Sign::of(sign.into())),
            other => Err(Error::invalid_value(Unexpected::Signed(other.into()), &"a sign of -1, 0, or 1")),
        }
    }
}

impl Serialize for BigInt {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.sign(), self.magnitude()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for BigInt {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<BigInt, D::Error> {
        let (sign, magnitude) = Deserialize::deserialize(deserializer)?;
        Ok(BigInt::from_biguint(sign, magnitude))
    }
}
