//! From bytes to a number, as people and other programs write them.
//!
//! The text is an expression, most often of one number alone. It is parsed whole and its size is estimated before any
//! large value is computed.
//!
//! This module uses nothing else in the command, so that a fuzz target can include it.

mod digits;
mod error;
mod estimate;
mod expression;
mod layout;
mod limits;
mod operator;
mod parser;
mod scanner;
mod text;

pub use error::Error;
pub use operator::modular_power;

use limbwise::BigInt;
use scanner::Scanner;
use std::io::Read;

/// How a number is to be read.
#[derive(Clone, Copy)]
pub struct Options {
    pub max_bits: u64,
    /// The radix, from 2 to 36, of digits with no prefix. If none was asked for, they are decimal.
    pub radix: Option<u32>,
    /// Whether the value may be negative.
    pub is_signed: bool,
}

/// A number that has been read.
pub struct Reading {
    pub value: BigInt,
    pub doubt: Option<Doubt>,
}

/// How a text looks like hexadecimal bytes, which it was not read as.
#[derive(Clone, Copy)]
pub enum Doubt {
    /// As in `01 00 01`.
    Spaces,
    /// As in `01-00-01`.
    Hyphens,
}

/// Reads all of `input` as one number.
///
/// It stops at the first fault, and reads no more than a multiple of `max_bits` bytes, plus a constant, from any input.
pub fn parse(input: impl Read, options: Options) -> Result<Reading, Error> {
    let mut scanner = Scanner::new(input, options, true);
    let has_hyphens = scanner.is_at_hyphenated_bytes()?;
    let value = parser::parse(&mut scanner, options.max_bits).and_then(|expression| {
        estimate::check(&expression, options.max_bits)?;
        expression.evaluate(options)
    });
    match value {
        Ok(value) if has_hyphens => Ok(Reading { value, doubt: Some(Doubt::Hyphens) }),
        Ok(value) => Ok(Reading { value, doubt: scanner.saw_bytes().then_some(Doubt::Spaces) }),
        Err(error) if has_hyphens => Err(Error::LikelyBytes(error.into())),
        Err(error) => Err(error),
    }
}

/// Finds faults of form, and digits that are clearly over the limit, in little memory and far less time than [`parse`].
pub fn check(input: impl Read, options: Options) -> Result<(), Error> {
    parser::parse(&mut Scanner::new(input, options, false), options.max_bits).map(drop)
}
