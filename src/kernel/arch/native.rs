//! A CPU that has no folder of its own.

pub use super::portable::*;
