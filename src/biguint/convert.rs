//! Conversion from and to primitives.

use super::BigUint;
use crate::TryFromBigIntError;
use crate::system::{LIMB_BITS, Limb};
use num_traits::float::FloatCore;
use num_traits::{FromPrimitive, ToPrimitive};

/// Conversion to a [`BigUint`].
pub trait ToBigUint {
    /// The value, rounded toward zero, or `None` if that is negative or not finite.
    fn to_biguint(&self) -> Option<BigUint>;
}

impl ToBigUint for BigUint {
    #[inline]
    fn to_biguint(&self) -> Option<BigUint> {
        Some(self.clone())
    }
}

macro_rules! from_unsigned {
    ($P:ty) => {
        impl From<$P> for BigUint {
            #[inline]
            fn from(value: $P) -> BigUint {
                BigUint::from_u128_const(value as u128)
            }
        }
    };
}

macro_rules! try_from_signed {
    ($P:ty) => {
        impl TryFrom<$P> for BigUint {
            type Error = TryFromBigIntError<()>;

            #[inline]
            fn try_from(value: $P) -> Result<BigUint, Self::Error> {
                BigUint::from_i128(value as i128).ok_or(TryFromBigIntError::new(()))
            }
        }
    };
}

for_unsigned!(from_unsigned!());
from_unsigned!(bool);
for_signed!(try_from_signed!());
primitive_conversions!(BigUint, ToBigUint::to_biguint);

impl FromPrimitive for BigUint {
    #[inline]
    fn from_i64(n: i64) -> Option<BigUint> {
        BigUint::from_i128(n.into())
    }

    #[inline]
    fn from_i128(n: i128) -> Option<BigUint> {
        BigUint::from_u128(n.try_into().ok()?)
    }

    #[inline]
    fn from_u64(n: u64) -> Option<BigUint> {
        Some(n.into())
    }

    #[inline]
    fn from_u128(n: u128) -> Option<BigUint> {
        Some(n.into())
    }

    #[inline]
    fn from_f64(n: f64) -> Option<BigUint> {
        (n.is_finite() && n > -1.0).then(|| {
            let (mantissa, exponent, _) = FloatCore::integer_decode(n);
            let mantissa = BigUint::from(mantissa);
            if exponent < 0 { mantissa >> -exponent } else { mantissa << exponent }
        })
    }
}

/// Floats are rounded to the nearest, with ties to even, and are infinite for values past their range.
impl ToPrimitive for BigUint {
    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.to_u64()?.try_into().ok()
    }

    #[inline]
    fn to_i128(&self) -> Option<i128> {
        self.to_u128()?.try_into().ok()
    }

    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.try_into().ok()
    }

    #[inline]
    fn to_u128(&self) -> Option<u128> {
        self.small()
    }

    #[inline]
    fn to_f32(&self) -> Option<f32> {
        let (top, scale) = self.top_and_scale();
        Some(top as f32 * scale as f32)
    }

    #[inline]
    fn to_f64(&self) -> Option<f64> {
        let (top, scale) = self.top_and_scale();
        Some(top as f64 * scale)
    }
}

impl BigUint {
    /// The top 64 bits and their weight, a power of two or infinity. The lowest of them is set if any below it is, so
    /// that they round to a float as the whole value does.
    #[inline]
    fn top_and_scale(&self) -> (Limb, f64) {
        const EXPONENT_BIAS: u64 = f64::MAX_EXP as u64 - 1;
        let [ref rest @ .., low, high] = *self.limbs else { return (self.limbs.first().copied().unwrap_or(0), 1.0) };
        let pair = (u128::from(high) << LIMB_BITS | u128::from(low)) << high.leading_zeros();
        let inexact = pair as Limb != 0 || rest.iter().any(|&limb| limb != 0);
        let exponent = (self.bits() - LIMB_BITS as u64).min(EXPONENT_BIAS + 1);
        let scale = f64::from_bits((exponent + EXPONENT_BIAS) << (f64::MANTISSA_DIGITS - 1));
        ((pair >> LIMB_BITS) as Limb | Limb::from(inexact), scale)
    }
}
