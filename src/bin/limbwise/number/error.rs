//! Why text is not a number, and where.

use super::limits::{self, MAX_DEPTH, MAX_STEPS};
use std::{fmt, io};

/// A place in the text. Both counts start at 1, and columns count characters.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

/// A failure to read a number.
#[derive(Debug)]
pub enum Error {
    Io(io::Error),
    TooLarge {
        max_bits: u64,
    },
    TooMuchWork {
        max_bits: u64,
    },
    NegativeResult,
    At(Place, Fault),
    /// An error in text that would be valid as hexadecimal.
    LikelyHex(Box<Error>),
    /// An error in text that would be valid with colons for its hyphens.
    LikelyBytes(Box<Error>),
}

/// What is wrong at a place.
#[derive(Debug)]
pub enum Fault {
    NoDigits,
    BadDigit { found: char, radix: u32 },
    Negative,
    Point,
    Exponent,
    Commas,
    Colons,
    Backslash,
    EndlessPadding,
    NoNumber { found: char },
    NoOperator { found: char },
    Unfinished,
    Unopened,
    Unclosed,
    DoubleFactorial,
    TooDeep,
    TooLong,
    TooLarge { max_bits: u64 },
    DivisionByZero,
    Remainder,
    NegativeExponent,
    NegativeFactorial,
    NegativeShift,
    NoInverse,
}

impl Fault {
    pub fn at(self, place: Place) -> Error {
        Error::At(place, self)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        Error::Io(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Io(error) => write!(f, "cannot read it: {error}"),
            Error::TooLarge { max_bits } => write!(f, "the number is over {}", Limit(*max_bits)),
            Error::TooMuchWork { max_bits } => {
                let limit = Limit(limits::total_bits(*max_bits));
                write!(f, "the expression is too large: its values together are over {limit}")
            }
            Error::NegativeResult => f.write_str("the result is negative; only values on the way to it may be"),
            Error::LikelyHex(error) => write!(f, "{error}; if it is hexadecimal, put 0x before it or use --radix 16"),
            Error::LikelyBytes(error) => write!(f, "{error}; if these are bytes, write them with colons, as 01:00:01"),
            Error::At(Place { line, column }, fault) => write!(f, "line {line}, column {column}: {fault}"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Fault::NoDigits => "the text is empty, or ends before its first digit",
            Fault::BadDigit { found: char::REPLACEMENT_CHARACTER, .. }
            | Fault::NoOperator { found: char::REPLACEMENT_CHARACTER } => "the text here is neither UTF-8 nor UTF-16",
            Fault::BadDigit { found, radix } => {
                let kind = match radix {
                    2 => "a binary",
                    8 => "an octal",
                    10 => "a decimal",
                    16 => "a hexadecimal",
                    _ => return write!(f, "{found:?} is not a digit in radix {radix}"),
                };
                return write!(f, "{found:?} is not {kind} digit");
            }
            Fault::Negative => "a minus sign; the number must not be negative",
            Fault::Point => "a decimal point; write a whole number, and group its digits by spaces or commas",
            Fault::Exponent => "scientific notation may have lost digits; write the number in full",
            Fault::Commas => "a comma is ambiguous here; commas may only divide a whole decimal number into threes",
            Fault::Colons => "a colon must stand between pairs of hexadecimal digits",
            Fault::Backslash => "a backslash must end a line, with more digits on the next",
            Fault::EndlessPadding => "over the limit of 2^24 blanks and leading zeros; the text may be endless",
            Fault::NoNumber { found } => return write!(f, "{found:?} stands where a number should"),
            Fault::NoOperator { found } => return write!(f, "{found:?} stands where an operator should"),
            Fault::Unfinished => "the expression ends where a number should stand",
            Fault::Unopened => "this parenthesis closes none",
            Fault::Unclosed => "this parenthesis is never closed",
            Fault::DoubleFactorial => "!! is ambiguous; for the factorial of a factorial, write (n!)!",
            Fault::TooDeep => return write!(f, "the expression is nested too deeply: the limit is {MAX_DEPTH} levels"),
            Fault::TooLong => {
                return write!(f, "the expression is too long: the limit is {MAX_STEPS} numbers and operators");
            }
            Fault::TooLarge { max_bits } => {
                return write!(f, "the expression is too large: the value here may be over {}", Limit(max_bits));
            }
            Fault::DivisionByZero => "a division by zero",
            Fault::Remainder => "the division leaves a remainder",
            Fault::NegativeExponent => "the exponent is negative",
            Fault::NegativeFactorial => "a negative number has no factorial",
            Fault::NegativeShift => "the count of a shift is negative",
            Fault::NoInverse => "the base has no inverse, because it shares a factor with the modulus",
        })
    }
}

/// A limit in bits, as messages state it.
struct Limit(u64);

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the limit of {} bits", self.0)?;
        if self.0.is_power_of_two() {
            write!(f, " (2^{})", self.0.ilog2())?;
        }
        f.write_str("; --max-bits raises it")
    }
}
