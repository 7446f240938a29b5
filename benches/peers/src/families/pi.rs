//! The algorithm of the `pi` example, for both limbwise and GMP: Chudnovsky's series by binary splitting.

use crate::libraries::Number;
use crate::libraries::gmp::{self, Mpz};
use limbwise::BigUint;
use std::ops::Range;

/// What the algorithm needs beyond [`Number`].
pub trait Arithmetic: Number {
    fn small(value: u128) -> Self {
        Self::load(&value.into())
    }

    fn power(base: u32, exponent: u32) -> Self;
    fn bits(a: &Self) -> u64;
    fn shr(a: &Self, bits: u64) -> Self;
    fn sub(a: &Self, b: &Self) -> Self;
    fn div(a: &Self, b: &Self) -> Self;
}

impl Arithmetic for BigUint {
    crate::libraries::functions! {
        power(base: u32, exponent: u32) -> Self = Self::from(base).pow(exponent);
        bits(a: &Self) -> u64 = a.bits();
        shr(a: &Self, bits: u64) -> Self = a >> bits;
        sub(a: &Self, b: &Self) -> Self = a - b;
        div(a: &Self, b: &Self) -> Self = a / b;
    }
}

impl Arithmetic for Mpz {
    crate::libraries::functions! {
        power(base: u32, exponent: u32) -> Mpz = Mpz::from(|n| gmp::__gmpz_ui_pow_ui(n, base.into(), exponent.into()));
        bits(a: &Mpz) -> u64 = gmp::__gmpz_sizeinbase(a, 2) as u64;
        shr(a: &Mpz, bits: u64) -> Mpz = Mpz::from(|n| gmp::__gmpz_tdiv_q_2exp(n, a, bits));
        sub(a: &Mpz, b: &Mpz) -> Mpz = Mpz::from(|n| gmp::__gmpz_sub(n, a, b));
        div(a: &Mpz, b: &Mpz) -> Mpz = Mpz::from(|n| gmp::__gmpz_tdiv_q(n, a, b));
    }
}

/// The products of p and of q over `terms`, and the numerator of their sum. The `last` needs no p.
///
/// The terms alternate in sign and shrink, so a sum that counts its first as positive is positive.
fn sum<N: Arithmetic>(terms: Range<u32>, last: bool) -> [N; 3] {
    if terms.len() == 1 {
        let k = u128::from(terms.start);
        let p = N::small(if k == 0 { 1 } else { (6 * k - 5) * (2 * k - 1) * (6 * k - 1) });
        let q = if k == 0 { N::small(1) } else { N::mul(&N::small(k * k * k), &N::small(640_320_u128.pow(3) / 24)) };
        let t = N::mul(&p, &N::small(13_591_409 + 545_140_134 * k));
        return [p, q, t];
    }
    let middle = terms.start.midpoint(terms.end);
    let ([p, q, t], [next_p, next_q, next_t]) =
        (sum::<N>(terms.start..middle, false), sum::<N>(middle..terms.end, last));
    let join = if (middle - terms.start).is_multiple_of(2) { N::add } else { N::sub };
    let t = join(&N::mul(&t, &next_q), &N::mul(&next_t, &p));
    [if last { N::small(0) } else { N::mul(&p, &next_p) }, N::mul(&q, &next_q), t]
}

/// The digits of π × 10^places, with an error of less than 2.
pub fn digits<N: Arithmetic>(places: u32) -> String {
    let [_, q, t] = sum::<N>(0..places / 14 + 2, true);
    let root = N::sqrt(&N::mul(&N::power(100, places), &N::small(10_005)));
    let excess = N::bits(&q).saturating_sub(N::bits(&root) + 64);
    let numerator = N::mul(&N::mul(&N::shr(&q, excess), &N::small(426_880)), &root);
    let digits = N::print(&N::div(&numerator, &N::shr(&t, excess)));
    assert!(digits.starts_with("31415926535897932384626433832"), "both libraries would share a slip in the series");
    digits
}
