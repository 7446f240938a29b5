//! The results of the constant-time arithmetic, on bytes with and without leading zeros.

#![no_main]

use limbwise::secret::{SecretInt, SecretModulus, SecretResidue, mul_secret};
use limbwise::{Error, Modulus, PrimeSearch};
use limbwise_fuzz::{Input, Natural, Reference, RoundingMode};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Euclid, One, Signed, Zero};
use rand::{SeedableRng, rngs::ChaCha20Rng};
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

/// `magnitude` with some zeros above it and any sign, in both forms.
fn integer(input: &mut Input, magnitude: Natural) -> (SecretInt, BigInt) {
    let (n, fits) =
        SecretInt::from_bytes(&padded(input, &magnitude)).resize(magnitude.bits() + input.pick(&[0, 0, 1, 64, 200]));
    assert!(bool::from(fits));
    match input.below(4) {
        0 => (-n, -BigInt::from(magnitude)),
        1 => (-(-n), magnitude.into()),
        _ => (n, magnitude.into()),
    }
}

fn value(n: &SecretInt) -> BigInt {
    let value = BigInt::from_signed_bytes_le(&n.reveal().to_signed_bytes_le());
    assert!(value.bits() <= n.width());
    value
}

fn check_integers(input: &mut Input) {
    let b = input.natural(10, 100);
    let a = if input.one_in(2) { operand(input, &b) } else { input.natural(6, 40) * &b + input.natural(1, 2) };
    let [(x, a), (y, b)] = [a, b].map(|n| integer(input, n));
    let (count, (quotient, remainder), (inverse, exists)) =
        (input.size(200, 5000) as u64, x.div_rem_euclid(&y), x.inv_mod(&y));
    let (q, r) = if b.is_zero() { (BigInt::ZERO, a.clone()) } else { a.div_rem_euclid(&b) };
    let expected_inverse = b.is_positive().then(|| r.modinv(&b)).flatten();
    assert_eq!(
        [x.ct_lt(&y), x.ct_eq(&y), x.is_zero(), x.is_odd(), x.is_negative(), x.resize(count).1, exists].map(bool::from),
        [a < b, a == b, a.is_zero(), a.is_odd(), a.is_negative(), a.bits() <= count, expected_inverse.is_some()]
    );
    assert_eq!(
        [&x + &y, &x - &y, &x * &y, &x << count, &x >> count].each_ref().map(value),
        [&a + &b, &a - &b, &a * &b, &a << count, &a >> count]
    );
    assert_eq!(
        [quotient, remainder, inverse, x.gcd(&y), x.lcm(&y), x.sqrt(), x.abs()].each_ref().map(value),
        [q, r, expected_inverse.unwrap_or_default(), a.gcd(&b), a.lcm(&b), a.abs().sqrt(), a.abs()]
    );
    assert_eq!(value(&SecretInt::select(&x, &y, Choice::from(count as u8 % 2))), *[&a, &b][count as usize % 2]);
    let random = value(&SecretInt::random_below(&x, &mut ChaCha20Rng::seed_from_u64(count)));
    assert!(random.is_zero() || random.is_positive() && random < a);
}

fn check_powers(input: &mut Input) {
    let m = input.positive(8, 40) | Natural::one();
    let modulus = SecretModulus::from_int(&integer(input, m.clone()).0.abs()).unwrap();
    let (mut terms, mut expected, signed_m) = (Vec::new(), Vec::new(), BigInt::from(m.clone()));
    for _ in 0..input.pick(&[0, 1, 2, 4, 8, 9]) {
        let [(base, a), (exponent, e)] = [operand(input, &m), exponent(input, &m)].map(|n| integer(input, n));
        let (base, a) = (modulus.residue_of(&base), a.mod_floor(&signed_m));
        assert_eq!(value(&base.pow_public(&e.magnitude().ours()).to_int()), a.modpow(&e.abs(), &signed_m));
        let a = if e.is_negative() { a.modinv(&signed_m).unwrap_or_default() } else { a };
        let power = a.modpow(&e.abs(), &signed_m);
        assert_eq!(value(&base.fixed_base(input.size(100, 400) as u64).pow(&exponent).to_int()), power);
        terms.push((base, exponent));
        expected.push(power);
    }
    let terms: Vec<_> = terms.iter().map(|(base, exponent)| (base, exponent)).collect();
    assert!(SecretResidue::pow_batch(&terms).iter().map(|power| value(&power.to_int())).eq(expected.iter().cloned()));
    assert_eq!(value(&modulus.pow_product(&terms).to_int()), expected.iter().product::<BigInt>() % signed_m);
}

fn check_prime(input: &mut Input) {
    let (bits, safe, top) = (input.size(24, 100) as u64, input.one_in(4), input.below(5) as u64 + 1);
    let (remainder, step) = (input.below(30) as u64, input.below(30) as u64 + 1);
    let (search, mut rng) =
        (PrimeSearch::new().safe(safe).top_bits(top).congruent(remainder, step), ChaCha20Rng::seed_from_u64(step));
    match search.random_secret(bits, &mut rng) {
        Ok(prime) => {
            let p = prime.reveal().magnitude().clone();
            assert!(p.is_probable_prime() && (!safe || (&p >> 1_u8).is_probable_prime()) && prime.width() == bits);
            assert!(&p >> (bits - top) == ((1_u64 << top) - 1).into() && p % step == (remainder % step).into());
        }
        Err(error) => assert_eq!(search.random(bits, &mut rng), Err(error)),
    }
}

fn check(input: &mut Input) {
    let _mode = RoundingMode::set(input);
    let kind = input.below(16);
    match kind {
        8..12 => return check_integers(input),
        12..15 => return check_powers(input),
        15 => return check_prime(input),
        _ => {}
    }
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
