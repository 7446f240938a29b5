//! PEM: written strictly, and read as editors, shells and mail leave it.

use super::{Error, Key, base64, binary, certificate};
use alloc::{format, string::String, vec::Vec};
use pkcs8::der::pem::{LineEnding, encode_string};
use zeroize::Zeroizing;

pub const OPENSSH: &str = "a key in OpenSSH's format (ssh-keygen converts it with -m PKCS8)";

const DASHES: &str = "-----";

/// The block with `label` that holds `der`.
pub fn encode(label: &str, der: &[u8]) -> String {
    encode_string(label, LineEnding::LF, der).expect("the label is valid")
}

/// The one key in `text`, which has no blanks, or `None` if no block begins there.
pub fn decode(text: &str) -> Result<Option<Key>, Error> {
    let blocks: Vec<Block<'_>> = text.split("-----BEGIN").skip(1).filter_map(Block::new).collect();
    for kind in ["PRIVATEKEY", "PUBLICKEY"] {
        let mut keys = blocks.iter().filter(|block| block.label.ends_with(kind));
        if let Some(block) = keys.next() {
            return if keys.next().is_some() { Err(Error::SeveralKeys) } else { block.key().map(Some) };
        }
    }
    let certificates = blocks.iter().filter(|block| matches!(block.label, "CERTIFICATE" | "X509CERTIFICATE"));
    let chain = certificates.map(Block::contents).collect::<Result<Vec<_>, _>>()?;
    match blocks.first() {
        _ if !chain.is_empty() => Ok(Some(Key::Public(certificate::public_key(&chain)?))),
        Some(block) => Err(block.unsupported()),
        None if text.contains("-----END") => Err(Error::Damaged("its BEGIN line is missing or broken".into())),
        None => Ok(None),
    }
}

struct Block<'a> {
    /// Without its spaces.
    label: &'a str,
    /// All between the BEGIN line and the next one.
    rest: &'a str,
}

impl<'a> Block<'a> {
    /// Longer than any label in use, and short enough to quote.
    const MAX_LABEL_LEN: usize = 40;

    fn new(after_begin: &'a str) -> Option<Block<'a>> {
        let (label, rest) = after_begin.split_once(DASHES)?;
        (label.len() <= Block::MAX_LABEL_LEN).then_some(Block { label, rest })
    }

    fn key(&self) -> Result<Key, Error> {
        match self.label.trim_end_matches("PRIVATEKEY").trim_end_matches("PUBLICKEY") {
            "" | "RSA" if !self.rest.starts_with("Proc-Type:4,ENCRYPTED") => binary::decode(&self.contents()?),
            "" | "RSA" | "ENCRYPTED" => Err(Error::PasswordProtected),
            algorithm @ ("EC" | "DSA") => Err(Error::NotRsa(algorithm.into())),
            _ => Err(self.unsupported()),
        }
    }

    fn contents(&self) -> Result<Zeroizing<Vec<u8>>, Error> {
        let end = format!("{DASHES}END{}{DASHES}", self.label);
        match self.rest.split_once(&end) {
            Some((body, _)) => base64::decode(body),
            None => Err(Error::Damaged("it is cut short, or its END line does not match its BEGIN line".into())),
        }
    }

    fn unsupported(&self) -> Error {
        Error::UnsupportedFormat(match self.label {
            "OPENSSHPRIVATEKEY" => OPENSSH.into(),
            "CERTIFICATEREQUEST" | "NEWCERTIFICATEREQUEST" => certificate::REQUEST.into(),
            "X509CRL" => certificate::REVOCATION_LIST.into(),
            label => format!("a PEM block of the kind {label}"),
        })
    }
}
