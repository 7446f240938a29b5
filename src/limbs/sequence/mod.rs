//! Factorials, binomial coefficients and Fibonacci numbers. No result has a zero at its top.

mod binomial;
mod factorial;
mod factors;
mod fibonacci;

pub use binomial::{binomial, least_binomial_bits};
pub use factorial::{factorial, least_factorial_bits};
pub use fibonacci::{fibonacci, least_fibonacci_bits};
