//! `limbwise rsa encrypt`.

use super::{fault, message::Message};
use crate::{failure::Failure, key_file::Source, output::Output, reader::Reader};

/// Raise N to the public exponent, with no padding: not for protecting real data
#[derive(clap::Args)]
pub struct Encrypt {
    #[command(flatten)]
    key: Source,
    #[command(flatten)]
    message: Message,
}

impl Encrypt {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let key = self.key.load(reader, &[&self.message.n])?;
        let message = self.message.read(reader, key.public_key())?;
        output.print(&output.timed("rsa encrypt", || key.public_key().encrypt(&message)).map_err(fault)?)
    }
}
