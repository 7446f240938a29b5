//! The one reader of operands: where their text comes from, and how large they may be.

use crate::failure::Failure;
use crate::number::{self, Doubt, Options, Reading};
use crate::output::warn;
use limbwise::{BigInt, BigUint};
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

const OPERAND_BITS: u64 = 1 << 32;
const MODULUS_BITS: u64 = 1 << 20;

/// Where an operand's text is.
#[derive(Clone)]
pub enum Operand {
    Literal(OsString),
    File(PathBuf),
    StandardInput,
}

impl From<OsString> for Operand {
    fn from(argument: OsString) -> Operand {
        match argument.as_encoded_bytes() {
            b"-" => Operand::StandardInput,
            #[cfg(unix)]
            [b'@', path @ ..] => {
                Operand::File(<OsString as std::os::unix::ffi::OsStringExt>::from_vec(path.into()).into())
            }
            #[cfg(not(unix))]
            [b'@', path @ ..] => Operand::File(String::from_utf8_lossy(path).into_owned().into()),
            _ => Operand::Literal(argument),
        }
    }
}

/// Turns operands into numbers, within the limits.
#[derive(clap::Args)]
pub struct Reader {
    /// The most bits in an operand or a modulus [default: 2^32 in an operand, 2^20 in a modulus]
    #[arg(long, global = true, value_name = "BITS", value_parser = clap::value_parser!(u64).range(1..=BigUint::MAX_BITS))]
    max_bits: Option<u64>,
    /// Read numbers that have no prefix in this radix, from 2 to 36 [default: 10]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u32).range(2..=36))]
    radix: Option<u32>,
    #[arg(skip)]
    standard_input_is_used: bool,
}

impl Reader {
    /// The value of `operand`, which messages call `name`.
    pub fn operand(&mut self, name: &str, operand: &Operand) -> Result<BigUint, Failure> {
        self.read(name, operand, OPERAND_BITS)
    }

    /// The same, for one that may be negative.
    pub fn signed(&mut self, name: &str, operand: &Operand) -> Result<BigInt, Failure> {
        self.read_any(name, operand, OPERAND_BITS, true)
    }

    /// The value of a modulus, which is not zero.
    pub fn modulus(&mut self, operand: &Operand) -> Result<BigUint, Failure> {
        let modulus = self.read("MODULUS", operand, MODULUS_BITS)?;
        if modulus == BigUint::ZERO {
            return Err(Failure::BadInput("the modulus must not be zero".into()));
        }
        Ok(modulus)
    }

    /// The value of N in a test or a search for primes, where it serves as a modulus but may be zero.
    pub fn candidate(&mut self, operand: &Operand) -> Result<BigUint, Failure> {
        self.read("N", operand, MODULUS_BITS)
    }

    /// The value of a `word` of standard input, as a candidate. It never names a file.
    pub fn word(&mut self, word: &[u8]) -> Result<BigUint, Failure> {
        let text = String::from_utf8_lossy(word);
        match text.parse::<u64>() {
            // Millions of these may come, and they would spend most of their time in the parser.
            Ok(n) if self.radix.is_none() && self.max_bits.is_none() => Ok(n.into()),
            _ => self.read(
                &format!("{:?}", format!("{text:.40}")),
                &Operand::Literal(text.as_ref().into()),
                MODULUS_BITS,
            ),
        }
    }

    /// Reserves standard input for one operand.
    pub fn take_standard_input(&mut self) -> Result<(), Failure> {
        if std::mem::replace(&mut self.standard_input_is_used, true) {
            return Err(Failure::BadInput("only one operand can come from standard input".into()));
        }
        Ok(())
    }

    /// The most bits in a modulus.
    pub fn max_modulus_bits(&self) -> u64 {
        self.max_bits.unwrap_or(MODULUS_BITS)
    }

    fn read(&mut self, name: &str, operand: &Operand, default_bits: u64) -> Result<BigUint, Failure> {
        self.read_any(name, operand, default_bits, false).map(|value| value.into_parts().1)
    }

    fn read_any(
        &mut self,
        name: &str,
        operand: &Operand,
        default_bits: u64,
        is_signed: bool,
    ) -> Result<BigInt, Failure> {
        let max_bits = self.max_bits.unwrap_or(default_bits).min(BigUint::MAX_BITS);
        let options = Options { max_bits, radix: self.radix, is_signed };
        let (source, reading) = match operand {
            Operand::Literal(text) => (String::new(), number::parse(text.as_encoded_bytes(), options)),
            Operand::File(path) => (format!(" (file {path:?})"), read_file(path, options)),
            Operand::StandardInput => {
                self.take_standard_input()?;
                (" (standard input)".into(), number::parse(io::stdin().lock(), options))
            }
        };
        let Reading { value, doubt } = reading.map_err(|error| match operand {
            Operand::Literal(text) if Path::new(text).is_file() => {
                Failure::BadInput(format!("{name}: {text:?} is not a number; to read that file, put @ before its name"))
            }
            _ => Failure::BadInput(format!("{name}{source}: {error}")),
        })?;
        if let Some(doubt) = doubt {
            let advice = match doubt {
                Doubt::Spaces => "only --radix 16 reads it as such",
                Doubt::Hyphens => "is read as a difference; write bytes with colons, as 01:00:01",
            };
            warn(format_args!("{name}{source} looks like hexadecimal bytes, but {advice}"));
        }
        Ok(value)
    }
}

fn read_file(path: &Path, options: Options) -> Result<Reading, number::Error> {
    if path.is_dir() {
        return Err(io::Error::other("it is a folder, not a file").into());
    }
    let mut file = File::open(path)?;
    // A byte holds under six bits of a number. A file that may be over the limit is checked before it is stored.
    if file.metadata().is_ok_and(|metadata| metadata.is_file() && metadata.len() > options.max_bits / 6) {
        number::check(&file, options)?;
        file.rewind()?;
    }
    number::parse(&file, options)
}
