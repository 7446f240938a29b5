//! Powers and roots.

use crate::support::{Number, assert_same, assert_same_panics, big, check, panic_message};
use crate::tiers::on_every_tier;
use limbwise::BigUint;
use num_integer::Roots;

#[test]
fn powers_and_roots_match_the_reference() {
    fn property(a: Number, n: u8) {
        let ((a, x), n) = (a.both(), u32::from(n));
        assert_same(&a.pow(n % 20), &x.pow(n % 20));
        assert_same(&a.sqrt(), &x.sqrt());
        assert_same(&a.cbrt(), &x.cbrt());
        assert_same(&Roots::sqrt(&a), &x.sqrt());
        assert_same(&Roots::nth_root(&a, n + 1), &x.nth_root(n + 1));
        assert_same(&a.nth_root(u32::MAX), &x.nth_root(u32::MAX));
    }
    check(600, 30, property as fn(_, _));
}

#[test]
fn a_root_steps_up_exactly_at_a_power() {
    fn assert_steps(root: &BigUint, n: u32) {
        let power = root.pow(n);
        assert_eq!((power.nth_root(n), (power - 1u8).nth_root(n)), (root.clone(), root - 1u8), "degree {n}");
    }
    fn property(root: Number) {
        (1..8).for_each(|n| assert_steps(&(big(&root.0) + 1u8), n));
    }
    check(200, 24, property as fn(_));
    for root in [1, 2, 3, 255, 256, 1_000_003, u64::MAX] {
        [63, 64, 1000].into_iter().for_each(|n| assert_steps(&root.into(), n));
    }
}

#[test]
fn roots_of_every_length_step_up_at_a_power() {
    fn property(root: Number, shift: u8, n: u8) {
        let root = (big(&root.0) >> (shift % 64)) + 1u8;
        for n in [3, u32::from(n % 60) + 2] {
            let power = root.pow(n);
            assert_eq!(power.nth_root_rem(n), (root.clone(), BigUint::ZERO));
            assert_eq!([(&power + 1u8).nth_root(n), (power - 1u8).nth_root(n) + 1u8], [root.clone(), root.clone()]);
        }
    }
    on_every_tier(|| check(3000, 5, property as fn(_, _, _)));
    let root = BigUint::from(2_147_483_645u32);
    assert_eq!((root.pow(24) - 1u8).nth_root(24), root - 1u8);
}

#[test]
fn a_root_and_its_remainder_make_up_the_number() {
    fn property(a: Number, shift: u8, n: u8) {
        let ((a, x), n) = (a.both(), u32::from(n % 9) + 1);
        let (a, x) = (a >> (shift % 64), x >> (shift % 64));
        for (n, (root, remainder)) in [(2, a.sqrt_rem()), (n, a.nth_root_rem(n))] {
            assert_same(&root, &x.nth_root(n));
            assert_same(&remainder, &(&x - x.nth_root(n).pow(n)));
        }
        assert_eq!(a.is_square(), x.sqrt().pow(2) == x);
        // The second has the residues of a square for each modulus that is tried.
        let square = (&a + u128::MAX).square();
        assert!(a.square().is_square() && !(square + (u128::from(u64::MAX) << 64)).is_square());
        assert_eq!((a.square() + &a + &a).sqrt_rem(), (a.clone(), &a + &a));
    }
    on_every_tier(|| check(800, 40, property as fn(_, _, _)));
    assert!((0..5000u32).all(|a| BigUint::from(a).is_square() == (a.isqrt().pow(2) == a)));
    assert_eq!(panic_message(|| BigUint::ONE.nth_root_rem(0)), panic_message(|| BigUint::ONE.nth_root(0)));
}

#[test]
fn a_power_past_the_limit_panics_before_any_work() {
    // The exponents are the least that pass the limit, within a millionth.
    for base in [3u128 << 40, (1 << 64) - 1, 1 << 100, u128::MAX / 5] {
        let exponent = (BigUint::MAX_BITS as f64 / (base as f64).log2() * 1.000_001).ceil() as u32;
        assert!(panic_message(|| BigUint::from(base).pow(exponent)).contains("MAX_BITS"));
    }
    assert_eq!([BigUint::ZERO.pow(u32::MAX), BigUint::ONE.pow(u32::MAX)], [BigUint::ZERO, BigUint::ONE]);
}

#[test]
fn a_root_of_degree_zero_panics_as_in_the_reference() {
    assert_same_panics!(T: T::ONE.nth_root(0));
}
