//! Binomial coefficients: from a table, from their prime factors, or as an exact quotient if k is far below n.
//!
//! By Kummer's theorem, a prime p divides C(n, k) once for each borrow in n - k, written in base p.

use super::factorial;
use super::factors::{Factors, falling_product};
use crate::limbs::{div, float, hensel, primes};
use crate::profile;
use crate::system::{LIMB_BITS, Limb, LimbVec};

/// The odd part of n! and its inverse, modulo 2^128, for each n whose binomial coefficients are all below that.
static ODD_FACTORIALS: [(u128, u128); 132] = {
    let (mut table, mut n) = ([(1u128, 1u128); 132], 1);
    while n < table.len() {
        let odd = table[n - 1].0.wrapping_mul((n >> n.trailing_zeros()) as u128);
        table[n] = (odd, hensel::two_limb_inverse(odd));
        n += 1;
    }
    table
};

/// C(n, k), for k ≤ n / 2.
#[inline]
pub fn binomial(n: u64, k: u64) -> LimbVec {
    match u32::try_from(n) {
        _ if k == 0 => LimbVec::ONE,
        Ok(small) if n < ODD_FACTORIALS.len() as u64 => LimbVec::from_u128(from_table(small, k as u32)),
        Ok(small) if n / (profile::current().sequence.sieve_below_ratio as u64) < k => from_primes(small, k as u32),
        _ => by_quotient(n, k),
    }
}

/// n! / (k!·(n - k)!), with each exact division done as a product with the inverse.
#[inline]
fn from_table(n: u32, k: u32) -> u128 {
    let [(whole, _), (_, over_part), (_, over_rest)] = [n, k, n - k].map(|i| ODD_FACTORIALS[i as usize]);
    whole.wrapping_mul(over_part).wrapping_mul(over_rest) << twos(n, k)
}

/// How often two divides C(n, k).
fn twos(n: u32, k: u32) -> u32 {
    k.count_ones() + (n - k).count_ones() - n.count_ones()
}

/// C(n, k) as n·(n - 1)···(n - k + 1) / k!, for 0 < k ≤ n.
#[inline]
fn by_quotient(n: u64, k: u64) -> LimbVec {
    let divisor = u32::try_from(k).map_or_else(|_| falling_product(k, k), factorial);
    div::exact_quotient(&falling_product(n, k), &divisor)
}

/// A close lower bound on the bits of C(n, k), for k ≤ n / 2.
///
/// The largest of the n + 1 terms of (k + (n - k))^n is that with C(n, k), which is therefore at least
/// (n / k)^k · (1 + k / (n - k))^(n - k) / (n + 1).
pub fn least_binomial_bits(n: u64, k: u64) -> u64 {
    if k == 0 {
        return 1;
    }
    let (n, k, rest) = (n as f64, k as f64, (n - k) as f64);
    float::lower_bound(k * float::log2(n / k) + rest * float::log2_of_one_plus(k / rest) - 64.0)
}

/// C(n, k) by Kummer's theorem, for k ≤ n / 2.
#[inline]
fn from_primes(n: u32, k: u32) -> LimbVec {
    let mut factors = Factors::with_capacity(n as usize / LIMB_BITS + 2);
    factors.push(1 << twos(n, k));
    let primes = primes::odd_primes_up_to(n);
    let [half, rest] = [n / 2, n - k].map(|bound| primes.partition_point(|&prime| prime <= bound));
    // A prime over n / 2 divides n! once and k! not at all, so it is left only if (n - k)! lacks it.
    primes[rest..].iter().for_each(|&prime| factors.push(prime.into()));
    for &prime in &primes[..half] {
        // This power of the prime is at most n. The top digit of n cannot borrow.
        let (mut power, mut n, mut k, mut borrow) = (1, n, k, false);
        while n >= prime {
            borrow = n % prime < k % prime + u32::from(borrow);
            power *= if borrow { prime } else { 1 };
            (n, k) = (n / prime, k / prime);
        }
        factors.push(Limb::from(power));
    }
    factors.product()
}
