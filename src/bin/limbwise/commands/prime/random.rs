//! `limbwise prime random`.

use super::kind::Kind;
use crate::{failure::Failure, output::Output, progress, randomness::Randomness, reader::Reader};

/// Find a random prime of a given size
#[derive(clap::Args)]
pub struct Random {
    /// The exact number of bits
    #[arg(long, value_name = "B")]
    bits: u64,
    /// How many leading bits must be ones. With 2, a product of two primes has its full length
    #[arg(long, value_name = "COUNT", default_value_t = 1)]
    top_bits: u64,
    #[command(flatten)]
    kind: Kind,
    #[command(flatten)]
    randomness: Randomness,
}

impl Random {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let limit = reader.max_modulus_bits();
        if self.bits > limit {
            return Err(Failure::BadInput(format!("--bits is over the limit of {limit}; --max-bits raises it")));
        }
        let ((search, kind), mut rng) = (self.kind.search(reader)?, self.randomness.generator()?);
        let Random { bits, top_bits, .. } = self;
        let find = || progress::show(|report| search.top_bits(top_bits).progress(report).random(bits, &mut rng));
        let prime = output.timed("prime random", find).map_err(|_| match top_bits {
            _ if bits < 2 + u64::from(self.kind.safe) => {
                "--bits: a prime has at least 2 bits, and a safe prime at least 3".into()
            }
            ..2 => format!("no {kind} has {bits} bits"),
            _ => format!("no {kind} has {bits} bits of which the top {top_bits} are ones"),
        });
        output.print(&prime.map_err(Failure::BadInput)?)
    }
}
