//! Quotients, remainders and common divisors.

use crate::operands::Operands;
use crate::support::{Number, assert_same, big, check, panic_message};
use crate::tiers::on_every_tier;
use limbwise::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

#[test]
fn a_chosen_quotient_and_remainder_come_back() {
    fn property(quotient: Number, divisor: Number) {
        let (quotient, divisor) = (big(&quotient.0), big(&divisor.0).max(BigUint::ONE));
        for remainder in [BigUint::ZERO, &divisor >> 1, &divisor - 1u8] {
            assert_eq!((&quotient * &divisor + &remainder).div_rem(&divisor), (quotient.clone(), remainder));
        }
    }
    check(3000, 12, property as fn(_, _));
    check(100, 400, property as fn(_, _));
}

#[test]
fn a_quotient_limb_that_is_estimated_too_high_is_corrected() {
    // The top limbs give 2, and only the divisor's lowest limb shows that the quotient is 1.
    let (dividend, divisor) = (big(&[0, 0, 0, 1]), big(&[1, 0, 1 << 63]));
    assert_eq!(dividend.div_rem(&divisor), (BigUint::ONE, big(&[u64::MAX, u64::MAX, (1 << 63) - 1])));
}

#[test]
fn the_integer_trait_matches_the_reference() {
    fn property(a: Number, b: Number, common: Number) {
        let ((a, x), (b, y), (common, z)) = (a.both(), b.both(), common.both());
        let (mut a, mut x, b, y) = (a * (&common + 1u8), x * (&z + 1u8), b * (common + 1u8), y * (z + 1u8));
        assert_same(&a.gcd(&b), &x.gcd(&y));
        assert_same(&a.lcm(&b), &x.lcm(&y));
        assert_eq!(a.gcd_lcm(&b), (a.gcd(&b), a.lcm(&b)));
        assert_eq!((a.is_even(), a.is_odd(), a.is_multiple_of(&b)), (x.is_even(), x.is_odd(), x.is_multiple_of(&y)));
        if !b.is_zero() {
            assert_same(&a.div_floor(&b), &x.div_floor(&y));
            assert_same(&a.mod_floor(&b), &x.mod_floor(&y));
            assert_same(&a.div_ceil(&b), &x.div_ceil(&y));
            assert_same(&a.next_multiple_of(&b), &x.next_multiple_of(&y));
            assert_same(&a.prev_multiple_of(&b), &x.prev_multiple_of(&y));
            assert_eq!(a.div_mod_floor(&b), (&a / &b, &a % &b));
        }
        a.inc();
        x.inc();
        assert_same(&a, &x);
        a.dec();
        assert_same(&a, &(x - 1u8));
    }
    check(500, 16, property as fn(_, _, _));
}

#[test]
fn fibonacci_numbers_share_the_divisors_of_their_indices() {
    let mut fibonacci = vec![BigUint::ZERO, BigUint::ONE];
    (0..3000).for_each(|i| fibonacci.push(&fibonacci[i] + &fibonacci[i + 1]));
    for (i, j) in [(3000, 2999), (3000, 1800), (2048, 2560), (93, 186), (0, 500usize)] {
        assert_eq!(fibonacci[i].gcd(&fibonacci[j]), fibonacci[i.gcd(&j)]);
    }
}

#[test]
fn an_exact_quotient_is_the_other_factor() {
    fn property(a: Number, b: Number, twos: u8) {
        let (a, x) = a.both();
        let b = big(&b.0).max(BigUint::ONE) << (twos % 4 * (twos / 4));
        assert_same(&(&a * &b).div_exact(&b), &x);
        // With a remainder the value is arbitrary, but well formed.
        assert_ne!(a.div_exact(&b).as_u64_digits().last(), Some(&0));
        let (a, b) = (BigInt::from(a), BigInt::from(b));
        for (a, b) in [(&a, &-&b), (&-&a, &b), (&-&a, &-&b)] {
            assert_eq!((a * b).div_exact(b), *a);
        }
    }
    on_every_tier(|| {
        check(2000, 12, property as fn(_, _, _));
        check(300, 400, property as fn(_, _, _));
    });
    assert_eq!(panic_message(|| BigUint::ZERO.div_exact(&BigUint::ZERO)), "attempt to divide by zero");
}

#[test]
fn long_numbers_divide_by_a_limb() {
    fn property(a: Number, divisor: Number, shift: u8) {
        let ((a, x), divisor) = (a.both(), (divisor.0.last().unwrap_or(&3) >> (shift % 64)).max(1));
        let (quotient, remainder) = a.div_rem(&divisor.into());
        assert_same(&quotient, &(&x / divisor));
        assert_same(&remainder, &(x % divisor));
        assert_eq!((&a % divisor, a / divisor), (remainder, quotient));
    }
    on_every_tier(|| check(3000, 200, property as fn(_, _, _)));
}

#[test]
fn a_short_quotient_of_long_numbers_is_exact_beside_a_multiple() {
    fn property(quotient: Number, seed: u64) {
        let mut operands = Operands(seed);
        let (quotient, len) = (big(&quotient.0), 38 + operands.below(40));
        let (divisor, rest) = (big(&operands.hard(len)), big(&operands.hard(len - 1)));
        for remainder in [BigUint::ZERO, &divisor - 1u8, &divisor - &rest, rest] {
            assert_eq!((&quotient * &divisor + &remainder).div_rem(&divisor), (quotient.clone(), remainder));
        }
    }
    on_every_tier(|| check(3000, 16, property as fn(_, _)));
}
