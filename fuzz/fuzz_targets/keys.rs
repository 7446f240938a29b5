//! Key files: any bytes give an error of one line, or a key that works and survives being written again.

#![no_main]

use limbwise::rsa::Key;
use rand::{SeedableRng, rngs::ChaCha20Rng};

const SAMPLES: &[&[u8]] = &[
    include_bytes!("../../tests/keys/private.pem"),
    include_bytes!("../../tests/keys/public.pem"),
    include_bytes!("../../tests/keys/private.jwk"),
    include_bytes!("../../tests/keys/chain.pem"),
    include_bytes!("../../tests/keys/request.pem"),
    br#"{"keys": [{"kty": "EC"}, {"kty": "RSA", "n": "DKE", "e": "EQ", "d": "AZ0"}]}"#,
    br#"{"key": "-----BEGIN RSA PUBLIC KEY-----\nMAcCAgyhAgE\u0052\n-----END RSA PUBLIC KEY-----\n"}"#,
    b"MAcCAgyhAgER",
    // PKCS#1 for n = 61 · 53, small enough for a change to give another valid key.
    b"\x30\x1d\x02\x01\x00\x02\x02\x0c\xa1\x02\x01\x11\x02\x02\x01\x9d\x02\x01\x3d\x02\x01\x35\x02\x01\x35\x02\x01\x31\x02\x01\x26",
];

fn check(bytes: &[u8]) {
    let key = match Key::from_bytes(bytes) {
        Ok(key) => key,
        Err(error) => return assert_eq!(error.to_string().lines().count(), 1),
    };
    let public = key.public_key();
    assert_eq!(Key::from_bytes(public.to_pem().as_bytes()).unwrap().public_key(), public);
    if let Key::Private(key) = &key {
        assert!(
            matches!(Key::from_bytes(key.to_pem().as_bytes()), Ok(Key::Private(read)) if read.primes() == key.primes())
        );
        let (message, mut rng) = (public.modulus() / 3_u8, ChaCha20Rng::from_seed([0; 32]));
        assert_eq!(key.decrypt(&public.encrypt(&message).unwrap(), &mut rng), Ok(message));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(bytes);
    // The same bytes as changes to the samples: a place in two bytes, then a value.
    for sample in SAMPLES {
        let mut changed = sample.to_vec();
        for &[low, high, value] in bytes.as_chunks().0 {
            changed[usize::from(u16::from_le_bytes([low, high])) % sample.len()] = value;
        }
        check(&changed);
    }
});
