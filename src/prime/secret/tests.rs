//! The constant-time tests against the plain ones, and the search against its conditions.

use super::baillie_psw::{passes_base_2, passes_lucas};
use super::*;
use crate::BigUint;
use crate::prime::{lucas, miller_rabin, modulus};
use crate::profile::for_each_engine_tier;
use alloc::collections::BTreeSet;
use rand::{Rng, SeedableRng, rngs::ChaCha20Rng};

#[test]
fn each_strong_test_passes_the_pseudoprimes_of_its_plain_twin() {
    // Those of base 2, then Lucas's.
    for n in [2047_u64, 3277, 4033, 4681, 8321, 3_215_031_751, 5459, 5777, 10_877, 16_109, 18_971, 22_499, 24_569] {
        let (plain, secret) = (modulus(&n.into()), SecretInt::from_number(&n.into()));
        let ring = SecretModulus::from_int(&secret).unwrap();
        let verdicts = [passes_base_2(&secret, &ring), passes_lucas(&secret, &ring)].map(|it| it.reveal());
        assert_eq!(verdicts, [miller_rabin::passes(&plain, &2u8.into()), lucas::passes(&plain)], "{n}");
        assert!(verdicts[0] != verdicts[1] && !is_prime(&secret));
    }
}

#[test]
fn the_verdict_is_that_of_the_plain_test() {
    let power = |exponent: u32| BigUint::ONE << exponent;
    // No small D serves a prime that is 1 modulo all of them, and 2^200 divides n - 1 or n + 1 of others.
    let step = crate::primes(2..400).map(BigUint::from).product::<BigUint>() << 200;
    let stubborn = (1_u32..).map(|k| &step * k + 1u8).find(BigUint::is_probable_prime).unwrap();
    let special = [
        stubborn,
        power(521) - 1u8,
        power(523) - 1u8,
        power(128) + 1u8,
        (1093_u32 * 1093).into(),
        (3511_u32 * 3511).into(),
    ];
    for n in (0..700_u32).map(BigUint::from).chain((0..300_u32).map(|k| power(64) - 100u8 + k)).chain(special) {
        assert_eq!(is_prime(&SecretInt::from_number(&n)), n.is_probable_prime(), "{n}");
    }
}

#[test]
fn every_short_prime_that_meets_the_conditions_comes_up_and_no_other() {
    let mut rng = ChaCha20Rng::from_seed([5; 32]);
    for (bits, safe) in (0..=6).flat_map(|bits| [(bits, false), (bits, true)]) {
        for (top, remainder, step) in [(1, 0, 1), (2, 0, 1), (1, 2, 3), (1, 1, 4), (1, 5, 10)] {
            let is_prime = |n: u64| BigUint::from(n).is_probable_prime();
            let meets = |&n: &u64| bits >= top && n >> (bits - top) == (1 << top) - 1 && n % step == remainder;
            let expected: BTreeSet<_> = (0..1 << bits)
                .filter(meets)
                .filter(|&n| is_prime(n) && (!safe || n % 2 == 1 && is_prime(n / 2)))
                .collect();
            let search = PrimeSearch::new().safe(safe).top_bits(top).congruent(remainder, step);
            let found = (0..1 + 8 * expected.len()).filter_map(|_| search.random_secret(bits, &mut rng).ok());
            assert_eq!(found.map(|prime| u64::try_from(prime.reveal()).unwrap()).collect::<BTreeSet<_>>(), expected);
        }
    }
}

#[test]
fn a_seed_gives_the_same_long_primes_on_every_tier() {
    let mut outcomes = BTreeSet::new();
    for_each_engine_tier(|_| {
        let mut rng = ChaCha20Rng::from_seed([6; 32]);
        let primes = [(65, true), (130, true), (256, false), (577, false)].map(|(bits, safe)| {
            let prime =
                PrimeSearch::new().safe(safe).top_bits(3).congruent(4, 7).random_secret(bits, &mut rng).unwrap();
            let p = prime.reveal_magnitude();
            assert!(prime.width() == bits && &p >> (bits - 3) == 7u8.into() && &p % 7u8 == 4u8.into());
            assert!(p.is_probable_prime() && (!safe || (&p >> 1u8).is_probable_prime()));
            p
        });
        outcomes.insert((primes, rng.next_u64()));
    });
    assert_eq!(outcomes.len(), 1);
}
