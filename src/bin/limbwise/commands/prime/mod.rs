//! `limbwise prime`.

mod kind;
mod next;
mod random;
mod test;

use crate::{failure::Failure, output::Output, reader::Reader};

/// Test for primes, and find them
#[derive(clap::Subcommand)]
pub enum Prime {
    Test(test::Test),
    Next(next::Next),
    Random(random::Random),
}

impl Prime {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        match self {
            Prime::Test(command) => command.run(reader, output),
            Prime::Next(command) => command.run(reader, output),
            Prime::Random(command) => command.run(reader, output),
        }
    }
}
