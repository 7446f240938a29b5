//! The methods and the numeric traits that both types have. Each hands its work to limbwise's type of the same name.

use crate::digits::{self, Digit};
use crate::{BigInt, BigUint, ParseBigIntError};
use alloc::string::String;
use core::iter::{Product, Sum};
use core::ops::{Add, Mul};
use core::{fmt, str::FromStr};
use num_integer::{Integer, Roots};
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Num, One, Zero};

/// Methods on one value or two, whose results become ours through `$wrap`.
macro_rules! forward {
    ($($vis:vis fn $name:ident($($other:ident)?) -> $Output:ty = $wrap:expr;)*) => {$(
        #[inline]
        $vis fn $name(&self $(, $other: &Self)?) -> $Output {
            $wrap(self.0.$name($(&$other.0)?))
        }
    )*};
}

macro_rules! numeric {
    ($T:ident) => {
        impl $T {
            forward! {
                pub fn sqrt() -> $T = $T;
                pub fn cbrt() -> $T = $T;
                pub fn bits() -> usize = |bits| bits as usize;
                pub fn trailing_zeros() -> Option<usize> = |zeros: Option<u64>| Some(zeros? as usize);
            }

            pub fn nth_root(&self, n: u32) -> $T {
                $T(self.0.nth_root(n))
            }

            /// The digit at index `i` of the magnitude, from the least significant.
            ///
            /// # Panics
            /// If it has no more than `i` digits.
            pub fn get_limb(&self, i: usize) -> Digit {
                digits::nth(self.magnitude(), i)
            }

            pub fn parse_bytes(buf: &[u8], radix: u32) -> Option<$T> {
                limbwise::$T::parse_bytes(buf, radix).map($T)
            }

            pub fn to_str_radix(&self, radix: u32) -> String {
                self.0.to_str_radix(radix)
            }
        }

        impl Zero for $T {
            #[inline]
            fn zero() -> $T {
                $T(limbwise::$T::ZERO)
            }

            forward!(fn is_zero() -> bool = bool::from;);
        }

        impl One for $T {
            #[inline]
            fn one() -> $T {
                $T(limbwise::$T::ONE)
            }

            forward!(fn is_one() -> bool = bool::from;);
        }

        impl Num for $T {
            type FromStrRadixErr = ParseBigIntError;

            fn from_str_radix(s: &str, radix: u32) -> Result<$T, ParseBigIntError> {
                Num::from_str_radix(s, radix).map($T)
            }
        }

        impl FromStr for $T {
            type Err = ParseBigIntError;

            fn from_str(s: &str) -> Result<$T, ParseBigIntError> {
                s.parse().map($T)
            }
        }

        impl Integer for $T {
            forward! {
                fn div_floor(other) -> $T = $T;
                fn mod_floor(other) -> $T = $T;
                fn div_rem(other) -> ($T, $T) = |(q, r)| ($T(q), $T(r));
                fn div_mod_floor(other) -> ($T, $T) = |(q, r)| ($T(q), $T(r));
                fn gcd(other) -> $T = $T;
                fn lcm(other) -> $T = $T;
                fn is_multiple_of(other) -> bool = bool::from;
                fn is_even() -> bool = bool::from;
                fn is_odd() -> bool = bool::from;
            }
        }

        impl Roots for $T {
            fn nth_root(&self, n: u32) -> $T {
                $T::nth_root(self, n)
            }
        }

        numeric!($T: CheckedAdd::checked_add, CheckedSub::checked_sub, CheckedMul::checked_mul, CheckedDiv::checked_div);
        numeric!($T: fmt Display, Binary, Octal, LowerHex, UpperHex);

        impl<T> Sum<T> for $T
        where
            $T: Add<T, Output = $T>,
        {
            fn sum<I: Iterator<Item = T>>(terms: I) -> $T {
                terms.fold($T::zero(), Add::add)
            }
        }

        impl<T> Product<T> for $T
        where
            $T: Mul<T, Output = $T>,
        {
            fn product<I: Iterator<Item = T>>(factors: I) -> $T {
                $T(factors.map(|factor| ($T::one() * factor).0).product())
            }
        }
    };
    ($T:ident: fmt $($Format:ident),*) => {$(
        impl fmt::$Format for $T {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Format::fmt(&self.0, f)
            }
        }
    )*};
    ($T:ident: $($Checked:ident::$checked:ident),*) => {$(
        impl $Checked for $T {
            forward!(fn $checked(v) -> Option<$T> = |result: Option<_>| result.map($T););
        }
    )*};
}

numeric!(BigUint);
numeric!(BigInt);
