//! The traits of optional crates, behind the features of their names.

#[cfg(feature = "arbitrary")]
mod arbitrary;
#[cfg(any(feature = "rand_0_8", feature = "rand_0_9", feature = "rand"))]
pub mod distributions;
#[cfg(feature = "quickcheck")]
mod quickcheck;
#[cfg(any(feature = "rand_0_9", feature = "rand"))]
mod rand;
#[cfg(feature = "rand_0_8")]
pub mod rand_0_8;
#[cfg(any(feature = "rand_core_0_9", feature = "rand_core_0_10"))]
pub mod rand_core;
#[cfg(any(feature = "rand_0_8", feature = "rand_core_0_9", feature = "rand_core_0_10"))]
mod sampling;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "serde")]
mod serde_integers;
#[cfg(feature = "serde")]
pub mod serde_text;
#[cfg(feature = "zeroize")]
mod zeroize;
