//! RSA's private operation, and its keys.

use crate::libraries::Library::{Limbwise, OpenSsl};
use crate::operands::Random;
use crate::race::Entry;
use limbwise::{BigUint, rsa::PrivateKey};
use openssl::rsa::{Padding, Rsa};

/// The least and the greatest key that OpenSSL takes.
pub const BITS: (u32, u32) = (512, 16_384);

const TAKES_SIZE: &str = "the size suits an RSA key";

pub fn decrypt(bits: u32, random: &mut Random) -> Vec<Entry> {
    let (key, mut blinding) =
        (PrivateKey::generate(bits.into(), &mut random.0).expect(TAKES_SIZE), Random::for_size(0));
    let theirs = Rsa::private_key_from_pem(key.to_pem().as_bytes()).expect("OpenSSL reads the key");
    // OpenSSL makes a new blinding factor after this many uses, so each pass pays for one.
    let ciphertexts: Vec<_> = (0..32).map(|_| random.number(bits - 1)).collect();
    let bytes = ciphertexts.iter().map(BigUint::to_bytes_be).collect();
    vec![
        Entry::new(Limbwise, ciphertexts, move |x| key.decrypt(x, &mut blinding.0).expect("it is below the modulus")),
        Entry::new(OpenSsl, bytes, move |x| {
            let mut message = vec![0_u8; theirs.size() as usize];
            theirs.private_decrypt(x, &mut message, Padding::NONE).expect("it is below the modulus");
            message
        }),
    ]
}

/// Keys differ, so the answer that is compared is the size of the modulus.
pub fn generate(bits: u32, _: &mut Random) -> Vec<Entry> {
    let mut random = Random::for_size(bits);
    vec![
        Entry::new(Limbwise, vec![bits], move |&bits| {
            PrivateKey::generate(bits.into(), &mut random.0).expect(TAKES_SIZE).public_key().modulus().bits()
        }),
        Entry::new(OpenSsl, vec![bits], |&bits| Rsa::generate(bits).expect(TAKES_SIZE).n().num_bits() as u64),
    ]
}
