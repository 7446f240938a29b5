//! The traits of optional crates, one file for each feature.

#[cfg(feature = "arbitrary")]
mod arbitrary;
#[cfg(feature = "quickcheck")]
mod quickcheck;
#[cfg(feature = "rand")]
pub mod rand;
#[cfg(feature = "rand_core_0_10")]
pub mod rand_core;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "serde")]
mod serde_integers;
#[cfg(feature = "serde")]
pub mod serde_text;
#[cfg(feature = "zeroize")]
mod zeroize;
