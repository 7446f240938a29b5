//! Checks on the release build of the constant-time arithmetic. Each is also run on a variable-time twin, which it must
//! flag.

#[path = "../../../tests/common/secret_cases.rs"]
mod cases;
mod cost;
#[path = "../../../examples/paillier.rs"]
#[allow(dead_code, reason = "it is a program of its own too")]
mod paillier;
#[cfg(feature = "peer")]
mod peer;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod stepping;
mod taint;
mod timing;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod trace;

use limbwise::{BigUint, Tier, rsa::PrivateKey};
use rand::{Rng, SeedableRng, rngs::ChaCha20Rng};
use std::{env, hint::black_box, process::ExitCode};

type Random = ChaCha20Rng;

fn bytes(bits: usize, random: &mut Random) -> Vec<u8> {
    let mut bytes = vec![0; bits.div_ceil(8)];
    random.fill_bytes(&mut bytes);
    bytes
}

/// Makes `bytes` an odd number of exactly `bits` bits, by masks that leave the other bits as secret as they were.
fn into_modulus(mut bytes: Vec<u8>, bits: usize) -> Vec<u8> {
    let top = 1 << ((bits - 1) % 8);
    bytes[0] = bytes[0] & (top - 1) | top;
    *bytes.last_mut().expect("a modulus has bits") |= 1;
    bytes
}

fn modulus(bits: usize, random: &mut Random) -> Vec<u8> {
    into_modulus(bytes(bits, random), bits)
}

/// The twin of decryption: its power modulo one prime, with an exponent that is as secret.
fn ordinary_decryption(key: &PrivateKey, ciphertext: &BigUint) {
    let [p, q] = key.primes();
    black_box(ciphertext.modpow(q, p));
}

fn main() -> ExitCode {
    let check = match env::args().nth(1).as_deref() {
        Some("taint") => taint::check,
        #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
        Some("trace") => trace::check,
        Some("timing") => timing::check,
        Some("cost") => cost::report,
        #[cfg(feature = "peer")]
        Some("peer") => peer::report,
        #[cfg(feature = "peer")]
        Some("primes") => peer::primes,
        _ => {
            eprintln!("error: give one of taint, trace (on x86-64 Linux), timing, cost, peer and primes");
            return ExitCode::from(2);
        }
    };
    if env::var("LIMBWISE_KERNELS").is_ok_and(|wanted| wanted != Tier::current().name()) {
        eprintln!("error: the CPU does not offer the tier that LIMBWISE_KERNELS names");
        return ExitCode::FAILURE;
    }
    println!("Tier: {}", Tier::current());
    match check(&mut Random::seed_from_u64(1)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        }
    }
}
