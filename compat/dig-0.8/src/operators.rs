//! The operators, in just the forms that the original has: one more could break a caller's type inference.

use crate::{BigInt, BigUint};
use core::ops::*;
use num_traits::Pow;

/// An operand as limbwise takes it.
trait Operand {
    type Inner;

    fn inner(self) -> Self::Inner;
}

macro_rules! operand {
    (|$x:ident: $Outer:ty| -> $Inner:ty { $inner:expr }) => {
        #[allow(clippy::extra_unused_lifetimes, reason = "only the borrowed operands have one")]
        impl<'a> Operand for $Outer {
            type Inner = $Inner;

            #[inline]
            fn inner(self) -> $Inner {
                let $x = self;
                $inner
            }
        }
    };
}

/// An operator whose result is a `$T`, for each pair of operand types.
macro_rules! forms {
    ($T:ident, $Op:ident::$op:ident: $(($A:ty, $B:ty)),*) => {$(
        impl $Op<$B> for $A {
            type Output = $T;

            #[inline]
            fn $op(self, other: $B) -> $T {
                $T($Op::$op(self.inner(), other.inner()))
            }
        }
    )*};
}

/// An assigning operator on a `$T`, for each type on its right.
macro_rules! assignments {
    ($T:ident, $Assign:ident::$assign:ident: $($B:ty),*) => {$(
        impl $Assign<$B> for $T {
            #[inline]
            fn $assign(&mut self, other: $B) {
                self.0.$assign(other.inner());
            }
        }
    )*};
}

/// An operator between two of `$T`, and with each primitive on either side.
macro_rules! operator {
    ($T:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident: $($P:ty)*) => {
        forms!($T, $Op::$op: ($T, $T), ($T, &$T), (&$T, $T), (&$T, &$T));
        assignments!($T, $Assign::$assign: $T, &$T $(, $P)*);
        $(forms!($T, $Op::$op: ($T, $P), ($T, &$P), (&$T, $P), (&$T, &$P), ($P, $T), ($P, &$T), (&$P, $T), (&$P, &$T));)*
    };
}

macro_rules! operators {
    ($T:ident: $($P:ty)*) => {
        operand!(|x: $T| -> limbwise::$T { x.0 });
        operand!(|x: &'a $T| -> &'a limbwise::$T { &x.0 });
        operator!($T, Add::add, AddAssign::add_assign: $($P)*);
        operator!($T, Sub::sub, SubAssign::sub_assign: $($P)*);
        operator!($T, Mul::mul, MulAssign::mul_assign: $($P)*);
        operator!($T, Div::div, DivAssign::div_assign: $($P)*);
        operator!($T, Rem::rem, RemAssign::rem_assign: $($P)*);
        operator!($T, BitAnd::bitand, BitAndAssign::bitand_assign:);
        operator!($T, BitOr::bitor, BitOrAssign::bitor_assign:);
        operator!($T, BitXor::bitxor, BitXorAssign::bitxor_assign:);
        forms!($T, Shl::shl: ($T, usize), (&$T, usize));
        forms!($T, Shr::shr: ($T, usize), (&$T, usize));
        assignments!($T, ShlAssign::shl_assign: usize);
        assignments!($T, ShrAssign::shr_assign: usize);
        forms!($T, Pow::pow: (&$T, u8), (&$T, u16), (&$T, u32), (&$T, u64), (&$T, u128), (&$T, usize));
        forms!($T, Pow::pow: (&$T, &u8), (&$T, &u16), (&$T, &u32), (&$T, &u64), (&$T, &u128), (&$T, &usize));
    };
}

/// Primitives as operands, and `%=` on them.
macro_rules! primitives {
    ($($P:ty)*) => {$(
        operand!(|x: $P| -> $P { x });
        operand!(|x: &'a $P| -> $P { *x });
        primitives!($P: BigUint, &BigUint);
    )*};
    ($P:ty: $($B:ty),*) => {$(
        impl RemAssign<$B> for $P {
            #[inline]
            fn rem_assign(&mut self, other: $B) {
                *self %= other.inner();
            }
        }
    )*};
}

macro_rules! unary {
    ($Op:ident::$op:ident for $($A:ty),*: |$x:pat_param| -> $T:ty $body:block) => {$(
        impl $Op for $A {
            type Output = $T;

            #[inline]
            fn $op(self) -> $T {
                let $x = self;
                $body
            }
        }
    )*};
}

primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
operators!(BigUint: u8 u16 u32 u64 u128 usize);
operators!(BigInt: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

unary!(Neg::neg for BigInt, &BigInt: |x| -> BigInt { BigInt(-x.inner()) });
unary!(Not::not for BigInt, &BigInt: |x| -> BigInt { BigInt(!x.inner()) });
unary!(Neg::neg for BigUint, &BigUint: |_| -> BigUint { panic!("a BigUint cannot be negated") });

operand!(|x: &'a mut BigInt| -> &'a limbwise::BigInt { &x.0 });
forms!(BigInt, Add::add: (BigInt, &mut BigInt), (&mut BigInt, &mut BigInt));

impl Add<&BigUint> for BigInt {
    type Output = BigInt;

    fn add(self, other: &BigUint) -> BigInt {
        self + BigInt::from(other.clone())
    }
}

impl Mul<&BigInt> for &BigUint {
    type Output = BigInt;

    fn mul(self, other: &BigInt) -> BigInt {
        BigInt::from(self.clone()) * other
    }
}
