//! Every form of `+`, `-` and `*`, and negation.

use super::{Poly, product};
use crate::BigInt;
use core::ops::{AddAssign, Neg, SubAssign};

binary_operator!(Poly, Add::add, AddAssign::add_assign, new: add, left: add_assign, right: add_assign);
binary_operator!(Poly, Sub::sub, SubAssign::sub_assign, new: sub, left: sub_assign, right: sub_from);
binary_operator!(Poly, Mul::mul, MulAssign::mul_assign, new: mul, left: mul_assign, right: mul_assign);

impl Poly {
    #[inline]
    fn capacity(&self) -> usize {
        self.coefficients.capacity()
    }

    #[inline]
    fn moved(self) -> Poly {
        self
    }

    /// Has `combine` change each coefficient by that of the same degree in `other`.
    fn combine(&mut self, other: &Poly, combine: impl Fn(&mut BigInt, &BigInt)) {
        self.coefficients.resize(self.coefficients.len().max(other.coefficients.len()), BigInt::ZERO);
        self.coefficients.iter_mut().zip(&other.coefficients).for_each(|(a, b)| combine(a, b));
        self.trim();
    }
}

impl Neg for Poly {
    type Output = Poly;

    #[inline]
    fn neg(self) -> Poly {
        Poly { coefficients: self.coefficients.into_iter().map(Neg::neg).collect() }
    }
}

impl Neg for &Poly {
    type Output = Poly;

    #[inline]
    fn neg(self) -> Poly {
        -self.clone()
    }
}

#[inline]
fn add(a: &Poly, b: &Poly) -> Poly {
    coefficientwise(a, b, |a, b| a + b)
}

#[inline]
fn sub(a: &Poly, b: &Poly) -> Poly {
    coefficientwise(a, b, |a, b| a - b)
}

fn coefficientwise(a: &Poly, b: &Poly, combine: impl Fn(&BigInt, &BigInt) -> BigInt) -> Poly {
    let (a, b, zero) = (&a.coefficients, &b.coefficients, &BigInt::ZERO);
    Poly::new((0..a.len().max(b.len())).map(|i| combine(a.get(i).unwrap_or(zero), b.get(i).unwrap_or(zero))).collect())
}

#[inline]
fn add_assign(a: &mut Poly, b: &Poly) {
    a.combine(b, |a, b| a.add_assign(b));
}

#[inline]
fn sub_assign(a: &mut Poly, b: &Poly) {
    a.combine(b, |a, b| a.sub_assign(b));
}

/// Replaces `b` with `a - b`.
#[inline]
fn sub_from(b: &mut Poly, a: &Poly) {
    *b = -core::mem::take(b);
    add_assign(b, a);
}

/// The top coefficient is the product of the factors' own, so it is not zero.
#[inline]
fn mul(a: &Poly, b: &Poly) -> Poly {
    Poly { coefficients: product::mul(&a.coefficients, &b.coefficients) }
}

#[inline]
fn mul_assign(a: &mut Poly, b: &Poly) {
    *a = mul(a, b);
}
