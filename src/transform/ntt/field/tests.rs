use super::super::primes::{PRIMES, Prime, TWO_ADICITY, pow};
use super::*;
use crate::profile::for_each_tier;
use crate::testing::Operands;

fn first_lane<F: Field>(field: F, a: F::Vector) -> i128 {
    let mut lanes = [0.0; MAX_WIDTH];
    field.store_constants(a, &mut lanes[..F::WIDTH]);
    assert_eq!(lanes[0], lanes[0] as i128 as f64);
    lanes[0] as i128
}

/// Tries each operation at the edge of what it accepts.
fn check_bounds<F: Field>(field: F, modulus: u64) {
    let mut operands = Operands(modulus);
    let mut near = |bound: f64| {
        let magnitude = (bound * modulus as f64) as i128 + 1 - i128::from(operands.word() >> (20 + operands.below(44)));
        if operands.below(4) == 0 { -magnitude } else { magnitude }
    };
    let splat = |a: i128| field.splat(a as f64);
    let check = |result: F::Vector, exact: i128, bound: f64| {
        let result = first_lane(field, result);
        assert_eq!((exact - result) % i128::from(modulus), 0);
        assert!(result.abs() as f64 <= bound * modulus as f64, "{exact} gave {result}");
    };
    for _ in 0..2000 {
        for bound in [0.5, 1.0, 4.0] {
            let (a, b) = (near(bound), near(0.5));
            check(field.mul(splat(a), splat(b)), a * b, product_bound(bound * 0.5));
        }
        let a = near(7.5);
        check(field.reduce(splat(a)), a, 0.5 + 1.0 / (1u64 << 40) as f64);
        let digit = near(16384.0) as u64;
        check(field.load_digits(&[digit; MAX_WIDTH][..F::WIDTH]), digit.into(), 0.51);
        let (a, b) = ([0.5; 8].map(&mut near), [0.5; 8].map(&mut near));
        let exact = a.iter().zip(b).map(|(a, b)| a * b).sum();
        check(field.dot(a.map(splat), b.map(splat)), exact, product_bound(2.0));
    }
}

#[test]
fn results_are_congruent_and_within_their_bounds() {
    for_each_tier(|_| with_fields!(fields => (0..3).for_each(|i| check_bounds(fields[i], MODULI[i]))));
}

fn check_roots<F: Field>(field: F, prime: &Prime) {
    let modulus = i128::from(prime.modulus);
    let root = |node: usize| first_lane(field, field.root(&prime.roots, node));
    let mut operands = Operands(1);
    assert_eq!(root(0), 1);
    for node in (0..600).chain((0..600).map(|i| operands.below(1 << (TWO_ADICITY - 2 - i % 20)))) {
        assert_eq!((root(2 * node).pow(2) - root(node)) % modulus, 0);
        assert_eq!((root(2 * node + 1).pow(2) + root(node)) % modulus, 0);
        assert_eq!((root(node) * first_lane(field, field.root(&prime.inverse_roots, node)) - 1) % modulus, 0);
    }
}

#[test]
fn the_children_of_a_node_are_its_factors() {
    for_each_tier(|_| with_fields!(fields => (0..3).for_each(|i| check_roots(fields[i], &PRIMES[i]))));
}

#[test]
fn the_moduli_are_the_largest_suitable_primes() {
    // Proth's theorem: k · 2^n + 1, with k below 2^n, is prime if some number to the power k · 2^(n-1) is -1.
    let is_prime = |&candidate: &u64| (2..100).any(|base| pow(base, candidate / 2, candidate) == candidate - 1);
    let candidates = (1..1 << (50 - TWO_ADICITY)).rev().map(|k| k << TWO_ADICITY | 1);
    assert!(candidates.filter(is_prime).take(3).eq(MODULI));
}
