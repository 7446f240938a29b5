//! `limbwise rsa`.

mod decrypt;
mod encrypt;
mod explain;
mod keygen;
mod message;
mod public;
mod recover;
mod show;
mod sign;
mod verify;
mod wiener;

use crate::{failure::Failure, output::Output, reader::Reader};
use limbwise::rsa::Error;

/// Textbook RSA without padding, for learning and testing: not for protecting real data
#[derive(clap::Subcommand)]
pub enum Rsa {
    Keygen(keygen::Keygen),
    Public(public::Public),
    Show(show::Show),
    Encrypt(encrypt::Encrypt),
    Decrypt(decrypt::Decrypt),
    Sign(sign::Sign),
    Verify(verify::Verify),
    Explain(explain::Explain),
    Recover(recover::Recover),
}

impl Rsa {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        match self {
            Rsa::Keygen(command) => command.run(reader, output),
            Rsa::Public(command) => command.run(reader, output),
            Rsa::Show(command) => command.run(reader, output),
            Rsa::Encrypt(command) => command.run(reader, output),
            Rsa::Decrypt(command) => command.run(reader, output),
            Rsa::Sign(command) => command.run(reader, output),
            Rsa::Verify(command) => command.run(reader, output),
            Rsa::Explain(command) => command.run(reader, output),
            Rsa::Recover(command) => command.run(reader, output),
        }
    }
}

/// The failure of an operation on a number that is known to be in range.
fn fault(error: Error) -> Failure {
    Failure::NoResult(error.to_string())
}
