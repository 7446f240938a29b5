//! Each constant-time operation, beside a twin that does the same on ordinary numbers.

use limbwise::rsa::PrivateKey;
use limbwise::secret::{SecretModulus, SecretResidue, mul_secret};
use limbwise::{BigUint, Modulus};
use std::hint::black_box;
use subtle::{Choice, ConstantTimeEq};

/// One modulus, in each form that takes preparing.
pub struct Moduli {
    pub secret: SecretModulus,
    pub ordinary: BigUint,
    /// Another one, since `Modulus::pow_secret` does not hide its own.
    pub public: Modulus,
}

/// The secrets of one run, as big-endian bytes. `m` is a modulus that is not prepared.
#[derive(Clone)]
pub struct Secrets {
    pub m: Vec<u8>,
    pub a: Vec<u8>,
    pub b: Vec<u8>,
}

impl Secrets {
    /// What a twin works on. Making them is variable-time too, which must not pass for a flag on the twin.
    pub fn numbers(&self) -> [BigUint; 3] {
        [&self.m, &self.a, &self.b].map(|bytes| number(bytes))
    }
}

pub struct Case {
    pub name: &'static str,
    pub secret: fn(&Moduli, &Secrets),
    pub twin: fn(&Moduli, &[BigUint; 3]),
}

pub fn number(bytes: &[u8]) -> BigUint {
    BigUint::from_bytes_be(bytes)
}

fn keep<T>(value: T) {
    drop(black_box(value));
}

/// A case on the residues `x` and `y` of the two secrets, whose twin has them as the numbers `a` and `b`, and `m`.
macro_rules! case {
    ($name:literal, |$moduli:pat_param, $secrets:pat_param, $x:pat_param, $y:pat_param| $secret:expr,
     |$m:pat_param, $unprepared:pat_param, $a:pat_param, $b:pat_param| $twin:expr) => {
        Case {
            name: $name,
            secret: |moduli, secrets| {
                let [$x, $y] = [&secrets.a, &secrets.b].map(|bytes| moduli.secret.residue(bytes));
                let ($moduli, $secrets) = (moduli, secrets);
                keep($secret);
            },
            twin: |moduli, [$unprepared, $a, $b]| {
                let $m = &moduli.ordinary;
                keep($twin);
            },
        }
    };
}

pub const CASES: [Case; 13] = [
    case!("new", |_, s, _, _| SecretModulus::new(&s.m), |_, m, a, _| Modulus::new(m).map(|m| m.mul(a, a))),
    case!("residue, to_bytes", |_, _, x, _| x.to_bytes(), |m, _, a, _| ((a << 70u8) % m).to_bytes_be()),
    case!("+", |_, _, x, y| x + y, |m, _, a, b| (a + b) % m),
    case!("-", |_, _, x, y| x - y, |m, _, a, b| (a + m - b % m) % m),
    case!("negation", |_, _, x, _| -x, |m, _, a, _| (m - a % m) % m),
    case!("*", |_, _, x, y| x * y, |m, _, a, b| a * b % m),
    case!("square", |_, _, x, _| x.square(), |m, _, a, _| a * a % m),
    case!("pow", |_, s, x, _| x.pow(&s.b), |m, _, a, b| a.modpow(b, m)),
    case!("inv", |_, _, x, _| x.inv(), |m, _, a, _| a.modinv(m)),
    case!("ct_eq", |_, _, x, y| x.ct_eq(&y), |m, _, a, b| a % m == b % m),
    case!("select", |_, s, x, y| SecretResidue::select(&x, &y, Choice::from(s.a[0] & 1)), |m, _, a, b| {
        [a, b][usize::from(a.bit(0))] % m
    }),
    case!("mul_secret", |_, s, _, _| [&s.m, &s.b].map(|b| mul_secret(&s.a, b)), |_, m, a, b| [a * m, a * b]
        .map(|x| x.to_bytes_be())),
    case!("pow_secret", |m, s, _, _| m.public.pow_secret(&s.a, &s.b), |m, _, a, b| a.modpow(b, m)),
];

/// The twin of decryption: its power modulo one prime, with an exponent that is as secret.
pub fn ordinary_decryption(key: &PrivateKey, ciphertext: &BigUint) {
    let [p, q] = key.primes();
    keep(ciphertext.modpow(q, p));
}
