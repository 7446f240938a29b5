use super::planes::{Extent, Inputs, Planes};
use super::shape::Shape;
use super::*;
use crate::kernel::Fused;
use crate::kernel::simd::{Simd, with_simd};
use crate::profile::for_each_tier;
use crate::testing::{Operands, Pattern, assert_product, reference};
use alloc::{vec, vec::Vec};

fn assert_multiplies(a: &[Limb], b: &[Limb]) {
    let mut product = vec![Limb::MAX; a.len() + b.len()];
    mul(&mut product, a, b);
    assert_product(&product, a, b);
    product.truncate(2 * b.len());
    square(&mut product, b);
    assert_product(&product, b, b);
}

#[test]
fn short_and_lopsided_products_are_exact() {
    for_each_tier(|_| {
        let mut operands = Operands(1);
        for short in (1..40).chain([100, 333]) {
            for long in [short, short + 1, 2 * short + 1, 8 * short, 1000 + short] {
                assert_multiplies(&operands.hard(long), &operands.hard(short));
            }
        }
    });
}

#[test]
#[ignore = "a long sweep"]
fn products_that_fill_or_just_overfill_a_length_are_exact() {
    for_each_tier(|_| {
        let mut operands = Operands(2);
        for shape in Shape::all(Fused::current()) {
            let half = (shape.limbs(Load::Single) / 2).min(MAX_LIMBS);
            let extreme = Pattern::ExtremeDigits(shape.digit_bits[0] as usize);
            assert_multiplies(&operands.limbs(extreme, half), &operands.limbs(Pattern::Random, half));
            if shape.len <= 1 << 14 {
                for pattern in operands.patterns().into_iter().chain([extreme]) {
                    assert_multiplies(&operands.limbs(pattern, half), &operands.limbs(pattern, half));
                    assert_multiplies(&operands.limbs(pattern, half + 1), &operands.hard(half));
                }
            }
        }
    });
}

#[test]
fn residues_wrap_around_and_combine_with_either_sign() {
    for_each_tier(|_| {
        let mut operands = Operands(3);
        for plan in Plan::at_least(1, Load::Quadruple).take(12) {
            let modulus = (num_bigint::BigUint::ONE << (64 * plan.limbs())) + 1_u8;
            let mut scratch = vec![0; plan.scratch_len()];
            for pattern in [Pattern::Random, Pattern::AllOnes, Pattern::OneBit, Pattern::Runs, Pattern::EdgeLimbs] {
                let x = [pattern, pattern, Pattern::Random, pattern].map(|x| operands.limbs(x, plan.limbs() - 1));
                let [a, b, c, d] = x.each_ref().map(|x| spectrum_of(&plan, x));
                let (ab, cd) = (reference(&x[0]) * reference(&x[1]), reference(&x[2]) * reference(&x[3]));
                assert_eq!(reference(plan.mul(&x[0], &b, &mut scratch).unwrap()), &ab % &modulus);
                let sum = reference(plan.combine([&a, &b], [&c, &d], false, &mut scratch).unwrap());
                assert_eq!(sum, (&ab + &cd) % &modulus);
                let difference = reference(plan.combine([&a, &b], [&c, &d], true, &mut scratch).unwrap());
                assert_eq!(difference, (ab + cd * (&modulus - 1_u8)) % &modulus);
            }
        }
    });
}

#[test]
fn residues_next_to_the_modulus_are_reduced() {
    for_each_tier(|_| {
        let plan = Plan::at_least(100, Load::Quadruple).next().unwrap();
        let modulus = (num_bigint::BigUint::ONE << (64 * plan.limbs())) + 1_u8;
        let mut scratch = vec![0; plan.scratch_len()];
        let power = |limbs: usize| spectrum_of(&plan, &[vec![0; limbs], vec![1]].concat());
        let (one, low, high) = (power(0), power(1), power(plan.limbs() - 2));
        let minus_one = [&power(2)[..], &high];
        for small in 0..4 {
            let addend = spectrum_of(&plan, &[small]);
            let sum = reference(plan.combine(minus_one, [&one, &addend], false, &mut scratch).unwrap());
            assert_eq!(sum, (&modulus + small - 1_u8) % &modulus);
            let difference = reference(plan.combine([&one, &one], [&one, &addend], true, &mut scratch).unwrap());
            assert_eq!(difference, (&modulus + 1_u8 - small) % &modulus);
            assert_eq!(reference(plan.mul(&[small], &low, &mut scratch).unwrap()), reference(&[0, small]));
        }
    });
}

fn spectrum_of(plan: &Plan, a: &[Limb]) -> Vec<u64> {
    let mut spectrum = vec![0; plan.spectrum_len()];
    plan.transform(&mut spectrum, a, &mut vec![0; plan.scratch_len()]);
    spectrum
}

/// The largest distance from an integer among the coefficients of the square of `a`, and the bound on it.
fn error_and_bound<S: Simd, const W: usize>(simd: S, shape: &Shape, digit_bits: u32, a: &[Limb]) -> [f64; 2] {
    let mut work = vec![0; 2 * shape.len];
    let norm =
        cut::cut::<S, W>(simd, complex::points_mut(&mut work), a, digit_bits, &mut vec![0; cut::staging_len(a.len())]);
    assert_eq!(norm, work.iter().map(|&digit| f64::from_bits(digit).powi(2)).sum::<f64>());
    passes::run::<S, W>(simd, shape, leaves::Job::Square, complex::points_mut(&mut work));
    let coefficients = work.iter().map(|&bits| f64::from_bits(bits) / shape.len as f64);
    [coefficients.map(|x| (x - x.round()).abs()).fold(0.0, f64::max), 0.5 * norm / shape.norm_limit.sqrt()]
}

fn assert_plan_squares(shape: &Shape, a: &[Limb]) {
    let plan = Plan::at_least(shape.limbs(Load::Quadruple), Load::Quadruple).next().unwrap();
    assert_product(plan.square(a, &mut vec![0; plan.scratch_len()]).unwrap(), a, a);
}

/// `len` limbs whose digits are all as large as can be, with the given signs.
fn extreme_digits(len: usize, digit_bits: u32, mut negative: impl FnMut(usize) -> bool) -> Vec<Limb> {
    let (mut limbs, bits) = (vec![0; len], digit_bits as usize);
    for digit in 0..len * 64 / bits {
        let pattern = (1_u128 << (bits - 1)) - u128::from(!negative(digit));
        let (limb, placed) = (digit * bits / 64, pattern << (digit * bits % 64));
        limbs[limb..].iter_mut().zip([placed, placed >> 64]).for_each(|(limb, part)| *limb |= part as Limb);
    }
    limbs
}

#[test]
fn rounding_error_on_worst_case_operands_is_under_the_bound() {
    for_each_tier(|_| {
        let mut random = Operands(4);
        for shape in Shape::all(Fused::current()).iter().filter(|shape| shape.len <= 1 << 14 || shape.index % 7 == 1) {
            let (len, bits) = (shape.limbs(Load::Quadruple) / 2, shape.digit_bits[Load::Quadruple as usize]);
            let operands = [
                extreme_digits(len, bits, |_| true),
                extreme_digits(len, bits, |digit| digit % 2 == 0),
                extreme_digits(len, bits, |digit| digit % 7 < 3),
                extreme_digits(len, bits, |_| random.below(2) == 0),
            ];
            let ratios = operands.map(|a| {
                let [error, bound] = with_simd!(Fused::current(), simd => match shape.lanes {
                    4 => error_and_bound::<_, 4>(simd, shape, bits, &a),
                    _ => error_and_bound::<_, 8>(simd, shape, bits, &a),
                });
                assert!(error < bound && bound < 0.5, "{error} of {bound} for {shape:?}");
                assert_plan_squares(shape, &a);
                error / bound
            });
            assert!(ratios.iter().any(|&ratio| ratio > 0.005), "these operands do not stress {shape:?}");
        }
    });
}

#[test]
fn products_past_the_bound_are_refused_and_random_ones_are_not() {
    for_each_tier(|_| {
        let (mut operands, mut refused) = (Operands(5), 0);
        for (shape, plan) in Shape::all(Fused::current()).iter().zip(Plan::at_least(0, Load::Single)).take(25) {
            let (half, bits, mut scratch) = (plan.limbs() / 2, shape.digit_bits[0], vec![0; plan.scratch_len()]);
            assert!(plan.square(&operands.limbs(Pattern::Random, half), &mut scratch).is_some());

            let a = extreme_digits(half, bits, |_| true);
            let norm = shape.len as f64 * 4_f64.powi(bits as i32 - 1);
            if norm * norm > 1.01 * shape.norm_limit {
                let (spectrum, zero) = (spectrum_of(&plan, &a), spectrum_of(&plan, &[]));
                assert!(plan.square(&a, &mut scratch).is_none());
                assert!(plan.mul(&a, &spectrum, &mut scratch).is_none());
                assert!(plan.combine([&zero, &zero], [&spectrum, &spectrum], true, &mut scratch).is_none());
                refused += 1;
            }
        }
        assert!(refused >= 10);
    });
}

#[test]
fn a_quadruple_load_covers_the_largest_digits() {
    for_each_tier(|_| {
        for shape in Shape::all(Fused::current()) {
            let norm = (shape.len + 1) as f64 * 4_f64.powi(shape.digit_bits[Load::Quadruple as usize] as i32 - 1);
            assert!(norm * norm < shape.norm_limit);
        }
    });
}

#[test]
fn longer_transforms_hold_more_limbs() {
    for_each_tier(|_| {
        for load in Load::ALL {
            assert!(Shape::all(Fused::current()).is_sorted_by(|a, b| a.limbs(load) < b.limbs(load)));
        }
        assert!(Shape::all(Fused::current())[shape::COUNT - 1].limbs(Load::Quadruple) >= 2 * MAX_LIMBS);
    });
}

#[test]
fn all_tables_of_a_tier_fit_in_36_mib() {
    for_each_tier(|_| {
        let tables = Shape::all(Fused::current()).iter().map(twiddles::Twiddles::of);
        let roots: usize = tables.flat_map(|table| table.passes.iter().chain([&table.leaves])).map(Vec::capacity).sum();
        assert!(roots * size_of::<roots::Root>() <= 36 << 20, "{roots} roots");
    });
}

/// The convolution of `a` and `b` by planes, checked at a point modulo 2^61 - 1. One slice given twice is squared.
fn assert_planes_convolve(a: &[i128], b: &[i128]) {
    const PRIME: i128 = (1 << 61) - 1;
    let at_point =
        |values: &[i128]| values.iter().rfold(0, |sum, value| (sum * 0x1234_5678_9abc + value).rem_euclid(PRIME));
    let extent = |values: &[i128]| Extent {
        len: values.len(),
        terms: values.iter().filter(|&&value| value != 0).count() as u64,
        bits: values.iter().map(|value| u64::from(128 - value.unsigned_abs().leading_zeros())).max().unwrap(),
    };
    let [read_a, read_b] = [a, b].map(|values| {
        move |range: core::ops::Range<usize>, inputs: &mut Inputs| {
            for (i, &value) in values[range].iter().enumerate() {
                (inputs.magnitudes[i], inputs.signs[i]) = (value.unsigned_abs() as Limb, u64::from(value < 0) << 63);
            }
        }
    });
    let (planes, mut found) = (Planes::new(extent(a), extent(b)).unwrap(), Vec::new());
    planes.convolve(&read_a, (!core::ptr::eq(a, b)).then_some(&read_b), &mut |[low, middle, high, _], len| {
        // 2^64 is 8 modulo the prime.
        found
            .extend((0..len).map(|i| i128::from(low[i]) + 8 * i128::from(middle[i]) + 64 * i128::from(high[i] as i64)));
    });
    assert_eq!(found.len(), a.len() + b.len() - 1);
    assert_eq!(at_point(&found), at_point(a) * at_point(b) % PRIME, "{planes:?}");
}

#[test]
fn planes_are_exact_for_every_pair_of_widths() {
    let mut operands = Operands(21);
    for_each_tier(|_| {
        for (a_bits, b_bits) in (0..=64).flat_map(|a_bits| (0..=64).map(move |b_bits| (a_bits, b_bits))) {
            let [a, b]: [Vec<i128>; 2] = [a_bits, b_bits].map(|bits| {
                let len = 1 + operands.below(140);
                let magnitudes = operands.hard(len).into_iter().map(|word| i128::from(word) >> (64 - bits));
                magnitudes.map(|magnitude| if operands.word() & 1 == 0 { magnitude } else { -magnitude }).collect()
            });
            assert_planes_convolve(&a, &b);
            assert_planes_convolve(&a, &a);
        }
    });
}

#[test]
fn planes_are_exact_with_every_digit_at_its_extreme() {
    for_each_tier(|_| {
        for (len, bits) in
            [64, 1024, 20_000].into_iter().flat_map(|len| (14..=22).chain([64]).map(move |bits| (len, bits)))
        {
            // One of these is the digit size, and its value has -2^(w-1) for each digit.
            for digit_bits in if bits == 64 { 12..=20 } else { 1..=1 } {
                let value = (0..bits)
                    .filter(|bit| digit_bits == 1 || (bit % digit_bits == digit_bits - 1) == (*bit < digit_bits));
                let a = vec![value.map(|bit| 1 << bit).sum::<i128>() | 1 << (bits - 1); len];
                assert_planes_convolve(&a, &a);
                assert_planes_convolve(&a, &a.iter().map(|value| -value).collect::<Vec<_>>());
            }
        }
    });
}
