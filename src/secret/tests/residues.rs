//! Moduli, residues and their powers.

use super::*;
use crate::Error;
use crate::testing::{Pattern, reference};
use alloc::{format, vec};
use num_bigint::BigUint;

/// `len` hard bytes, which may start with zeros.
fn bytes(operands: &mut Operands, len: usize) -> Vec<u8> {
    operands
        .hard(len.div_ceil(8))
        .iter()
        .flat_map(|limb| limb.to_le_bytes())
        .take(len)
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .collect()
}

fn number(bytes: &[u8]) -> BigUint {
    BigUint::from_bytes_be(bytes)
}

/// Calls `test` with moduli of every short length and of some long ones, each with a first byte of 1, of 255 and of any.
fn for_hard_moduli(mut test: impl FnMut(&mut Operands, &SecretModulus, &[u8])) {
    for_each_secret_tier(|| {
        let mut operands = Operands(13);
        for len in (1..=75).chain([96, 127, 128, 129, 137, 256, 257, 384, 512, 1024, 1600]) {
            for (index, first) in
                [1, 255, operands.word() as u8 | 2].into_iter().enumerate().take(if len > 512 { 1 } else { 3 })
            {
                let mut m = if index == len % 4 { vec![first; len] } else { bytes(&mut operands, len) };
                m[0] = first;
                m[len - 1] |= 1;
                test(&mut operands, &SecretModulus::new(&m).unwrap(), &m);
            }
        }
    });
}

#[test]
fn residues_follow_the_integers() {
    for_hard_moduli(|operands, modulus, m_bytes| {
        let (len, m, twin) = (m_bytes.len(), number(m_bytes), SecretModulus::new(m_bytes).unwrap());
        let (a, b, exponent) = (bytes(operands, len), bytes(operands, 2 * len + 3), bytes(operands, 200 / (len + 20)));
        let (x, y, a, b) = (modulus.residue(&a), twin.residue(&b), number(&a), number(&b) % &m);
        for (residue, integer) in [
            (&x + &y, &a + &b),
            (x.clone() - &y, &a + &m - &b),
            (&x * y.clone(), &a * &b),
            (x.square(), &a * &a),
            (-&y, &m - &b),
            (modulus.residue(m_bytes), m.clone()),
            (x.pow(&exponent), a.modpow(&number(&exponent), &m)),
            (SecretResidue::select(&x, &y, 0.into()), a.clone()),
            (SecretResidue::select(&x, &y, 1.into()), b.clone()),
        ] {
            let (value, expected) = (residue.to_bytes(), integer % &m);
            assert_eq!((value.len(), number(&value)), (len, expected.clone()), "{a:x} and {b:x} mod {m:x}");
            assert!(bool::from(residue.ct_eq(&modulus.residue(&value))));
            assert_eq!(bool::from(residue.ct_eq(&y)), expected == b);
        }
    });
}

fn assert_inverse(modulus: &SecretModulus, m: &BigUint, a: &BigUint) {
    let (inverse, exists) = modulus.residue(&a.to_bytes_be()).inv();
    let (inverse, one) = (number(&inverse.to_bytes()), BigUint::from(1u8));
    if exists.into() {
        assert!(inverse < *m && inverse * a % m == &one % m, "{a:x} mod {m:x}");
    } else {
        assert!(inverse == BigUint::ZERO && num_integer::gcd(a.clone(), m.clone()) != one, "{a:x} mod {m:x}");
    }
}

#[test]
fn inverses_are_found_just_where_they_exist() {
    for_hard_moduli(|operands, modulus, m| {
        let (hard, m) = (number(&bytes(operands, m.len())), number(m));
        for a in [hard, BigUint::ZERO, 1u8.into(), 3u8.into(), &m - 1u8, &m / 3u8, BigUint::from(1u8) << (m.bits() - 1)]
        {
            assert_inverse(modulus, &m, &a);
        }
    });
    for m in (1..=255u8).step_by(2) {
        let modulus = SecretModulus::new(&[m]).unwrap();
        (0..m).for_each(|a| assert_inverse(&modulus, &m.into(), &a.into()));
    }
}

#[test]
fn products_of_any_lengths_match_the_reference() {
    for_each_secret_tier(|| {
        let mut operands = Operands(14);
        let lengths = [0, 1, 7, 8, 9, 100, 255, 256, 257, 400, 513, 777, 1024, 2047, 3400, 5501];
        for (a_len, b_len) in lengths.into_iter().flat_map(|a_len| lengths.map(|b_len| (a_len, b_len))) {
            for (a, b) in
                [(bytes(&mut operands, a_len), bytes(&mut operands, b_len)), (vec![255; a_len], vec![255; b_len])]
            {
                let product = mul_secret(&a, &b);
                assert_eq!((product.len(), number(&product)), (a_len + b_len, number(&a) * number(&b)));
            }
        }
        // Lengths that are Fibonacci numbers leave the most levels of uneven pieces.
        let [a, b] = [987, 610].map(|len| reference(&operands.limbs(Pattern::Random, len)));
        assert_eq!(number(&mul_secret(&a.to_bytes_be(), &b.to_bytes_be())), a * b);
    });
}

#[test]
fn unfit_moduli_are_named() {
    let error = |modulus: &[u8]| SecretModulus::new(modulus).unwrap_err();
    assert_eq!(
        [&[][..], &[0], &[0, 1], &[1, 2]].map(error),
        [Error::ZeroModulus, Error::LeadingZero, Error::LeadingZero, Error::EvenModulus]
    );
    assert_eq!(
        [0.into(), SecretInt::from_bytes(&[]), 6.into(), -SecretInt::from(7)]
            .map(|m| SecretModulus::from_int(&m).unwrap_err()),
        [Error::ZeroModulus, Error::ZeroModulus, Error::EvenModulus, Error::NegativeModulus]
    );
}

#[test]
#[should_panic = "the secret residues have different moduli"]
fn residues_of_different_moduli_do_not_mix() {
    let [a, b] = [7, 9].map(|modulus| SecretModulus::new(&[modulus]).unwrap().residue(&[1]));
    let _ = a * b;
}

#[test]
fn debug_shows_only_the_length() {
    let residue = SecretModulus::new(&[201, 77]).unwrap().residue(&[99]);
    assert_eq!(format!("{residue:?}"), "SecretResidue { modulus: SecretModulus { len: 2, .. }, .. }");
    assert_eq!(format!("{:?}", residue.to_int()), "SecretInt { width: 16, .. }");
    assert_eq!(format!("{:?}", residue.fixed_base(9)), "SecretFixedBase { exponent_width: 9, .. }");
}

/// An odd modulus of this `width`, which often starts with zeros.
fn hard_modulus(operands: &mut Operands, width: u64) -> (SecretModulus, BigInt) {
    let m = hard(operands, width).1.abs() | BigInt::from(1);
    (SecretModulus::from_int(&secret(&m, width, false)).unwrap(), m)
}

/// The power as the manual defines it.
fn power(base: &BigInt, exponent: &BigInt, m: &BigInt) -> BigInt {
    let base = if exponent.is_negative() { base.mod_floor(m).modinv(m).unwrap_or_default() } else { base.mod_floor(m) };
    base.modpow(&exponent.abs(), m)
}

#[test]
fn a_modulus_may_start_with_zeros_and_residues_take_any_integer() {
    for_each_secret_tier(|| {
        let mut operands = Operands(16);
        for width in [1, 2, 63, 64, 65, 128, 129, 300, 512, 513, 577, 1024, 1500, 2049, 3600].repeat(4) {
            let (modulus, m) = hard_modulus(&mut operands, width);
            let wider = SecretModulus::from_int(&secret(&m, width + 200, true)).unwrap();
            let [(a, a_value), (b, b_value)] = [width, 2 * width + 9].map(|width| hard(&mut operands, width));
            let (mut x, mut y) = (modulus.residue_of(&a), wider.residue_of(&b));
            assert_is(&modulus.to_int(), &m, width);
            let sum = (0..9).fold(x.clone(), |sum, _| &sum + &sum - &y) * &x;
            let expected: BigInt = (&a_value * 512 - &b_value * 511) * &a_value;
            assert_is(&sum.to_int(), &expected.mod_floor(&m), width);
            assert_eq!(bool::from(sum.is_zero()), expected.is_multiple_of(&m));
            for swapped in [0, 1] {
                SecretResidue::conditional_swap(&mut x, &mut y, swapped.into());
                let values = [&a_value, &b_value].map(|value| value.mod_floor(&m));
                assert_is(&x.to_int(), &values[usize::from(swapped)], width);
                assert_is(&y.to_int(), &values[usize::from(1 - swapped)], width + 200);
            }
            x.zeroize();
            assert!(bool::from(x.is_zero()));
        }
    });
}

#[test]
fn every_kind_of_power_matches_the_reference() {
    for_each_secret_tier(|| {
        let mut operands = Operands(17);
        for (width, count) in [(1, 2), (64, 0), (100, 3), (256, 9), (320, 8), (500, 17), (700, 8), (1024, 4), (2100, 2)]
        {
            let moduli: Vec<_> = (0..count + 1).map(|index| hard_modulus(&mut operands, width + index % 3)).collect();
            let bases: Vec<_> = (0..count).map(|_| hard(&mut operands, width)).collect();
            let exponents: Vec<_> =
                (0..count).map(|index| hard(&mut operands, if index == 8 { 0 } else { 90 + index })).collect();
            let residues: Vec<_> =
                bases.iter().zip(&moduli).map(|(base, modulus)| modulus.0.residue_of(&base.0)).collect();
            let batch =
                SecretResidue::pow_batch(&residues.iter().zip(exponents.iter().map(|it| &it.0)).collect::<Vec<_>>());
            for (i, (x, (exponent, e))) in residues.iter().zip(&exponents).enumerate() {
                let (a, m) = (&bases[i].1, &moduli[i].1);
                let fixed = x.fixed_base([exponent.width(), 300, 7][i % 3]).clone();
                for found in [&batch[i], &x.pow_int(exponent), &fixed.pow(exponent)] {
                    assert_is(&found.to_int(), &power(a, e, m), width + i as u64 % 3);
                }
                let public = crate::BigUint::from_bytes_be(&e.to_bytes_be().1);
                assert_is(&x.pow_public(&public).to_int(), &power(a, &e.abs(), m), width + i as u64 % 3);
            }
            let (modulus, m) = &moduli[0];
            let residues: Vec<_> = bases.iter().map(|base| modulus.residue_of(&base.0)).collect();
            let product =
                modulus.pow_product(&residues.iter().zip(exponents.iter().map(|it| &it.0)).collect::<Vec<_>>());
            let expected: BigInt =
                bases.iter().zip(&exponents).map(|(base, exponent)| power(&base.1, &exponent.1, m)).product();
            assert_is(&product.to_int(), &(expected % m), width);
        }
    });
}

/// Any sum or product in the float code rounds, and the CPU keeps a flag of that.
#[test]
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
fn secrets_reach_floats_only_where_the_profile_allows() {
    use crate::kernel::host::{float_control, set_float_control};
    const INEXACT: u32 = 1 << 5;
    for_each_secret_tier(|| {
        let can = profile::current().can;
        // IFMA's guard puts the flags back.
        for width in [1024, 4096, 14_000].into_iter().filter(|_| !can.ifma) {
            let (n, exponent) = (secret(&((BigInt::from(1) << width) - 9), width, false), SecretInt::from(77));
            // SAFETY: only a flag changes.
            unsafe { set_float_control(float_control() & !INEXACT) };
            let x = SecretModulus::from_int(&n).unwrap().residue_of(&((&n * &n) >> 5));
            SecretResidue::pow_batch(&[(&x, &exponent); 4]);
            assert_eq!(float_control() & INEXACT != 0, can.secret_floats && can.fused_lanes > 0, "{width} bits");
        }
    });
}
