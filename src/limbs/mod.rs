//! Algorithms on little-endian slices of limbs. This layer knows nothing of `BigUint`.

pub mod bitwise;
pub mod div;
pub mod gcd;
pub mod hensel;
mod linear;
pub mod modular;
pub mod mul;
pub mod owned;
mod power;
pub mod radix;
pub mod root;

pub use linear::*;
pub use power::pow;
