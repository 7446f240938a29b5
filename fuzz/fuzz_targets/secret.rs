//! The results of the constant-time arithmetic, on bytes with and without leading zeros.

#![no_main]

use limbwise::secret::{SecretModulus, SecretResidue, mul_secret};
use limbwise::{Error, Modulus};
use limbwise_fuzz::{Input, Natural, Reference, RoundingMode};
use num_integer::Integer;
use num_traits::{One, Zero};
use subtle::{Choice, ConstantTimeEq};

/// `a` in exactly `len` bytes.
fn in_bytes(a: &Natural, len: usize) -> Vec<u8> {
    let mut bytes = a.to_bytes_le();
    bytes.resize(len, 0);
    bytes.into_iter().rev().collect()
}

fn len(a: &Natural) -> usize {
    a.bits().div_ceil(8) as usize
}

fn padded(input: &mut Input, a: &Natural) -> Vec<u8> {
    in_bytes(a, len(a) + input.pick(&[0, 0, 1, 9]))
}

fn operand(input: &mut Input, m: &Natural) -> Natural {
    let limbs = m.iter_u64_digits().len();
    match input.below(4) {
        0 => input.near(m.clone()),
        1 => input.natural(2 * limbs, 3 * limbs),
        _ => input.natural_of(limbs),
    }
}

/// An exponent that is the shorter, the longer the modulus is.
fn exponent(input: &mut Input, m: &Natural) -> Natural {
    let usual = (1000 / m.iter_u64_digits().len().pow(2)).clamp(8, 100);
    let bits = input.size(usual, 16 * usual);
    input.bits(bits)
}

fn check_chain(input: &mut Input, m: &Natural, modulus: &SecretModulus) {
    let mut expected = operand(input, m);
    let mut total = modulus.residue(&padded(input, &expected));
    expected %= m;
    for _ in 0..input.size(3, 40) {
        let b = if input.one_in(4) { expected.clone() } else { operand(input, m) };
        let (y, count) = (modulus.residue(&padded(input, &b)), input.pick(&[1, 1, 2, 40_u8]));
        (total, expected) = match input.below(8) {
            0 => ((0..count).fold(total, |total, _| total + &y), expected + &b * count),
            1 => ((0..count).fold(total, |total, _| total - &y), expected + (m - 1_u8) * &b * count),
            2 | 3 => (&total * &y, expected * &b),
            4 => (total.square(), &expected * &expected),
            5 => (-total, m - expected),
            6 => (
                SecretResidue::select(&total, &y, Choice::from(count % 2)),
                if count == 1 { b.clone() } else { expected },
            ),
            _ => {
                let e = exponent(input, m);
                (total.pow(&padded(input, &e)), expected.modpow(&e, m))
            }
        };
        expected %= m;
        assert_eq!(bool::from(total.ct_eq(&y)), expected == b % m);
    }
    assert_eq!(*total.to_bytes(), in_bytes(&expected, len(m)));

    if input.one_in(4) {
        let (inverse, exists) = total.inv();
        let inverse = Natural::from_bytes_be(&inverse.to_bytes());
        match bool::from(exists) {
            true => assert!(inverse < *m && inverse * expected % m == 1_u8 % m, "wrong inverse"),
            false => assert!(inverse.is_zero() && !expected.gcd(m).is_one(), "an inverse is missing"),
        }
    }
}

fn check(input: &mut Input) {
    let _mode = RoundingMode::set(input);
    let kind = input.below(8);
    if kind < 2 {
        let a = input.natural(40, 2000);
        let b = if kind == 0 { input.natural(40, 2000) } else { input.natural_of(a.iter_u64_digits().len()) };
        let (x, y) = (padded(input, &a), padded(input, &b));
        return assert_eq!(*mul_secret(&x, &y), in_bytes(&(a * b), x.len() + y.len()));
    }
    let m = input.positive(12, 300) | Natural::from(!input.one_in(32));
    if kind == 2 {
        let (a, e) = (operand(input, &m), exponent(input, &m));
        let expected = m.is_odd().then(|| in_bytes(&a.modpow(&e, &m), len(&m))).ok_or(Error::EvenModulus);
        return assert_eq!(
            Modulus::new(&m.ours()).unwrap().pow_secret(&padded(input, &a), &padded(input, &e)),
            expected
        );
    }
    let zeros = usize::from(input.one_in(64));
    match SecretModulus::new(&in_bytes(&m, len(&m) + zeros)) {
        Ok(modulus) if m.is_odd() && zeros == 0 => check_chain(input, &m, &modulus),
        Err(Error::EvenModulus) => assert!(m.is_even()),
        result => assert!(zeros > 0 && matches!(result, Err(Error::LeadingZero))),
    }
}

limbwise_fuzz::target!(check);
