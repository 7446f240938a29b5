//! Inverses and Bézout's coefficients, for operands of either type.

use crate::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The inverse modulo an `R`.
pub trait ModInverse<R: Sized>: Sized {
    type Output: Sized;

    /// The inverse from 0 to below `m`, or `None` if the two share a factor.
    ///
    /// # Panics
    /// If `m` is negative.
    fn mod_inverse(self, m: R) -> Option<Self::Output>;
}

/// Euclid's extended algorithm with an `R`.
pub trait ExtendedGcd<R: Sized>: Sized {
    /// The gcd, and the x and y for which it is `self * x + other * y`.
    fn extended_gcd(self, other: R) -> (BigInt, BigInt, BigInt);
}

/// A value of either type, as limbwise's signed one.
macro_rules! signed {
    ($x:expr) => {
        limbwise::BigInt::from($x.0.clone())
    };
}

macro_rules! mod_inverse {
    ($A:ty: $($M:ty),*) => {$(
        impl ModInverse<$M> for $A {
            type Output = BigInt;

            fn mod_inverse(self, m: $M) -> Option<BigInt> {
                inverse(signed!(self), signed!(m))
            }
        }
    )*};
}

macro_rules! extended_gcd {
    ($A:ty: $($B:ty),*) => {$(
        impl ExtendedGcd<$B> for $A {
            fn extended_gcd(self, other: $B) -> (BigInt, BigInt, BigInt) {
                bezout(signed!(self), signed!(other))
            }
        }
    )*};
}

mod_inverse!(BigUint: &BigUint, &BigInt, BigUint, BigInt);
mod_inverse!(&BigUint: &BigUint, &BigInt, BigUint);
mod_inverse!(BigInt: &BigUint, &BigInt);
mod_inverse!(&BigInt: &BigUint, &BigInt);
extended_gcd!(BigUint: &BigUint, &BigInt);
extended_gcd!(&BigUint: &BigUint, &BigInt);
extended_gcd!(BigInt: &BigUint, &BigInt);
extended_gcd!(&BigInt: &BigUint, &BigInt);

fn inverse(a: limbwise::BigInt, modulus: limbwise::BigInt) -> Option<BigInt> {
    assert!(!modulus.is_negative(), "the modulus of an inverse must not be negative");
    if modulus.is_zero() { a.is_one().then(BigInt::one) } else { a.modinv(&modulus).map(BigInt) }
}

fn bezout(a: limbwise::BigInt, b: limbwise::BigInt) -> (BigInt, BigInt, BigInt) {
    let found = a.extended_gcd(&b);
    let x = if a.is_zero() { Zero::zero() } else { found.x };
    (BigInt(found.gcd), BigInt(x), BigInt(found.y))
}
