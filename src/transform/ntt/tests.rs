use super::primes::MODULI;
use super::*;
use crate::profile::for_each_tier;
use crate::testing::{Operands, Pattern, assert_product, reference};
use alloc::vec;
use num_bigint::BigUint;

/// Checks `multiply` on every tier, with all ones, which give the largest coefficients, and with other hard operands.
fn check(a_len: usize, b_len: usize, multiply: impl Fn(&mut [Limb], &[Limb], &[Limb])) {
    let mut operands = Operands((a_len * 31 + b_len) as u64);
    let ones = (vec![Limb::MAX; a_len], vec![Limb::MAX; b_len]);
    for (a, b) in [ones, (operands.limbs(Pattern::Random, a_len), operands.hard(b_len))] {
        let mut first = None;
        for_each_tier(|tier| {
            let mut product = operands.limbs(Pattern::Random, a_len + b_len);
            multiply(&mut product, &a, &b);
            let first = first.get_or_insert_with(|| {
                assert_product(&product, &a, &b);
                product.clone()
            });
            assert!(product == *first, "{tier} differs at {a_len} by {b_len} limbs");
        });
    }
}

#[test]
fn short_products_are_right() {
    for a_len in 1..20 {
        (1..=a_len).step_by(3).for_each(|b_len| check(a_len, b_len, mul));
    }
}

#[test]
#[ignore = "a long sweep"]
fn products_are_right_on_both_sides_of_every_number_of_rows() {
    for len in (1..=64).map(|rows| rows * MIN_ROW_LEN).flat_map(|len| [len, len + 1]) {
        check(len - len / 2, len / 2, mul);
        check(len - len / 4, len / 4, mul);
    }
}

#[test]
fn products_are_right_on_both_sides_of_each_row_length() {
    for len in (14..=17).flat_map(|log| [1 << log, (1 << log) + 1]) {
        check(len - len / 2, len / 2, mul);
    }
}

#[test]
fn rows_of_many_leaves_are_right() {
    for (rows, row_len) in [(1, 1 << 16), (3, 1 << 15)] {
        let (grid, half) = (Grid { rows, row_len, workers: 1 }, rows * row_len / 2);
        check(half, half, |product, a, b| mul_by_plan(product, a, b, Plan { bits: 64, chunk_len: half, grid }));
    }
}

#[test]
fn any_number_of_workers_gives_the_same_product() {
    for (rows, workers, bits) in [(3, 2, 64), (4, 3, 64), (5, 4, 61), (3, 3, 63)] {
        let grid = Grid { rows, row_len: 1 << 13, workers };
        let half = grid.len() / 2 * bits as usize / 64 - 5;
        check(half, half, |product, a, b| mul_by_plan(product, a, b, Plan { bits, chunk_len: half, grid }));
    }
}

#[test]
fn squares_are_right() {
    let mut operands = Operands(2);
    for len in [1, 2, 63, 64, 65, 1000, 4096, 4097, 20_000] {
        for pattern in operands.patterns() {
            let a = operands.limbs(pattern, len);
            for_each_tier(|_| {
                let mut product = vec![7; 2 * len];
                square(&mut product, &a);
                assert_product(&product, &a, &a);
            });
        }
    }
}

#[test]
fn lopsided_products_are_right_on_both_sides_of_each_number_of_chunks() {
    for (a_len, b_len) in
        [(4096, 9), (4097, 9), (7999, 2000), (8000, 2000), (17_999, 2000), (18_001, 2000), (30_001, 1), (50_000, 129)]
    {
        check(a_len, b_len, mul);
    }
}

#[test]
fn narrow_digits_are_right() {
    for bits in digits::MIN_DIGIT_BITS..64 {
        for (a_len, b_len) in [(1, 1), (bits as usize, bits as usize), (700, 333), (5000, 77)] {
            check(a_len, b_len, |product, a, b| mul_by_plan(product, a, b, Plan::with_bits(a_len, b_len, bits)));
        }
    }
}

/// The longest operand whose digits have `bits` bits or more.
fn longest_with(bits: u32) -> usize {
    (0..30).rev().fold(0, |len, bit| if plan::digit_bits(len | 1 << bit) >= bits { len | 1 << bit } else { len })
}

#[test]
fn the_primes_hold_the_largest_coefficient_at_every_digit_size() {
    let capacity: BigUint = MODULI.into_iter().map(BigUint::from).product();
    for bits in 60..=64 {
        let largest_digit = BigUint::from(u64::MAX >> (64 - bits));
        let largest = largest_digit.pow(2) * digits::digit_count(longest_with(bits), bits);
        assert!(largest < capacity && largest * 101u32 > &capacity * 100u32, "{bits} bits");
    }
}

#[test]
#[ignore = "takes half a gigabyte and several seconds"]
fn products_are_right_on_both_sides_of_the_first_narrow_digits() {
    for len in [longest_with(64), longest_with(64) + 1] {
        check(len, len, mul);
    }
}

#[test]
fn coefficients_up_to_the_product_of_the_primes_are_recombined() {
    let capacity: BigUint = MODULI.into_iter().map(BigUint::from).product();
    let coefficients: [BigUint; 120] = core::array::from_fn(|i| (&capacity - 1u32) >> (i / 8 * 10));
    let expected = coefficients.iter().rfold(BigUint::ZERO, |above, coefficient| (above << 64) + coefficient);
    for_each_tier(|_| {
        with_fields!(fields => {
            let residues: [_; 3] = core::array::from_fn(|prime| {
                let mut residues = [0; 128];
                for (residue, coefficient) in residues.iter_mut().zip(&coefficients) {
                    *residue = u64::try_from(coefficient % MODULI[prime]).unwrap();
                }
                let limbs = residues;
                Digits { limbs: &limbs, bits: 64 }.residues(fields[prime], 0, &mut residues);
                residues
            });
            let mut product = [0; 128];
            Garner::new(fields, 1).recombine(&mut product, residues.each_ref().map(|r| &r[..]), 64, 1);
            assert_eq!(reference(&product), expected);
        });
    });
}

#[test]
#[cfg(target_pointer_width = "64")]
fn large_plans_keep_to_the_limits_on_memory_roots_and_padding() {
    let lengths =
        || core::iter::successors(Some(1usize << 20), |len| Some(len + len / 61)).take_while(|&len| len < 1 << 30);
    for (a_len, b_len) in lengths().flat_map(|a_len| lengths().chain([1, 5000]).map(move |b_len| (a_len, b_len))) {
        if b_len <= a_len && a_len + b_len <= 1 << 30 {
            let Plan { bits, chunk_len, grid } = Plan::new(a_len, b_len);
            assert!(scratch_words(a_len, b_len) <= 5 * (a_len + b_len), "{a_len} by {b_len} limbs");
            assert!(grid.len().next_power_of_two() <= 1 << super::primes::TWO_ADICITY);
            assert!(grid.len() * bits as usize <= (chunk_len + b_len) * 68);
        }
    }
}

#[test]
fn wrapped_products_are_right() {
    let mut operands = Operands(3);
    for min_limbs in [1, 2, 85, 100, 128, 129, 700, 4096, 6000] {
        let len = wrap_len(min_limbs);
        assert!((min_limbs..=min_limbs + min_limbs / 2).contains(&len));
        let modulus = reference(&vec![Limb::MAX; len]);
        for pattern in operands.patterns() {
            let a_len = len - operands.below(2) * (len / 3);
            let b_len = 1 + operands.below(a_len);
            let (a, b) = (operands.limbs(pattern, a_len), operands.hard(b_len));
            let expected = reference(&a) * reference(&b) % &modulus;
            for_each_tier(|tier| {
                let mut result = vec![7; len];
                mul_wrapped(&mut result, &a, &b);
                assert!(reference(&result) == expected, "{tier}: {a_len} by {b_len} limbs, wrapped at {len}");
            });
        }
    }
}
