//! A verifiable delay function, with Wesolowski's proof: `cargo run --release --example vdf -- 1000000`.
//!
//! It takes T squares, one after the other, to find y = x^(2^T) modulo N, unless one can factor N. A hash of x, y and T
//! gives a prime l. With 2^T = q·l + r, the proof is π = x^q, and two short powers check that π^l · x^r = y. Anyone could
//! negate both y and π, so a number and its negative count as the same, and the smaller stands for both.

mod support;

use limbwise::{BigUint, Modulus, PrimeSearch};
use sha2::{Digest, Sha256};
use std::process::ExitCode;

/// The factors of N. In real use nobody may know them, and these come from a published seed.
fn factors() -> [BigUint; 2] {
    ["p", "q"].map(|seed| hash_to_prime(seed, 1024))
}

fn hash_to_prime(text: &str, bits: u64) -> BigUint {
    let mut stream = (0u64..).flat_map(|block| Sha256::digest(format!("{block} {text}")));
    let fill = |bytes: &mut [u8]| bytes.fill_with(|| stream.next().expect("the stream never ends"));
    PrimeSearch::new().top_bits(2).random_with(bits, fill).expect("there are primes of that size")
}

fn challenge(n: &Modulus, x: &BigUint, y: &BigUint, delay: u32) -> BigUint {
    hash_to_prime(&format!("{} {x} {y} {delay}", n.value()), 256)
}

fn up_to_sign(n: &Modulus, x: BigUint) -> BigUint {
    (n.value() - &x).min(x)
}

/// y and its proof.
fn evaluate(n: &Modulus, x: &BigUint, delay: u32) -> (BigUint, BigUint) {
    let mut y = n.residue(x);
    (0..delay).for_each(|_| y.square_assign());
    let y = up_to_sign(n, y.value());
    let proof = n.pow(x, &((BigUint::ONE << delay) / challenge(n, x, &y, delay)));
    (y, proof)
}

fn verify(n: &Modulus, x: &BigUint, delay: u32, y: &BigUint, proof: &BigUint) -> bool {
    let l = challenge(n, x, y, delay);
    let r = BigUint::from(2u8).modpow(&delay.into(), &l);
    // A proof of zero would pass for y = 0.
    n.inv(y).is_some() && up_to_sign(n, n.pow_product(&[(proof, &l), (x, &r)])) == *y
}

fn main() -> ExitCode {
    support::print_answer(100_000, 1_000_000_000, |delay| {
        let n = Modulus::new(&factors().iter().product()).expect("N is not zero");
        let x = BigUint::from_bytes_be(&Sha256::digest("a message"));
        let (y, proof) = evaluate(&n, &x, delay);
        format!("y = {y:x}\nproof = {proof:x}\nverified: {}", verify(&n, &x, delay, &y, &proof))
    })
}

#[test]
fn the_right_output_is_proved_and_no_other() {
    let ([p, q], x, delay) = (factors(), BigUint::from(3u8), 3000);
    let n = Modulus::new(&(&p * &q)).unwrap();
    let (y, proof) = evaluate(&n, &x, delay);
    let shortcut = (BigUint::ONE << delay) % ((p - 1u8) * (q - 1u8));
    assert_eq!(y, up_to_sign(&n, n.pow(&x, &shortcut)));
    assert!(verify(&n, &x, delay, &y, &proof) && !verify(&n, &x, delay + 1, &y, &proof));
    for (y, proof) in [(&y + 1u8, proof.clone()), (n.value() - y, n.value() - proof), (BigUint::ZERO, BigUint::ZERO)] {
        assert!(!verify(&n, &x, delay, &y, &proof));
    }
}
