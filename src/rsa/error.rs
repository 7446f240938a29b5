//! Why a key cannot be made, loaded or used.

use super::{MAX_BITS, MIN_BITS};
use alloc::string::String;
use core::fmt;

/// Why a key cannot be made, loaded or used. The text in a variant is for people, and may change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The size asked for is not from [`MIN_BITS`] to [`MAX_BITS`].
    UnsupportedSize,
    /// The public exponent asked for is even, is 1, or is not shorter than the modulus.
    UnsuitableExponent,
    /// The input is not PEM, DER, Base64 or JSON.
    NoKey,
    /// The input holds more than one key.
    SeveralKeys,
    /// The key is protected by a password.
    PasswordProtected,
    /// The key is for the named algorithm.
    NotRsa(String),
    /// The input is the named thing, and not a key in a format that is read.
    UnsupportedFormat(String),
    /// The key has more than two primes.
    MultiPrime,
    /// The key's modulus has more than [`MAX_BITS`] bits.
    TooLarge,
    /// The PEM, DER, Base64 or JSON is broken in the named way.
    Damaged(String),
    /// The key's numbers break the named rule.
    Invalid(&'static str),
    /// The number to encrypt or decrypt is not below the modulus.
    NotBelowModulus,
    /// The result of the private operation failed its check, and was withheld because it could give the key away.
    Fault,
    /// No JWK in the input has the "kid" that was asked for.
    UnknownId,
}

const FORMATS: &str = "PKCS#8, PKCS#1, SubjectPublicKeyInfo, JWK or X.509";

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::UnsupportedSize => write!(f, "a key must have from {MIN_BITS} to {MAX_BITS} bits"),
            Error::UnsuitableExponent => {
                f.write_str("the public exponent must be odd, at least 3, and have fewer bits than the key")
            }
            Error::NoKey => f.write_str(
                "it holds no key: there is no \"-----BEGIN\" line of PEM, and it is not DER, its Base64 or JSON",
            ),
            Error::SeveralKeys => f.write_str("it holds more than one key; give each a file of its own"),
            Error::UnknownId => f.write_str("it holds no JWK with that id"),
            Error::PasswordProtected => {
                f.write_str("the key is password-protected; `openssl pkey -in FILE` prints it without the password")
            }
            Error::NotRsa(algorithm) => write!(f, "it is not an RSA key: its algorithm is {algorithm}"),
            Error::UnsupportedFormat(found) => write!(f, "it holds {found}, not an RSA key as {FORMATS}"),
            Error::MultiPrime => f.write_str("it is a multi-prime key, and only keys of two primes are supported"),
            Error::TooLarge => write!(f, "the key's modulus is over the limit of {MAX_BITS} bits"),
            Error::Damaged(cause) => write!(f, "the key is damaged: {cause}"),
            Error::Invalid(cause) => write!(f, "the key is damaged or invalid: {cause}"),
            Error::NotBelowModulus => f.write_str("the number is not below the key's modulus"),
            Error::Fault => f.write_str("the result failed its check; the memory or the processor may be faulty"),
        }
    }
}

impl core::error::Error for Error {}

/// Fails with [`Error::Invalid`] unless a rule `holds`.
pub fn require(holds: bool, otherwise: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Invalid(otherwise)) }
}
