//! Each rung on each tier, at every small length and on both sides of each threshold.

use super::*;
use crate::kernel::MAX_LIMBS_IN_DIGITS;
use crate::profile::{self, NEVER, Profile, for_each_profile, for_each_tier};
use crate::testing::{Operands, Pattern, assert_product};
use crate::transform::fft;

/// Checks products and a square of these lengths, with `rung` forced or else the best.
fn check(operands: &mut Operands, a_len: usize, b_len: usize, rung: Option<Algorithm>) {
    let all_ones = (operands.limbs(Pattern::AllOnes, a_len), operands.limbs(Pattern::AllOnes, b_len));
    let mut hard = (operands.hard(a_len), operands.hard(b_len));
    // Slices may have zeros at the top.
    hard.0.iter_mut().rev().take(operands.below(8) / 6 * a_len / 2).for_each(|limb| *limb = 0);
    for (a, b) in [(&all_ones.0, &all_ones.1), (&hard.0, &hard.1), (&hard.1, &hard.1)] {
        let mut product = operands.limbs(Pattern::Random, a.len() + b.len());
        match rung {
            Some(rung) => mul_with(&mut product, a, b, rung),
            None if is_square(a, b) => square(&mut product, a),
            None => mul(&mut product, a, b),
        }
        assert_product(&product, a, b);
    }
}

#[test]
fn every_rung_is_exact_at_every_small_length() {
    let mut operands = Operands(1);
    for_each_tier(|_| {
        for rung in Algorithm::ALL.iter().copied().map(Some).chain([None]) {
            let limit = if rung >= Some(Algorithm::Fft) { 8 } else { 42 };
            for (a_len, b_len) in (0..limit).flat_map(|a_len| (0..limit).map(move |b_len| (a_len, b_len))) {
                check(&mut operands, a_len, b_len, rung);
            }
        }
    });
}

/// Checks each of `rungs` on both sides of the current profile's thresholds, and of the ratios at which operands split.
fn check_thresholds(operands: &mut Operands, rungs: &[Option<Algorithm>]) {
    let Profile { mul, square, products, .. } = profile::current();
    let thresholds = [mul, square].map(|from| [from.digits, from.karatsuba, from.toom3, from.fft, from.ntt]);
    let others = [products.uneven_karatsuba, products.lopsided_fft, products.chunks, MAX_LIMBS_IN_DIGITS];
    for threshold in thresholds.into_iter().flatten().chain(others).filter(|&threshold| threshold <= fft::MAX_LIMBS) {
        for short in threshold - 1..=threshold + 1 {
            for long in [short, short + 1, 3 * short / 2 - 2, 3 * short / 2, 2 * short - 2, 2 * short, 5 * short + 3] {
                rungs.iter().for_each(|&rung| check(operands, long, short, rung));
            }
        }
    }
}

#[test]
fn every_rung_is_exact_around_the_thresholds_and_the_splitting_ratios() {
    let mut operands = Operands(2);
    let rungs = [None, Some(Algorithm::Schoolbook), Some(Algorithm::Karatsuba), Some(Algorithm::Toom3)];
    for_each_tier(|_| check_thresholds(&mut operands, &rungs));
}

#[test]
#[ignore = "a long sweep"]
fn products_are_exact_around_the_thresholds_of_every_profile() {
    let mut operands = Operands(6);
    for_each_profile(|_| check_thresholds(&mut operands, &[None]));
}

#[test]
fn a_forced_schoolbook_keeps_its_vectors_at_every_size() {
    let mut operands = Operands(6);
    profile::for_each_engine_tier(|_| {
        let in_digits = profile::current().mul.digits != NEVER;
        for (long, short) in [(97, 49), (257, 257), (300, 60), (700, 513)] {
            for (long, square) in [(long, false), (short, true)] {
                let method = Ladder::forcing(Algorithm::Schoolbook).route(long, short, square);
                assert!(!in_digits || matches!(method, Method::Chunks | Method::Ifma), "{method:?}");
            }
            check(&mut operands, long, short, Some(Algorithm::Schoolbook));
        }
    });
}

#[test]
#[ignore = "a long sweep"]
fn products_are_exact_on_both_sides_of_the_end_of_the_fft() {
    let mut operands = Operands(4);
    for_each_tier(|_| {
        check(&mut operands, fft::MAX_LIMBS + 1, fft::MAX_LIMBS, None);
        check(&mut operands, fft::MAX_LIMBS + 1, fft::MAX_LIMBS + 1, None);
    });
}

#[test]
fn a_forced_fft_splits_operands_beyond_its_range() {
    let mut operands = Operands(5);
    let (a, b) = (operands.hard(fft::MAX_LIMBS + 2), operands.limbs(Pattern::Random, fft::MAX_LIMBS + 1));
    let mut product = alloc::vec![1; a.len() + b.len()];
    mul_with(&mut product, &a, &b, Algorithm::Fft);
    assert_product(&product, &a, &b);
}

#[test]
fn deep_recursion_is_exact_within_its_scratch() {
    let mut operands = Operands(3);
    for_each_tier(|_| {
        for _ in 0..6 {
            let (a_len, b_len) = (2000 + operands.below(4000), 2000 + operands.below(1000));
            check(&mut operands, a_len, b_len, Some(Algorithm::Karatsuba));
            check(&mut operands, a_len, b_len, Some(Algorithm::Toom3));
        }
    });
}

#[test]
fn the_rung_for_two_sizes_changes_at_the_thresholds() {
    for_each_tier(|_| {
        let from = &profile::current().mul;
        let rung = |limbs: usize| Algorithm::for_sizes(64 * limbs as u64, 64 * limbs as u64 - 63);
        assert_eq!(rung(from.karatsuba.min(from.fft) - 1), Algorithm::Schoolbook);
        assert!(rung(from.fft - 1) < Algorithm::Fft);
        assert_eq!(rung(from.fft), Algorithm::Fft);
        assert!(rung(from.ntt - 1) < Algorithm::Ntt && rung(fft::MAX_LIMBS + 1) != Algorithm::Fft);
        assert_eq!(rung(from.ntt), Algorithm::Ntt);
        assert_eq!(Algorithm::for_sizes(0, u64::MAX), Algorithm::Schoolbook);
    });
}
