//! The schoolbook product, over the terms that are not zero.

use crate::BigInt;
use alloc::vec::Vec;
use num_traits::Zero;

/// A coefficient that is not zero, and its power of x.
#[derive(Clone, Copy)]
pub struct Term<'a> {
    pub degree: usize,
    pub coefficient: &'a BigInt,
}

/// The terms of a polynomial, lowest degree first.
#[inline]
pub fn terms(coefficients: &[BigInt]) -> Vec<Term<'_>> {
    let all = coefficients.iter().enumerate().map(|(degree, coefficient)| Term { degree, coefficient });
    all.filter(|term| !term.coefficient.is_zero()).collect()
}

/// Each part of `a` with each part of `b`, and whether that pair counts twice.
///
/// One slice given twice is squared: a pair of different parts comes once, and stands for its mirror image too.
pub fn pairs<'a, T>(a: &'a [T], b: &'a [T]) -> impl Iterator<Item = (&'a T, &'a T, bool)> {
    let square = core::ptr::eq(a, b);
    a.iter().enumerate().flat_map(move |(i, left)| {
        b[if square { i } else { 0 }..].iter().enumerate().map(move |(j, right)| (left, right, square && j > 0))
    })
}

/// Adds `a * b` to `sum`, or twice that.
#[inline]
pub fn add_product(sum: &mut [BigInt], a: &[Term], b: &[Term], twice: bool) {
    pairs(a, b).for_each(|(a, b, mirrored)| {
        add(&mut sum[a.degree + b.degree], a.coefficient * b.coefficient, twice || mirrored);
    });
}

/// Adds `value` to `sum`, or twice that.
#[inline]
pub fn add(sum: &mut BigInt, value: BigInt, twice: bool) {
    if twice {
        *sum += &value;
    }
    if sum.is_zero() { *sum = value } else { *sum += value }
}
