//! Factorials, binomial coefficients, Fibonacci numbers and logarithms.

use crate::operands::CHECK_PRIMES;
use crate::support::{Number, Reference, assert_same, big, check, panic_message};
use crate::tiers::on_every_tier;
use limbwise::BigUint;
use std::hint::black_box;

#[test]
fn factorials_are_the_running_product() {
    on_every_tier(|| {
        let mut expected = Reference::ONE;
        for n in 0..=8000u64 {
            expected *= n.max(1);
            if n < 1100 || n % 499 == 0 || (3670..3680).contains(&n) {
                assert_same(&BigUint::factorial(n), &expected);
            }
        }
        let (n, prime) = (100_003, u128::from(CHECK_PRIMES[0]));
        let residue = (1..=u128::from(n)).fold(1, |product, factor| product * factor % prime);
        assert_eq!(BigUint::factorial(n) % prime, residue.into());
    });
}

#[test]
fn binomials_follow_their_recurrence() {
    on_every_tier(|| {
        let far = [u64::from(u32::MAX), 1 << 32, 1 << 63, u64::MAX];
        for n in (0..140).chain([729, 1024, 3673, 5000]).chain(far) {
            let mut expected = Reference::ONE;
            for k in 0..=n.min(if n > 5000 { 150 } else { 2600 }) {
                if k < 250 || k % 37 == 0 {
                    assert_same(&BigUint::binomial(n, k), &expected);
                    assert_same(&BigUint::binomial(n, n - k), &expected);
                }
                expected = expected * (n - k) / (k + 1);
            }
            assert!(n == u64::MAX || BigUint::binomial(n, n + 1) == BigUint::ZERO);
        }
        for k in [1000, 20_000] {
            let product = BigUint::binomial(50_000, k) * BigUint::factorial(k) * BigUint::factorial(50_000 - k);
            assert!(product == BigUint::factorial(50_000));
        }
    });
}

#[test]
fn fibonacci_numbers_are_sums_of_the_two_before() {
    on_every_tier(|| {
        let (mut expected, mut next) = (Reference::ZERO, Reference::ONE);
        for n in 0..60_000 {
            if n < 4000 || n % 1001 == 0 {
                assert_same(&BigUint::fibonacci(n), &expected);
            }
            (expected, next) = (next.clone(), expected + next);
        }
    });
}

#[test]
fn results_past_the_limit_are_refused_before_any_work() {
    let limit = BigUint::MAX_BITS;
    // The last of each list is within a thousandth of the least argument that passes the limit.
    for n in [u64::MAX, 1 << 32, if limit == 1 << 36 { 2_317_000_000 } else { 86_200_000 }] {
        assert!(panic_message(|| BigUint::factorial(n)).contains("MAX_BITS"));
    }
    for n in [u64::MAX, limit / 1000 * 1441] {
        assert!(panic_message(|| BigUint::fibonacci(n)).contains("MAX_BITS"));
    }
    for (n, k) in [(u64::MAX, u64::MAX / 2), (u64::MAX, limit / 32), (limit + 1000, limit / 2)] {
        assert!(panic_message(|| BigUint::binomial(n, k)).contains("MAX_BITS"));
    }
}

#[test]
fn a_logarithm_steps_up_exactly_at_a_power() {
    fn property(base: Number, exponent: u8, other: Number) {
        let (base, exponent) = (big(&base.0) + 2u8, u32::from(exponent % 90) + 1);
        let (power, log) = (base.pow(exponent), u64::from(exponent));
        assert_eq!([&power - 1u8, power.clone(), power + 1u8].map(|a| a.ilog(&base)), [log - 1, log, log]);
        let other = big(&other.0) + 1u8;
        let log = other.ilog(&base) as u32;
        assert!(base.pow(log) <= other && other < base.pow(log + 1));
        assert_eq!(other.ilog10() + 1, other.to_string().len() as u64);
    }
    on_every_tier(|| check(400, 12, property as fn(_, _, _)));
}

#[test]
fn logarithms_panic_as_those_of_primitives() {
    for (a, base) in [(0u64, 2u64), (5, 1), (5, 0), (0, 0)] {
        let ours = panic_message(|| BigUint::from(a).ilog(&base.into()));
        assert_eq!(ours, panic_message(|| black_box(a).ilog(base)));
    }
    assert_eq!(panic_message(|| BigUint::ZERO.ilog10()), panic_message(|| black_box(0u64).ilog10()));
}

#[test]
fn a_factor_is_removed_as_by_repeated_division() {
    fn property(rest: Number, factor: Number, count: u8) {
        let ((rest, x), (factor, y)) = (rest.both(), factor.both());
        let (factor, y, count) =
            if factor.bits() < 2 { (factor + 2u8, y + 2u8, count) } else { (factor, y, count % 40) };
        let (mut expected, mut more) = (x + 1u8, 0);
        while &expected % &y == Reference::ZERO {
            (expected, more) = (expected / &y, more + 1);
        }
        let (left, removed) = ((rest + 1u8) * factor.pow(count.into())).remove_factor(&factor);
        assert_same(&left, &expected);
        assert_eq!(removed, u64::from(count) + more);
    }
    on_every_tier(|| check(500, 8, property as fn(_, _, _)));
    assert_eq!(BigUint::ZERO.remove_factor(&3u8.into()), (BigUint::ZERO, 0));
    for factor in [BigUint::ZERO, BigUint::ONE] {
        assert!(panic_message(|| BigUint::ONE.remove_factor(&factor)).contains("at least 2"));
    }
}
