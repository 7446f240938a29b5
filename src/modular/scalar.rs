//! `+`, `-` and `*` between a [`Residue`] and a primitive integer.

use super::Residue;
use crate::{BigInt, Sign};
use core::ops::{Add, AddAssign, Mul, MulAssign, Sub, SubAssign};

/// A primitive integer. No reference is one, which leaves `x * &y.into()` its one meaning.
pub trait Scalar: Into<BigInt> {}

impl Residue<'_> {
    #[inline]
    fn with_scalar(&self, scalar: impl Scalar) -> Self {
        let (sign, magnitude) = scalar.into().into_parts();
        let residue = self.with_value(&magnitude);
        if sign == Sign::Minus { -residue } else { residue }
    }
}

macro_rules! scalar {
    ($P:ty) => {
        impl Scalar for $P {}
    };
}

macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        impl<P: Scalar> $Assign<P> for Residue<'_> {
            #[inline]
            fn $assign(&mut self, scalar: P) {
                self.$assign(self.with_scalar(scalar));
            }
        }

        operator!(@with $Op::$op, Residue<'a>);
        operator!(@with $Op::$op, &Residue<'a>);
    };
    (@with $Op:ident::$op:ident, $Residue:ty) => {
        impl<'a, P: Scalar> $Op<P> for $Residue {
            type Output = Residue<'a>;

            #[inline]
            fn $op(self, scalar: P) -> Residue<'a> {
                let other = self.with_scalar(scalar);
                self.$op(other)
            }
        }

        for_integers!(operator!(@left $Op::$op, $Residue,));
    };
    (@left $Op:ident::$op:ident, $Residue:ty, $P:ty) => {
        impl<'a> $Op<$Residue> for $P {
            type Output = Residue<'a>;

            #[inline]
            fn $op(self, residue: $Residue) -> Residue<'a> {
                residue.with_scalar(self).$op(residue)
            }
        }
    };
}

for_integers!(scalar!());
operator!(Add::add, AddAssign::add_assign);
operator!(Sub::sub, SubAssign::sub_assign);
operator!(Mul::mul, MulAssign::mul_assign);
