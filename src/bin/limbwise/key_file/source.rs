//! Where a key is read from.

use crate::failure::Failure;
use crate::reader::Operand;
use limbwise::rsa::{Error, Key};
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;
use zeroize::Zeroizing;

/// The largest key takes 13 kB as PEM. This leaves room for text and certificates around it.
const MAX_BYTES: usize = 1 << 20;

/// The option that names a key.
#[derive(clap::Args)]
pub struct Source {
    /// The key, or - for standard input: a JWK, or PKCS#8, PKCS#1, SubjectPublicKeyInfo or a certificate as PEM, DER
    /// or Base64
    #[arg(long, value_name = "FILE")]
    key: PathBuf,
    /// Take the key with this id from a set of JWKs
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    kid: Option<String>,
}

impl Source {
    /// The key, validated.
    pub fn load(&self) -> Result<Key, Failure> {
        let bytes = self.read().map_err(|error| self.failure(format_args!("cannot read it: {error}")))?;
        match bytes.len() {
            0 => Err(self.failure("it is empty")),
            1..=MAX_BYTES => self.decode(&bytes),
            _ => Err(self.failure("it is over 1 MiB, which is too long for a key file")),
        }
    }

    /// The key, for a subcommand that also reads `operand`.
    pub fn load_beside(&self, operand: &Operand) -> Result<Key, Failure> {
        if self.is_standard_input() && matches!(operand, Operand::StandardInput) {
            return Err(Failure::BadInput("the key and N cannot both come from standard input".into()));
        }
        self.load()
    }

    /// The failure that blames this key for `cause`.
    pub fn failure(&self, cause: impl Display) -> Failure {
        let source = if self.is_standard_input() { "standard input".into() } else { format!("file {:?}", self.key) };
        Failure::BadInput(format!("--key ({source}): {cause}"))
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

    fn is_standard_input(&self) -> bool {
        self.key.as_os_str() == "-"
    }

    /// Reads up to one byte more than the limit, into a buffer that never grows and so leaves no copy behind.
    fn read(&self) -> io::Result<Zeroizing<Vec<u8>>> {
        let input: Box<dyn Read> = if self.is_standard_input() {
            Box::new(io::stdin())
        } else if self.key.is_dir() {
            return Err(io::Error::other("it is a folder, not a file"));
        } else {
            Box::new(File::open(&self.key)?)
        };
        let mut bytes = Zeroizing::new(Vec::with_capacity(MAX_BYTES + 1));
        input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
