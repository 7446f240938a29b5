//! `limbwise rsa keygen`.

use crate::output::{Output, warn};
use crate::reader::{Operand, Reader};
use crate::{failure::Failure, key_file::Target, progress, randomness::Randomness};
use limbwise::rsa::{DEFAULT_EXPONENT, KeyGenerator};
use std::path::PathBuf;

/// A smaller key gets a warning.
const SOUND_BITS: u64 = 2048;

/// Make a private key, as PKCS#8 PEM, for learning and testing: not for protecting real data
#[derive(clap::Args)]
pub struct Keygen {
    /// The exact size of the modulus, from 32 to 16384
    #[arg(long, value_name = "B")]
    bits: u64,
    /// The public exponent [default: 65537]
    #[arg(long, value_name = "E")]
    exponent: Option<Operand>,
    /// Write the key to this file, with mode 0600, and not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long, requires = "out")]
    force: bool,
    #[command(flatten)]
    randomness: Randomness,
}

impl Keygen {
    pub fn run(self, reader: &mut Reader, output: &Output) -> Result<(), Failure> {
        let exponent = match &self.exponent {
            Some(exponent) => reader.operand("--exponent", exponent)?,
            None => DEFAULT_EXPONENT.into(),
        };
        let generator =
            KeyGenerator::new(self.bits, &exponent).map_err(|error| Failure::BadInput(error.to_string()))?;
        let path = self.out.as_deref().filter(|path| path.as_os_str() != "-");
        let target = path.map(|path| Target::check(path, self.force)).transpose()?;
        let mut rng = self.randomness.generator()?;
        if self.bits < SOUND_BITS {
            warn(format_args!("a key of fewer than {SOUND_BITS} bits is weak"));
        }

        let key = output.timed("rsa keygen", || progress::show(|report| generator.progress(report).generate(&mut rng)));
        let pem = key.to_pem();
        match target {
            Some(target) => target.write(pem.as_bytes()),
            None => output.write(&*pem),
        }
    }
}
