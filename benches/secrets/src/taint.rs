//! Under Valgrind, with the secrets marked undefined: it reports each branch or address that depends on them.

use crate::cases::{CASES, Filled, Moduli, Secrets, number};
use crate::{Random, bytes, into_modulus, modulus, ordinary_decryption, paillier};
use base64ct::{Base64, Encoding};
use crabgrind::memcheck::{MemState, mark_mem};
use crabgrind::{RunMode, count_errors, run_mode};
use limbwise::PrimeSearch;
use limbwise::rsa::{Key, PrivateKey};
use limbwise::secret::SecretInt;
use rand::{CryptoRng, Rng};
use std::hint::black_box;

/// Every length of limbs that has code of its own, ragged lengths, and ones past the float engine and the schoolbook.
fn modulus_bits() -> impl Iterator<Item = usize> {
    (1..=10).map(|limbs| 64 * limbs).chain([2, 61, 255, 521, 900, 1024, 1500, 2048, 3072, 4096, 13_000])
}

fn mark(bytes: &mut [u8]) {
    // The result of this request means nothing. That the twins are flagged shows that it works.
    let _ = mark_mem(bytes.as_mut_ptr().cast(), bytes.len(), MemState::Undefined);
}

fn secret_bytes(bits: usize, random: &mut Random) -> Vec<u8> {
    let mut bytes = bytes(bits, random);
    mark(&mut bytes);
    bytes
}

/// The key, loaded from a file in which d, p and q are marked, but for the top limbs that give their lengths.
fn marked_copy(key: &PrivateKey) -> PrivateKey {
    let text: String = key.to_pem().lines().filter(|line| !line.starts_with('-')).collect();
    let mut file = Base64::decode_vec(&text).expect("PEM is base64");
    let secrets = [key.private_exponent(), key.primes()[0], key.primes()[1]].map(|secret| secret.to_bytes_be());
    let places = secrets.map(|bytes| {
        let start = file.windows(bytes.len()).position(|part| part == bytes).expect("the file has it");
        start + 8..start + bytes.len()
    });
    places.into_iter().for_each(|place| mark(&mut file[place]));
    let Ok(Key::Private(key)) = Key::from_bytes(&file) else { panic!("the key does not load") };
    key
}

/// A generator whose bytes are secrets.
fn marked(random: &mut Random) -> impl CryptoRng {
    Filled(|bytes: &mut [u8]| {
        random.fill_bytes(bytes);
        mark(bytes);
    })
}

/// The reports that `work` causes.
fn reports<T>(work: impl FnOnce() -> T) -> usize {
    let before = count_errors();
    let _result = black_box(work());
    count_errors() - before
}

pub fn check(random: &mut Random) -> Result<(), String> {
    if run_mode() == RunMode::Native {
        return Err("this check must run under Valgrind".into());
    }
    let (mut cases, mut flagged) = (0, 0);
    let mut judge = |name: &str, bits: usize, secret: usize, twin: usize| {
        (cases, flagged) = (cases + 1, flagged + twin);
        if secret == 0 && twin > 0 {
            return Ok(());
        }
        Err(format!("{secret} reports for `{name}` and {twin} for its twin, at {bits} bits"))
    };

    for bits in modulus_bits() {
        // The lowest and the highest bit of the modulus are set, and so they are all that is known of it.
        let m = into_modulus(secret_bytes(bits, random), bits);
        let moduli = Moduli::new(&m, &modulus(bits, random));
        // A long operand takes several pieces, and a long exponent takes the widest windows.
        let lengths = [(bits, if bits <= 1024 { 1024 } else { 16 }), (3 * bits + 8, 24)];
        for (a_bits, b_bits) in lengths.into_iter().take(if bits <= 2048 { 2 } else { 1 }) {
            let secrets =
                Secrets::new(&moduli, [m.clone(), secret_bytes(a_bits, random), secret_bytes(b_bits, random)]);
            let numbers = secrets.numbers();
            for case in CASES {
                let secret = reports(|| (case.secret)(&moduli, &secrets));
                judge(case.name, bits, secret, reports(|| (case.twin)(&moduli, &numbers)))?;
            }
        }
    }

    // The primes of the longest key take the float engine.
    for bits in [300, 701, 1200] {
        let key = marked_copy(&PrivateKey::generate(bits, random).expect("the size is supported"));
        let n = key.public_key().modulus();
        let ciphertext = number(&bytes(n.bits() as usize, random)) % n;
        let mut message = None;
        let secret = reports(|| message = Some(key.decrypt(&ciphertext, &mut marked(random))));
        if !matches!(message, Some(Ok(_))) {
            return Err("decryption failed".into());
        }
        judge("decrypt", n.bits() as usize, secret, reports(|| ordinary_decryption(&key, &ciphertext)))?;
    }

    for (bits, safe) in [(40, false), (100, true), (256, false), (600, false)] {
        let search = PrimeSearch::new().safe(safe).top_bits(2).congruent(2, 3);
        let secret = reports(|| search.random_secret(bits as u64, &mut marked(random)).expect("there are such primes"));
        judge("random_secret", bits, secret, reports(|| search.random(bits as u64, &mut marked(random))))?;
    }

    let terms = [(); 2].map(|()| secret_bytes(64, random));
    let (secrets, mut sum) = (terms.each_ref().map(|bytes| SecretInt::from_bytes(bytes)), None);
    let secret = reports(|| sum = paillier::add_unseen(640, &secrets, &mut marked(random)).ok());
    let mut is_right = false;
    let twin = reports(|| {
        is_right = black_box(sum.map(|sum| sum.reveal())) == Some((number(&terms[0]) + number(&terms[1])).into())
    });
    judge("Paillier's scheme", 640, secret + usize::from(!is_right), twin)?;
    println!("{cases} cases: no report for the secret operations, and {flagged} for their twins");
    Ok(())
}
