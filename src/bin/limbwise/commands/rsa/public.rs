//! `limbwise rsa public`.

use crate::{failure::Failure, key_file::Source, output::Output, reader::Reader};

/// Print the public key, as SubjectPublicKeyInfo PEM
#[derive(clap::Args)]
pub struct Public {
    #[command(flatten)]
    key: Source,
}

impl Public {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        output.write(self.key.load(reader, &[])?.public_key().to_pem())
    }
}
