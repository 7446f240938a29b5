//! The public API, against num-bigint and against identities.

mod accumulation;
#[path = "../common/agreement.rs"]
mod agreement;
#[cfg(feature = "rsa")]
mod certificates;
mod conversion;
mod division;
#[cfg(feature = "factor")]
mod factoring;
mod features;
mod functions;
mod modular;
#[path = "../common/operands.rs"]
mod operands;
mod operators;
#[cfg(feature = "rsa")]
mod pasted_keys;
mod polynomials;
mod powers;
mod primes;
#[cfg(feature = "rsa")]
mod rsa;
mod rungs;
mod shapes;
mod signed;
mod storage;
#[path = "../common/support.rs"]
mod support;
#[cfg(feature = "rayon")]
mod threads;
#[path = "../common/tiers.rs"]
mod tiers;
