//! Each constant-time operation, beside a twin that does the same on ordinary numbers. `benches/secrets` has them too.

use limbwise::secret::{SecretFixedBase, SecretInt, SecretModulus, SecretResidue, mul_secret};
use limbwise::{BigUint, Modulus};
use num_integer::Integer;
use rand::{TryCryptoRng, TryRng};
use std::{convert::Infallible, hint::black_box};
use subtle::{Choice, ConstantTimeEq};

/// One modulus, in each form that takes preparing.
pub struct Moduli {
    pub secret: SecretModulus,
    pub fixed_base: SecretFixedBase,
    pub ordinary: BigUint,
    /// Another one, since `Modulus::pow_secret` does not hide its own.
    pub public: Modulus,
}

impl Moduli {
    pub fn new(secret: &[u8], public: &[u8]) -> Moduli {
        let (ordinary, public) = (number(secret), Modulus::new(&number(public)).expect("it is not zero"));
        let secret = SecretModulus::new(secret).expect("it is odd");
        Moduli { fixed_base: secret.residue(&[3]).fixed_base(128), secret, ordinary, public }
    }
}

/// The secrets of one run. `m` is a modulus that is not prepared.
pub struct Secrets {
    m: Vec<u8>,
    a: Vec<u8>,
    b: Vec<u8>,
    /// A bit of a.
    bit: Choice,
    /// The residues of a and b.
    x: SecretResidue,
    y: SecretResidue,
    /// a and b, negated if the bit is set, and m.
    i: SecretInt,
    j: SecretInt,
    n: SecretInt,
}

impl Secrets {
    pub fn new(moduli: &Moduli, [m, a, b]: [Vec<u8>; 3]) -> Secrets {
        let (bit, [x, y]) = (Choice::from(a[0] & 1), [&a, &b].map(|bytes| moduli.secret.residue(bytes)));
        let [i, j] = [&a, &b].map(|bytes| SecretInt::from_bytes(bytes)).map(|n| SecretInt::select(&n, &-&n, bit));
        Secrets { n: SecretInt::from_bytes(&m), m, a, b, bit, x, y, i, j }
    }

    /// What a twin works on. Making them is variable-time too, which must not pass for a flag on the twin.
    pub fn numbers(&self) -> [BigUint; 3] {
        [&self.m, &self.a, &self.b].map(|bytes| number(bytes))
    }
}

pub fn number(bytes: &[u8]) -> BigUint {
    BigUint::from_bytes_be(bytes)
}

/// A generator whose bytes come from a function.
pub struct Filled<F>(pub F);

impl<F: FnMut(&mut [u8])> TryRng for Filled<F> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        unreachable!("only bytes are drawn")
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        unreachable!("only bytes are drawn")
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        (self.0)(bytes);
        Ok(())
    }
}

impl<F: FnMut(&mut [u8])> TryCryptoRng for Filled<F> {}

/// A generator that starts with `source` each time, and repeats it.
pub fn repeating(source: &[u8]) -> Filled<impl FnMut(&mut [u8])> {
    Filled(|bytes: &mut [u8]| bytes.chunks_mut(source.len()).for_each(|to| to.copy_from_slice(&source[..to.len()])))
}

pub struct Case {
    /// It ends in `+`, `-`, `*` or `?` if the operation may leave spills of short operands.
    pub name: &'static str,
    pub secret: fn(&Moduli, &Secrets),
    pub twin: fn(&Moduli, &[BigUint; 3]),
}

/// Cases on the `Moduli` and the `Secrets`, whose twins have the prepared modulus, the other one, a and b.
macro_rules! cases {
    (|$moduli:ident, $s:ident|, |$m:ident, $n:ident, $a:ident, $b:ident| $($name:literal: $secret:expr, $twin:expr;)*) => {
        #[allow(unused_variables, reason = "each case takes a few")]
        pub const CASES: &[Case] = &[$(Case {
            name: $name,
            // The result is dropped in its place, since a move of a short residue leaves a copy.
            secret: |$moduli, $s| _ = black_box(&$secret),
            twin: |Moduli { ordinary: $m, .. }, [$n, $a, $b]| drop(black_box(Box::new($twin))),
        }),*];
    };
}

cases! {
    |moduli, s|, |m, n, a, b|
    "new": SecretModulus::new(&s.m).ok(), Modulus::new(n).map(|n| n.mul(a, a));
    "from_int": SecretModulus::from_int(&s.n.resize(s.n.width() + 70).0).ok(), Modulus::new(n).map(|n| n.mul(a, a));
    "modulus to_int": moduli.secret.to_int(), a % m;
    "residue": moduli.secret.residue(&s.a), (a << 70u8) % m;
    "residue_of": moduli.secret.residue_of(&s.i), (a << 70u8) % m;
    "residue to_bytes": s.x.to_bytes(), ((a << 70u8) % m).to_bytes_be();
    "residue clone +": s.x.clone(), a % m;
    "residue +": &s.x + &s.y, (a + b) % m;
    "residue -": &s.x - &s.y, (a + m - b % m) % m;
    "residue negation -": -&s.x, (m - a % m) % m;
    "residue *": &s.x * &s.y, a * b % m;
    "residue square *": s.x.square(), a * a % m;
    "residue ct_eq ?": s.x.ct_eq(&s.y) | s.x.is_zero(), a % m == b % m;
    "residue select ?": SecretResidue::select(&s.x, &s.y, s.bit), [a, b][usize::from(a.bit(0))] % m;
    "residue swap ?": SecretResidue::conditional_swap(&mut s.x.clone(), &mut s.y.clone(), s.bit), [a, b][usize::from(a.bit(0))] % m;
    "inv": s.x.inv(), a.modinv(m);
    "pow": s.x.pow(&s.b), a.modpow(b, m);
    "pow_int": s.x.pow_int(&s.j), a.modpow(b, m);
    "pow_public": s.x.pow_public(&1_234_567u32.into()), a.modpow(&1_234_567u32.into(), m);
    "pow_product": moduli.secret.pow_product(&[(&s.x, &s.j), (&s.y, &s.j.abs())]), a.modpow(b, m) * b.modpow(b, m) % m;
    "pow_batch": SecretResidue::pow_batch(&[(&s.x, &s.j.abs()); 10][..if s.m.len() < 300 { 10 } else { 1 }]), a.modpow(b, m);
    "fixed_base": s.x.fixed_base(9).clone(), a.modpow(b, m);
    "fixed base pow": moduli.fixed_base.pow(&s.j), BigUint::from(3u8).modpow(b, m);
    "pow_secret": moduli.public.pow_secret(&s.a, &s.b).map(zeroize::Zeroizing::new).ok(), a.modpow(b, m);
    "mul_secret": [&s.b, &s.m].map(|b| mul_secret(&s.a, b)), [a * n, a * b].map(|x| x.to_bytes_be());
    "from_bytes": SecretInt::from_bytes(&s.a), number(&a.to_bytes_be());
    "to_bytes": s.i.to_bytes(), a.to_bytes_be();
    "clone": s.i.clone(), a % n;
    "+": &s.i + &s.n, (a + n) % m;
    "-": &s.j - &s.i, a.max(b) - a.min(b);
    "negation -": -&s.i, a.max(b) - a.min(b);
    "*": &s.i * &s.n, a * n % m;
    "<<": &s.i << 77, (a << 77u8) % m;
    ">>": &s.i >> 3, (a * a % m) >> 3u8;
    "tests ?": s.i.is_negative() | s.i.is_zero() | s.i.is_odd(), a.trailing_zeros();
    "ct_lt, ct_eq ?": s.i.ct_lt(&s.j) | s.i.ct_eq(&s.n), a % n < b % n;
    "select ?": SecretInt::select(&s.i, &s.j, s.bit), [a, b][usize::from(a.bit(0))] % n;
    "abs": s.i.abs(), a.max(b) - a.min(b);
    "resize": s.i.resize(70), a % n;
    "div_rem_euclid": [&s.j, &s.n].map(|divisor| s.i.div_rem_euclid(divisor)), a.div_rem(n);
    "gcd": s.i.gcd(&s.j), a.gcd(n);
    "lcm": s.i.lcm(&s.n), a.lcm(n);
    "inv_mod": s.i.inv_mod(&s.n), a.modinv(n);
    "sqrt": s.i.sqrt(), a.sqrt();
    "random_below": SecretInt::random_below(&s.i, &mut repeating(&s.m)), n * n % (a + 1u8);
}
