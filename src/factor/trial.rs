//! Trial division.

use super::{Method, Search};
use crate::BigUint;
use crate::limbs::hensel::limb_inverse;
use crate::limbs::primes::{TRIAL_PRIMES, odd_primes_up_to};
use crate::prime::remainders;
use crate::system::Limb;
use alloc::vec::Vec;
use num_traits::ToPrimitive;

/// For each of the first odd primes p: 1/p mod 2^64, which takes each multiple of p to its quotient, and the largest such.
static DIVISORS: [(Limb, Limb); TRIAL_PRIMES.len()] = {
    let (mut divisors, mut i) = ([(0, 0); TRIAL_PRIMES.len()], 0);
    while i < divisors.len() {
        divisors[i] = (limb_inverse(TRIAL_PRIMES[i] as Limb), Limb::MAX / TRIAL_PRIMES[i] as Limb);
        i += 1;
    }
    divisors
};

/// Adds the small prime factors of `n`, which is not zero, to `primes`, and returns the rest.
pub fn divide(n: &BigUint, primes: &mut Vec<(BigUint, u64)>, search: &Search<'_>) -> BigUint {
    // The longer the number, the more divisions a test for a prime is worth.
    let bound = (64 * n.bits()).clamp(TRIAL_PRIMES[TRIAL_PRIMES.len() - 1].into(), 1 << 24);
    let _always_finished = search.check(Method::TrialDivision, n, bound);
    let twos = n.trailing_zeros().expect("the number is not zero");
    primes.extend((twos > 0).then(|| (2u8.into(), twos)));
    let mut rest = n >> twos;
    if let Some(word) = rest.to_u64() {
        return divide_word(word, primes).into();
    }
    for (prime, _) in remainders(n, &odd_primes_up_to(bound as u32)).filter(|&(_, remainder)| remainder == 0) {
        primes.push((prime.into(), remove(&mut rest, &prime.into())));
    }
    rest
}

fn divide_word(mut n: Limb, primes: &mut Vec<(BigUint, u64)>) -> Limb {
    for (&(inverse, most), &prime) in DIVISORS.iter().zip(&TRIAL_PRIMES) {
        if n < Limb::from(prime * prime) {
            primes.extend((n > 1).then(|| (n.into(), 1)));
            return 1;
        }
        let mut exponent = 0;
        while n.wrapping_mul(inverse) <= most {
            (n, exponent) = (n.wrapping_mul(inverse), exponent + 1);
        }
        if exponent > 0 {
            primes.push((prime.into(), exponent));
        }
    }
    n
}

/// Divides `n` by `prime` as often as that is exact, and returns how often.
pub fn remove(n: &mut BigUint, prime: &BigUint) -> u64 {
    let count;
    (*n, count) = n.remove_factor(prime);
    count
}
