//! Primality and the search for primes, against a sieve and against composites that fool weaker tests.

use crate::tiers::on_every_tier;
use limbwise::{BigUint, Error, PrimeSearch, primes};
use rand::{Rng, SeedableRng, rngs::ChaCha20Rng};
use std::collections::BTreeSet;

/// Whether each number below `limit` is prime.
fn sieve(limit: usize) -> Vec<bool> {
    let mut is_prime: Vec<bool> = (0..limit).map(|n| n > 1).collect();
    for factor in 2..=limit.isqrt() {
        (factor * factor..limit).step_by(factor).for_each(|multiple| is_prime[multiple] = false);
    }
    is_prime
}

fn mersenne(exponent: u32) -> BigUint {
    (BigUint::ONE << exponent) - 1u8
}

#[test]
fn small_numbers_agree_with_a_sieve() {
    for (n, is_prime) in sieve(200_000).into_iter().enumerate() {
        assert_eq!(BigUint::from(n).is_probable_prime(), is_prime, "{n}");
    }
}

#[test]
fn searches_agree_with_a_sieve() {
    let is_prime = sieve(6000);
    for safe in [false, true] {
        for bound in 0..5000 {
            let expected = (bound + 1..).find(|&p: &usize| is_prime[p] && (!safe || is_prime[(p - 1) / 2])).unwrap();
            assert_eq!(PrimeSearch::new().safe(safe).above(&bound.into()), expected.into(), "above {bound}");
        }
    }
}

#[test]
fn the_next_prime_is_found_across_limbs_and_long_gaps() {
    on_every_tier(|| {
        for (bits, offset) in [(32u32, 15u32), (64, 13), (128, 51), (256, 297), (512, 75), (1024, 643)] {
            assert_eq!(mersenne(bits).next_prime(), (BigUint::ONE << bits) + offset);
            assert_eq!((mersenne(bits) + offset + 2u8).prev_prime(), Some((BigUint::ONE << bits) + offset));
        }
        for (prime, gap) in [(1_693_182_318_746_371u64, 1132u32), (18_361_375_334_787_046_697, 1550)] {
            assert_eq!(BigUint::from(prime).next_prime(), BigUint::from(prime) + gap);
        }
    });
}

#[test]
fn the_previous_prime_undoes_the_next() {
    assert_eq!([0u8, 1, 2].map(|n| BigUint::from(n).prev_prime()), [None, None, None]);
    // The last start is the prime before a gap of 1572, which is several stretches of the sieve.
    for start in [1, u128::from(u64::MAX) - 2000, u128::MAX - 5000, 18_571_673_432_051_830_099 - 1] {
        let mut prime = BigUint::from(start).next_prime();
        for _ in 0..100 {
            let next = prime.next_prime();
            assert_eq!([next.prev_prime(), (&prime + 1u8).prev_prime()], [Some(prime.clone()), Some(prime)]);
            prime = next;
        }
    }
}

/// Those of prime exponent all pass the strong test to base 2, and so do Fermat numbers.
#[test]
fn mersenne_and_fermat_numbers_are_told_apart() {
    on_every_tier(|| {
        let exponents: Vec<u32> = (0..700).chain([1277, 1279]).filter(|&e| mersenne(e).is_probable_prime()).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279]);
        let indices: Vec<u32> = (0..12).filter(|&i| (mersenne(1 << i) + 2u8).is_probable_prime()).collect();
        assert_eq!(indices, [0, 1, 2, 3, 4]);
    });
}

#[test]
fn carmichael_numbers_are_composite() {
    // Chernick: (6k + 1)(12k + 1)(18k + 1) is a Carmichael number if the three factors are prime.
    for start in [1u64, 1 << 20, 1 << 50] {
        let triples = (start..).map(|k| [6, 12, 18].map(|step| BigUint::from(step * k + 1)));
        for [a, b, c] in triples.filter(|factors| factors.iter().all(BigUint::is_probable_prime)).take(10) {
            let n = a * b * c;
            assert_eq!(BigUint::from(2u8).modpow(&(&n - 1u8), &n), BigUint::ONE);
            assert!(!n.is_probable_prime(), "{n}");
        }
    }
}

#[test]
fn strong_pseudoprimes_are_composite() {
    // The least to pass the first 2, 3, 4, 5, 6, 8, 11, 12 and 13 prime bases.
    let to_many_bases = [
        1_373_653u128,
        25_326_001,
        3_215_031_751,
        2_152_302_898_747,
        3_474_749_660_383,
        341_550_071_728_321,
        3_825_123_056_546_413_051,
        318_665_857_834_031_151_167_461,
        3_317_044_064_679_887_385_961_981,
    ];
    let lucas = [10_877, 16_109, 22_499, 24_569, 25_199, 40_309, 58_519, 75_077, 97_439];
    for n in to_many_bases.into_iter().chain(lucas) {
        assert!(!BigUint::from(n).is_probable_prime(), "{n}");
    }
}

#[test]
fn squares_of_primes_are_composite() {
    // The squares of the first two, the Wieferich primes, pass the strong test to base 2.
    for prime in [1093u32.into(), 3511u32.into(), mersenne(31), mersenne(61), mersenne(521)] {
        assert!(prime.is_probable_prime() && !prime.square().is_probable_prime());
    }
}

#[test]
fn ranges_of_primes_agree_with_a_sieve_and_with_the_test() {
    let is_prime = sieve(300_000);
    let short = (0..40).flat_map(|start| (0..130).map(move |end| start..end));
    for range in short.chain([0..300_000, 99_991..200_003]) {
        assert!(primes(range.clone()).eq(range.clone().filter(|&n| is_prime[n as usize])), "{range:?}");
    }
    for end in [1 << 26, 65_537 * 65_537 + 1, 1 << 46, u64::MAX] {
        let range = end - 20_000..end;
        assert!(primes(range.clone()).eq(range.filter(|&n| BigUint::from(n).is_probable_prime())), "{end}");
    }
    assert_eq!(primes(0..u64::MAX).nth(99_999), Some(1_299_709));
    assert_eq!(primes(u64::MAX - 1..u64::MAX).chain(primes(u64::MAX..u64::MAX)).next(), None);
}

#[test]
fn small_perfect_powers_agree_with_a_table() {
    let mut table = vec![None; 20_000];
    for base in (2..142usize).rev() {
        let powers = (2..).map(|exponent| (base.pow(exponent), exponent)).take_while(|&(power, _)| power < 20_000);
        powers.for_each(|(power, exponent)| table[power] = Some((BigUint::from(base), u64::from(exponent))));
    }
    for (n, expected) in table.into_iter().enumerate() {
        assert_eq!(BigUint::from(n).perfect_power(), expected, "{n}");
    }
}

#[test]
fn long_perfect_powers_give_their_highest_exponent() {
    let odd = [2, 31, 63, 64, 65, 128, 129, 700].map(mersenne);
    for base in odd.iter().flat_map(|odd| [odd.clone(), odd << 6u8, odd.square() << 3u8]) {
        for exponent in [2, 3, 5, 9, 12, 31, 67] {
            let power = base.pow(exponent);
            assert_eq!(power.perfect_power(), Some((base.clone(), exponent.into())));
            // By Mihăilescu's theorem, only 8 and 9 are neighbours.
            assert_eq!((power + 1u8).perfect_power(), None);
        }
    }
    assert_eq!(BigUint::from(3u8).pow(10_007).perfect_power(), Some((3u8.into(), 10_007)));
}

#[test]
fn searches_in_every_small_class_agree_with_a_sieve() {
    let (is_prime, mut rng) = (sieve(20_000), ChaCha20Rng::from_seed([4; 32]));
    let classes = (1..=24).flat_map(|modulus| (0..=modulus).map(move |remainder| (remainder, modulus)));
    for ((remainder, modulus), safe) in classes.flat_map(|class| [(class, false), (class, true)]) {
        let search = PrimeSearch::new().safe(safe).congruent(remainder, modulus);
        let meets = |&p: &u64| {
            p % modulus == remainder % modulus && is_prime[p as usize] && (!safe || is_prime[p as usize / 2] && p > 4)
        };
        for bound in (0..50).chain([1000]) {
            let expected = (bound + 1..20_000).find(meets).map(BigUint::from).ok_or(Error::NoSuchPrime);
            assert_eq!(search.try_above(&bound.into()), expected, "{remainder} mod {modulus}, {safe}, {bound}");
        }
        for (bits, ones) in (1..=7).flat_map(|bits| (1..=bits.min(3)).map(move |ones| (bits, ones))) {
            let all: BTreeSet<_> =
                ((1 << bits) - (1 << (bits - ones))..1 << bits).filter(meets).map(BigUint::from).collect();
            let mut draw = || search.top_bits(ones).random_with(bits, |bytes| rng.fill_bytes(bytes));
            let mut found = BTreeSet::new();
            for prime in std::iter::repeat_with(&mut draw).take(1000).map_while(Result::ok) {
                if found.insert(prime) && found.len() == all.len() {
                    break;
                }
            }
            assert_eq!(found, all, "{remainder} mod {modulus}, {safe}, {ones} of {bits}");
        }
    }
}

#[test]
fn long_primes_meet_their_conditions_or_are_an_error() {
    let mut rng = ChaCha20Rng::from_seed([5; 32]);
    let mut random = |search: PrimeSearch, bits| search.random_with(bits, |bytes| rng.fill_bytes(bytes));
    for (remainder, modulus) in [(3, 4), (23, 24), (2, 65_537), (u64::MAX - 1, u64::MAX), (7, 1 << 63)] {
        for safe in [false, true] {
            let prime = random(PrimeSearch::new().safe(safe).top_bits(9).congruent(remainder, modulus), 130).unwrap();
            assert_eq!((&prime >> 121u8, &prime % modulus), (511u32.into(), remainder.into()));
            assert!(prime.is_probable_prime() && (!safe || (prime >> 1u8).is_probable_prime()));
        }
    }
    let any = PrimeSearch::new();
    // The last prime below 2^128 is 159 short of it.
    assert_eq!(random(any.top_bits(120), 128), Ok((u128::MAX - 158).into()));
    assert_eq!(random(any.top_bits(127), 127), Ok(mersenne(127)));
    // The only term is the first prime of its size, or is the modulus.
    assert_eq!(random(any.congruent((1 << 63) + 29, u64::MAX), 64), Ok(((1u64 << 63) + 29).into()));
    assert_eq!(random(any.congruent(0, (1 << 61) - 1), 61), Ok(mersenne(61)));
    let safe = any.safe(true);
    for search in
        [any.top_bits(121), any.top_bits(129), any.congruent(6, 9), safe.congruent(1, 4), safe.congruent(1, 7)]
    {
        assert_eq!(random(search, 128), Err(Error::NoSuchPrime));
    }
    assert_eq!(random(any.congruent(1, 0), 128), Err(Error::ZeroModulus));
    assert_eq!(any.congruent(1, 0).try_above(&BigUint::ONE), Err(Error::ZeroModulus));
}

#[cfg(feature = "rand")]
mod random {
    use super::*;

    #[test]
    fn primes_have_exactly_the_size_asked_for() {
        let mut rng = ChaCha20Rng::from_seed([1; 32]);
        for bits in (3..=70).chain([127, 128, 129, 192]) {
            let prime = BigUint::random_prime(bits, &mut rng).unwrap();
            let safe = BigUint::random_safe_prime(bits, &mut rng).unwrap();
            assert_eq!((prime.bits(), safe.bits()), (bits, bits));
            assert!([&prime, &safe, &(&safe >> 1u8)].iter().all(|n| n.is_probable_prime_with(4, &mut rng)));
            assert!(!(prime * safe).is_probable_prime_with(4, &mut rng));
        }
    }

    #[test]
    fn every_prime_of_a_small_size_turns_up() {
        let (mut rng, is_prime) = (ChaCha20Rng::from_seed([2; 32]), sieve(128));
        for (bits, safe) in (2..=7).map(|bits| (bits, false)).chain((3..=7).map(|bits| (bits, true))) {
            let search = PrimeSearch::new().safe(safe);
            let found: BTreeSet<BigUint> = (0..500).map(|_| search.random(bits, &mut rng).unwrap()).collect();
            let all = (1 << (bits - 1)..1 << bits).filter(|&p: &usize| is_prime[p] && (!safe || is_prime[(p - 1) / 2]));
            assert_eq!(found, all.map(BigUint::from).collect());
        }
    }

    #[test]
    fn impossible_sizes_are_errors() {
        let mut rng = ChaCha20Rng::from_seed([3; 32]);
        assert_eq!(BigUint::random_prime(0, &mut rng), Err(Error::NoSuchPrime));
        assert_eq!(BigUint::random_prime(1, &mut rng), Err(Error::NoSuchPrime));
        assert_eq!(BigUint::random_safe_prime(2, &mut rng), Err(Error::NoSuchPrime));
        assert_eq!(BigUint::random_prime(u64::MAX, &mut rng), Err(Error::TooLarge));
    }
}
