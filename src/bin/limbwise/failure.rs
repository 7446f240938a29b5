//! Why the command stops without a result.

use std::io::{self, Write};

/// A one-line message, with the kind of failure that decides the exit status.
pub enum Failure {
    /// The input is fine, but there is no result or it cannot be written: status 1.
    NoResult(String),
    /// The input cannot be read or is not allowed: status 2, as for a usage error.
    BadInput(String),
    /// The messages have been written already, and this status is left.
    Reported(u8),
}

impl Failure {
    /// Writes the message to standard error, and returns the exit status.
    pub fn report(self) -> u8 {
        let (message, status) = match self {
            Failure::NoResult(message) => (message, 1),
            Failure::BadInput(message) => (message, 2),
            Failure::Reported(status) => return status,
        };
        // If standard error is closed, the status is all that can be told.
        let _ = writeln!(io::stderr(), "error: {message}");
        status
    }
}
