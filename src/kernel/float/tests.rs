//! Every format against exact integers, with ordinary digits and with all of them at their bounds.

use super::*;
use crate::kernel::{Fused, Plain};
use crate::limbs::hensel::limb_inverse;
use crate::limbs::secret::raised;
use crate::profile::for_each_tier;
use crate::testing::{Operands, reference};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

/// The value of number `way` in `words`, whose digits must be integers within their bound.
fn value<const WAYS: usize>(format: &Format, words: &[u64], way: usize) -> BigInt {
    words[way..].iter().step_by(WAYS).rfold(BigInt::ZERO, |above, &word| {
        let digit = f64::from_bits(word);
        assert!(digit.fract() == 0.0 && digit.abs() <= format.digit_bound() as f64, "{digit} in {format:?}");
        (above << format.digit_bits) + digit as i64
    })
}

/// `count` digits at their bound or just inside it, with equal, alternating or random signs.
fn extreme<const WAYS: usize>(operands: &mut Operands, format: &Format, count: usize, signs: usize) -> Vec<u64> {
    let digit = |word: usize| {
        let negative = [false, true, word / WAYS % 2 == 1, operands.word() % 2 == 1][signs % 4];
        let magnitude = (format.digit_bound() - (operands.below(64) * (signs / 4 % 2)) as u128) as f64;
        if negative { -magnitude } else { magnitude }.to_bits()
    };
    (0..WAYS * count).map(digit).collect()
}

/// Extreme digits under a top one that takes the value to R/4.
fn element<const WAYS: usize>(operands: &mut Operands, format: &Format, signs: usize) -> Vec<u64> {
    let mut words = extreme::<WAYS>(operands, format, format.digits(), signs);
    for word in words.iter_mut().rev().take(WAYS) {
        *word = (((1u64 << (format.digit_bits - 2)) - 1) as f64).copysign(f64::from_bits(*word)).to_bits();
    }
    words
}

fn check_arithmetic<const WAYS: usize, S: Loops>(simd: S, format: &Format, operands: &mut Operands, round: usize) {
    // Shorter moduli leave the tops of the rows empty, and may fit an earlier format.
    let bits = format.modulus_bits() - [0, 0, 0, 0, 50, 80, 110, 0][round];
    let format = &Format::for_bits::<WAYS>(bits).unwrap();
    let radix = BigInt::from(1) << format.radix_bits();
    let len = bits.div_ceil(64) as usize;
    let moduli: [Vec<u64>; WAYS] = core::array::from_fn(|way| {
        let top = BigInt::from(1) << (bits - 1 - (round as u64 % 8) - (way * operands.below(bits as usize / 4)) as u64);
        let low = if round == 0 { &top - 1 } else { BigInt::from(reference(&operands.hard(len))) % &top };
        (top | low | BigInt::from(1)).to_u64_digits().1
    });
    let inverses = moduli.each_ref().map(|modulus| limb_inverse(modulus[0]).wrapping_neg());
    let prepared =
        Moduli::new(simd, moduli.each_ref().map(Vec::as_slice), inverses, &raised(&moduli[0]).0, bits).unwrap();
    let (a, b) = (element::<WAYS>(operands, format, round), element::<WAYS>(operands, format, round / 2));
    let (mut product, mut square, mut scratch) = (a.clone(), a.clone(), operands.hard(prepared.scratch_len()));
    prepared.mul(&mut product, &b, &mut scratch);
    prepared.square_and_double(&mut square, 0, &mut scratch);
    let mut shrunk = a.clone();
    prepared.shrink(&mut shrunk, &mut scratch);
    for (way, modulus) in moduli.iter().enumerate() {
        let m = BigInt::from(reference(modulus));
        let [a, b, product, square] = [&a, &b, &product, &square].map(|words| value::<WAYS>(format, words, way));
        for (result, expected) in [(product, &a * b), (square, &a * &a)] {
            assert!(result.abs() <= &radix >> 3 && (result * &radix - expected).is_multiple_of(&m), "{format:?}");
        }
        let (small, mut limbs) = (value::<WAYS>(format, &shrunk, way), vec![1; modulus.len()]);
        assert!(small.abs() < m && (&small * &radix - a).is_multiple_of(&m), "{format:?}");
        let sign = BigInt::from(prepared.store(&mut limbs, &shrunk, way).limb()) << (64 * limbs.len());
        assert_eq!(BigInt::from(reference(&limbs)) - sign, small);
    }
}

/// The fold on rows that no modulus would give, against the same passes on integers: every digit is extreme.
fn check_fold<const WAYS: usize, S: Loops>(simd: S, format: &Format, operands: &mut Operands, round: usize) {
    let (digits, width) = (Digits::<S, WAYS>::new(simd, format.digit_bits), WAYS * format.digits());
    let rows = extreme::<WAYS>(operands, format, format.rows * format.digits(), round);
    let t = extreme::<WAYS>(operands, format, 2 * format.digits(), round / 2);
    let constant = extreme::<WAYS>(operands, format, format.digits(), round + 1);
    let mut table = vec![[0; LANES]; rows.len() / LANES];
    for (index, row) in rows.chunks(width).enumerate() {
        fold::set_row(&mut table, format.rows, index, quads(row));
    }
    let (mut used, mut out, mut scratch) =
        (t.clone(), vec![1; width], vec![[1; LANES]; fold::scratch_len(width / LANES)]);
    digits.fold(*format, out.as_chunks_mut().0, used.as_chunks_mut().0, [&table, quads(&constant)], &mut scratch);

    for way in 0..WAYS {
        let digit = |words: &[u64], index: usize| f64::from_bits(words[index * WAYS + way]) as i128;
        // The low half of `used` has the digits that were removed. Without them, the rest is `out`.
        let removed = value::<WAYS>(format, &used[..width], way);
        let mut columns: Vec<_> = (0..2 * format.digits()).map(|j| digit(&t, j)).collect();
        for i in (0..format.digits()).filter(|i| i % 4 < 2) {
            let row = (i + format.rows - format.first_rows) % format.rows;
            for j in 0..format.digits() {
                let [y, other_y] = [row, row + 2].map(|row| digit(&rows[row * width..], j));
                columns[i + format.rows - row + j] += digit(&used, i) * y + digit(&used, i + 2) * other_y + y * other_y;
            }
        }
        let sum = columns.iter().rfold(BigInt::ZERO, |above, column| (above << format.digit_bits) + column);
        let rest = value::<WAYS>(format, &out, way) + value::<WAYS>(format, &constant, way);
        let error = sum - removed - (rest << format.radix_bits());
        assert!(error.is_multiple_of(&(BigInt::from(1) << (2 * format.radix_bits()))), "{format:?}");
    }
}

fn check_every_format<S: Loops>(simd: S, step: usize) {
    let mut operands = Operands(47);
    for round in 0..8 {
        for format in Format::all::<1>().iter().step_by(step) {
            check_arithmetic::<1, S>(simd, format, &mut operands, round);
            check_fold::<1, S>(simd, format, &mut operands, round);
        }
        for format in Format::all::<LANES>().iter().step_by(step) {
            check_arithmetic::<LANES, S>(simd, format, &mut operands, round);
            check_fold::<LANES, S>(simd, format, &mut operands, round);
        }
    }
}

#[test]
fn extreme_digits_stay_exact_in_every_format() {
    for_each_tier(|_| Fused::current().into_iter().for_each(|fused| check_every_format(fused.narrow(), 1)));
}

#[test]
fn extreme_digits_stay_exact_on_plain_lanes() {
    check_every_format(Plain::<LANES, true>, 10);
}

#[test]
fn any_chain_of_sums_stays_within_its_bound() {
    let mut operands = Operands(48);
    for (format, zeros) in
        Format::all::<1>().iter().step_by(5).flat_map(|format| [0, 1, 7, 63, 64, 300].map(move |zeros| (format, zeros)))
    {
        let top = BigInt::from(1) << (format.modulus_bits() - 1 - zeros as u64);
        for m in [&top + 1u8, &top * 2u8 - 1u8] {
            let limbs = m.to_u64_digits().1;
            let inverse = limb_inverse(limbs[0]).wrapping_neg();
            let prepared =
                Moduli::new(Plain::<LANES, true>, [&limbs], [inverse], &raised(&limbs).0, format.modulus_bits())
                    .unwrap();
            let mut sum = element::<1>(&mut operands, format, 0);
            for round in 0..12 {
                let (b, before) = (element::<1>(&mut operands, format, round / 3), value::<1>(format, &sum, 0));
                let sign = [1i8, -1, 0][round % 3];
                let expected = if sign == 0 { 2 * before } else { before + sign * value::<1>(format, &b, 0) };
                if sign == 0 {
                    prepared.double(&mut sum)
                } else {
                    prepared.add(&mut sum, &b, sign.into())
                }
                let after = value::<1>(format, &sum, 0);
                assert!(after.bits() <= format.radix_bits() - 2 && (after - expected).is_multiple_of(&m));
            }
        }
    }
}

#[cfg(feature = "factor")]
#[test]
fn extreme_digits_stay_exact_under_a_shared_modulus() {
    fn check<const N: usize>(operands: &mut Operands, signs: usize) {
        const WAYS: usize = 16;
        let (m, beta) = ((BigInt::from(1) << (48 * N - 4)) - 1u8, 1i64 << 48);
        let limbs = m.to_u64_digits().1;
        let shared = SharedModulus::<N, _>::new(Plain::<LANES, true>, &limbs, limb_inverse(limbs[0]).wrapping_neg());
        // A sum of two products: digits of up to β + 32, and a value below 2m.
        let mut sum = || -> Vec<_> {
            let digit = |word: usize| {
                let magnitude = if word / WAYS == N - 1 { beta / 8 - 2 } else { beta + 32 - operands.below(3) as i64 };
                let negative = [false, true, word / WAYS % 2 == 1, operands.word() % 2 == 1][signs];
                (if negative { -magnitude } else { magnitude } as f64).to_bits()
            };
            (0..N * WAYS).map(digit).collect()
        };
        let (a, b) = (sum(), sum());
        let (mut product, mut square) = (a.clone(), a.clone());
        shared.mul(&mut product, &b);
        shared.square(&mut square);
        assert!(product.iter().chain(&square).all(|&word| f64::from_bits(word).abs() <= (beta / 2 + 16) as f64));
        for way in 0..WAYS {
            let value = |words: &Vec<u64>| {
                words[way..]
                    .iter()
                    .step_by(WAYS)
                    .rfold(BigInt::ZERO, |above, &word| above * beta + f64::from_bits(word) as i64)
            };
            let [a, b, product, square] = [&a, &b, &product, &square].map(value);
            for (result, expected) in [(product, &a * b), (square, &a * &a)] {
                assert!(result.abs() < m && ((result << (48 * N)) - expected).is_multiple_of(&m));
            }
        }
    }
    let mut operands = Operands(49);
    for signs in 0..4 {
        check::<3>(&mut operands, signs);
        check::<4>(&mut operands, signs);
    }
}
