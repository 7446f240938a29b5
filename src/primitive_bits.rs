//! `&`, `|` and `^` between a big integer and a primitive.
//!
//! Three forms that arithmetic has are left out, because a second way to fill in `&_` would stop the compiler from
//! inferring it:
//!
//! | Absent | It would break |
//! |---|---|
//! | `big & &primitive` | `big & &One::one()` |
//! | `&primitive & big` | `&One::one() & big` |
//! | `primitive & &big` | `primitive & &5u8.into()` |

use crate::{BigInt, BigUint};
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign};

macro_rules! primitive_bit_operators {
    ($T:ty, $P:ty) => {
        primitive_bit_operators!($T, $P, BitAnd::bitand, BitAndAssign::bitand_assign);
        primitive_bit_operators!($T, $P, BitOr::bitor, BitOrAssign::bitor_assign);
        primitive_bit_operators!($T, $P, BitXor::bitxor, BitXorAssign::bitxor_assign);
    };
    ($T:ty, $P:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        impl $Op<$P> for $T {
            type Output = $T;

            #[inline]
            fn $op(self, other: $P) -> $T {
                self.$op(&<$T>::from(other))
            }
        }

        impl $Op<$P> for &$T {
            type Output = $T;

            #[inline]
            fn $op(self, other: $P) -> $T {
                self.$op(&<$T>::from(other))
            }
        }

        impl $Op<$T> for $P {
            type Output = $T;

            #[inline]
            fn $op(self, other: $T) -> $T {
                other.$op(self)
            }
        }

        impl $Assign<$P> for $T {
            #[inline]
            fn $assign(&mut self, other: $P) {
                self.$assign(&<$T>::from(other));
            }
        }
    };
}

for_unsigned!(primitive_bit_operators!(BigUint,));
for_integers!(primitive_bit_operators!(BigInt,));
