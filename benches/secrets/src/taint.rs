//! Under Valgrind, with the secrets marked undefined: it reports each branch or address that depends on them.

use crate::cases::{CASES, Moduli, Secrets, number, ordinary_decryption};
use crate::{Random, bytes, into_modulus, modulus, recorder};
use crabgrind::memcheck::{MemState, mark_mem};
use crabgrind::{RunMode, count_errors, run_mode};
use limbwise::rsa::PrivateKey;
use limbwise::secret::SecretModulus;
use limbwise::{Modulus, Tier};
use rand::{Rng, TryCryptoRng, TryRng};
use std::convert::Infallible;
use std::hint::black_box;

/// Every length of limbs that has code of its own, ragged lengths, and ones past the float engine and the schoolbook.
fn modulus_bits() -> impl Iterator<Item = usize> {
    (1..=10).map(|limbs| 64 * limbs).chain([2, 61, 255, 521, 900, 1024, 1500, 2048, 3072, 4096, 13_000])
}

fn mark(start: *mut u8, len: usize) {
    // The result of this request means nothing. That the twins are flagged shows that it works.
    let _ = mark_mem(start.cast(), len, MemState::Undefined);
}

fn secret_bytes(bits: usize, random: &mut Random) -> Vec<u8> {
    let mut bytes = bytes(bits, random);
    mark(bytes.as_mut_ptr(), bytes.len());
    bytes
}

/// A copy allocates the limbs of each secret number and of the prepared primes, and shares the public modulus.
///
/// It is made on a new thread, which has no spare buffers to take in place of allocating.
fn marked_copy(key: &PrivateKey) -> PrivateKey {
    let copy = || {
        let (key, blocks) = recorder::record(|| key.clone());
        blocks.into_iter().for_each(|(start, len)| mark(start, len));
        key
    };
    std::thread::scope(|scope| scope.spawn(copy).join()).expect("copying a key does not panic")
}

/// A generator whose bytes are secrets.
struct Marked<'a>(&'a mut Random);

impl TryRng for Marked<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        unreachable!("blinding draws only bytes")
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        unreachable!("blinding draws only bytes")
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.fill_bytes(bytes);
        mark(bytes.as_mut_ptr(), bytes.len());
        Ok(())
    }
}

impl TryCryptoRng for Marked<'_> {}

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
    if std::env::var("LIMBWISE_KERNELS").is_ok_and(|wanted| wanted != Tier::current().name()) {
        return Err("Valgrind does not offer the tier that LIMBWISE_KERNELS names".into());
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
        let public = Modulus::new(&number(&modulus(bits, random))).expect("the modulus is not zero");
        let moduli = Moduli { secret: SecretModulus::new(&m).expect("it is odd"), ordinary: number(&m), public };
        // A long operand takes several pieces, and a long exponent takes the widest windows.
        let lengths = [(bits, if bits <= 1024 { 1024 } else { 16 }), (3 * bits + 8, 24)];
        for (a_bits, b_bits) in lengths.into_iter().take(if bits <= 2048 { 2 } else { 1 }) {
            let secrets = Secrets { m: m.clone(), a: secret_bytes(a_bits, random), b: secret_bytes(b_bits, random) };
            let numbers = secrets.numbers();
            for case in &CASES {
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
        let secret = reports(|| message = Some(key.decrypt(&ciphertext, &mut Marked(random))));
        if !matches!(message, Some(Ok(_))) {
            return Err("decryption failed".into());
        }
        judge("decrypt", n.bits() as usize, secret, reports(|| ordinary_decryption(&key, &ciphertext)))?;
    }
    println!("{cases} cases: no report for the secret operations, and {flagged} for their twins");
    Ok(())
}
