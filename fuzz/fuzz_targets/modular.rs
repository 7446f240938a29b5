//! Modular products and powers, in every form, against num-bigint. `LIMBWISE_KERNELS` picks the tier.

#![no_main]

use limbwise::secret::{SecretModulus, mul_secret};
use limbwise::{BigInt, Crt, Modulus};
use limbwise_fuzz::{Recipe, big, operands::reference};

/// Past the length from which every tier reduces by transforms.
const MAX_MODULUS_LIMBS: usize = 450;

/// Past the longest batch. Few inputs may be longer, since those are slow.
const USUAL_MODULUS_LIMBS: usize = 36;

/// The most limb products in one power.
const MAX_WORK: usize = 1 << 17;

fn limbs(recipe: &Recipe, most: usize) -> Vec<u64> {
    let mut limbs = recipe.limbs();
    limbs.truncate(most);
    limbs
}

// A base, an exponent, a modulus, and the count of twos to multiply that by.
libfuzzer_sys::fuzz_target!(|input: (Recipe, Recipe, Recipe, Option<u8>)| {
    let most = if input.3.is_some_and(|twos| twos >= 254) { MAX_MODULUS_LIMBS } else { USUAL_MODULUS_LIMBS };
    let m = reference(&limbs(&input.2, most)) << (input.3.unwrap_or(0) % 254);
    let Ok(modulus) = Modulus::new(&big(&m.to_u64_digits())) else { return assert_eq!(m.bits(), 0) };
    let len = m.iter_u64_digits().len();
    let exponent_bits = (MAX_WORK / len.pow(2)).clamp(12, 300);
    let (a, e) = (reference(&limbs(&input.0, 3 * len)), reference(&limbs(&input.1, exponent_bits.div_ceil(64))));
    let e = &e >> e.bits().saturating_sub(exponent_bits as u64);

    let ours = |x: &num_bigint::BigUint| big(&x.to_u64_digits());
    let (base, exponent, power) = (ours(&a), ours(&e), ours(&a.modpow(&e, &m)));
    assert!(base.modpow(&exponent, modulus.value()) == power, "wrong modpow");
    assert!(modulus.pow(&base, &exponent) == power, "wrong pow");
    assert!(modulus.mul(&base, &exponent) == ours(&(&a * &e % &m)), "wrong product");

    let (x, y) = (modulus.residue(&base), modulus.residue(&exponent));
    assert!(x.pow(&exponent) == modulus.residue(&power), "wrong power of a residue");
    assert!((&x + &y) * (&x - &y) == x.square() - y.square(), "wrong chain of residues");

    let other = ours(&(&e + 3u8).modpow(&(&e >> 1), &m));
    let (other_base, half) = (&exponent + 3u8, &exponent >> 1);
    let terms = [(&base, &exponent), (&other_base, &half)];
    assert!(modulus.pow_product(&terms) == modulus.mul(&power, &other), "wrong product of powers");
    let table = modulus.fixed_base(&base, (e.bits() + u64::from(input.3.unwrap_or(1))).saturating_sub(1));
    assert!(table.pow(&exponent) == power, "wrong power of a fixed base");
    // The target `gcd` checks this inverse, which is far quicker than the reference's.
    let inverse = modulus.inv(&base).map(|inverse| reference(&inverse.to_u64_digits()));
    let inverse_power = inverse.as_ref().or((e.bits() == 0).then_some(&a)).map(|base| ours(&base.modpow(&e, &m)));
    assert!(modulus.pow_signed(&base, &-BigInt::from(exponent.clone())) == inverse_power, "wrong negative power");

    // Neighbouring moduli, so that the lanes of a batch differ. The first two are coprime.
    let moduli: Vec<_> =
        (0..if len <= USUAL_MODULUS_LIMBS { 8u8 << u8::from(len < 9) } else { 2 }).map(|step| &m + step).collect();
    let prepared: Vec<_> = moduli.iter().map(|m| Modulus::new(&ours(m)).unwrap()).collect();
    let jobs: Vec<_> = prepared.iter().map(|modulus| (modulus, &base, &exponent)).collect();
    assert!(Modulus::pow_batch(&jobs).into_iter().eq(moduli.iter().map(|m| ours(&a.modpow(&e, m)))), "wrong batch");
    let crt = Crt::new(&[ours(&moduli[0]), ours(&moduli[1])]).unwrap();
    assert!(crt.split(&base) == [0, 1].map(|index| ours(&(&a % &moduli[index]))), "wrong residues");
    assert!(crt.join(&crt.split(&base)) == ours(&(&a % (&moduli[0] * &moduli[1]))), "wrong join");

    let [a_bytes, e_bytes] = [&a, &e].map(|x| x.to_bytes_be());
    let value = limbwise::BigUint::from_bytes_be;
    let secret = modulus.pow_secret(&a_bytes, &e_bytes);
    assert!(secret.ok().map(|bytes| value(&bytes)) == m.bit(0).then(|| power.clone()), "wrong pow_secret");
    assert!(value(&mul_secret(&a_bytes, &e_bytes)) == ours(&(&a * &e)), "wrong mul_secret");
    let Ok(secret) = SecretModulus::new(&m.to_bytes_be()) else { return assert!(!m.bit(0)) };
    let (x, y) = (secret.residue(&a_bytes), secret.residue(&e_bytes));
    assert!(value(&x.pow(&e_bytes).to_bytes()) == power, "wrong secret power");
    let (chain, expected) = ((&x + &y) * (&x - &y) + y.square() * -&x, &a * &a + (&m - 1u8) * &e * &e * (&a + 1u8));
    assert!(value(&chain.to_bytes()) == ours(&(expected % &m)), "wrong chain of secrets");
    let (secret, exists) = x.inv();
    assert!(
        bool::from(exists).then(|| value(&secret.to_bytes())) == inverse.as_ref().map(ours),
        "wrong secret inverse"
    );
});
