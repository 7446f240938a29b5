//! Modular products and powers in every form, chains of residues, and the Chinese remainder theorem.

#![no_main]

use limbwise::{BigUint, Crt, Error, Modulus};
use limbwise_fuzz::{Input, Natural, Reference, RoundingMode, operands::reference};
use num_integer::Integer;
use num_traits::{One, Zero};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// Past the length from which the tiny thresholds reduce by Barrett's method.
const USUAL_LIMBS: usize = 14;

/// The same for the real thresholds.
const MAX_LIMBS: usize = 450;

fn modulus(input: &mut Input) -> Natural {
    let m = input.positive(USUAL_LIMBS, MAX_LIMBS);
    match input.below(8) {
        0 => m,
        1 => m << input.size(200, 2000),
        _ => m | Natural::one(),
    }
}

fn base(input: &mut Input, m: &Natural) -> Natural {
    let len = m.iter_u64_digits().len();
    match input.below(8) {
        0 => input.below(4).into(),
        1 => input.near(m.clone()),
        2 | 3 => input.natural(2 * len, 3 * len),
        _ => input.natural_of(len),
    }
}

/// An exponent that is the shorter, the longer the modulus is.
fn exponent(input: &mut Input, m: &Natural) -> Natural {
    let usual = (4000 / m.iter_u64_digits().len().pow(2)).clamp(16, 160);
    let bits = input.size(usual, 16 * usual);
    input.bits(bits)
}

fn check_power(input: &mut Input, m: &Natural, modulus: &Modulus) {
    let (a, e) = (base(input, m), exponent(input, m));
    let (x, exponent, power) = (a.ours(), e.ours(), a.modpow(&e, m).ours());
    match input.below(5) {
        0 => assert_eq!(x.modpow(&exponent, modulus.value()), power),
        1 => assert_eq!((modulus.pow(&x, &exponent), modulus.mul(&x, &exponent)), (power, (a * e % m).ours())),
        2 => {
            let bits = input.pick(&[e.bits(), e.bits(), e.bits().saturating_sub(1), e.bits() + 1, 3 * e.bits()]);
            assert_eq!(modulus.fixed_base(&x, bits).pow(&exponent), power);
        }
        3 => match modulus.pow_signed(&x, &-limbwise::BigInt::from(exponent)) {
            Some(inverse) => {
                let inverse = reference(inverse.as_u64_digits());
                assert!(inverse < *m && inverse * a.modpow(&e, m) % m == 1_u8 % m, "wrong negative power");
            }
            None => assert!(!e.is_zero() && !a.gcd(m).is_one(), "a negative power is missing"),
        },
        _ => {
            let (a, m) = (input.signed(a), input.signed(m.clone()));
            assert_eq!(a.ours().modpow(&exponent.into(), &m.ours()), a.modpow(&e.into(), &m).ours());
        }
    }
}

fn check_product_of_powers(input: &mut Input, m: &Natural, modulus: &Modulus) {
    let terms: Vec<_> = (0..input.size(4, 40)).map(|_| (base(input, m), exponent(input, m))).collect();
    let expected = terms.iter().fold(1_u8 % m, |product, (a, e)| product * a.modpow(e, m) % m);
    assert_eq!(modulus.pow_product(&terms.ours().iter().map(|(a, e)| (a, e)).collect::<Vec<_>>()), expected.ours());
}

fn check_residues(input: &mut Input, m: &Natural, modulus: &Modulus) {
    let (mut total, mut expected) = (modulus.residue(&BigUint::ONE).into_owned(), 1_u8 % m);
    for _ in 0..input.size(6, 60) {
        let b = if input.one_in(4) { expected.clone() } else { base(input, m) };
        let y = modulus.residue(&b.ours());
        // A run of sums lets the redundant digits of an engine grow as far as they can.
        let count = input.pick(&[1, 1, 2, 40_u8]);
        (total, expected) = match input.below(10) {
            0 => ((0..count).fold(total, |total, _| total + &y), expected + &b * count),
            1 => ((0..count).fold(total, |total, _| total - &y), expected + (m - 1_u8) * &b * count),
            2 => ((0..count).fold(total, |total, _| &total + &total), expected << count),
            3 => (total * &y, expected * &b),
            4 => (total.square(), &expected * &expected),
            5 => (-total, m - expected),
            6 => (count - total * -3 + u128::MAX, expected * 3_u8 + count + u128::MAX),
            7 => {
                total.square_assign();
                (total, &expected * &expected)
            }
            8 => {
                let mut batch = [y.clone().into_owned(), total];
                let inverse = expected.modinv(m).filter(|_| b.gcd(m).is_one());
                assert_eq!(limbwise::Residue::inv_batch(&mut batch), inverse.is_some());
                (batch[1].clone(), inverse.unwrap_or(expected))
            }
            _ => (total.pow(&count.into()), expected.modpow(&count.into(), m)),
        };
        expected %= m;
        assert_eq!((total == y, total.is_zero()), (expected == b % m, expected.is_zero()));
    }
    assert_eq!((total.value(), total.to_string()), (expected.ours(), expected.to_string()));
    let hasher = BuildHasherDefault::<DefaultHasher>::new();
    assert_eq!(hasher.hash_one(&total), hasher.hash_one(total.modulus().residue(&expected.ours())));
}

/// Jobs that are mostly of one size, with exponents long enough to share the lanes of a vector.
fn check_batch(input: &mut Input) {
    let (len, count, all_twos) = (input.size(8, 36).max(1), input.pick(&[0, 1, 4, 4, 4, 5, 8, 9]), input.one_in(4));
    let job = |_| {
        let len = if input.one_in(8) { 1 + input.below(len + 1) } else { len };
        let m = input.natural_of(len) | Natural::from(!input.one_in(16));
        let a = if all_twos { 2_u8.into() } else { base(input, &m) };
        let e = input.natural_of(1) | Natural::from(!input.one_in(16)) << (63 + input.below(8));
        let power = a.modpow(&e, &m).ours();
        ((Modulus::new(&m.ours()).unwrap(), a.ours(), e.ours()), power)
    };
    let (jobs, powers): (Vec<_>, Vec<_>) = (0..count).map(job).unzip();
    assert_eq!(Modulus::pow_batch(&jobs.iter().map(|(m, a, e)| (m, a, e)).collect::<Vec<_>>()), powers);
}

fn check_crt(input: &mut Input) {
    // No prime divides two of 1 + i·k if k is a multiple of every difference of two i. Other moduli may share one.
    let (count, step) = (input.size(7, 23), input.positive(3, 100) * 223_092_870_u32);
    let moduli: Vec<_> =
        (0..count).map(|i| if input.one_in(12) { input.natural(3, 20) } else { &step * i + 1_u8 }).collect();
    let crt = match Crt::new(&moduli.ours()) {
        Ok(crt) => crt,
        Err(Error::SharedFactor { first, second, .. }) => {
            return assert!(first < second && !moduli[first].gcd(&moduli[second]).is_one());
        }
        Err(error) => return assert!(error == Error::ZeroModulus && moduli.contains(&Natural::ZERO)),
    };
    let product: Natural = moduli.iter().product();
    let a = base(input, &product);
    let residues: Vec<_> = moduli.iter().map(|m| &a % m).collect();
    assert_eq!(crt.split(&a.ours()), residues.ours());
    let unreduced: Vec<_> = residues.iter().zip(&moduli).map(|(residue, m)| residue + m * input.below(3)).collect();
    assert_eq!(crt.join(&unreduced.ours()), (a % product).ours());
}

/// Congruences have a solution just if each two agree modulo the gcd of their moduli.
fn check_congruences(input: &mut Input) {
    let x = input.natural(8, 40);
    let congruence = |_| (&x + input.pick(&[0, 0, 0, 0, 1, 12_u8]), input.positive(2, 10));
    let all: Vec<_> = (0..8).map(congruence).collect();
    let all = &all[..input.below(9)];
    let agree = all.iter().all(|(a, m)| all.iter().all(|(b, n)| a % m.gcd(n) == b % m.gcd(n)));
    let found = Crt::solve(&all.iter().map(|(a, m)| (a.ours(), m.ours())).collect::<Vec<_>>());
    assert_eq!(found.is_some(), agree);
    if let Some((y, lcm)) = found {
        assert_eq!(lcm, all.iter().fold(Natural::one(), |lcm, (_, m)| lcm.lcm(m)).ours());
        assert!(y < lcm && all.iter().all(|(a, m)| &y % m.ours() == (a % m).ours()));
    }
}

fn check(input: &mut Input) {
    let _mode = RoundingMode::set(input);
    let check = match input.below(16) {
        0 => return check_batch(input),
        1 => return check_crt(input),
        2 => return check_congruences(input),
        3 | 4 => check_product_of_powers,
        5..9 => check_residues,
        _ => check_power,
    };
    let m = modulus(input);
    check(input, &m, &Modulus::new(&m.ours()).unwrap());
}

limbwise_fuzz::target!(check);
