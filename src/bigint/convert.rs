//! Conversion from and to primitives and [`BigUint`].

use super::{BigInt, Sign};
use crate::{BigUint, ToBigUint, TryFromBigIntError};
use num_traits::{FromPrimitive, Signed, ToPrimitive};

/// Conversion to a [`BigInt`].
pub trait ToBigInt {
    /// The value, rounded toward zero, or `None` if it is not finite.
    fn to_bigint(&self) -> Option<BigInt>;
}

impl BigInt {
    /// The value, or `None` if it is negative.
    #[inline]
    pub fn to_biguint(&self) -> Option<BigUint> {
        self.unsigned().cloned()
    }

    /// The value in the same buffer, or `None` if it is negative.
    #[inline]
    pub fn into_biguint(self) -> Option<BigUint> {
        self.try_into().ok()
    }

    #[inline]
    fn unsigned(&self) -> Option<&BigUint> {
        (!self.is_negative()).then_some(&self.magnitude)
    }
}

impl ToBigInt for BigInt {
    #[inline]
    fn to_bigint(&self) -> Option<BigInt> {
        Some(self.clone())
    }
}

impl ToBigInt for BigUint {
    #[inline]
    fn to_bigint(&self) -> Option<BigInt> {
        Some(self.clone().into())
    }
}

impl ToBigUint for BigInt {
    #[inline]
    fn to_biguint(&self) -> Option<BigUint> {
        BigInt::to_biguint(self)
    }
}

impl TryFrom<&BigInt> for BigUint {
    type Error = TryFromBigIntError<()>;

    #[inline]
    fn try_from(value: &BigInt) -> Result<BigUint, Self::Error> {
        value.to_biguint().ok_or(TryFromBigIntError::new(()))
    }
}

impl TryFrom<BigInt> for BigUint {
    type Error = TryFromBigIntError<BigInt>;

    #[inline]
    fn try_from(value: BigInt) -> Result<BigUint, Self::Error> {
        if value.is_negative() { Err(TryFromBigIntError::new(value)) } else { Ok(value.magnitude) }
    }
}

macro_rules! from_unsigned {
    ($P:ty) => {
        impl From<$P> for BigInt {
            #[inline]
            fn from(value: $P) -> BigInt {
                BigInt::signed(Sign::Plus, value.into())
            }
        }
    };
}

macro_rules! from_signed {
    ($P:ty) => {
        impl From<$P> for BigInt {
            #[inline]
            fn from(value: $P) -> BigInt {
                BigInt { sign: Sign::of(value as i128), magnitude: value.unsigned_abs().into() }
            }
        }
    };
}

for_unsigned!(from_unsigned!());
from_unsigned!(bool);
from_unsigned!(BigUint);
for_signed!(from_signed!());
primitive_conversions!(BigInt, ToBigInt::to_bigint);

impl FromPrimitive for BigInt {
    #[inline]
    fn from_i64(n: i64) -> Option<BigInt> {
        Some(n.into())
    }

    #[inline]
    fn from_i128(n: i128) -> Option<BigInt> {
        Some(n.into())
    }

    #[inline]
    fn from_u64(n: u64) -> Option<BigInt> {
        Some(n.into())
    }

    #[inline]
    fn from_u128(n: u128) -> Option<BigInt> {
        Some(n.into())
    }

    #[inline]
    fn from_f64(n: f64) -> Option<BigInt> {
        Some(BigInt::signed(Sign::of_nonzero(n < 0.0), BigUint::from_f64(n.abs())?))
    }
}

/// Floats are rounded to the nearest, with ties to even, and are infinite for values past their range.
impl ToPrimitive for BigInt {
    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.try_into().ok()
    }

    #[inline]
    fn to_i128(&self) -> Option<i128> {
        let magnitude = self.magnitude.to_u128()?;
        if self.is_negative() { 0i128.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
    }

    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.unsigned()?.to_u64()
    }

    #[inline]
    fn to_u128(&self) -> Option<u128> {
        self.unsigned()?.to_u128()
    }

    #[inline]
    fn to_f32(&self) -> Option<f32> {
        Some(self.magnitude.to_f32()? * f32::from(self.sign.to_i8()))
    }

    #[inline]
    fn to_f64(&self) -> Option<f64> {
        Some(self.magnitude.to_f64()? * f64::from(self.sign.to_i8()))
    }
}
