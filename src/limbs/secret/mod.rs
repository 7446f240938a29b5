//! What all constant-time arithmetic stands on. No branch or address depends on a limb's value, only on lengths.
//!
//! Numbers may have zeros at their top. The constant-time products, gcds and rings are beside their plain kin.

#![cfg_attr(not(feature = "secret"), allow(dead_code, unused_imports, reason = "`pow_secret` alone needs less"))]

mod div;
mod element;
mod guard;
mod linear;
mod wiped;

pub use crate::system::secret::Bit;
pub use div::{div_rem, divide_raised, shifted_remainder};
pub use element::Element;
pub use guard::{Reach, guarded};
pub use linear::*;
pub use wiped::{Wiped, read_bytes};
