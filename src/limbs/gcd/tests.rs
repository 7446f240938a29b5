//! Pairs built backwards from their quotients, against the classical algorithm on the reference's integers.

use super::*;
use crate::profile::{Gcd, Profile, for_each_tier};
use crate::testing::{Operands, Pattern, reference};
use alloc::{vec, vec::Vec};
use core::mem::replace;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};
use std::sync::LazyLock;

/// Runs `test` on each tier with its own thresholds, and with those that take short operands to every depth.
fn for_each_depth(test: impl Fn(&Gcd)) {
    static PROFILES: LazyLock<Vec<&Profile>> = LazyLock::new(|| {
        let tiny = |(half, len)| profile::current().with(|it| it.gcd = Gcd { half, gcd: len, extended: len, ..it.gcd });
        let mut all = Vec::new();
        for_each_tier(|_| all.extend([(0, 0), (12, 20), (20, 30)].map(tiny).into_iter().chain([profile::current()])));
        all
    });
    PROFILES.iter().for_each(|profile| profile.run(|| test(&profile.gcd)));
}

/// The gcd, and the cofactor of `a`, one quotient at a time.
fn classical(a: &BigUint, b: &BigUint) -> (BigUint, BigInt) {
    let (mut a, mut b, mut cofactor, mut next) = (a.clone(), b.clone(), BigInt::one(), BigInt::ZERO);
    while !b.is_zero() {
        let (quotient, remainder) = a.div_rem(&b);
        a = replace(&mut b, remainder);
        let after = cofactor - BigInt::from(quotient) * &next;
        cofactor = replace(&mut next, after);
    }
    (a, cofactor)
}

/// The Jacobi symbol by the textbook's rules for twos and reciprocity.
fn classical_jacobi(a: &BigUint, n: &BigUint) -> i8 {
    let (mut a, mut n, mut symbol) = (a % n, n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            symbol = -symbol;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { symbol } else { 0 }
}

/// Checks every operation on `a` and `b`, in both orders, on each tier and with all thresholds.
fn assert_classical(a: &BigUint, b: &BigUint) {
    for (a, b) in [(a, b), (b, a)] {
        let (gcd, cofactor) = classical(a, b);
        let (symbol, gcd) = (b.is_odd().then(|| classical_jacobi(a, b)), gcd.to_u64_digits());
        let (x, y) = (a.to_u64_digits(), b.to_u64_digits());
        for_each_depth(|thresholds| {
            let case = (thresholds, &x, &y);
            assert!(*super::gcd(&x, &y) == gcd, "gcd of {case:x?}");
            let found = extended_gcd(&x, &y);
            assert!(*found.gcd == gcd, "extended gcd of {case:x?}");
            assert!(*found.cofactor == cofactor.magnitude().to_u64_digits(), "cofactor of {case:x?}");
            assert!(cofactor.is_zero() || found.negative == (cofactor < BigInt::ZERO), "sign of {case:x?}");
            assert_eq!(b.is_odd().then(|| jacobi(&x, &y)), symbol, "{case:x?}");
        });
        if !b.is_zero() {
            let expected = (gcd == [1]).then(|| cofactor.mod_floor(&b.clone().into()).to_u64_digits().1);
            assert_eq!(inverse(&x, &y).map(|inverse| inverse.to_vec()), expected);
        }
    }
}

/// Checks the pair with these `quotients`, last first, and this `gcd`.
fn assert_built_backwards(quotients: impl IntoIterator<Item = BigUint>, gcd: BigUint) {
    let (a, b) = quotients.into_iter().fold((gcd, BigUint::ZERO), |(a, b), quotient| (quotient * &a + b, a));
    assert_classical(&a, &b);
}

fn small_quotients(operands: &mut Operands, count: usize) -> Vec<BigUint> {
    (0..count).map(|_| BigUint::from(64 / (1 + operands.below(64)))).collect()
}

#[test]
fn all_small_pairs_match() {
    for (a, b) in (0..40_u32).flat_map(|a| (0..=a).map(move |b| (a, b))) {
        for factor in [BigUint::one(), BigUint::from(u64::MAX), reference(&[1, 2, 3])] {
            assert_classical(&(a * &factor), &(b * &factor));
        }
    }
}

#[test]
fn hard_operands_of_any_two_lengths_match() {
    let mut operands = Operands(1);
    for max_len in [vec![3; 1500], vec![7; 800], vec![40; 150]].concat() {
        let (a_len, other_len) = (operands.below(max_len + 1), operands.below(max_len + 1));
        let b_len = [a_len, other_len][operands.below(2)];
        assert_classical(&reference(&operands.hard(a_len)), &reference(&operands.hard(b_len)));
    }
}

#[test]
fn consecutive_fibonacci_numbers_match() {
    for count in (1..300).chain([1000, 2500, 6000]) {
        assert_built_backwards(vec![BigUint::one(); count], BigUint::one());
    }
}

#[test]
fn one_huge_quotient_is_found_anywhere() {
    let mut operands = Operands(2);
    for len in [1, 2, 3, 8, 20, 70] {
        for place in [0, 1, 2, 40, 300, 500, 750, 960, 999, 1000] {
            let mut quotients = small_quotients(&mut operands, 1000);
            quotients.insert(place, reference(&operands.hard(len)));
            assert_built_backwards(quotients, BigUint::one());
        }
    }
}

#[test]
fn quotients_around_a_half_and_a_whole_limb_match() {
    let mut operands = Operands(3);
    for count in (1..60).cycle().take(400) {
        let quotients = (0..count).map(|_| {
            let bits: u32 = [0, 0, 1, 16, 31, 32, 33, 63, 64, 65, 128][operands.below(11)];
            ((BigUint::one() << bits) + operands.below(3) - 1_u8).max(BigUint::one())
        });
        assert_built_backwards(quotients, BigUint::one());
    }
}

#[test]
fn large_common_factors_are_found() {
    let mut operands = Operands(4);
    for len in [1, 2, 3, 10, 40] {
        for count in (0..400).step_by(7).chain([1500]) {
            assert_built_backwards(small_quotients(&mut operands, count), reference(&operands.hard(len)));
        }
    }
}

#[test]
fn long_operands_satisfy_bezouts_identity() {
    let mut operands = Operands(5);
    for (a_len, b_len, factor_len) in [(700, 700, 1), (3000, 3000, 300), (600, 4000, 2), (2500, 900, 1000)] {
        let [a, b, factor] = [a_len, b_len, factor_len].map(|len| reference(&operands.limbs(Pattern::Random, len)));
        let (a, b) = (a * &factor, b * &factor);
        let (x, y) = (a.to_u64_digits(), b.to_u64_digits());
        for_each_tier(|_| {
            let found = extended_gcd(&x, &y);
            let (divisor, cofactor) = (reference(&found.gcd), reference(&found.cofactor));
            assert!(a.is_multiple_of(&divisor) && b.is_multiple_of(&divisor) && &cofactor * &divisor * 2_u8 <= b);
            let multiple = if found.negative { &a * cofactor + divisor } else { &a * cofactor - divisor };
            assert!(multiple.is_multiple_of(&b) && *gcd(&x, &y) == *found.gcd);
        });
    }
}
