//! Each token against the plain twin, and the twin against the definitions.

use super::*;
use crate::kernel::{Fused, Plain};
use crate::profile::for_each_tier;
use crate::system::bytes_of;
use crate::testing::Operands;
use alloc::{vec, vec::Vec};

fn lanes<S: Simd>(vector: S::Vector) -> Vec<u64> {
    let mut lanes = vec![0; S::LANES];
    vector.store(&mut lanes);
    lanes
}

/// Calls the generic function `$check` with each tier's token, and with each twin.
macro_rules! for_each_token {
    ($check:ident) => {
        for_each_tier(|_| with_simd!(Fused::current(), simd => $check(simd)));
        $check(Plain::<4, false>);
        $check(Plain::<4, true>);
        $check(Plain::<8, true>);
    };
}

/// The result of each operation, on hard words and on floats of many sizes.
fn results<S: Simd>(simd: S) -> Vec<Vec<u64>> {
    let (mut operands, mut results) = (Operands(1), Vec::new());
    for count in 0..64 {
        let [a, b] = [(); 2].map(|()| simd.load(&operands.hard(S::LANES)));
        let floats = |()| [(); MAX_LANES].map(|()| (operands.word() as i64 >> operands.below(64)) as f64 / 3.0);
        let [x, y, z] = [(); 3].map(floats).map(|floats| simd.load(&floats));
        results.extend([x + y, x - y, x * y, -x, x.less(y), x.less(x), simd.splat(count.into())]);
        results.extend([x.mul_add(y, z), x.mul_sub(y, z), x.neg_mul_add(y, z), a.slide_up(b)]);
        results.extend([a & b, a | b, a ^ b, a << count, a >> count]);
        results.extend([a.wrapping_add(b), a.wrapping_sub(b), a.slide_up_two(b), a & simd.splat_bits(1 << count)]);
    }
    results.into_iter().map(lanes::<S>).collect()
}

#[test]
fn every_token_agrees_with_its_twin() {
    fn check<S: Simd>(simd: S) {
        let expected = match (S::LANES, S::FUSED) {
            (4, false) => results(Plain::<4, false>),
            (4, true) => results(Plain::<4, true>),
            _ => results(Plain::<8, true>),
        };
        assert_eq!(results(simd), expected);
    }
    for_each_token!(check);
}

#[test]
fn fused_products_round_once() {
    fn check<S: Simd>(simd: S) {
        // (2^27 + 1)² is 2^54 + 2^28 + 1, whose last bit is lost if the product is rounded.
        let (x, rounded) = (simd.splat(134_217_729.0), simd.splat(((1_u64 << 54) + (1 << 28)) as f64));
        let last_bits = vectorized!(simd, [x.mul_add(x, -rounded), x.mul_sub(x, rounded), -x.neg_mul_add(x, rounded)]);
        for last_bit in last_bits {
            assert!(!S::FUSED || lanes::<S>(last_bit) == lanes::<S>(simd.splat(1.0)));
        }
    }
    for_each_token!(check);
}

#[test]
fn tokens_have_the_abilities_of_their_tier() {
    fn abilities<S: Simd>(_: S) -> (usize, bool) {
        (S::LANES, S::FUSED)
    }
    for_each_tier(|_| {
        let (fused, lanes) = (Fused::current(), crate::profile::current().can.fused_lanes);
        assert_eq!(fused.map(|_| with_simd!(fused, simd => abilities(simd))), (lanes > 0).then_some((lanes, true)));
    });
}

#[test]
fn shuffles_move_each_lane_to_its_place() {
    fn check<S: Simd>(simd: S) {
        let cells: Vec<u64> = (0..).take(S::LANES * S::LANES).collect();
        let mut square: Vec<_> = cells.chunks(S::LANES).map(|row| simd.load(row)).collect();
        assert_eq!(lanes::<S>(square[1].slide_up(square[0])), cells[S::LANES - 1..][..S::LANES]);
        simd.transpose(&mut square);
        for (column, vector) in square.into_iter().enumerate() {
            assert!(lanes::<S>(vector).iter().eq(cells[column..].iter().step_by(S::LANES)));
        }
    }
    for_each_token!(check);
}

#[test]
fn digits_are_their_signed_bits_plus_the_bit_below() {
    fn check<S: Simd>(simd: S) {
        let mut operands = Operands(2);
        for bits in (2..=DigitCutter::MAX_BITS as usize).flat_map(|bits| [bits; 20]) {
            let mut bytes = [0; 32];
            bytes.copy_from_slice(bytes_of(&mut operands.hard(4)));
            let bit = |index: usize| i32::from(bytes[index / 8] >> (index % 8) & 1);
            let expected: [f64; 8] = core::array::from_fn(|digit| {
                let start = 8 + digit * bits;
                let unsigned: i32 = (0..bits).map(|i| bit(start + i) << i).sum();
                f64::from(unsigned - (bit(start + bits - 1) << bits) + bit(start - 1))
            });
            assert_eq!(simd.cut_digits(&DigitCutter::new(bits as u32), &bytes), expected, "{bits} bits");
        }
    }
    for_each_token!(check);
}

#[test]
fn bytes_are_stored_least_significant_first() {
    fn check<S: Simd>(simd: S) {
        let (words, mut bytes) = (Operands(3).hard(S::LANES), vec![0; 8 * S::LANES + 1]);
        simd.load(&words).store_le_bytes(&mut bytes[1..]);
        assert!(bytes.into_iter().skip(1).eq(words.into_iter().flat_map(u64::to_le_bytes)));
    }
    for_each_token!(check);
}
