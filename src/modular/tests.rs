//! Every operation against the reference, on every tier, for moduli that stress each form.

use super::{Crt, Modulus};
use crate::profile::for_each_engine_tier;
use crate::system::LimbVec;
use crate::testing::{Operands, Pattern, reference};
use crate::{BigUint, Error};
use alloc::{string::ToString, vec, vec::Vec};
use num_integer::Integer;

fn big(limbs: &[u64]) -> BigUint {
    BigUint::from_limbs(LimbVec::from_slice(limbs))
}

fn expected_power(base: &BigUint, exponent: &BigUint, modulus: &BigUint) -> BigUint {
    let [base, exponent, modulus] = [base, exponent, modulus].map(|a| reference(a.operand()));
    big(&base.modpow(&exponent, &modulus).to_u64_digits())
}

/// Odd and even moduli of about `len` limbs.
fn hard_moduli(operands: &mut Operands, len: usize) -> [BigUint; 8] {
    let (bits, hard) = (64 * len, big(&operands.hard(len)));
    let power = BigUint::ONE << (bits - 1 - operands.below(63));
    let random = big(&operands.limbs(Pattern::Random, len));
    let shifted = &random >> operands.below(bits - 8) << operands.below(bits);
    let odd = |a: &BigUint| (a >> 1 << 1) + 1u8;
    let all_ones = (BigUint::ONE << bits) - 1u8;
    [all_ones, &power + 1u8, &power - 1u8, power, odd(&hard), hard << 1, odd(&random), shifted.max(2u8.into())]
}

/// Calls `test` on every tier with hard moduli of every short length, and of some in each longer form.
fn for_hard_moduli(mut test: impl FnMut(&mut Operands, &Modulus, usize)) {
    for_each_engine_tier(|tier| {
        let mut operands = Operands(tier as u64);
        for len in (1..=41).chain([52, 64, 65, 100, 170, 560]) {
            for modulus in hard_moduli(&mut operands, len).iter().step_by(if len > 100 { 6 } else { 1 }) {
                test(&mut operands, &Modulus::new(modulus).unwrap(), len);
            }
        }
        (1..=9u8).for_each(|modulus| test(&mut operands, &Modulus::new(&modulus.into()).unwrap(), 1));
    });
}

#[test]
fn powers_match_the_reference() {
    for_hard_moduli(|operands, modulus, len| {
        let m = modulus.value();
        for base in [big(&operands.hard(len)), big(&operands.hard(2 * len + 1)), m - 1u8, 2u8.into()] {
            let exponent = big(&operands.hard(1 + 40 / (len * len))) >> operands.below(64).max(len.min(56));
            let expected = expected_power(&base, &exponent, m);
            assert_eq!(modulus.pow(&base, &exponent), expected, "{base:x} ^ {exponent:x} mod {m:x}");
            assert_eq!(base.modpow(&exponent, m), expected);
        }
    });
}

#[test]
fn every_width_of_window_matches_the_reference() {
    for_each_engine_tier(|_| {
        let mut operands = Operands(7);
        for (len, exponent_len) in [1, 3, 9].into_iter().flat_map(|len| [1, 2, 5, 13, 45].map(|other| (len, other))) {
            for m in hard_moduli(&mut operands, len) {
                let (modulus, exponent) = (Modulus::new(&m).unwrap(), big(&operands.hard(exponent_len)));
                for base in [big(&operands.hard(len)), 2u8.into()] {
                    let expected = expected_power(&base, &exponent, &m);
                    assert_eq!(modulus.pow(&base, &exponent), expected);
                    let secret = modulus.pow_secret(&base.to_bytes_be(), &exponent.to_bytes_be());
                    assert_eq!(secret.ok().map(|bytes| BigUint::from_bytes_be(&bytes)), m.is_odd().then_some(expected));
                }
            }
        }
    });
}

#[test]
fn secret_powers_take_operands_of_any_length() {
    for_hard_moduli(|operands, modulus, len| {
        let m = modulus.value();
        if m.is_even() {
            return assert_eq!(modulus.pow_secret(&[1], &[1]), Err(Error::EvenModulus));
        }
        let mut bytes = |count: usize| -> Vec<u8> {
            let count = operands.below(count + 1);
            operands.hard(count.div_ceil(8)).iter().flat_map(|limb| limb.to_be_bytes()).take(count).collect()
        };
        let cases = [(vec![], vec![]), (vec![0xff; 8 * len], bytes(2)), (m.to_bytes_be(), vec![0, 1])];
        for (base, exponent) in cases.into_iter().chain([(bytes(30 * len), bytes(1 + 40 / len))]) {
            let power = modulus.pow_secret(&base, &exponent).unwrap();
            assert_eq!(power.len(), m.to_bytes_be().len());
            let [power, base, exponent] = [power, base, exponent].map(|bytes| BigUint::from_bytes_be(&bytes));
            assert_eq!(power, expected_power(&base, &exponent, m), "{base:x} ^ {exponent:x} mod {m:x}");
        }
    });
}

#[test]
fn residues_follow_the_integers() {
    for_hard_moduli(|operands, modulus, len| {
        let (m, twin) = (modulus.value(), Modulus::new(modulus.value()).unwrap());
        for (a, b) in [(big(&operands.hard(len)), big(&operands.hard(2 * len))), (m - 1u8, m - 1u8), (m + 1u8, m - 1u8)]
        {
            let (x, y) = (modulus.residue(&a), twin.residue(&b));
            let (reduced, five) = (&b % m, BigUint::from(5u8));
            assert_eq!((modulus.reduce(&b), modulus.mul(&a, &b)), (reduced.clone(), &a * &b % m));
            for (residue, integer) in [
                (&x + &y, &a + &b),
                (x.clone() - &y, &a + m - &reduced),
                (&x * y.clone(), &a * &b),
                (x.square(), &a * &a),
                (-&y, m - &reduced),
                (x.pow(&five), a.pow(5)),
            ] {
                assert_eq!(residue.value(), &integer % m, "{a:x} and {b:x} mod {m:x}");
                assert_eq!(residue, modulus.residue(&integer));
                assert_eq!(residue.is_zero(), integer.is_multiple_of(m));
            }
            if len < 5 {
                assert_eq!(x.inv().map(BigUint::from), a.modinv(m));
            }
        }
    });
}

#[test]
fn short_exponents_and_small_bases_match_the_reference() {
    for_each_engine_tier(|_| {
        let mut operands = Operands(3);
        for len in [1, 2, 3, 5, 16, 33, 130] {
            for m in hard_moduli(&mut operands, len).iter().step_by(1 + len / 100 * 4) {
                let bases = [0u8, 1, 2, 3, 255].map(BigUint::from).into_iter().chain([m >> (48 * len), m + 3u8]);
                for (base, exponent) in bases.flat_map(|base| [0, 1, 2, 3, 4, 7, 8, 9].map(|e| (base.clone(), e))) {
                    // The longer ones pass the modulus at some step in the middle.
                    let longer = operands.word() >> (44 + operands.below(16));
                    for exponent in
                        [exponent, longer].map(BigUint::from).into_iter().take(1 + usize::from(exponent < 2))
                    {
                        assert_eq!(base.modpow(&exponent, m), expected_power(&base, &exponent, m));
                    }
                }
            }
        }
    });
}

#[test]
fn products_of_powers_match_the_reference() {
    for_each_engine_tier(|_| {
        let mut operands = Operands(4);
        // The longest lists take Pippenger's method.
        for (len, count) in [(1, 0), (1, 700), (2, 1), (3, 2), (4, 300), (9, 3), (17, 5), (33, 2), (200, 2)] {
            for m in hard_moduli(&mut operands, len).iter().step_by(1 + len / 100 * 3) {
                let mut number = |len: usize| big(&operands.hard(len)) >> operands.below(64 * len + 20);
                let terms: Vec<_> =
                    (0..count).map(|_| (number(len + 1), number(if len < 20 { 2 } else { 1 }))).collect();
                let expected = terms.iter().fold(BigUint::ONE % m, |all, (b, e)| all * expected_power(b, e, m) % m);
                let terms: Vec<_> = terms.iter().map(|(base, exponent)| (base, exponent)).collect();
                assert_eq!(Modulus::new(m).unwrap().pow_product(&terms), expected, "{count} terms mod {m:x}");
            }
        }
    });
}

#[test]
fn trivial_powers_mix_with_any_number_of_others() {
    let numbers = [0u128, 1, 2, 5, 40, u128::MAX].map(BigUint::from);
    let all: Vec<_> = numbers.iter().flat_map(|base| numbers.iter().map(move |exponent| (base, exponent))).collect();
    for m in [1u128, 2, 25, 1 << 80, 1_000_003 << 70, u128::MAX].map(BigUint::from) {
        for terms in (1..5).flat_map(|count| all.windows(count)) {
            let expected = terms.iter().fold(BigUint::ONE, |all, (b, e)| all * expected_power(b, e, &m) % &m);
            assert_eq!(Modulus::new(&m).unwrap().pow_product(terms), expected, "{terms:?} mod {m}");
        }
    }
}

#[test]
fn one_long_exponent_among_many_short_ones_gives_the_right_product() {
    let (p, three, long) = (BigUint::from(1_000_003u32), BigUint::from(3u8), BigUint::from(1_000_002u32) << 300_000);
    let shorts: Vec<_> = (0..30_000u32).map(BigUint::from).collect();
    let terms: Vec<_> = shorts.iter().chain([&long]).map(|exponent| (&three, exponent)).collect();
    assert_eq!(Modulus::new(&p).unwrap().pow_product(&terms), expected_power(&three, &shorts.iter().sum(), &p));
    let (twos, six) = (Modulus::new(&(BigUint::ONE << 300_000)).unwrap(), BigUint::from(6u8));
    assert_eq!(twos.pow_product(&[(&six, &long), (&three, &three)]), BigUint::ZERO);
}

#[test]
fn batches_of_any_mix_match_the_reference() {
    assert_eq!(Modulus::pow_batch(&[]), []);
    for_each_engine_tier(|_| {
        let mut operands = Operands(8);
        for (len, spread) in (1..=12).chain([16, 21, 28, 33]).map(|len| (len, 1)).chain([(3, 9), (15, 2)]) {
            for base_2 in [false, true] {
                let mut jobs = vec![];
                for index in 0..20 {
                    let len = len + operands.below(spread);
                    let m = hard_moduli(&mut operands, len)[[0, 1, 2, 4, 6, 5, 6][index % 7]].clone();
                    let base = [big(&operands.hard(2 * len)), &m - 1u8, m.clone(), big(&operands.hard(len))][index % 4]
                        .clone();
                    let exponent = big(&operands.hard(2)) >> [0, 3, 20, 0, 0, 1, 128, 0, 0, 70][index % 10];
                    jobs.push((
                        Modulus::new(&m).unwrap(),
                        if base_2 { 2u8.into() } else { base },
                        exponent | BigUint::from(index % 10 < 6) << 120,
                    ));
                }
                let expected: Vec<_> =
                    jobs.iter().map(|(m, base, exponent)| expected_power(base, exponent, m.value())).collect();
                let jobs: Vec<_> = jobs.iter().map(|(m, base, exponent)| (m, base, exponent)).collect();
                assert_eq!(Modulus::pow_batch(&jobs), expected, "{len} limbs");
                assert_eq!(Modulus::pow_batch(&jobs[..2]), expected[..2], "a pair of {len} limbs");
            }
        }
    });
}

#[test]
fn a_fixed_base_takes_exponents_of_any_length() {
    for_each_engine_tier(|_| {
        let mut operands = Operands(5);
        for (len, bits) in [(1, 0), (1, 1), (1, 700), (2, 3), (3, 64), (4, 255), (9, 33), (17, 130), (200, 9)] {
            for m in hard_moduli(&mut operands, len).iter().step_by(1 + len / 100 * 3) {
                let base = big(&operands.hard(len + 1));
                let table = Modulus::new(m).unwrap().fixed_base(&base, bits).clone();
                let (limit, hard) = (BigUint::ONE << bits, big(&operands.hard(12)));
                for exponent in [BigUint::ZERO, &limit - 1u8, &hard % &limit, (&hard % &limit) >> (bits / 2), limit] {
                    assert_eq!(table.pow(&exponent), expected_power(&base, &exponent, m), "{exponent:x} mod {m:x}");
                }
            }
        }
    });
    let huge = Modulus::new(&101u8.into()).unwrap().fixed_base(&2u8.into(), u64::MAX);
    assert_eq!(huge.pow(&(BigUint::from(100u8) << 500_000)), BigUint::ONE);
}

#[test]
fn negative_powers_are_inverses_where_those_exist() {
    for (m, base) in (1..30u8).flat_map(|m| (0..30u8).map(move |base| (m, base))) {
        let (modulus, coprime) = (Modulus::new(&m.into()).unwrap(), m.gcd(&base) == 1);
        let power = |exponent: i8| modulus.pow_signed(&base.into(), &exponent.into());
        assert_eq!(power(0), Some(BigUint::ONE % m));
        assert_eq!(power(-5).map(|inverse| inverse * power(5).unwrap() % m), coprime.then(|| BigUint::ONE % m));
    }
}

#[test]
fn remainders_split_and_join() {
    for_each_engine_tier(|_| {
        let mut operands = Operands(6);
        for count in (0..12).chain([37]) {
            let (mut moduli, mut product) = (vec![], BigUint::ONE);
            while moduli.len() < count {
                let len = operands.below(8);
                let modulus = big(&operands.hard(len)) + 1u8;
                if modulus.gcd(&product) == BigUint::ONE {
                    product *= &modulus;
                    moduli.push(modulus);
                }
            }
            let crt = Crt::new(&moduli).unwrap();
            for x in [big(&operands.hard(8 * count)), &product - 1u8, product.clone()] {
                let remainder = |m: &BigUint| big(&(reference(x.operand()) % reference(m.operand())).to_u64_digits());
                assert_eq!(crt.split(&x), moduli.iter().map(remainder).collect::<Vec<_>>());
                assert_eq!(crt.join(&crt.split(&x)), remainder(&product));
                assert_eq!(crt.join(&vec![x.clone(); count]), remainder(&product));
            }
        }
    });
}

#[test]
fn unfit_moduli_are_named() {
    let error = |moduli: &[u8]| Crt::new(&moduli.iter().map(|&m| m.into()).collect::<Vec<_>>()).unwrap_err();
    assert_eq!(error(&[3, 0, 3]), Error::ZeroModulus);
    assert_eq!(error(&[7, 15, 1, 22, 9, 4]), Error::SharedFactor { first: 1, second: 4 });
    assert_eq!(error(&[5, 5]).to_string(), "the moduli at indices 0 and 1 share a factor");
}

#[test]
#[should_panic = "the count of residues is 1, but that of the moduli is 2"]
fn the_wrong_count_of_residues_is_named() {
    Crt::new(&[3u8, 5].map(BigUint::from)).unwrap().join(&[BigUint::ONE]);
}

#[test]
#[should_panic = "the residues have different moduli"]
fn residues_of_different_moduli_do_not_mix() {
    let [seven, nine] = [7u8, 9].map(|modulus| Modulus::new(&modulus.into()).unwrap());
    let [a, b] = [&seven, &nine].map(|modulus| modulus.residue(&BigUint::ZERO));
    assert_ne!(a, b);
    let _ = a + b;
}

#[test]
#[should_panic = "the residues have different moduli"]
fn moduli_that_differ_only_in_their_second_word_do_not_mix() {
    let moduli = [1u128, 2].map(|high| Modulus::new(&(high << 64 | 7).into()).unwrap());
    let _ = moduli[0].residue(&BigUint::ONE) * moduli[1].residue(&BigUint::ONE);
}

#[test]
fn a_zero_modulus_is_an_error() {
    assert_eq!(Modulus::new(&BigUint::ZERO), Err(Error::ZeroModulus));
}

#[test]
fn a_modulus_can_be_shared_between_threads() {
    let modulus = Modulus::new(&(BigUint::ONE << 200)).unwrap();
    let copy = std::thread::scope(|scope| scope.spawn(|| modulus.clone()).join().unwrap());
    assert_eq!(copy, modulus);
}

#[test]
fn square_roots_are_right_for_every_small_modulus_and_least_for_prime_powers() {
    for m in 1..300u64 {
        let (modulus, p) = (Modulus::new(&m.into()).unwrap(), (2..m).find(|factor| m % factor == 0).unwrap_or(m));
        let is_prime_power = (2..m).all(|factor| m % factor != 0 || factor % p == 0);
        for a in 0..m {
            let roots: Vec<BigUint> = (0..=m / 2).filter(|root| root * root % m == a).map(BigUint::from).collect();
            let root = modulus.sqrt(&(a + m).into());
            assert!(root.iter().all(|root| roots.contains(root)), "{a} mod {m}");
            assert!(!is_prime_power || root.as_ref() == roots.first(), "{a} mod {m}");
        }
    }
}

#[test]
fn square_roots_are_found_modulo_long_primes_and_end_modulo_their_products() {
    let power = |bits: u32| BigUint::ONE << bits;
    let primes = [power(255) - 19u8, power(224) - power(96) + 1u8, power(607) - 1u8, power(534) * 3u8 + 1u8];
    for_each_engine_tier(|_| {
        let mut operands = Operands(2);
        for (p, other) in primes.iter().zip(primes.iter().cycle().skip(1)) {
            let root = big(&operands.limbs(Pattern::Random, 10)) % p;
            let square = &root * &root;
            assert_eq!(Modulus::new(p).unwrap().sqrt(&square), Some((p - &root).min(root)));
            for m in [p * other, (p * other).square()] {
                assert!(Modulus::new(&m).unwrap().sqrt(&square).is_none_or(|root| &root * &root % &m == &square % &m));
            }
        }
    });
}
