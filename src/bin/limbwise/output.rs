//! Results on standard output, and timings and warnings on standard error.

use crate::failure::Failure;
use limbwise::Tier;
use std::fmt::{self, Display, LowerHex};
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
        if !self.time {
            return work();
        }
        let tier = Tier::current();
        let start = Instant::now();
        let result = work();
        let elapsed = start.elapsed();
        note(format_args!("{algorithm}, {tier} kernels, {elapsed:.3?}"));
        result
    }

    /// The text of `number`, in the radix that was asked for.
    pub fn text<N: Display + LowerHex>(&self, number: N) -> impl Display {
        Text { number, hex: self.hex }
    }

    /// The same in full, or by its ends and its length where that is shorter.
    pub fn short(&self, number: impl Display + LowerHex) -> String {
        const LONGEST: usize = 24;
        const END: usize = 6;
        let text = self.text(number).to_string();
        let len = text.trim_start_matches('-').trim_start_matches("0x").len();
        if len <= LONGEST {
            return text;
        }
        format!("{}…{}[{len} digits]", &text[..text.len() - len + END], &text[text.len() - END..])
    }

    /// Prints `number` on a line.
    pub fn print(&self, number: &(impl Display + LowerHex)) -> Result<(), Failure> {
        self.write(format_args!("{}\n", self.text(number)))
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

struct Text<N> {
    number: N,
    hex: bool,
}

impl<N: Display + LowerHex> Display for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.hex { write!(f, "{:#x}", self.number) } else { Display::fmt(&self.number, f) }
    }
}

pub fn warn(message: impl Display) {
    note(format_args!("warning: {message}"));
}

/// Writes a line to standard error. If that is closed, it must not cost the result.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
