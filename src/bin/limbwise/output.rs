//! Results on standard output, and timings and warnings on standard error.

use crate::failure::Failure;
use limbwise::{BigUint, Tier};
use std::fmt::{Display, LowerHex};
use std::io::{self, ErrorKind, Write};
use std::time::Instant;

/// The options that shape what is written.
#[derive(clap::Args)]
pub struct Output {
    /// Print the result in hexadecimal, with the prefix 0x
    #[arg(long, global = true)]
    hex: bool,
    /// Report the algorithm, the kernel tier and the time of the arithmetic on standard error
    #[arg(long, global = true)]
    time: bool,
}

impl Output {
    /// Runs `work`, and reports its time under the name `algorithm` if that was asked for.
    pub fn timed<T>(&self, algorithm: impl Display, work: impl FnOnce() -> T) -> T {
        let tier = Tier::current();
        let start = Instant::now();
        let result = work();
        let elapsed = start.elapsed();
        if self.time {
            // A closed standard error must not cost the result.
            let _ = writeln!(io::stderr(), "{algorithm}, {tier} kernels, {elapsed:.3?}");
        }
        result
    }

    /// The text of `number`, in the radix that was asked for.
    pub fn text(&self, number: &BigUint) -> String {
        if self.hex { format!("{number:#x}") } else { number.to_string() }
    }

    /// Prints `number` on a line.
    pub fn print(&self, number: &(impl Display + LowerHex)) -> Result<(), Failure> {
        if self.hex { self.write(format_args!("{number:#x}\n")) } else { self.write(format_args!("{number}\n")) }
    }

    /// Prints `text` as it is.
    pub fn write(&self, text: impl Display) -> Result<(), Failure> {
        self.write_with(|out| write!(out, "{text}"))
    }

    /// Lends standard output to `write`. A reader that closes the pipe has had all that it wants, so that is no failure.
    pub fn write_with(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let mut out = io::stdout().lock();
        match write(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::NoResult(format!("cannot write the result: {error}")))
            }
            _ => Ok(()),
        }
    }
}

/// Writes a warning. A closed standard error must not cost the result.
pub fn warn(message: impl Display) {
    let _ = writeln!(io::stderr(), "warning: {message}");
}
