//! Arithmetic modulo a number, on slices.
//!
//! An [`engine`] is one way to multiply modulo m, and knows no exponent. A schedule in [`pow`] is one order of products
//! for a power, and knows no digit. A [`Ring`] picks the engines for any modulus, and a [`SecretRing`] picks one that
//! is constant-time.

pub mod engine;
pub mod pow;
mod ring;
mod secret;
pub mod short;

#[cfg(feature = "cli")]
pub use engine::AnyEngine;
pub use engine::{Uses, Word};
pub use ring::Ring;
pub use secret::SecretRing;
