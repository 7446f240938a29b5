//! Where a key is read from.

use super::{exponent, unsuitable};
use crate::failure::Failure;
use crate::reader::{Operand, Reader};
use limbwise::rsa::{Error, Key, PrivateKey, PublicKey};
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use zeroize::Zeroizing;

/// The largest key takes 13 kB as PEM. This leaves room for text and certificates around it.
const MAX_BYTES: usize = 1 << 20;

/// The options that give a key.
#[derive(clap::Args)]
pub struct Source {
    /// The key, or - for standard input: a JWK, or PKCS#8, PKCS#1, SubjectPublicKeyInfo or a certificate as PEM, DER
    /// or Base64
    #[arg(long, value_name = "FILE", required_unless_present = "modulus")]
    key: Option<PathBuf>,
    /// Take the key with this id from a set of JWKs
    #[arg(long, value_name = "ID", allow_hyphen_values = true, conflicts_with = "modulus")]
    kid: Option<String>,
    /// The modulus of a public key, in place of --key
    #[arg(long, value_name = "MODULUS", conflicts_with = "key")]
    modulus: Option<Operand>,
    /// The exponent that goes with --modulus [default: 65537]
    #[arg(long, value_name = "E", conflicts_with = "key")]
    exponent: Option<Operand>,
}

impl Source {
    /// The key, validated. The subcommand will also read the `operands`.
    pub fn load(&self, reader: &mut Reader, operands: &[&Operand]) -> Result<Key, Failure> {
        let Some(path) = &self.key else {
            let modulus = reader.operand("--modulus", self.modulus.as_ref().expect("one of the two is required"))?;
            let key = PublicKey::new(&modulus, &exponent(self.exponent.as_ref(), reader)?);
            return key.map(Key::Public).map_err(|error| unsuitable(error, self.exponent.as_ref()));
        };
        if is_standard_input(path) && operands.iter().any(|operand| matches!(operand, Operand::StandardInput)) {
            return Err(Failure::BadInput("the key and an operand cannot both come from standard input".into()));
        }
        let bytes = read(path).map_err(|error| self.failure(format_args!("cannot read it: {error}")))?;
        match bytes.len() {
            0 => Err(self.failure("it is empty")),
            1..=MAX_BYTES => self.decode(&bytes),
            _ => Err(self.failure("it is over 1 MiB, which is too long for a key file")),
        }
    }

    /// The key, which must be private for that `purpose`.
    pub fn load_private(&self, reader: &mut Reader, operand: &Operand, purpose: &str) -> Result<PrivateKey, Failure> {
        match self.load(reader, &[operand])? {
            Key::Private(key) => Ok(key),
            Key::Public(_) => {
                Err(self.failure(format_args!("it is a public key, and {purpose} needs the private one")))
            }
        }
    }

    /// The failure that blames this key for `cause`.
    fn failure(&self, cause: impl Display) -> Failure {
        Failure::BadInput(match &self.key {
            Some(path) if is_standard_input(path) => format!("--key (standard input): {cause}"),
            Some(path) => format!("--key (file {path:?}): {cause}"),
            None => format!("--modulus: {cause}"),
        })
    }

    fn decode(&self, bytes: &[u8]) -> Result<Key, Failure> {
        let key = self.kid.as_ref().map_or_else(|| Key::from_bytes(bytes), |id| Key::from_set(bytes, id));
        key.map_err(|error| match (error, Key::ids(bytes)) {
            (Error::SeveralKeys, ids) if !ids.is_empty() && self.kid.is_none() => {
                self.failure(format_args!("it holds more than one key; --kid picks one of {ids:?}"))
            }
            (error @ Error::UnknownId, ids) if !ids.is_empty() => {
                self.failure(format_args!("{error}; its RSA keys are {ids:?}"))
            }
            (error, _) => self.failure(error),
        })
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads up to one byte more than the limit, into a buffer that never grows and so leaves no copy behind.
pub fn read(path: &Path) -> io::Result<Zeroizing<Vec<u8>>> {
    let input: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin())
    } else if path.is_dir() {
        return Err(io::Error::other("it is a folder, not a file"));
    } else {
        Box::new(File::open(path)?)
    };
    let mut bytes = Zeroizing::new(Vec::with_capacity(MAX_BYTES + 1));
    input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
