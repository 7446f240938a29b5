//! Arbitrary-precision integers with fast, provably exact multiplication.
//!
//! [`BigUint`] and [`BigInt`] have the names, signatures and results of num-bigint 0.5.
//!
//! ```
//! use limbwise::BigUint;
//!
//! let factorial: BigUint = (1..=30u32).product();
//! assert_eq!(factorial.to_string(), "265252859812191058636308480000000");
//! assert_eq!(factorial.next_prime() - factorial, BigUint::from(107u32));
//! ```
//!
//! | For | See |
//! |---|---|
//! | Forcing or asking for a multiplication algorithm | [`Algorithm`], [`Tier`] |
//! | An error in place of a panic or an abort | [`BigUint::try_mul`], [`BigUint::try_pow`], [`BigUint::try_shl`] |
//! | Combinatorics and logarithms | [`BigUint::factorial`], [`BigUint::binomial`], [`BigUint::fibonacci`], [`BigUint::ilog`] |
//! | Modular arithmetic | [`Modulus`], [`Residue`], [`FixedBase`], [`Crt`], [`BigUint::partial_gcd`], [`BigUint::batch_gcd`] |
//! | Constant-time arithmetic | the module `secret`, with the feature of that name |
//! | Primes | [`BigUint::is_probable_prime`], [`PrimeSearch`], [`primes`], [`BigUint::perfect_power`] |
//! | Factoring | the module `factor`, with the feature of that name |
//! | Polynomials and convolution | [`poly`] |
//! | Textbook RSA | the module `rsa`, with the feature of that name |
//!
//! The other features are `std` (the default), `serde`, `rand`, `quickcheck`, `arbitrary`, `zeroize`, and `rayon` for
//! threads. Only `secret`, its primes, [`Modulus::pow_secret`] and RSA's decryption are constant-time. Nothing is audited.

#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod operators;
#[macro_use]
mod conversions;

mod bigint;
mod biguint;
mod error;
#[cfg(feature = "factor")]
pub mod factor;
mod interop;
mod kernel;
mod limbs;
mod modular;
pub mod poly;
mod prime;
mod primitive_bits;
mod profile;
#[cfg(feature = "rsa")]
pub mod rsa;
#[cfg(feature = "secret")]
pub mod secret;
mod system;
mod transform;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod tuning;

#[cfg(test)]
#[path = "../tests/common/operands.rs"]
mod testing;

#[cfg(test)]
mod tests;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/modular.md")]
#[cfg_attr(feature = "secret", doc = include_str!("../docs/secrets.md"))]
#[doc = include_str!("../docs/polynomials.md")]
struct Manual;

pub use bigint::{BigInt, Sign, ToBigInt};
pub use biguint::{BigUint, ToBigUint, U32Digits, U64Digits};
pub use error::{Error, ParseBigIntError, TryFromBigIntError};
#[cfg(feature = "factor")]
pub use factor::Factoring;
#[cfg(any(feature = "rand_0_8", feature = "rand_0_9", feature = "rand"))]
pub use interop::distributions::{RandomBits, UniformBigInt, UniformBigUint};
#[cfg(feature = "rand_0_8")]
pub use interop::rand_0_8::RandBigInt;
#[cfg(feature = "rand_core_0_9")]
pub use interop::rand_core::BigRng09;
#[cfg(feature = "rand_core_0_10")]
pub use interop::rand_core::BigRng010;
#[cfg(feature = "serde")]
pub use interop::serde_text::{serde_decimal, serde_hex};
pub use limbs::mul::Algorithm;
pub use modular::{Crt, FixedBase, Modulus, Residue};
pub use poly::Poly;
pub use prime::{PrimeSearch, primes};
pub use profile::Tier;
