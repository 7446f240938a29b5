//! Products that go into an existing value.

use crate::support::{Number, assert_same, check, panic_message};
use crate::tiers::on_every_tier;
use limbwise::{BigInt, BigUint};
use std::panic::AssertUnwindSafe;

#[test]
fn a_run_of_products_matches_the_reference() {
    fn property(start: Number, steps: Vec<(Number, Number, u8)>) {
        let (mut total, mut expected) = start.both();
        for (a, b, choice) in steps.into_iter().take(8) {
            let ((a, x), (b, y)) = (a.both(), b.both());
            let (b, y) = if choice & 4 == 0 { (&b, &y) } else { (&a, &x) };
            match choice % 4 {
                0 => (_, expected) = (total.assign_product(&a, b), &x * y),
                1 => (_, expected) = (total.add_product(&a, b), expected + &x * y),
                2 => (_, expected) = (total *= b, expected * y),
                _ if expected >= &x * y => (_, expected) = (total.sub_product(&a, b), expected - &x * y),
                _ => {
                    total.add_product(b, &a);
                    total.sub_product(&a, b);
                }
            }
            assert_same(&total, &expected);
        }
    }
    on_every_tier(|| {
        check(1500, 10, property as fn(_, _));
        check(30, 300, property as fn(_, _));
    });
}

#[test]
fn signed_products_match_the_operators() {
    fn property(start: Number, a: Number, b: Number) {
        let [start, a, b] = [start, a, b].map(|number| BigInt::from(number.both().0));
        for start in [&a * &b, -&a * &b, -&start, start] {
            for (a, b) in [(&a, &b), (&-&a, &b), (&a, &-&b), (&-&a, &-&b)] {
                let [mut set, mut sum, mut difference] = [(); 3].map(|()| start.clone());
                set.assign_product(a, b);
                sum.add_product(a, b);
                difference.sub_product(a, b);
                assert_eq!([set, sum, difference], [a * b, &start + a * b, &start - a * b]);
            }
        }
    }
    on_every_tier(|| check(1000, 12, property as fn(_, _, _)));
}

#[test]
fn a_negative_difference_panics_and_changes_nothing() {
    for (a, b) in [(5, 5), (200, 3), (200, 300)].map(|(a, b)| (BigUint::factorial(a), BigUint::factorial(b))) {
        for start in [BigUint::ZERO, BigUint::ONE, &a * &b - 1u8] {
            let mut rest = start.clone();
            let message = panic_message(AssertUnwindSafe(|| rest.sub_product(&a, &b)));
            assert_eq!((message, &rest), (panic_message(|| &start - &a * &b), &start));
        }
    }
}

#[test]
fn the_buffer_is_kept_however_small_the_result() {
    let (long, three) = (BigUint::factorial(3000), BigUint::from(3u8));
    let mut value = long.square() * &long;
    let buffer = value.as_u64_digits().as_ptr();
    for factor in [&BigUint::ZERO, &three, &long] {
        value.assign_product(factor, factor);
        value.sub_product(factor, factor);
        value.add_product(factor, &three);
        value.add_product(&three, &three);
        value *= &long;
        assert_eq!((value.as_u64_digits().as_ptr(), &value), (buffer, &((factor + 3u8) * 3u8 * &long)));
    }
}
