//! Keys, read from files or options, and written.

mod source;
mod target;

pub use source::{Source, read};
pub use target::Target;

use crate::failure::Failure;
use crate::reader::{Operand, Reader};
use limbwise::BigUint;
use limbwise::rsa::{DEFAULT_EXPONENT, Error};

/// The value of the option `--exponent`.
pub fn exponent(option: Option<&Operand>, reader: &mut Reader) -> Result<BigUint, Failure> {
    option.map_or(Ok(DEFAULT_EXPONENT.into()), |exponent| reader.operand("--exponent", exponent))
}

/// Why the numbers in the options make no key. The default may be to blame, if there is no `exponent`.
pub fn unsuitable(error: Error, exponent: Option<&Operand>) -> Failure {
    Failure::BadInput(match error {
        Error::Invalid(cause) if exponent.is_none() && cause.contains("exponent") => {
            format!("{cause}; it is {DEFAULT_EXPONENT} unless --exponent gives another")
        }
        Error::Invalid(cause) => cause.into(),
        _ => error.to_string(),
    })
}
