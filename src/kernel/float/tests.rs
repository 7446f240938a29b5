//! Every shape against exact integers, with ordinary digits and with all of them at their bounds.

use super::*;
use crate::kernel::{Fused, Plain, for_each_tier};
use crate::limbs::hensel::limb_inverse;
use crate::testing::{Operands, reference};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

/// The value of number `way` in `words`, whose digits must be integers within their bound.
fn value<const WAYS: usize>(shape: &Shape, words: &[u64], way: usize) -> BigInt {
    words[way..].iter().step_by(WAYS).rfold(BigInt::ZERO, |above, &word| {
        let digit = f64::from_bits(word);
        assert!(digit.fract() == 0.0 && digit.abs() <= shape.digit_bound() as f64, "{digit} in {shape:?}");
        (above << shape.digit_bits) + digit as i64
    })
}

/// `count` digits at their bound or just inside it, with equal, alternating or random signs.
fn extreme<const WAYS: usize>(operands: &mut Operands, shape: &Shape, count: usize, signs: usize) -> Vec<u64> {
    let digit = |word: usize| {
        let negative = [false, true, word / WAYS % 2 == 0, operands.word() % 2 == 0][signs % 4];
        let magnitude = (shape.digit_bound() - (operands.below(64) * (signs / 4 % 2)) as u128) as f64;
        if negative { -magnitude } else { magnitude }.to_bits()
    };
    (0..WAYS * count).map(digit).collect()
}

/// Extreme digits under a top one that takes the value to R/4.
fn element<const WAYS: usize>(operands: &mut Operands, shape: &Shape, signs: usize) -> Vec<u64> {
    let mut words = extreme::<WAYS>(operands, shape, shape.digits(), signs);
    for word in words.iter_mut().rev().take(WAYS) {
        *word = (((1u64 << (shape.digit_bits - 2)) - 1) as f64).copysign(f64::from_bits(*word)).to_bits();
    }
    words
}

fn check_arithmetic<const WAYS: usize, S: Loops>(simd: S, shape: &Shape, operands: &mut Operands, round: usize) {
    // A shape with shorter digits may hold no more than the one before it, and then it is never used.
    let shape = &Shape::for_bits::<WAYS>(shape.modulus_bits()).unwrap();
    let (bits, radix) = (shape.modulus_bits(), BigInt::from(1) << shape.radix_bits());
    let len = bits.div_ceil(64) as usize;
    let moduli: [Vec<u64>; WAYS] = core::array::from_fn(|way| {
        let top = BigInt::from(1) << (bits - 1 - (round as u64 % 8) - (way * operands.below(bits as usize / 4)) as u64);
        let low = if round == 0 { &top - 1 } else { BigInt::from(reference(&operands.hard(len))) % &top };
        (top | low | BigInt::from(1)).to_u64_digits().1
    });
    let inverses = moduli.each_ref().map(|modulus| limb_inverse(modulus[0]).wrapping_neg());
    let prepared = Moduli::new(simd, moduli.each_ref().map(Vec::as_slice), inverses, bits).unwrap();
    let (a, b) = (element::<WAYS>(operands, shape, round), element::<WAYS>(operands, shape, round / 2));
    let (mut product, mut square, mut scratch) = (a.clone(), a.clone(), operands.hard(prepared.scratch_len()));
    prepared.mul(&mut product, Some(&b), &mut scratch);
    prepared.mul(&mut square, None, &mut scratch);
    let mut shrunk = a.clone();
    prepared.shrink(&mut shrunk, &mut scratch);
    for (way, modulus) in moduli.iter().enumerate() {
        let m = BigInt::from(reference(modulus));
        let [a, b, product, square] = [&a, &b, &product, &square].map(|words| value::<WAYS>(shape, words, way));
        for (result, expected) in [(product, &a * b), (square, &a * &a)] {
            assert!(result.abs() <= &radix >> 3 && (result * &radix - expected).is_multiple_of(&m), "{shape:?}");
        }
        let (small, mut limbs) = (value::<WAYS>(shape, &shrunk, way), vec![1; modulus.len()]);
        assert!(small.abs() < m && (&small * &radix - a).is_multiple_of(&m), "{shape:?}");
        let sign = BigInt::from(prepared.store(&mut limbs, &shrunk, way)) << (64 * limbs.len());
        assert_eq!(BigInt::from(reference(&limbs)) - sign, small);
    }
}

/// One pass of the fold on rows that no modulus would give: every digit is extreme.
fn check_fold<const WAYS: usize, S: Loops>(simd: S, shape: &Shape, operands: &mut Operands, round: usize) {
    let (digits, width) = (Digits::<S, WAYS>::new(simd, shape.digit_bits), WAYS * shape.digits());
    let rows = extreme::<WAYS>(operands, shape, shape.rows * shape.digits(), round);
    let low = extreme::<WAYS>(operands, shape, shape.rows, round / 2);
    let [window, cancelled] = [round, round + 1].map(|signs| extreme::<WAYS>(operands, shape, shape.digits(), signs));
    let (mut folded, mut carried) = (window.clone(), [0u64; LANES]);
    let (mut low_cells, mut table) = (low.clone(), vec![[0; LANES]; rows.len() / LANES]);
    for (index, row) in rows.chunks(width).enumerate() {
        fold::set_row(&mut table, shape.rows, index, quads(row));
    }
    let [low_cells, cells] =
        [&mut low_cells, &mut folded].map(|words| Cell::from_mut(words.as_chunks_mut().0).as_slice_of_cells());
    let (highs, row_products) = (&mut vec![[1; LANES]; width / LANES], quads(&cancelled));
    let pass = Groups { low: low_cells, table: &table, height: shape.rows, window: cells, row_products, highs };
    digits.fold(cells, pass).store(&mut carried);
    for way in 0..WAYS {
        let digit = |words: &[u64], index: usize| f64::from_bits(words[index * WAYS + way]) as i128;
        let column = |j: usize| -> i128 {
            let row = |i: usize| digit(&rows[i * width..], j);
            let pair = |i: usize| digit(&low, i) * row(i) + digit(&low, i + 2) * row(i + 2) + row(i) * row(i + 2);
            (0..shape.rows).filter(|i| i % 4 < 2).map(pair).sum::<i128>() + digit(&window, j) - digit(&cancelled, j)
        };
        let expected = (0..shape.digits()).rfold(BigInt::ZERO, |above, j| (above << shape.digit_bits) + column(j));
        let carried = BigInt::from(digit(&carried, 0)) << shape.radix_bits();
        assert_eq!(value::<WAYS>(shape, &folded, way) + carried, expected, "{shape:?}");
    }
}

fn check_every_shape<S: Loops>(simd: S, step: usize) {
    let mut operands = Operands(47);
    for round in 0..8 {
        for shape in Shape::all::<1>().iter().step_by(step) {
            check_arithmetic::<1, S>(simd, shape, &mut operands, round);
            check_fold::<1, S>(simd, shape, &mut operands, round);
        }
        for shape in Shape::all::<LANES>().iter().step_by(step) {
            check_arithmetic::<LANES, S>(simd, shape, &mut operands, round);
            check_fold::<LANES, S>(simd, shape, &mut operands, round);
        }
    }
}

#[test]
fn extreme_digits_stay_exact_in_every_shape() {
    for_each_tier(|_| Fused::current().into_iter().for_each(|fused| check_every_shape(fused.narrow(), 1)));
}

#[test]
fn extreme_digits_stay_exact_on_plain_lanes() {
    check_every_shape(Plain::<LANES, true>, 10);
}

#[test]
fn any_chain_of_sums_stays_within_its_bound() {
    let mut operands = Operands(48);
    for (shape, zeros) in Shape::all::<1>().iter().step_by(5).flat_map(|shape| (0..8).map(move |zeros| (shape, zeros)))
    {
        let top = BigInt::from(1) << (shape.modulus_bits() - 1 - zeros as u64);
        for m in [&top + 1u8, &top * 2u8 - 1u8] {
            let limbs = m.to_u64_digits().1;
            let inverse = limb_inverse(limbs[0]).wrapping_neg();
            let prepared = Moduli::new(Plain::<LANES, true>, [&limbs], [inverse], shape.modulus_bits()).unwrap();
            let mut sum = element::<1>(&mut operands, shape, 0);
            for round in 0..12 {
                let (b, before) = (element::<1>(&mut operands, shape, round / 3), value::<1>(shape, &sum, 0));
                let (b, sign) = [(Some(&b[..]), 1i8), (Some(&b[..]), -1), (None, 1)][round % 3];
                let expected = &before + sign * b.map_or(before.clone(), |b| value::<1>(shape, b, 0));
                prepared.add(&mut sum, b, sign.into());
                let after = value::<1>(shape, &sum, 0);
                assert!(after.bits() <= shape.radix_bits() - 2 && (after - expected).is_multiple_of(&m));
            }
        }
    }
}
