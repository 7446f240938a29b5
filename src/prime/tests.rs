//! Each half of Baillie-PSW alone, and the sieve.

use super::sieve::{Sieve, depth};
use super::{lucas, miller_rabin, modulus, small, word};
use crate::BigUint;
use alloc::vec::Vec;

fn is_prime(n: u32) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

/// The odd numbers from 3 to `limit` about which `test` is wrong.
fn mistakes(limit: u32, test: impl Fn(&BigUint) -> bool) -> Vec<u32> {
    (3..limit).step_by(2).filter(|&n| test(&n.into()) != is_prime(n)).collect()
}

#[test]
fn base_2_passes_just_the_primes_and_the_known_pseudoprimes() {
    // OEIS A001262.
    let known = [2047, 3277, 4033, 4681, 8321, 15841, 29341, 42799, 49141, 52633, 65281, 74665, 80581, 85489, 88357];
    assert_eq!(mistakes(90_000, |n| miller_rabin::passes(&modulus(n), &2u8.into())), known);
}

#[test]
fn lucas_passes_just_the_primes_and_the_known_pseudoprimes() {
    // OEIS A217255.
    let known = [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519, 75077, 97439];
    assert_eq!(mistakes(100_000, |n| lucas::passes(&modulus(n))), known);
}

#[test]
fn the_tests_on_one_limb_agree_with_the_general_ones() {
    // The long ones are strong pseudoprimes to base 2, squares, and the ends of the range.
    let long = [3_825_123_056_546_413_051, 1093 * 1093, 4_294_967_291 * 4_294_967_291, (1 << 63) - 1, (1 << 63) + 1];
    for n in (3..100_000).step_by(2).chain(long).chain((u64::MAX - 2000..u64::MAX).step_by(2)) {
        let modulus = modulus(&n.into());
        let general = [miller_rabin::passes(&modulus, &2u8.into()), lucas::passes(&modulus)];
        assert_eq!((word::strong_tests(n), word::is_prime(n)), (general, general == [true; 2]), "{n}");
    }
    assert_eq!([0, 1, 2, 4, u64::MAX].map(word::is_prime), [false, false, true, false, false]);
}

#[cfg(feature = "rand")]
#[test]
fn random_bases_catch_what_fixed_ones_miss() {
    use rand::SeedableRng;
    let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let n = BigUint::from(3_317_044_064_679_887_385_961_981u128);
    assert!((2..=41).filter(|&base| is_prime(base)).all(|base| miller_rabin::passes(&modulus(&n), &base.into())));
    assert!(!super::random::passes_random_rounds(&n, 20, &mut rng));
    assert!(super::random::passes_random_rounds(&n.next_prime(), 20, &mut rng));
}

#[test]
fn eratosthenes_is_right_at_every_limit() {
    for limit in 0..400 {
        assert_eq!(small::odd_primes_below(limit), (3..limit).filter(|&n| is_prime(n)).collect::<Vec<_>>());
    }
}

#[test]
fn no_prime_of_the_sieve_is_as_large_as_a_candidate() {
    assert!((1..64).all(|bits| u64::from(depth(bits, false).max(depth(bits, true))) <= 1 << (bits - 1)));
}

#[test]
fn the_sieve_leaves_exactly_the_numbers_without_small_factors() {
    let start = 3u128.pow(70);
    for (step, safe) in [2u128, 8, 70, 5 << 62].into_iter().flat_map(|step| [(step, false), (step, true)]) {
        let primes = small::odd_primes_below(depth(BigUint::from(start).bits(), safe));
        let is_rough = |n: u128| {
            primes.iter().map(|&prime| u128::from(prime)).all(|p| !n.is_multiple_of(p) || step.is_multiple_of(p))
        };
        let survives = |n: u128| is_rough(n) && (!safe || is_rough(2 * n + 1));
        let expected = (0..).filter(|&place: &u64| survives(start + step * u128::from(place)));
        assert!(Sieve::new(&start.into(), step, safe).take(200).eq(expected.take(200)));
    }
}
