//! Integer roots, rounded down. No operand or result has a zero at its top.

mod nth;
mod perfect;
mod square;
#[cfg(test)]
mod tests;

pub use nth::{nth_root, nth_root_rem};
pub use perfect::is_square;
pub use square::{sqrt, sqrt_rem};
