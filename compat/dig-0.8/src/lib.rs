//! limbwise behind the API of num-bigint-dig 0.8.6, to replace it in a whole dependency tree.
//!
//! The types are thin wrappers, and every item means what it does in the original. `docs/migrating.md` has the differences.
//! **Only [`BigUint::modpow`] hides anything, so this does not make its callers constant-time.**

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod algorithms;
mod bigint;
mod biguint;
mod convert;
mod digits;
mod interop;
mod numeric;
mod operators;
#[cfg(feature = "prime")]
pub mod prime;
#[cfg(feature = "rand")]
mod random;
mod sign;
pub mod traits;

pub use bigint::{BigInt, negate_sign};
pub use biguint::BigUint;
pub use convert::{IntoBigInt, IntoBigUint, ToBigInt, ToBigUint};
pub use digits::VEC_SIZE;
pub use limbwise::ParseBigIntError;
#[cfg(feature = "prime")]
pub use random::RandPrime;
#[cfg(feature = "rand")]
pub use random::{RandBigInt, RandomBits, UniformBigInt, UniformBigUint};
pub use sign::Sign;
pub use traits::{ExtendedGcd, ModInverse};
