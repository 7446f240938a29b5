//! The original's functions on whole numbers. Those on digits and on slices of them are left out.

use crate::digits::Digit;
use crate::{BigInt, BigUint, ExtendedGcd, ModInverse};
use alloc::borrow::Cow;
use num_integer::Integer;

pub fn div_rem(u: &BigUint, d: &BigUint) -> (BigUint, BigUint) {
    u.div_rem(d)
}

pub fn div_rem_digit(a: BigUint, b: Digit) -> (BigUint, Digit) {
    let (quotient, remainder) = a.div_rem(&b.into());
    (quotient, remainder.0.try_into().expect("a remainder is below its divisor"))
}

pub fn biguint_shl(n: Cow<BigUint>, bits: usize) -> BigUint {
    &*n << bits
}

pub fn biguint_shr(n: Cow<BigUint>, bits: usize) -> BigUint {
    &*n >> bits
}

/// The gcd, and if `extended` the x and y for which it is `a * x + b * y`.
pub fn xgcd(a: &BigInt, b: &BigInt, extended: bool) -> (BigInt, Option<BigInt>, Option<BigInt>) {
    if !extended {
        return (a.gcd(b), None, None);
    }
    let (gcd, x, y) = ExtendedGcd::extended_gcd(a, b);
    (gcd, Some(x), Some(y))
}

/// As [`xgcd`].
pub fn extended_gcd(a: Cow<BigUint>, b: Cow<BigUint>, extended: bool) -> (BigInt, Option<BigInt>, Option<BigInt>) {
    xgcd(&a.into_owned().into(), &b.into_owned().into(), extended)
}

/// The inverse of `g` modulo `n`, or `None` if the two share a factor.
pub fn mod_inverse(g: Cow<BigUint>, n: Cow<BigUint>) -> Option<BigInt> {
    (&*g).mod_inverse(&*n)
}

/// The Jacobi symbol, which is Kronecker's for a negative `y`.
///
/// # Panics
/// If `y` is even.
pub fn jacobi(x: &BigInt, y: &BigInt) -> isize {
    assert!(y.is_odd(), "the Jacobi symbol needs an odd modulus");
    x.0.kronecker(&y.0).into()
}
