use super::*;
use crate::limbs::{owned, pow, sub_limb, trimmed};
use crate::profile::{self, Profile, Radix, for_each_tier};
use crate::testing::{Operands, reference};
use alloc::vec;
use std::sync::LazyLock;

/// Takes short operands to every depth.
static TINY: LazyLock<&Profile> = LazyLock::new(|| {
    profile::current().with(|it| it.radix = Radix { print: 6, print_part: 6, parse: 6, parse_part: 6 })
});

fn assert_converts(a: &[Limb], radix: u32, expected: &[u8], profile: &'static Profile) {
    let mut groups = vec![1; Grouping::of(radix).groups_for(bit_len(a))];
    let mut digits = vec![1; groups.len() * Grouping::of(radix).len];
    assert!(
        profile.run(|| write_digits(&mut digits, &mut groups, a, radix).to_vec()) == expected,
        "{} limbs to {radix}",
        a.len()
    );
    assert!(*profile.run(|| from_digits(&digits, radix)) == *a, "{} limbs from {radix}", a.len());
}

#[test]
fn every_radix_matches_the_reference() {
    let mut operands = Operands(1);
    for radix in 2..=256 {
        for len in [0, 1, 2, 3, 4, 5, 7, 13, 14 + operands.below(50)] {
            let a = operands.hard(len);
            assert_converts(&a, radix, &reference(&a).to_radix_be(radix), *TINY);
        }
    }
}

#[test]
fn long_decimals_match_the_reference() {
    for_each_tier(|_| {
        let mut operands = Operands(2);
        for len in (1..160).chain([500, 1500, 4000]) {
            let a = operands.hard(len);
            assert_converts(&a, 10, &reference(&a).to_radix_be(10), profile::current());
        }
    });
}

#[test]
fn powers_of_the_radix_and_their_neighbours_convert() {
    for (radix, profile) in [(10, *TINY), (10, profile::current()), (3, *TINY), (192, *TINY), (255, *TINY)] {
        for zeros in (1..500).chain((500..40_000).step_by(4999)) {
            let mut power = pow(&[radix.into()], zeros as u64);
            assert_converts(&power, radix, &[vec![1], vec![0; zeros]].concat(), profile);
            assert_converts(
                &owned::sum(&power, &[1]),
                radix,
                &[vec![1], vec![0; zeros - 1], vec![1]].concat(),
                profile,
            );
            assert!(!sub_limb(&mut power, 1));
            assert_converts(trimmed(&power), radix, &vec![(radix - 1) as u8; zeros], profile);
        }
    }
}

#[test]
fn every_four_decimal_digits_convert_in_each_place() {
    for four in 1..10_000_u64 {
        let value = four * 1_0001_0001_0001;
        assert_converts(&[value], 10, &reference(&[value]).to_radix_be(10), *TINY);
    }
}
