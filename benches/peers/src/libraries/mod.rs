//! Each library behind one interface, called the way that its own users call it.

pub mod flint;
pub mod gmp;
pub mod openssl;
mod rust;

use crate::answer::Answer;
use limbwise::BigUint;

#[derive(Clone, Copy, PartialEq)]
pub enum Library {
    Limbwise,
    Gmp,
    Flint,
    OpenSsl,
    Malachite,
    Dashu,
    NumBigint,
}

use Library::*;

/// Every peer, in the order of the columns.
pub const PEERS: [Library; 6] = [Gmp, Flint, OpenSsl, Malachite, Dashu, NumBigint];

impl Library {
    pub fn name(self) -> &'static str {
        match self {
            Limbwise => "limbwise",
            Gmp => "GMP",
            Flint => "FLINT",
            OpenSsl => "OpenSSL",
            Malachite => "malachite",
            Dashu => "dashu",
            NumBigint => "num-bigint",
        }
    }
}

/// A type that holds a library's numbers.
pub trait Load: Answer + Sized + 'static {
    const LIBRARY: Library;

    fn load(value: &BigUint) -> Self;

    fn load_sets(sets: &[Vec<BigUint>]) -> Vec<Vec<Self>> {
        sets.iter().map(|set| set.iter().map(Self::load).collect()).collect()
    }
}

/// What every general library can do. Each operation allocates its result.
pub trait Number: Load {
    fn add(a: &Self, b: &Self) -> Self;
    fn mul(a: &Self, b: &Self) -> Self;
    fn square(a: &Self) -> Self;
    fn div_rem(a: &Self, b: &Self) -> (Self, Self);
    fn div_exact(a: &Self, b: &Self) -> Self;
    fn sqrt(a: &Self) -> Self;
    fn cbrt(a: &Self) -> Self;
    fn gcd(a: &Self, b: &Self) -> Self;
    /// The two are coprime.
    fn modinv(a: &Self, modulus: &Self) -> Self;
    /// The modulus is odd, and above the base.
    fn modpow(base: &Self, exponent: &Self, modulus: &Self) -> Self;
    fn print(a: &Self) -> String;
    fn parse(digits: &Digits) -> Self;

    /// These two keep the buffer of `target`, if the library has a way to.
    #[inline]
    fn assign_product(target: &mut Self, a: &Self, b: &Self) {
        *target = Self::mul(a, b);
    }

    fn add_product(target: &mut Self, a: &Self, b: &Self);
}

/// What dashu and num-bigint lack.
pub trait Sequences: Load {
    fn factorial(n: u64) -> Self;
    fn binomial(n: u64, k: u64) -> Self;
    fn fibonacci(n: u64) -> Self;
}

/// Decimal digits, as both Rust and C take them.
pub struct Digits {
    rust: String,
    c: std::ffi::CString,
}

impl Digits {
    pub fn of(value: &BigUint) -> Digits {
        let rust = value.to_string();
        Digits { c: std::ffi::CString::new(&*rust).expect("digits hold no zero byte"), rust }
    }
}

/// Defines inlined functions, each from one line.
macro_rules! functions {
    ($($name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)? = $body:expr;)*) => {$(
        #[inline]
        fn $name($($parameter: $type),*) $(-> $result)? {
            $body
        }
    )*};
}

pub(crate) use functions;
