//! Conversions between the two types and the primitives.

use crate::{BigInt, BigUint};
use num_traits::{FromPrimitive, Signed, ToPrimitive, float::FloatCore};

/// A value that may have an equal [`BigUint`]. A float is first rounded toward zero.
pub trait ToBigUint {
    fn to_biguint(&self) -> Option<BigUint>;
}

/// As [`ToBigUint`], by value.
pub trait IntoBigUint {
    fn into_biguint(self) -> Option<BigUint>;
}

/// A value that may have an equal [`BigInt`]. A float is first rounded toward zero.
pub trait ToBigInt {
    fn to_bigint(&self) -> Option<BigInt>;
}

/// As [`ToBigInt`], by value.
pub trait IntoBigInt {
    fn into_bigint(self) -> Option<BigInt>;
}

/// All four traits, from the conversion to a [`BigInt`].
macro_rules! to_big {
    ($($T:ty),*: |$x:ident| $bigint:expr) => {$(
        impl IntoBigInt for $T {
            #[inline]
            fn into_bigint(self) -> Option<BigInt> {
                let $x = self;
                $bigint
            }
        }

        impl IntoBigUint for $T {
            #[inline]
            fn into_biguint(self) -> Option<BigUint> {
                self.into_bigint()?.0.try_into().ok().map(BigUint)
            }
        }

        impl ToBigInt for $T {
            #[inline]
            fn to_bigint(&self) -> Option<BigInt> {
                Clone::clone(self).into_bigint()
            }
        }

        impl ToBigUint for $T {
            #[inline]
            fn to_biguint(&self) -> Option<BigUint> {
                Clone::clone(self).into_biguint()
            }
        }
    )*};
}

to_big!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, BigUint: |x| Some(x.into()));
to_big!(f32, f64: |x| limbwise::ToBigInt::to_bigint(&x).map(BigInt));
to_big!(BigInt: |x| Some(x));

impl From<BigUint> for BigInt {
    #[inline]
    fn from(n: BigUint) -> BigInt {
        BigInt(n.0.into())
    }
}

/// The original's rounding: to the nearest of the leading 64 bits alone, and to `None` in place of an infinity.
fn to_float<F: FloatCore>(magnitude: &limbwise::BigUint, negative: bool) -> Option<F> {
    let dropped = magnitude.bits().saturating_sub(64);
    let scale = (F::one() + F::one()).powi(dropped.try_into().ok()?);
    let value = F::from((magnitude >> dropped).to_u64()?)? * scale;
    value.is_finite().then(|| if negative { -value } else { value })
}

macro_rules! primitives {
    ($T:ident from $($P:ty)*, negative if $is_negative:expr) => {
        $(impl From<$P> for $T {
            #[inline]
            fn from(n: $P) -> $T {
                $T(n.into())
            }
        })*

        impl FromPrimitive for $T {
            primitives!(from $T: from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128, from_f64 f64);
        }

        impl ToPrimitive for $T {
            primitives!(to to_i64 i64, to_u64 u64, to_i128 i128, to_u128 u128);

            fn to_f32(&self) -> Option<f32> {
                to_float(self.magnitude(), $is_negative(self))
            }

            fn to_f64(&self) -> Option<f64> {
                to_float(self.magnitude(), $is_negative(self))
            }
        }
    };
    (from $T:ident: $($from:ident $P:ty),*) => {$(
        #[inline]
        fn $from(n: $P) -> Option<$T> {
            FromPrimitive::$from(n).map($T)
        }
    )*};
    (to $($to:ident $P:ty),*) => {$(
        #[inline]
        fn $to(&self) -> Option<$P> {
            self.0.$to()
        }
    )*};
}

primitives!(BigUint from u8 u16 u32 u64 u128 usize, negative if |_| false);
primitives!(BigInt from u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize, negative if BigInt::is_negative);
