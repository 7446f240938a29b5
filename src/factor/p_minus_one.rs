//! Pollard's p − 1: if p − 1 divides k, then p divides x^k − 1. The exponent k is a product of all small prime powers.

use super::{Method, Search};
use crate::{BigUint, Modulus, primes};
use alloc::vec::Vec;
use core::iter;
use num_integer::Integer;
use num_traits::One;

/// How many primes share one power and one gcd.
const GROUP: usize = 256;

/// A proper factor of `n`, if it has a prime p for which p − 1 has no prime above `bound`.
pub fn find(n: &BigUint, bound: u64, search: &Search<'_>) -> Option<BigUint> {
    let modulus = Modulus::new(n).expect("the number is not zero");
    let common = |power: &BigUint| (power - 1u8).gcd(n);
    let mut base = BigUint::from(3u8);
    'again: while !base.is_one() {
        let (mut power, mut exponents) = (base.clone(), exponents(bound, n.bits()).peekable());
        while exponents.peek().is_some() {
            search.check(Method::PMinusOne, n, bound)?;
            let group: Vec<u64> = exponents.by_ref().take(GROUP).collect();
            let next = modulus.pow(&power, &group.iter().copied().product());
            if common(&next).is_one() {
                power = next;
                continue;
            }
            for prime in group.into_iter().map(BigUint::from) {
                power = modulus.pow(&power, &prime);
                match common(&power) {
                    factor if factor.is_one() => {}
                    factor if factor != *n => return Some(factor),
                    // Each p − 1 ends in this prime. With that taken first, they may end in different ones.
                    _ => {
                        base = modulus.pow(&base, &prime);
                        continue 'again;
                    }
                }
            }
        }
        break;
    }
    None
}

/// The primes up to `bound`, each as often as its powers are, and the smallest up to as often as would fill `bits`.
fn exponents(bound: u64, bits: u64) -> impl Iterator<Item = u64> {
    primes(2..bound + 1).flat_map(move |prime| {
        let more = (bound / (64 * prime)).min(bits / u64::from(prime.ilog2()));
        iter::repeat_n(prime, bound.ilog(prime) as usize + more as usize)
    })
}
