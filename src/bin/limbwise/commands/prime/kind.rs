//! The options that say which primes a search may find.

use crate::failure::Failure;
use crate::reader::{Operand, Reader};
use limbwise::PrimeSearch;

#[derive(clap::Args)]
pub struct Kind {
    /// Find a prime p for which (p - 1) / 2 is prime too
    #[arg(long)]
    pub safe: bool,
    /// Find a prime that is congruent to R modulo M. Both are below 2^64
    #[arg(long, num_args = 2, value_names = ["R", "M"], action = clap::ArgAction::Set)]
    congruent: Vec<Operand>,
}

impl Kind {
    /// The search, and words for what it finds, such as "safe prime that is 2 modulo 3".
    pub fn search(&self, reader: &mut Reader) -> Result<(PrimeSearch<'static>, String), Failure> {
        let (search, noun) = (PrimeSearch::new().safe(self.safe), if self.safe { "safe prime" } else { "prime" });
        let [remainder, modulus] = &self.congruent[..] else { return Ok((search, noun.into())) };
        let mut word = |name, operand| {
            u64::try_from(reader.operand(name, operand)?)
                .map_err(|_| Failure::BadInput(format!("{name} must be below 2^64")))
        };
        match (word("--congruent: R", remainder)?, word("--congruent: M", modulus)?) {
            (_, 0) => Err(Failure::BadInput("--congruent: M must not be zero".into())),
            (r, m) => Ok((search.congruent(r, m), format!("{noun} that is {r} modulo {m}"))),
        }
    }
}
