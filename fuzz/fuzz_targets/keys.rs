//! Key files: a key is read back from every form, and damage gives an error of one line or a key that works.

#![no_main]

use base64ct::{Base64, Base64UrlUnpadded, Encoding};
use limbwise::rsa::{Error, Key, KeyGenerator, PrivateKey};
use limbwise::{BigUint, rsa::MIN_BITS};
use limbwise_fuzz::{Input, Reference, operands::reference};
use rand::{SeedableRng, rngs::ChaCha8Rng};

const PEM_SAMPLES: &[&str] = &[
    include_str!("../../tests/keys/private.pem"),
    include_str!("../../tests/keys/public.pem"),
    include_str!("../../tests/keys/chain.pem"),
    include_str!("../../tests/keys/request.pem"),
];

const OTHER_SAMPLES: &[&[u8]] = &[
    include_bytes!("../../tests/keys/private.jwk"),
    br#"{"keys": [{"kty": "EC"}, {"kty": "RSA", "n": "DKE", "e": "EQ", "d": "AZ0"}]}"#,
    br#"{"key": "-----BEGIN RSA PUBLIC KEY-----\nMAcCAgyhAgE\u0052\n-----END RSA PUBLIC KEY-----\n"}"#,
    b"MAcCAgyhAgER",
    // PKCS#1 for n = 61 · 53, small enough for a change to give another valid key.
    b"\x30\x1d\x02\x01\x00\x02\x02\x0c\xa1\x02\x01\x11\x02\x02\x01\x9d\x02\x01\x3d\x02\x01\x35\x02\x01\x35\x02\x01\x31\x02\x01\x26",
];

const WORDS: &[&str] = &[
    "{",
    "}",
    "[",
    "]",
    "\"",
    ":",
    ",",
    "\\",
    "\\n",
    "\\u0041",
    "\\u000a",
    "\n",
    " ",
    "=",
    "A",
    "é",
    "\0",
    "null",
    "-----",
    "-----BEGIN ",
    "-----END ",
    "RSA ",
    "PUBLIC KEY",
    "ssh-",
    "\"kty\":\"RSA\",",
    "\"kty\":\"oct\",",
    "\"n\":\"DKE\",",
    "\"e\":\"EQ\",",
    "\"d\":\"AZ0\",",
    "\"p\":\"PQ\",",
    "\"q\":\"NQ\",",
    "\"oth\":[1],",
    "\"kid\":\"a\",",
];

/// The contents of the first block of `pem`.
fn der(pem: &str) -> Vec<u8> {
    let lines = pem.lines().skip_while(|line| !line.starts_with("-----")).skip(1);
    Base64::decode_vec(&lines.take_while(|line| !line.starts_with("-----")).collect::<String>()).unwrap()
}

fn jwk(members: &[(&str, &BigUint)]) -> String {
    let member = |(name, value): &(&str, &BigUint)| {
        format!(r#", "{name}": "{}""#, Base64UrlUnpadded::encode_string(&value.to_bytes_be()))
    };
    format!(r#"{{"kty": "RSA"{}}}"#, members.iter().map(member).collect::<String>())
}

/// An element with `tag`, in BER's forms: with a length that is too long, or with none.
fn element(input: &mut Input, tag: u8, contents: &[u8]) -> Vec<u8> {
    if tag & 0x20 != 0 && input.one_in(2) {
        return [&[tag, 0x80], contents, &[0, 0]].concat();
    }
    [&[tag, 0x84][..], &(contents.len() as u32).to_be_bytes(), contents].concat()
}

/// A certificate for the SubjectPublicKeyInfo `key`, with anything for a subject and dates, and other PEM after the key.
fn certificate(input: &mut Input, key: &[u8]) -> Vec<u8> {
    let [subject, dates] = [0x1c, 0x17].map(|tag| {
        let junk = input.limb().to_le_bytes();
        let inner = element(input, tag, &junk);
        element(input, 0x30, &inner)
    });
    let other = input.pick(PEM_SAMPLES).as_bytes();
    let fields =
        [b"\x02\x01\x05\x30\x00\x30\x0b\x0c\x09authority", &dates[..], &subject, key, &element(input, 4, other)]
            .concat();
    let signed = [&element(input, 0x30, &fields)[..], b"\x30\x00\x03\x01\x00"].concat();
    element(input, 0x30, &signed)
}

/// A file that holds `key`, or only its public part.
fn file(input: &mut Input, key: &PrivateKey, is_private: bool) -> Vec<u8> {
    let (public, [p, q]) = (key.public_key(), key.primes());
    let pem = if is_private { key.to_pem().to_string() } else { public.to_pem() };
    let members =
        [("n", public.modulus()), ("e", public.exponent()), ("d", key.private_exponent()), ("p", p), ("q", q)];
    let jwk = jwk(&members[..if is_private { input.pick(&[3, 5]) } else { 2 }]);
    let text = match input.below(12) {
        0 => return [der(&pem), vec![input.pick(&[0, 0xff]); input.below(3)]].concat(),
        8 if !is_private => return certificate(input, &der(&pem)),
        9 if !is_private => {
            let leaf = Base64::encode_string(&[&certificate(input, &der(&pem))[..], b"\x30\x00"].concat());
            format!("-----BEGIN TRUSTED CERTIFICATE-----{leaf}-----END TRUSTED CERTIFICATE-----{}", PEM_SAMPLES[2])
        }
        8 | 9 => {
            let der = der(&pem);
            return element(input, 0x30, &der[2 + usize::from(der[1].saturating_sub(0x80))..]);
        }
        10 => format!(r#"{{"jwk": {jwk}, "pem": {:?}}}"#, public.to_pem()),
        11 => {
            let mixed = format!(r#"{{"note": {:?}, {}"#, PEM_SAMPLES[1], &jwk[1..]);
            assert_eq!(Key::from_bytes(mixed.as_bytes()).err(), Some(Error::SeveralKeys));
            let set = format!(r#"{{"keys": [{{"kty": "RSA", "kid": "a"}}, {{"kid": "b", {}]}}"#, &jwk[1..]);
            assert_eq!(Key::from_set(set.as_bytes(), "b").unwrap().public_key(), public);
            jwk
        }
        1 => Base64::encode_string(&der(&pem)),
        2 => pem.replace('\n', input.pick(&["\n", "\r\n", " ", ""])),
        3 => serde_json::json!({ "key": pem }).to_string(),
        4 => Base64::encode_string(if input.one_in(2) { pem } else { jwk }.as_bytes()),
        5 => format!("```json\n{{\"keys\": [{{\"kty\": \"EC\"}}, {jwk}]}}\n```"),
        6 => serde_json::Value::from(jwk).to_string(),
        _ => jwk,
    };
    if input.one_in(8) { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.into_bytes() }
}

fn check_any(input: &mut Input, bytes: &[u8]) {
    for id in Key::ids(bytes) {
        assert_ne!(Key::from_set(bytes, &id).err(), Some(Error::UnknownId));
    }
    let key = match Key::from_bytes(bytes) {
        Ok(key) => key,
        Err(error) => return assert_eq!(error.to_string().lines().count(), 1),
    };
    let public = key.public_key();
    assert_eq!(Key::from_bytes(public.to_pem().as_bytes()).unwrap().public_key(), public);
    if let Key::Private(key) = &key {
        let [n, e] = [public.modulus(), public.exponent()].map(|number| reference(number.as_u64_digits()));
        let [p, q] = key.primes().map(|prime| reference(prime.as_u64_digits()));
        assert_eq!(&p * q, n);
        let message = if input.one_in(8) { p } else { input.natural(3, 8) % &n };
        let ciphertext = message.modpow(&e, &n).ours();
        assert_eq!(public.encrypt(&message.ours()).as_ref(), Ok(&ciphertext));
        assert_eq!(key.decrypt(&ciphertext, &mut ChaCha8Rng::seed_from_u64(input.limb())), Ok(message.ours()));
    }
}

/// A file with a new key, which is checked to give that key back.
fn generated(input: &mut Input) -> Vec<u8> {
    let (bits, exponent) = (MIN_BITS + input.size(64, 600) as u64, input.pick(&[3_u32, 17, 65_537]).into());
    let key = KeyGenerator::new(bits, &exponent).unwrap().generate(&mut ChaCha8Rng::seed_from_u64(input.limb()));
    assert_eq!(key.public_key().modulus().bits(), bits);
    let is_private = input.one_in(2);
    let file = file(input, &key, is_private);
    let read = Key::from_bytes(&file).unwrap_or_else(|error| panic!("{}: {error}", file.escape_ascii()));
    assert_eq!(read.public_key(), key.public_key());
    match read {
        Key::Private(read) => assert!(is_private && read.private_exponent() == key.private_exponent()),
        Key::Public(_) => assert!(!is_private),
    }
    file
}

fn check(input: &mut Input) {
    let mut file = match input.below(8) {
        0 => input.rest().to_vec(),
        1 => input.text(WORDS),
        2 => input.pick(PEM_SAMPLES).into(),
        3 | 4 => der(input.pick(PEM_SAMPLES)),
        5 | 6 => input.pick(OTHER_SAMPLES).to_vec(),
        _ => generated(input),
    };
    if !input.one_in(8) {
        input.damage(&mut file, WORDS);
    }
    check_any(input, &file);
}

limbwise_fuzz::target!(check);
