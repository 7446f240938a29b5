//! The subcommands, one to a file.

mod crossover;
mod eval;
mod explain;
mod factor;
mod gcd;
mod modinv;
mod modpow;
mod mul;
mod prime;
mod rsa;

use crate::{failure::Failure, output::Output, reader::Reader};

#[derive(clap::Subcommand)]
pub enum Command {
    Eval(eval::Eval),
    Mul(mul::Mul),
    Modpow(modpow::Modpow),
    Gcd(gcd::Gcd),
    Modinv(modinv::Modinv),
    Factor(factor::Factor),
    #[command(subcommand)]
    Prime(prime::Prime),
    #[command(subcommand)]
    Rsa(rsa::Rsa),
    Explain(explain::Explain),
    Crossover(crossover::Crossover),
}

impl Command {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        match self {
            Command::Eval(command) => command.run(reader, output),
            Command::Mul(command) => command.run(reader, output),
            Command::Modpow(command) => command.run(reader, output),
            Command::Gcd(command) => command.run(reader, output),
            Command::Modinv(command) => command.run(reader, output),
            Command::Factor(command) => command.run(reader, output),
            Command::Prime(command) => command.run(reader, output),
            Command::Rsa(command) => command.run(reader, output),
            Command::Explain(command) => command.run(reader, output),
            Command::Crossover(command) => command.run(output),
        }
    }
}
