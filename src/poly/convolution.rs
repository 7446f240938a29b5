//! Convolution of machine integers. A sum has at most three limbs, so one product suits any data.
//!
//! Both functions are `#[inline]`, so that only a program which calls one compiles its loops.

use super::coefficient::{Coefficient, Sizes, to_big_int};
use super::{kronecker, short};
use crate::limbs::div::LimbDivisor;
use crate::system::Limb;
use crate::{BigInt, Error};
use alloc::{borrow::Cow, vec::Vec};

/// The exact convolution of `a` and `b`: entry k is the sum of `a[i] * b[j]` over i + j = k.
///
/// It has `a.len() + b.len() - 1` entries, or none if either input is empty.
///
/// ```
/// use limbwise::{BigInt, poly::convolve};
///
/// assert_eq!(convolve(&[1, 2, 3], &[1, -1]), [1, 1, 1, -3].map(BigInt::from));
/// assert_eq!(convolve(&[i64::MIN; 4], &[i64::MIN; 4])[3], BigInt::from(2).pow(128));
/// ```
///
/// # Panics
/// If the result, with every entry as long as the longest could be, would pass [`MAX_BITS`](crate::BigUint::MAX_BITS).
#[inline]
pub fn convolve(a: &[i64], b: &[i64]) -> Vec<BigInt> {
    convolve_with(a, b, to_big_int)
}

/// The convolution of `a` and `b` modulo `modulus`, which need not be prime. The inputs need not be reduced.
///
/// It has `a.len() + b.len() - 1` entries, or none if either input is empty.
///
/// ```
/// assert_eq!(limbwise::poly::convolve_mod(&[1, 2, 3], &[4, 15], 10)?, [4, 3, 2, 5]);
/// # Ok::<(), limbwise::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`] if `modulus` is zero.
///
/// # Panics
/// As [`convolve`] does.
#[inline]
pub fn convolve_mod(a: &[u64], b: &[u64], modulus: u64) -> Result<Vec<u64>, Error> {
    if modulus == 0 {
        return Err(Error::ZeroModulus);
    }
    let divisor = LimbDivisor::new(modulus);
    let [a, b] = [a, b].map(|values| {
        if values.iter().all(|&value| value < modulus) {
            Cow::Borrowed(values)
        } else {
            values.iter().map(|&value| divisor.rem(&[value])).collect()
        }
    });
    Ok(convolve_with(&a, &b, |_, sum| divisor.rem_of_sum(sum)))
}

fn convolve_with<C: Coefficient + Eq, T>(a: &[C], b: &[C], finish: impl Fn(bool, &[Limb]) -> T) -> Vec<T> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let b = if a == b { a } else { b };
    let sizes = [a, b].map(Sizes::of);
    let (method, _) = short::route([a.len(), b.len()], sizes);
    short::mul(a, b, kronecker::slot_bits(sizes[0], sizes[1]), method, finish)
}
