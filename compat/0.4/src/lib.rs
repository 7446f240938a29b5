//! limbwise under the names of num-bigint 0.4.8, to replace it in a whole dependency tree.
//!
//! The exports are listed by name, so that `use num_bigint::*` brings in nothing that the original lacks.

#![no_std]

pub use limbwise::{BigInt, BigUint, Sign, ToBigInt, ToBigUint, U32Digits, U64Digits};
pub use limbwise::{ParseBigIntError, TryFromBigIntError};

#[cfg(feature = "rand")]
pub use limbwise::{RandBigInt, RandomBits, UniformBigInt, UniformBigUint};
