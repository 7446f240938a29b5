//! limbwise under the names of num-bigint 0.5.1, to replace it in a whole dependency tree.
//!
//! The exports are listed by name, so that `use num_bigint::*` brings in nothing that the original lacks.

#![no_std]

pub use limbwise::{BigInt, BigUint, Sign, ToBigInt, ToBigUint, U32Digits, U64Digits};
pub use limbwise::{ParseBigIntError, TryFromBigIntError};

#[cfg(feature = "rand_core_0_9")]
pub use limbwise::BigRng09;
#[cfg(feature = "rand_core_0_10")]
pub use limbwise::BigRng010;
#[cfg(any(feature = "rand_0_9", feature = "rand_0_10"))]
pub use limbwise::{RandomBits, UniformBigInt, UniformBigUint};
