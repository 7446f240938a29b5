//! `limbwise rsa sign`.

use super::{fault, message::Message};
use crate::{failure::Failure, key_file::Source, output::Output, randomness, reader::Reader};

/// Sign N with the private exponent, with no hash or padding: not for protecting real data
#[derive(clap::Args)]
pub struct Sign {
    #[command(flatten)]
    key: Source,
    #[command(flatten)]
    message: Message,
}

impl Sign {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let key = self.key.load_private(reader, &self.message.n, "signing")?;
        let (message, mut rng) = (self.message.read(reader, key.public_key())?, randomness::from_system()?);
        output.print(&output.timed("rsa sign", || key.decrypt(&message, &mut rng)).map_err(fault)?)
    }
}
