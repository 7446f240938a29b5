//! Algorithms on little-endian slices of limbs. This layer knows nothing of `BigUint`.

pub mod bitwise;
mod column;
pub mod div;
mod float;
pub mod gcd;
pub mod hensel;
mod linear;
pub mod log;
pub mod modular;
pub mod mul;
pub mod owned;
mod power;
pub mod primes;
pub mod radix;
pub mod root;
pub mod secret;
pub mod sequence;

pub use linear::*;
pub use power::pow;
