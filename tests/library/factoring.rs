//! Factoring, on numbers that are built from their primes.

use crate::operands::Operands;
use crate::tiers::on_every_tier;
use limbwise::factor::{Method, Progress};
use limbwise::{BigUint, Factoring};
use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;

fn product(factors: &[(BigUint, u64)]) -> BigUint {
    factors.iter().map(|(factor, exponent)| factor.pow(*exponent as u32)).product()
}

/// A prime of about so many `bits`, with no special form.
fn prime(bits: u32, seed: u8) -> BigUint {
    let top = BigUint::ONE << (bits - 1);
    (BigUint::from(7u8).pow(bits + u32::from(seed)) / 11u8 % &top + top).next_prime()
}

#[track_caller]
fn assert_factors(n: &BigUint) {
    let factors = n.factor();
    assert!(factors.iter().all(|(p, exponent)| p.is_probable_prime() && *exponent > 0), "{n}");
    assert!(factors.is_sorted_by(|a, b| a.0 < b.0) && product(&factors) == *n, "{n}");
}

#[test]
fn words_are_factored() {
    assert!(BigUint::ZERO.factor().is_empty());
    let mut operands = Operands(26);
    let random = (0..1000).map(|_| operands.word() >> operands.below(32) | 1);
    // Just above the trial divisors, both primes of a product often come at once.
    let small = || limbwise::primes(3660..3900);
    let close = small().flat_map(|p| small().flat_map(move |q| [p * q, p * q * q, p * p * q * 4001]));
    (1..5000).chain(u64::MAX - 100..=u64::MAX).chain(random).chain(close).for_each(|n| assert_factors(&n.into()));
}

#[test]
fn every_engine_finds_a_middling_prime() {
    on_every_tier(|| {
        for (seed, bits) in (0..).zip([35, 60, 104, 150, 155, 220, 340, 480, 2000]) {
            let expected = [(prime(if bits > 1000 { 26 } else { 34 }, seed), 1), (prime(bits, seed), 1)];
            assert_eq!(product(&expected).factor(), expected);
        }
        assert_factors(&(prime(44, 0) * prime(80, 0)));
    });
}

#[test]
fn powers_and_many_primes_are_counted() {
    let expected = [(2u8.into(), 70), (3u8.into(), 1000), (prime(25, 0), 6), (prime(34, 0), 2), (prime(200, 0), 4)];
    assert_eq!(product(&expected).factor(), expected);
    assert_factors(&BigUint::factorial(5000));
    assert_factors(&(0..12).map(|seed| prime(22, seed)).product());
    // Modulo each of its primes, the base of p − 1 has the same order.
    assert_factors(&(BigUint::from(3u8).pow(59) - 1u8));
}

#[test]
fn special_primes_fall_to_their_methods() {
    let last_method = |p: BigUint, q: BigUint| {
        let last = Mutex::new(None);
        let report = |progress: Progress| {
            *last.lock().unwrap() = Some(progress.method);
            if progress.method == Method::EllipticCurves && progress.bound > 4096 { Break(()) } else { Continue(()) }
        };
        assert_eq!(Factoring::new().progress(&report).run(&(&p * &q)).primes, [(p, 1), (q, 1)]);
        last.into_inner().unwrap()
    };
    let smooth = |base: BigUint| (1u32..).map(|k| &base * k * 1009u32 + 1u8).find(BigUint::is_probable_prime).unwrap();
    let close = (prime(256, 0) + (BigUint::ONE << 131u32)).next_prime();
    assert_eq!(last_method(prime(256, 0), close), Some(Method::Fermat));
    assert_eq!(last_method(smooth(BigUint::factorial(40)), prime(300, 0)), Some(Method::PMinusOne));
    // Both p − 1 end in the same prime.
    let both = last_method(smooth(BigUint::factorial(40)), smooth(BigUint::factorial(50)));
    assert_eq!(both, Some(Method::PMinusOne));
}

#[test]
fn a_stop_at_any_point_leaves_the_primes_so_far_and_the_rest() {
    let hard = prime(100, 0) * prime(120, 0);
    let n = &hard * 12u8 * prime(18, 0).pow(2) * prime(19, 0) * prime(30, 0);
    for reports in (0..40).chain([400]) {
        let left = Mutex::new(0..reports);
        let factors =
            Factoring::new().progress(&|_| left.lock().unwrap().next().map_or(Break(()), |_| Continue(()))).run(&n);
        assert_eq!(product(&factors.primes) * product(&factors.composites), n);
        assert!(factors.primes.iter().all(|(p, _)| p.is_probable_prime()));
        for (rest, _) in &factors.composites {
            assert!(!rest.is_probable_prime() && factors.primes.iter().all(|(p, _)| rest % p != BigUint::ZERO));
        }
        assert!(reports < 400 || factors.composites == [(hard.clone(), 1)]);
    }
}
