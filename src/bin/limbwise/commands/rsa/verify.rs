//! `limbwise rsa verify`.

use super::message::Message;
use crate::reader::{Operand, Reader};
use crate::{failure::Failure, key_file::Source, output::Output};

/// Check that SIGNATURE is that of N, with no hash or padding: not for protecting real data
#[derive(clap::Args)]
pub struct Verify {
    #[command(flatten)]
    key: Source,
    #[command(flatten)]
    message: Message,
    /// What `rsa sign` printed
    signature: Operand,
}

impl Verify {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let key = self.key.load(reader, &[&self.message.n, &self.signature])?;
        let message = self.message.read(reader, key.public_key())?;
        let signature = reader.operand("SIGNATURE", &self.signature)?;
        if output.timed("rsa verify", || key.public_key().encrypt(&signature)) == Ok(message) {
            output.write("the signature is valid\n")
        } else {
            Err(Failure::NoResult("this is not the signature of the message under this key".into()))
        }
    }
}
