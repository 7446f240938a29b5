//! The message of `limbwise rsa`: a number, or text that is read as one.

use crate::reader::{Operand, Reader};
use crate::{failure::Failure, key_file};
use limbwise::BigUint;
use limbwise::rsa::{Error, PublicKey};
use std::path::Path;

#[derive(clap::Args)]
pub struct Message {
    /// The message, a number below the modulus
    pub n: Operand,
    /// Take N as text, whose bytes in UTF-8 are a big-endian number
    #[arg(long)]
    text: bool,
}

impl Message {
    /// The number, which is below the modulus of `key`.
    pub fn read(&self, reader: &mut Reader, key: &PublicKey) -> Result<BigUint, Failure> {
        if !self.text {
            return below_modulus(reader.operand("N", &self.n)?, key);
        }
        let refused = |cause: &str| Failure::BadInput(format!("N: {cause}"));
        let file =
            |path: &Path| key_file::read(path).map_err(|error| refused(&format!("cannot read {path:?}: {error}")));
        let bytes = match &self.n {
            Operand::Literal(text) => text.as_encoded_bytes().to_vec().into(),
            Operand::File(path) => file(path)?,
            Operand::StandardInput => reader.take_standard_input().and_then(|()| file(Path::new("-")))?,
        };
        let (number, room) = (BigUint::from_bytes_be(&bytes), (key.modulus().bits() - 1) / 8);
        if number >= *key.modulus() {
            let unit = if room == 1 { "byte" } else { "bytes" };
            Err(refused(&format!("the text is too long: this key has room for {room} {unit} of UTF-8")))
        } else if str::from_utf8(&bytes).is_err() {
            Err(refused("the text is not UTF-8"))
        } else if bytes.starts_with(&[0]) {
            Err(refused("the text starts with a zero byte, which a number would lose"))
        } else {
            Ok(number)
        }
    }
}

/// The operand N, if it is below the modulus of `key`.
pub fn below_modulus(n: BigUint, key: &PublicKey) -> Result<BigUint, Failure> {
    let refused =
        || Failure::BadInput(format!("N: {}, which has {} bits", Error::NotBelowModulus, key.modulus().bits()));
    if n < *key.modulus() { Ok(n) } else { Err(refused()) }
}

/// The text that `message` stands for.
pub fn text(message: &BigUint) -> Result<String, Failure> {
    let bytes = if *message == BigUint::ZERO { Vec::new() } else { message.to_bytes_be() };
    String::from_utf8(bytes)
        .map_err(|_| Failure::NoResult("the message is not UTF-8; without --text, it is a number".into()))
}
