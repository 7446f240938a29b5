use super::*;
use crate::limbs::{owned, pow, sub_limb};
use crate::profile::for_each_tier;
use crate::system::LimbVec;
use crate::testing::{Operands, reference};

fn less_one(a: &[u64]) -> LimbVec {
    let mut a = LimbVec::from_slice(a);
    assert!(!sub_limb(&mut a, 1));
    a.trim();
    a
}

/// `root` is found from its power up to just under the next, and not from just under its own.
fn assert_range_of_root(root: &[u64], degree: u32) {
    let (power, next) = (pow(root, degree.into()), pow(&owned::sum(root, &[1]), degree.into()));
    for a in [&power, &owned::sum(&power, &[1]), &less_one(&next)] {
        assert!(*nth_root(a, degree) == *root, "degree {degree} of {} limbs", a.len());
    }
    assert!(*nth_root(&less_one(&power), degree) == *less_one(root));
}

#[test]
fn squares_and_their_neighbours_have_the_right_roots() {
    for_each_tier(|_| {
        let mut operands = Operands(1);
        for len in (1..20).cycle().take(1000).chain([65, 200, 1300, 1301]) {
            let root = operands.hard(len);
            assert_range_of_root(&root, 2);
            assert_range_of_root(&owned::sum(&owned::shr(&root, operands.below(64) as u64), &[1]), 2);
            let square = owned::product(&root, &root);
            assert!(is_square(&square) && !is_square(&owned::sum(&square, &[1])));
        }
    });
}

#[test]
fn roots_of_one_limb_survive_rounding_to_a_float() {
    let mut operands = Operands(4);
    for root in (0..20_000).map(|_| operands.word() >> 32 >> operands.below(8)).chain([1, u32::MAX.into()]) {
        assert_range_of_root(&[root], 2);
    }
}

#[test]
fn square_roots_of_hard_operands_match_the_reference() {
    let mut operands = Operands(2);
    for len in (0..24).cycle().take(6000) {
        let a = operands.hard(len);
        assert_eq!(reference(&sqrt(&a)), reference(&a).sqrt());
    }
}

#[test]
fn higher_powers_and_their_neighbours_have_the_right_roots() {
    let mut operands = Operands(3);
    for degree in [3, 4, 5, 7, 8, 15, 16, 63, 200] {
        (1..70).for_each(|root| assert_range_of_root(&[root], degree));
        for len in [1, 1, 2, 5].repeat(10) {
            let root = owned::shr(&operands.hard(len), operands.below(64) as u64);
            assert_range_of_root(&owned::sum(&root, &[1]), degree);
        }
    }
    // Around the most bits that one step from a double gives, and next to powers of two.
    for (degree, bits) in [3, 4, 31, 100].into_iter().flat_map(|degree| (76..90).map(move |bits| (degree, bits))) {
        let (power, random) =
            (owned::shl(&[1], bits), owned::shr(&[operands.word(), operands.word() | 1 << 63], 128 - bits));
        [less_one(&power), power, random].iter().for_each(|root| assert_range_of_root(root, degree));
    }
    assert_eq!(*nth_root(&[5, 5], u32::MAX), [1]);
    assert!(nth_root(&[], 3).is_empty());
}
