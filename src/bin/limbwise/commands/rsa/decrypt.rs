//! `limbwise rsa decrypt`.

use super::{fault, message};
use crate::reader::{Operand, Reader};
use crate::{failure::Failure, key_file::Source, output::Output, randomness};

/// Raise N to the private exponent, with no padding: not for protecting real data
#[derive(clap::Args)]
pub struct Decrypt {
    #[command(flatten)]
    key: Source,
    /// The ciphertext, a number below the modulus
    n: Operand,
    /// Print the message as text, from its big-endian bytes in UTF-8
    #[arg(long)]
    text: bool,
}

impl Decrypt {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let key = self.key.load_private(reader, &self.n, "decryption")?;
        let ciphertext = message::below_modulus(reader.operand("N", &self.n)?, key.public_key())?;
        let mut rng = randomness::from_system()?;
        let message = output.timed("rsa decrypt", || key.decrypt(&ciphertext, &mut rng)).map_err(fault)?;
        if self.text { output.write(message::text(&message)? + "\n") } else { output.print(&message) }
    }
}
