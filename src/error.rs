//! The errors that the library returns.

use core::fmt;

/// The reason why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The result would be longer than [`BigUint::MAX_BITS`](crate::BigUint::MAX_BITS).
    TooLarge,
    /// The memory for the result, or for the work on it, cannot be allocated.
    OutOfMemory,
    /// The modulus is zero.
    ZeroModulus,
    /// The modulus is even, and the operation needs an odd one.
    EvenModulus,
    /// Two of the points to interpolate have the same x.
    RepeatedX {
        /// The index of the earlier point.
        first: usize,
        /// The index of the first point that repeats an x.
        second: usize,
    },
    /// No polynomial with integer coefficients passes through the points to interpolate.
    NoIntegerPolynomial {
        /// The index of the first point that none fits together with those before it.
        index: usize,
    },
    /// No prime of the kind asked for has so few bits, or those top bits and that remainder.
    NoSuchPrime,
    /// Two moduli that must be coprime share a factor.
    SharedFactor {
        /// The index of the first modulus that shares a factor with any other.
        first: usize,
        /// The index of the first of those others.
        second: usize,
    },
    /// The first byte of a secret modulus is zero, so its length would not be that of its value.
    LeadingZero,
    /// The modulus is negative.
    NegativeModulus,
    /// A value does not fit in the bytes that it was to be written to.
    BufferTooShort {
        /// The bytes that the value has.
        needed: usize,
        /// The length of the buffer.
        given: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Error::TooLarge => "the result would be longer than BigUint::MAX_BITS",
            Error::OutOfMemory => "there is not enough memory to compute the result",
            Error::ZeroModulus => "the modulus is zero",
            Error::EvenModulus => "the modulus is even, and this operation needs an odd one",
            Error::RepeatedX { first, second } => {
                return write!(f, "the points at indices {first} and {second} have the same x");
            }
            Error::NoIntegerPolynomial { index } => {
                return write!(f, "no polynomial with integer coefficients fits the points up to index {index}");
            }
            Error::NoSuchPrime => {
                "no prime meets the conditions (a prime has at least 2 bits, and a safe prime at least 3)"
            }
            Error::NegativeModulus => "the modulus is negative",
            Error::LeadingZero => "the first byte of the modulus is zero",
            Error::BufferTooShort { needed, given } => {
                return write!(f, "the value needs {needed} bytes, and the buffer has {given}");
            }
            Error::SharedFactor { first, second } => {
                return write!(f, "the moduli at indices {first} and {second} share a factor");
            }
        })
    }
}

impl core::error::Error for Error {}

/// The reason why text is not a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseBigIntError {
    kind: ParseErrorKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum ParseErrorKind {
    Empty,
    InvalidDigit,
}

impl ParseBigIntError {
    pub(crate) const EMPTY: ParseBigIntError = ParseBigIntError { kind: ParseErrorKind::Empty };
    pub(crate) const INVALID_DIGIT: ParseBigIntError = ParseBigIntError { kind: ParseErrorKind::InvalidDigit };

    fn message(&self) -> &'static str {
        match self.kind {
            ParseErrorKind::Empty => "cannot parse integer from empty string",
            ParseErrorKind::InvalidDigit => "invalid digit found in string",
        }
    }
}

impl fmt::Display for ParseBigIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message())
    }
}

impl core::error::Error for ParseBigIntError {
    fn description(&self) -> &str {
        self.message()
    }
}

/// A value that is out of range for the type that it was to be converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromBigIntError<T> {
    original: T,
}

impl<T> TryFromBigIntError<T> {
    const MESSAGE: &'static str = "out of range conversion regarding big integer attempted";

    #[inline]
    pub(crate) fn new(original: T) -> Self {
        TryFromBigIntError { original }
    }

    /// The value, if the conversion took a big integer by value, and otherwise `()`.
    pub fn into_original(self) -> T {
        self.original
    }
}

impl<T> fmt::Display for TryFromBigIntError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::MESSAGE)
    }
}

impl<T: fmt::Debug> core::error::Error for TryFromBigIntError<T> {
    fn description(&self) -> &str {
        Self::MESSAGE
    }
}
