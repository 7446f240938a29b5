//! Every rung of the multiplication ladder, on every tier that the CPU has.

use crate::operands::{Operands, assert_product};
use crate::support::{Number, big, check};
use crate::tiers::on_every_tier;
use limbwise::Algorithm;
use std::{iter::successors, sync::Barrier, thread};

/// The longest operand, in limbs, that a rung is forced on. It keeps the slow rungs quick.
fn max_len(algorithm: Algorithm) -> usize {
    match algorithm {
        Algorithm::Schoolbook => 600,
        Algorithm::Karatsuba | Algorithm::Toom3 => 2500,
        _ => usize::MAX,
    }
}

/// Checks `a * b` and `a * a`, by the rung that is chosen and by each that is forced.
fn assert_rungs(a: &[u64], b: &[u64]) {
    let (big_a, big_b) = (big(a), big(b));
    let (product, square) = (&big_a * &big_b, big_a.square());
    assert_product(&product.to_u64_digits(), a, b);
    assert_product(&square.to_u64_digits(), a, a);
    let lens = (a.len(), b.len());
    for &algorithm in Algorithm::ALL.iter().filter(|&&algorithm| a.len().max(b.len()) <= max_len(algorithm)) {
        assert!(big_a.mul_with(&big_b, algorithm) == product, "wrong {algorithm} product of {lens:?} limbs");
        assert!(big_a.mul_with(&big_a, algorithm) == square, "wrong {algorithm} square of {} limbs", a.len());
    }
}

#[test]
fn rungs_agree_with_the_reference() {
    fn property(a: Number, b: Number) {
        assert_rungs(&a.0, &b.0);
    }
    on_every_tier(|| check(400, 300, property as fn(_, _)));
}

#[test]
fn every_pair_of_short_lengths_is_right() {
    on_every_tier(|| {
        let mut operands = Operands(1);
        for (a_len, b_len) in (0..=40).flat_map(|a_len| (0..=40).map(move |b_len| (a_len, b_len))) {
            assert_rungs(&operands.hard(a_len), &operands.hard(b_len));
        }
    });
}

#[test]
#[ignore = "a long sweep"]
fn every_shape_is_right_on_both_sides_of_each_threshold() {
    on_every_tier(|| {
        let mut operands = Operands(2);
        let rung = |len: usize| Algorithm::for_sizes(len as u64 * 64, len as u64 * 64);
        let thresholds: Vec<usize> = (2..1 << 19).filter(|&len| rung(len - 1) != rung(len)).collect();
        assert!(!thresholds.is_empty());
        for len in thresholds.into_iter().flat_map(|len| [len - 1, len]) {
            // Long operands cost more, and get only random limbs and all ones.
            for pattern in operands.patterns().into_iter().take(if len < 10_000 { usize::MAX } else { 2 }) {
                assert_rungs(&operands.limbs(pattern, len), &operands.limbs(pattern, len));
            }
        }
    });
}

#[test]
#[ignore = "a long sweep"]
fn lengths_a_few_percent_apart_are_right() {
    on_every_tier(|| {
        let mut operands = Operands(3);
        for len in successors(Some(41), |len| Some(len + len / 16)).take_while(|&len| len < 12_000) {
            assert_rungs(&operands.hard(len), &operands.hard(len));
        }
    });
}

#[test]
fn lopsided_products_are_right() {
    on_every_tier(|| {
        let mut operands = Operands(4);
        for (long, short) in
            [600, 2500, 12_000].into_iter().flat_map(|long| [1, 2, 9, 70, 299, 1100].map(|short| (long, short)))
        {
            let long = long - operands.below(100);
            assert_rungs(&operands.hard(short), &operands.hard(long));
        }
    });
}

#[test]
fn threads_that_start_together_get_right_products() {
    const THREADS: usize = 8;
    on_every_tier(|| {
        let start = &Barrier::new(THREADS);
        thread::scope(|scope| {
            for seed in 0..THREADS {
                scope.spawn(move || {
                    let mut operands = Operands(seed as u64);
                    start.wait();
                    // Growing lengths make the threads race to extend the tables that they share.
                    for log in 5..13 {
                        let len = (1 << log) + operands.below(1 << log);
                        assert_rungs(&operands.hard(len), &operands.hard(len));
                    }
                });
            }
        });
    });
}
