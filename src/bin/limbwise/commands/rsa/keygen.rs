//! `limbwise rsa keygen`.

use crate::key_file::{self, Target};
use crate::output::{Output, warn};
use crate::reader::{Operand, Reader};
use crate::{failure::Failure, progress, randomness::Randomness};
use limbwise::rsa::{KeyGenerator, PrivateKey};
use std::path::PathBuf;

/// A smaller key gets a warning.
const SOUND_BITS: u64 = 2048;

/// Make a private key, as PKCS#8 PEM, for learning and testing: not for protecting real data
#[derive(clap::Args)]
pub struct Keygen {
    /// The exact size of the modulus, from 32 to 16384
    #[arg(long, value_name = "B", required_unless_present = "primes")]
    bits: Option<u64>,
    /// Make the key from these two primes, of any size
    #[arg(long, num_args = 2, value_names = ["P", "Q"], action = clap::ArgAction::Set, conflicts_with_all = ["bits", "seed"])]
    primes: Vec<Operand>,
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
        let exponent = key_file::exponent(self.exponent.as_ref(), reader)?;
        let unsuitable = |error| key_file::unsuitable(error, self.exponent.as_ref());
        let generator = self.bits.map(|bits| KeyGenerator::new(bits, &exponent)).transpose().map_err(unsuitable)?;
        let path = self.out.as_deref().filter(|path| path.as_os_str() != "-");
        let target = path.map(|path| Target::check(path, self.force)).transpose()?;
        let key = if let Some(generator) = generator {
            let mut rng = self.randomness.generator()?;
            output.timed("rsa keygen", || progress::show(|report| generator.progress(report).generate(&mut rng)))
        } else {
            let (p, q) = (reader.operand("P", &self.primes[0])?, reader.operand("Q", &self.primes[1])?);
            output.timed("rsa keygen", || PrivateKey::from_primes(&p, &q, &exponent)).map_err(unsuitable)?
        };
        if key.public_key().modulus().bits() < SOUND_BITS {
            warn(format_args!("a key of fewer than {SOUND_BITS} bits is weak"));
        }

        let pem = key.to_pem();
        match target {
            Some(target) => target.write(pem.as_bytes()),
            None => output.write(&*pem),
        }
    }
}
