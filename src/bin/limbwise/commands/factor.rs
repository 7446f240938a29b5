//! `limbwise factor`.

use crate::reader::{Operand, Reader};
use crate::{deadline, failure::Failure, output::Output, words::Words};
use limbwise::BigUint;
use std::io::{self, BufWriter, Write};
use std::time::Duration;

/// Print the prime factors of each N, as coreutils' factor does
#[derive(clap::Args)]
pub struct Factor {
    /// The numbers [default: each word of standard input]
    n: Vec<Operand>,
    /// Give up on a number after so long, put what is still composite in brackets, and exit with 1
    #[arg(long, value_name = "S", value_parser = deadline::seconds)]
    seconds: Option<Duration>,
}

impl Factor {
    /// Goes on after a number that is bad or too hard. The exit status is that of the worst.
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let (mut operands, mut words, mut status) = (self.n.iter(), self.n.is_empty().then(Words::new), 0);
        output.write_with(|out| {
            let mut out = BufWriter::new(out);
            loop {
                // What is done is shown before any wait, for input or for a long number.
                if !words.as_ref().is_some_and(Words::has_next_ready) {
                    out.flush()?;
                }
                let n = match &mut words {
                    Some(words) => words.next().map(|word| reader.word(&word?)),
                    None => operands.next().map(|operand| reader.candidate(operand)),
                };
                let failure = match n {
                    None => return out.flush(),
                    Some(Ok(n)) if self.print(&n, output, &mut out)? => continue,
                    Some(Ok(_)) => Failure::NoResult("the time is up; what is in brackets is still composite".into()),
                    Some(Err(failure)) => failure,
                };
                out.flush()?;
                status = status.max(failure.report());
            }
        })?;
        if status == 0 { Ok(()) } else { Err(Failure::Reported(status)) }
    }

    /// Prints the line for `n`, and tells whether all its factors were found.
    fn print(&self, n: &BigUint, output: &Output, out: &mut impl Write) -> io::Result<bool> {
        if n.bits() > 64 {
            out.flush()?;
        }
        let (factors, _) = output.timed("factor", || deadline::factor(n, self.seconds));
        write!(out, "{}:", output.text(n))?;
        for (prime, exponent) in &factors.primes {
            (0..*exponent).try_for_each(|_| write!(out, " {}", output.text(prime)))?;
        }
        for (composite, exponent) in &factors.composites {
            (0..*exponent).try_for_each(|_| write!(out, " [{}]", output.text(composite)))?;
        }
        writeln!(out).map(|()| factors.composites.is_empty())
    }
}
