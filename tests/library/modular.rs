//! Modular powers, inverses, roots and congruences, and the relatives of the gcd.

use crate::operands::Operands;
use crate::support::{Number, Reference, assert_same, assert_same_panics, check};
use limbwise::{BigInt, BigUint, Crt, Modulus, Residue};
use num_integer::Integer;
use num_traits::Zero;
use std::hash::{BuildHasher, RandomState};

fn assert_matches(base: &Number, exponent: &Number, modulus: &Number) {
    let ((base, x), (exponent, y), (modulus, z)) = (base.both(), exponent.both(), modulus.both());
    if !modulus.is_zero() {
        assert_same(&base.modpow(&exponent, &modulus), &x.modpow(&y, &z));
        let inverse = base.modinv(&modulus);
        assert_eq!(inverse.as_ref().map(BigUint::to_u64_digits), x.modinv(&z).as_ref().map(Reference::to_u64_digits));
    }
}

#[test]
fn powers_and_inverses_match_the_reference() {
    fn property(base: Number, exponent: Number, modulus: Number) {
        assert_matches(&base, &exponent, &modulus);
    }
    check(600, 14, property as fn(_, _, _));
}

#[test]
fn all_tiny_cases_match_the_reference() {
    for case in 0..16 * 4 * 16 {
        assert_matches(&Number(vec![case % 16]), &Number(vec![case / 16 % 4]), &Number(vec![case / 64]));
    }
}

#[test]
fn the_power_two_below_a_prime_is_the_inverse() {
    for bits in [61, 127, 521, 2203] {
        let (prime, base) = ((BigUint::ONE << bits) - 1u8, BigUint::from(3u8).pow(2000));
        assert_eq!(base.modinv(&prime), Some(base.modpow(&(&prime - 2u8), &prime)));
    }
}

#[test]
fn a_zero_modulus_panics_as_in_the_reference() {
    assert_same_panics!(T: T::ONE.modpow(&T::ZERO, &T::ZERO), T::ONE.modinv(&T::ZERO));
}

#[test]
fn a_residue_is_shown_and_converted_as_its_least_value() {
    let modulus = Modulus::new(&BigUint::from(7u8)).unwrap();
    let residue = -modulus.residue(&BigUint::from(9u8));
    assert_eq!(format!("{modulus:?}, {residue:?}"), "Modulus(7), 5 (mod 7)");
    assert_eq!(BigUint::from(&residue), BigUint::from(5u8));
}

#[test]
fn every_square_has_a_root_modulo_a_prime_power() {
    fn property(x: Number, choice: u8, exponent: u8, factors: u8) {
        let p = BigUint::from([2, 2, 3, 17, u128::MAX >> 1, u128::MAX - 158][usize::from(choice % 6)]);
        let exponent = 1 + u32::from(exponent) % (400 / p.bits() as u32);
        let modulus = Modulus::new(&p.pow(exponent)).unwrap();
        let square = modulus.residue(&(x.both().0 * p.pow((factors % 3).into()))).square();
        assert_eq!(square.sqrt().map(|root| root.square()), Some(square));
    }
    check(400, 6, property as fn(_, _, _, _));
}

#[test]
#[allow(clippy::useless_conversion, reason = "the last line tests the inference of one")]
fn residues_take_primitives_and_hash_by_value() {
    fn property(x: Number, modulus: Number, small: i64, wide: u128) {
        let (x, m) = (x.both().0, modulus.both().0 + 1u8);
        let modulus = Modulus::new(&m).unwrap();
        let (residue, x, m) = (modulus.residue(&x), BigInt::from(x), BigInt::from(m));
        let mut changed = residue.clone();
        changed *= small;
        changed += wide;
        changed -= 7;
        changed.square_assign();
        for (found, expected) in [
            (&residue * 3u32 + 1u32, &x * 3 + 1),
            (small - &residue * wide, small - &x * wide),
            (wide + small * (&residue - i8::MIN), wide + small * (&x + 128)),
            (changed, (x * small + wide - 7u8).square()),
        ] {
            let expected: BigInt = Integer::mod_floor(&expected, &m);
            assert_eq!(format!("{found:>9}"), format!("{expected:>9}"));
            assert_eq!(found.is_one(), (&expected - 1u8).is_multiple_of(&m));
            let (state, same) = (RandomState::new(), found.modulus().residue(expected.magnitude()));
            assert_eq!(state.hash_one(&found), state.hash_one(same));
        }
    }
    check(300, 20, property as fn(_, _, _, _));
    // This compiles only while no primitive is taken by reference.
    let one = Modulus::new(&7u8.into()).unwrap().residue(&BigUint::ONE).into_owned();
    assert!((&one * &one.clone().into() - 1).is_zero());
}

#[test]
fn a_batch_is_inverted_whole_or_not_at_all() {
    fn property(values: Vec<Number>, modulus: Number) {
        let modulus = Modulus::new(&(modulus.both().0 + 1u8)).unwrap();
        let all: Vec<_> = values.iter().map(|value| modulus.residue(&value.both().0)).collect();
        for before in [all.iter().filter(|x| x.inv().is_some()).cloned().collect(), all] {
            let (mut after, inverses): (_, Option<Vec<_>>) =
                (before.clone(), before.iter().map(Residue::inv).collect());
            assert_eq!(Residue::inv_batch(&mut after), inverses.is_some());
            assert_eq!(after, inverses.unwrap_or(before));
        }
    }
    check(200, 12, property as fn(_, _));
}

#[test]
fn congruences_are_solved_whatever_their_moduli_share() {
    fn property(x: Number, moduli: Vec<Number>, error: u8) {
        let (x, moduli): (_, Vec<_>) = (x.both().0, moduli.iter().map(|m| m.both().0 + 1u8).collect());
        let lcm = moduli.iter().fold(BigUint::ONE, |lcm, m| lcm.lcm(m));
        let mut congruences: Vec<_> = moduli.into_iter().map(|m| (&x % &m + &m, m)).collect();
        assert_eq!(Crt::solve(&congruences), Some((&x % &lcm, lcm.clone())));

        congruences.push((x + error, 360u32.into()));
        let found = Crt::solve(&congruences);
        assert_eq!(found.is_some(), BigUint::from(error).is_multiple_of(&lcm.gcd(&360u32.into())));
        assert!(found.is_none_or(|(y, lcm)| y < lcm && congruences.iter().all(|(r, m)| &y % m == r % m)));
    }
    check(300, 8, property as fn(_, _, _));
}

#[test]
fn each_number_of_a_batch_gets_its_gcd_with_the_others() {
    fn property(numbers: Vec<Number>) {
        let (ours, theirs): (Vec<_>, Vec<_>) = numbers.iter().map(Number::both).unzip();
        let gcds = BigUint::batch_gcd(&ours);
        assert_eq!(gcds.len(), ours.len());
        for (i, gcd) in gcds.iter().enumerate() {
            assert_same(gcd, &theirs[i].gcd(&theirs[..i].iter().chain(&theirs[i + 1..]).product()));
        }
    }
    check(200, 9, property as fn(_));
}

#[test]
fn kroneckers_symbol_is_the_product_of_those_over_the_factors() {
    let over_prime = |a: i64, p: i64| match p {
        2 => [0, 1, 0, -1, 0, -1, 0, 1][a.rem_euclid(8) as usize],
        _ => (0..p).filter(|root| (root * root - a) % p == 0).count() as i8 - 1,
    };
    for (a, n) in (-40..=40i64).flat_map(|a| (-40..=40i64).map(move |n| (a, n))) {
        let (mut rest, mut expected) =
            (n.abs(), if n == 0 { (a.abs() == 1).into() } else { 1 - 2 * i8::from(a.max(n) < 0) });
        for p in 2..=n.abs() {
            while rest % p == 0 {
                (rest, expected) = (rest / p, expected * over_prime(a, p));
            }
        }
        assert_eq!(BigInt::from(a).kronecker(&n.into()), expected, "({a} / {n})");
    }
    fn property(a: Number, m: Number, n: Number, negative: bool) {
        let [a, m, n] = [a, m, n].map(|x| BigInt::from(x.both().0) + 1u8);
        let a = if negative { -a } else { a };
        assert_eq!(a.kronecker(&(&m * -&n)), a.kronecker(&m) * a.kronecker(&-n));
    }
    check(300, 6, property as fn(_, _, _, _));
}

/// Checks `partial_gcd` at, and just below, every `stride`th remainder of Euclid's algorithm.
fn assert_stops_as_euclid_does(a: &BigUint, b: &BigUint, stride: usize) {
    let mut rows = vec![(a.clone(), BigInt::ZERO), (b.clone(), BigInt::ONE)];
    while let [.., (r, s), (next, t)] = &rows[..]
        && !next.is_zero()
    {
        rows.push((r % next, s - BigInt::from(r / next) * t));
    }
    let remainders = rows.iter().rev().step_by(stride).map(|(r, _)| r);
    for bound in remainders.flat_map(|r| [r.clone(), r - u8::from(!r.is_zero())]) {
        let expected = rows.windows(2).find(|pair| pair[1].0 <= bound).unwrap();
        assert!(a.partial_gcd(b, &bound) == expected, "{a}, {b}, {bound}");
    }
}

#[test]
fn a_partial_gcd_stops_where_euclids_algorithm_does() {
    (0..40 * 40u32).for_each(|case| assert_stops_as_euclid_does(&(case / 40).into(), &(case % 40).into(), 1));
    fn property(a: Number, b: Number, factor: Number) {
        let [a, b, factor] = [a, b, factor].map(|x| x.both().0);
        assert_stops_as_euclid_does(&a, &b, 1);
        assert_stops_as_euclid_does(&(a * &factor), &(b * factor), 5);
    }
    check(300, 5, property as fn(_, _, _));
    let mut operands = Operands(25);
    for (index, pattern) in operands.patterns().into_iter().enumerate() {
        let [a, b] = [0, index % 3].map(|less| BigUint::from_u64_digits(&operands.limbs(pattern, 300 - less)));
        assert_stops_as_euclid_does(&a, &b, 1500);
    }
}
