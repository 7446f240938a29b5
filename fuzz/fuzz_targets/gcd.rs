//! The gcd, the lcm, inverses, partial and batch gcds, and the symbols of Jacobi and Kronecker.
//!
//! The reference's own gcd is slow, so it checks a proof: a common divisor that is a sum of multiples is the greatest.

#![no_main]

use limbwise::{BigInt, BigUint, Sign};
use limbwise_fuzz::{Input, Integer, Natural, Reference, operands::reference};
use num_integer::Integer as _;
use num_traits::{One, Zero};

/// The Jacobi symbol for an odd `n`, by the rules for twos and reciprocity.
fn jacobi(a: &Natural, n: &Natural) -> i8 {
    let (mut a, mut n, mut negative) = (a % n, n.clone(), false);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        negative ^= twos % 2 == 1 && n.bit(1) != n.bit(2);
        if a < n {
            negative ^= a.bit(1) && n.bit(1);
            (a, n) = (n, a);
        }
        if a.bits() > n.bits() + 8 { a %= &n } else { a -= &n }
    }
    i8::from(n.is_one()) * if negative { -1 } else { 1 }
}

fn theirs(x: &BigInt) -> Integer {
    let magnitude = Integer::from(reference(x.magnitude().as_u64_digits()));
    if x.sign() == Sign::Minus { -magnitude } else { magnitude }
}

/// Two operands, with some chosen quotients before their own, and perhaps a common factor.
fn pair(input: &mut Input) -> (Natural, Natural) {
    let a = input.natural(20, 1000);
    let b = if input.one_in(2) { input.natural_of(a.iter_u64_digits().len()) } else { input.natural(20, 1000) };
    let (a, b) = (0..input.pick(&[0, 0, 1, 3])).fold((a, b), |(a, b), _| (input.natural(5, 300) * &a + b, a));
    let factor = if input.one_in(3) { input.positive(10, 500) } else { Natural::one() };
    if input.one_in(2) { (a * &factor, b * factor) } else { (b * &factor, a * factor) }
}

fn kronecker(a: &Integer, n: &Integer) -> i8 {
    let Some(twos) = n.trailing_zeros() else { return a.magnitude().is_one().into() };
    let odd = n.magnitude() >> twos;
    let over_two: i8 = [0, 1, 0, -1, 0, -1, 0, 1][usize::try_from(a.mod_floor(&8.into())).unwrap()];
    let over_sign = if *a.max(n) < Integer::ZERO { -1 } else { 1 };
    jacobi(a.mod_floor(&odd.clone().into()).magnitude(), &odd) * over_two.pow(twos as u32) * over_sign
}

fn check_partial(input: &mut Input, a: Natural, b: Natural) {
    let bits = input.below(b.bits() as usize + 2);
    let bound = input.bits(bits);
    let found = a.ours().partial_gcd(&b.ours(), &bound.ours());
    let mut rows = [(a, Integer::ZERO), (b, Integer::one())];
    while rows[1].0 > bound {
        let [(r, s), (next, t)] = rows;
        let (quotient, remainder) = r.div_rem(&next);
        let cofactor = s - Integer::from(quotient) * &t;
        rows = [(next, t), (remainder, cofactor)];
    }
    assert_eq!(found, rows.map(|(r, t)| (r.ours(), t.ours())));
}

fn check_batch(input: &mut Input) {
    let numbers: Vec<_> = (0..input.size(6, 30)).map(|_| input.natural(3, 10)).collect();
    let gcd = |i: usize| numbers[i].gcd(&numbers[..i].iter().chain(&numbers[i + 1..]).product());
    assert_eq!(BigUint::batch_gcd(&numbers.ours()), (0..numbers.len()).map(gcd).collect::<Vec<_>>().ours());
}

fn check(input: &mut Input) {
    let (a, b) = pair(input);
    let (x, y) = (a.ours(), b.ours());
    match input.below(12) {
        0 => return check_batch(input),
        1 | 2 => return check_partial(input, a, b),
        3 => {
            let (a, n) = (input.signed(a), input.signed(b));
            return assert_eq!(a.ours().kronecker(&n.ours()), kronecker(&a, &n));
        }
        _ => {}
    }
    if b.is_odd() && input.one_in(2) {
        return assert_eq!(x.jacobi(&y), jacobi(&a, &b));
    }

    let (signed_a, signed_b) = (input.signed(a.clone()), input.signed(b.clone()));
    let found = signed_a.ours().extended_gcd(&signed_b.ours());
    let (gcd, cofactors) = (reference(found.gcd.magnitude().as_u64_digits()), [&found.x, &found.y].map(theirs));
    assert!(a.is_multiple_of(&gcd) && b.is_multiple_of(&gcd), "no common divisor");
    assert_eq!(&signed_a * &cofactors[0] + &signed_b * &cofactors[1], gcd.clone().into());
    if a.bits().min(b.bits()) <= 128 {
        let expected = signed_a.extended_gcd(&signed_b);
        assert_eq!(cofactors, [expected.x, expected.y]);
    }

    if b.is_zero() || input.one_in(2) {
        let lcm = if gcd.is_zero() { Natural::ZERO } else { a / &gcd * b };
        assert_eq!(x.gcd_lcm(&y), (gcd, lcm).ours());
    } else {
        let inverse = x.modinv(&y).map(|inverse| reference(inverse.as_u64_digits()));
        assert_eq!(inverse.is_some(), gcd.is_one());
        assert!(inverse.is_none_or(|inverse| inverse < b && inverse * a % &b == 1_u8 % &b), "wrong inverse");
    }
}

limbwise_fuzz::target!(check);
