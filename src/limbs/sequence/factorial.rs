//! Factorials, by Luschny's prime swing.
//!
//! The swing of n is n! / ⌊n/2⌋!². By Legendre's formula, a prime p divides it once for each odd ⌊n / p^i⌋ with i > 0.
//! It has only about n bits, so most of the work is in squares. The factors of two are put back by one shift.

use super::factors::{Factors, run_product};
use crate::limbs::owned::{product, shl, shr};
use crate::limbs::{float, primes};
use crate::profile;
use crate::system::{LIMB_BITS, Limb, LimbVec};
use core::f64::consts::LOG2_E;

/// The factorials that fit two limbs.
static SMALL: [u128; 35] = {
    let (mut table, mut n) = ([1; 35], 1);
    while n < table.len() {
        table[n] = table[n - 1] * n as u128;
        n += 1;
    }
    table
};

/// The numbers from 1 on in runs, each as long as a limb holds: its last number, and its product.
static RUNS: [(u32, Limb); 96] = {
    let (mut runs, mut i, mut next) = ([(0, 1 as Limb); 96], 0, 1);
    while i < runs.len() {
        match runs[i].1.checked_mul(next as Limb) {
            Some(product) => (runs[i], next) = ((next, product), next + 1),
            None => i += 1,
        }
    }
    runs
};

/// n!.
#[inline]
pub fn factorial(n: u32) -> LimbVec {
    match SMALL.get(n as usize) {
        Some(&small) => LimbVec::from_u128(small),
        None if n < swing_from() => by_runs(n),
        None => shl(&odd_part(n, &primes::odd_primes_up_to(n)), twos(n)),
    }
}

#[inline]
fn swing_from() -> u32 {
    profile::current().sequence.swing_from.min(RUNS[RUNS.len() - 1].0 as usize) as u32
}

/// A close lower bound on the bits of n!, from n! ≥ (n/e)^n.
pub fn least_factorial_bits(n: u64) -> u64 {
    float::lower_bound(n as f64 * (float::log2(n.max(1) as f64) - LOG2_E))
}

#[inline]
fn by_runs(n: u32) -> LimbVec {
    let whole = RUNS.iter().take_while(|&&(last, _)| last < n).count();
    let rest = (RUNS[whole - 1].0..n).map(|below| Limb::from(below + 1)).product();
    run_product(RUNS[..whole].iter().map(|&(_, product)| product), rest)
}

/// How often two divides n!.
fn twos(n: u32) -> u64 {
    (n - n.count_ones()).into()
}

/// n! without its factors of two. `primes` has the odd ones up to n at least.
#[inline]
fn odd_part(n: u32, primes: &[u32]) -> LimbVec {
    let half = if n / 2 < swing_from() { shr(&factorial(n / 2), twos(n / 2)) } else { odd_part(n / 2, primes) };
    product(&product(&half, &half), &odd_swing(n, primes))
}

/// The swing of n without its factors of two.
#[inline]
fn odd_swing(n: u32, primes: &[u32]) -> LimbVec {
    let mut factors = Factors::with_capacity(2 * (n as usize / LIMB_BITS));
    for &prime in primes.iter().take_while(|&&prime| prime <= n) {
        // This power of the prime is at most n.
        let (mut power, mut quotient) = (1, n);
        while quotient >= prime {
            quotient /= prime;
            power *= if quotient % 2 == 1 { prime } else { 1 };
        }
        factors.push(Limb::from(power));
    }
    factors.product()
}
