//! Every operation against the reference, on every engine.

use super::*;
use crate::Error;
use crate::profile::for_each_engine_tier;
use crate::testing::{Operands, Pattern, reference};
use alloc::{format, vec};
use num_bigint::BigUint;
use subtle::ConstantTimeEq;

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
    for_each_engine_tier(|_| {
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
    for_each_engine_tier(|_| {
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
}
