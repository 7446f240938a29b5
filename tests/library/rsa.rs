//! RSA keys: generated, used, written, and read from sound and hostile files.

use crate::tiers::on_every_tier;
use limbwise::BigUint;
use limbwise::rsa::{Error, Key, KeyGenerator, PrivateKey};
use num_integer::Integer;
use rand::{SeedableRng, rngs::ChaCha20Rng};

/// What `limbwise rsa keygen --bits 512 --seed 1` writes, and its public half. Both must be read for ever.
pub const PRIVATE: &str = include_str!("../keys/private.pem");
pub const PUBLIC: &str = include_str!("../keys/public.pem");

fn generator(seed: u8) -> ChaCha20Rng {
    ChaCha20Rng::from_seed(std::array::from_fn(|i| if i == 0 { seed } else { 0 }))
}

pub fn private(bytes: impl AsRef<[u8]>) -> Result<PrivateKey, Error> {
    Key::from_bytes(bytes.as_ref()).map(|key| match key {
        Key::Private(key) => key,
        Key::Public(_) => panic!("the key should be private"),
    })
}

pub fn element(tag: u8, contents: &[u8]) -> Vec<u8> {
    let len = BigUint::from(contents.len()).to_bytes_be();
    let long_form = if contents.len() < 128 { vec![] } else { vec![0x80 | len.len() as u8] };
    [&[tag], &long_form[..], &len, contents].concat()
}

pub fn integers(numbers: &[BigUint]) -> Vec<u8> {
    numbers.iter().flat_map(|n| element(2, &limbwise::BigInt::from(n.clone()).to_signed_bytes_be())).collect()
}

/// The DER of a sequence of integers, as in PKCS#1.
pub fn pkcs1(numbers: &[BigUint]) -> Vec<u8> {
    element(0x30, &integers(numbers))
}

/// The version, n, e, d, p, q, d mod (p - 1), d mod (q - 1) and 1/q mod p of a well-known toy key.
pub fn toy() -> [BigUint; 9] {
    [0u32, 3233, 17, 413, 61, 53, 53, 49, 38].map(BigUint::from)
}

#[track_caller]
pub fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let message = Key::from_bytes(bytes.as_ref()).unwrap_err().to_string();
    assert!(message.contains(cause), "expected {cause:?} in {message:?}");
}

#[test]
fn a_seed_gives_the_pinned_files_on_every_tier() {
    on_every_tier(|| {
        let key = PrivateKey::generate(512, &mut generator(1)).unwrap();
        assert_eq!((key.to_pem().as_str(), key.public_key().to_pem().as_str()), (PRIVATE, PUBLIC));
        assert_eq!(private(PRIVATE).unwrap().primes(), key.primes());
        assert!(matches!(Key::from_bytes(PUBLIC.as_bytes()), Ok(Key::Public(public)) if public == *key.public_key()));
    });
}

#[test]
fn keys_of_every_size_and_exponent_are_sound() {
    on_every_tier(|| {
        let mut rng = generator(2);
        for bits in (32..=70).chain([127, 128, 129, 255, 521, 1024]) {
            // The third is the product of the odd primes to 23, and the last is the largest allowed.
            let largest = (BigUint::ONE << (bits - 1)) - 1u8;
            for e in [3u32.into(), 65_537u32.into(), 111_546_435u32.into(), largest] {
                let key = KeyGenerator::new(bits, &e).unwrap().generate(&mut rng);
                let (n, d, [p, q]) = (key.public_key().modulus(), key.private_exponent(), key.primes());
                assert_eq!((n.bits(), key.public_key().exponent(), &(p * q)), (bits, &e, n));
                assert_eq!(e.modinv(&(p - 1u8).lcm(&(q - 1u8))).as_ref(), Some(d));
                assert_eq!(private(key.to_pem()).unwrap().private_exponent(), d);
                for message in [BigUint::ZERO, q.clone(), n / 3u8, n - 1u8] {
                    let ciphertext = key.public_key().encrypt(&message).unwrap();
                    assert_eq!(key.decrypt(&ciphertext, &mut rng), Ok(message));
                }
            }
        }
    });
}

#[test]
fn impossible_requests_are_errors() {
    let refusal = |bits: u64, exponent: u32| KeyGenerator::new(bits, &exponent.into()).err();
    for bits in [0, 31, 16_385, u64::MAX] {
        assert_eq!(refusal(bits, 3), Some(Error::UnsupportedSize));
    }
    for exponent in [0, 1, 2, 65_536, (1 << 31) + 1] {
        assert_eq!(refusal(32, exponent), Some(Error::UnsuitableExponent));
    }
    assert_eq!(refusal(16_384, 3), None);
}

#[test]
fn every_number_below_a_toy_modulus_decrypts() {
    // The same key with p < q, and d taken modulo (p - 1)(q - 1).
    let swapped = [0u32, 3233, 17, 2753, 53, 61, 49, 53, 20].map(BigUint::from);
    for fields in [toy(), swapped] {
        let (key, mut rng) = (private(pkcs1(&fields)).unwrap(), generator(3));
        assert_eq!(key.public_key().encrypt(&65u32.into()), Ok(2790u32.into()));
        for message in (0..3233u32).map(BigUint::from) {
            assert_eq!(key.decrypt(&key.public_key().encrypt(&message).unwrap(), &mut rng), Ok(message));
        }
        assert_eq!(key.public_key().encrypt(&fields[1]), Err(Error::NotBelowModulus));
        assert_eq!(key.decrypt(&fields[1], &mut rng), Err(Error::NotBelowModulus));
    }
}

#[test]
fn any_two_small_primes_make_a_key_that_saves_and_loads() {
    let mut rng = generator(4);
    for (p, q) in limbwise::primes(3..24).flat_map(|p| limbwise::primes(3..24).map(move |q| (p, q))) {
        for e in [3, 5, 7, 13, 17] {
            let key = PrivateKey::from_primes(&p.into(), &q.into(), &e.into());
            assert_eq!(key.is_ok(), p != q && e < p * q && e.gcd(&((p - 1) * (q - 1))) == 1, "{p} {q} {e}");
            let Ok(key) = key.and_then(|key| private(key.to_pem())) else { continue };
            let public = key.public_key();
            let again = PrivateKey::from_exponents(public.modulus(), &e.into(), key.private_exponent()).unwrap();
            assert_eq!(again.primes(), [&p.max(q).into(), &p.min(q).into()]);
            for message in [0, 2, p, q, p * q - 1].map(BigUint::from) {
                assert_eq!(key.decrypt(&public.encrypt(&message).unwrap(), &mut rng), Ok(message));
            }
        }
    }
}

#[test]
fn numbers_that_make_no_key_are_refused_by_cause() {
    for ([p, q, e], cause) in [
        ([61u8, 61, 17], "primes are equal"),
        ([63, 53, 17], "p is not prime"),
        ([61, 1, 17], "q is not prime"),
        ([61, 53, 3], "has no inverse"),
        ([61, 53, 0], "has no inverse"),
        ([61, 53, 1], "exponent is 1"),
        ([2, 53, 3], "modulus is even"),
        ([3, 5, 17], "not below the modulus"),
    ] {
        assert!(PrivateKey::from_primes(&p.into(), &q.into(), &e.into()).unwrap_err().to_string().contains(cause));
    }
    let huge = BigUint::ONE << 10_000u32;
    assert_eq!(PrivateKey::from_primes(&huge, &huge, &3u8.into()).err(), Some(Error::TooLarge));
    for [n, e, d] in [[3233u32, 17, 415], [3233, 17, 0], [61, 17, 53], [3721, 7, 523], [1155, 7, 43]] {
        assert!(matches!(PrivateKey::from_exponents(&n.into(), &e.into(), &d.into()), Err(Error::Invalid(_))));
    }
}

#[test]
fn debug_shows_no_secret() {
    let shown = format!("{:?}", Key::from_bytes(&pkcs1(&toy())).unwrap());
    assert_eq!(shown, "Private(PrivateKey { public: PublicKey { modulus: 3233, exponent: 17 }, .. })");
}

#[test]
fn pem_is_read_however_it_was_saved() {
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{PRIVATE}").encode_utf16().flat_map(unit).collect();
    let certificate = "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n";
    let texts = [
        format!("\u{feff}{}", PRIVATE.replace('\n', "\r\n")),
        format!("0. Clé d'essai\n\n{PRIVATE}-- \nA signature\n"),
        format!("{certificate}{PUBLIC}{PRIVATE}{certificate}"),
        PRIVATE.replace('\n', "\r"),
        PRIVATE.replace('\n', " \n\n\t\u{a0}"),
        PRIVATE.replace('\n', ""),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]) {
        assert_eq!(*private(bytes).unwrap().to_pem(), PRIVATE);
    }
}

#[test]
fn broken_files_are_refused_by_cause() {
    assert_refused("0 is not a key", "holds no key");
    assert_refused("ssh-rsa AAAA", "OpenSSH");
    assert_refused(PRIVATE.replace("PRIVATE", "OPENSSH PRIVATE"), "OpenSSH");
    assert_refused(PRIVATE.repeat(2), "more than one key");
    assert_refused(&PRIVATE[..300], "cut short");
    assert_refused(&PRIVATE[30..], "BEGIN line is missing");
    assert_refused(PRIVATE.replacen("MII", "M*I", 1), "'*' does not belong");
    assert_refused(PRIVATE.replacen("MII", "MI", 1), "lost or gained");
    assert_refused(&pkcs1(&toy())[..20], "cut short");
    assert_refused([pkcs1(&toy()), vec![1]].concat(), "extra bytes");
    assert_refused(pkcs1(&toy()).repeat(2), "extra bytes");
    assert_refused("<RSAKeyValue><Modulus>DKE=</Modulus><Exponent>EQ==</Exponent></RSAKeyValue>", ".NET's XML");
    assert_refused(r#"mail._domainkey IN TXT ( "v=DKIM1; k=rsa; " "p=MAcCAgyhAgER" )"#, "a DKIM record");
}

#[test]
fn no_changed_character_gives_another_private_key() {
    for place in 0..PRIVATE.len() - 1 {
        let mut bytes = PRIVATE.as_bytes().to_vec();
        bytes[place] = if bytes[place] == b'Q' { b'g' } else { b'Q' };
        // One change falls on the algorithm's empty parameters, which are not looked at.
        assert!(private(bytes).ok().is_none_or(|key| *key.to_pem() == PRIVATE), "at {place}");
    }
}

#[test]
fn hostile_numbers_are_refused_by_cause() {
    let huge = (BigUint::ONE << 4_000_000u32) + 1u8;
    let changed = |place: usize, value: &BigUint| {
        let mut fields = toy();
        fields[place] = value.clone();
        pkcs1(&fields)
    };
    let too_large =
        ["over the limit", "exponent is not below", "exponent is not below", "not the product", "not the product"];
    for (place, cause) in (1..).zip(too_large.into_iter().chain(["Chinese remainder"; 3])) {
        assert_refused(changed(place, &huge), cause);
        assert_refused(changed(place, &(&toy()[place] + 2u8)), "invalid");
    }
    for place in 1..=5 {
        assert_refused(changed(place, &BigUint::ZERO), "invalid");
    }
    assert_refused(changed(2, &BigUint::ONE), "exponent is 1");

    let small = |numbers: &[u32]| pkcs1(&numbers.iter().map(|&n| n.into()).collect::<Vec<_>>());
    assert_refused(small(&[3233, 1]), "exponent is 1");
    assert_refused(small(&[3233, 16]), "exponent is even");
    assert_refused(small(&[3234, 17]), "modulus is even");
    assert_refused(small(&[0, 61, 17, 53, 61, 1, 53, 0, 1]), "not the product");
    assert_refused(small(&[0, 3721, 17, 53, 61, 61, 53, 53, 1]), "primes are equal");
    assert_refused(small(&[0, 165, 3, 47, 15, 11, 5, 7, 11]), "not prime");

    let others = element(0x30, &pkcs1(&toy()[..3]));
    assert_refused(element(0x30, &[integers(&[BigUint::ONE]), integers(&toy()[1..]), others].concat()), "multi-prime");
}
