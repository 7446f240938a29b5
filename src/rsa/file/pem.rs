//! PEM, read as editors, shells and mail leave it.

use super::certificate::{self, Certificate};
use super::text::{self, Bytes, Text};
use super::{Key, base64, ber::Element, der};
use crate::rsa::{Error, PublicKey};
use alloc::{collections::BTreeSet, format, vec::Vec};

pub const OPENSSH: &str = "a key in OpenSSH's format (ssh-keygen converts it with -m PKCS8)";

const DASHES: &str = "-----";

/// All that PEM gives a meaning in `bytes`.
pub fn text(bytes: &[u8]) -> Text {
    text::unescaped(&text::visible_ascii(bytes))
}

/// Whether a block begins or ends in `text`.
pub fn is_in(text: &str) -> bool {
    Block::all(text).next().is_some() || text.contains("-----END")
}

/// The blocks of a text.
pub struct Blocks<'a>(Vec<Block<'a>>);

impl<'a> Blocks<'a> {
    /// Leaves out those that a certificate holds in an extension, which `openssl x509 -text` prints before it.
    pub fn new(pem: &'a str) -> Blocks<'a> {
        let mut blocks = Blocks(Block::all(pem).collect());
        let insides: Vec<Text> = blocks.certificates().flatten().map(|der| text(&der)).collect();
        let quoted: BTreeSet<_> = insides.iter().flat_map(|inside| Block::all(inside)).map(|it| it.body).collect();
        blocks.0.retain(|block| block.body.is_none() || !quoted.contains(&block.body));
        blocks
    }

    /// The one private key, or else the one public key, or else the key of the leaf.
    pub fn read(&self) -> Result<Key, Error> {
        for kind in ["PRIVATEKEY", "PUBLICKEY"] {
            let mut keys = self.0.iter().filter(|block| block.label.ends_with(kind));
            if let Some(block) = keys.next() {
                return if keys.next().is_some() { Err(Error::SeveralKeys) } else { block.key() };
            }
        }
        let mut certificates = self.certificates();
        match (certificates.next(), self.0.first()) {
            (Some(leaf), _) => {
                let others: Vec<_> = certificates.flatten().collect();
                let others: Vec<_> = others.iter().flat_map(|der| certificate(der)).collect();
                certificate(&leaf?)?.key_as_leaf(&others).map(Key::Public)
            }
            (None, Some(block)) => Err(block.unsupported()),
            (None, None) => Err(Error::Damaged("its BEGIN line is missing or broken".into())),
        }
    }

    /// Whether each public RSA key here is `key`, and any certificates for RSA are of that key and of authorities.
    pub fn agree_with(&self, key: &PublicKey) -> bool {
        let mut public = self.0.iter().filter(|block| block.label.ends_with("PUBLICKEY")).flat_map(Block::key);
        let files: Vec<_> = self.certificates().flatten().collect();
        let all: Vec<_> = files.iter().flat_map(|der| certificate(der)).collect();
        let for_rsa = all.iter().filter_map(|it| Some((it, it.key().ok()?)));
        let (own, others): (Vec<_>, Vec<_>) = for_rsa.partition(|(_, certified)| certified == key);
        public.all(|other| other.public_key() == key)
            && others.iter().all(|(other, _)| !own.is_empty() && other.has_issued_any(&all))
    }

    fn certificates(&self) -> impl Iterator<Item = Result<Bytes, Error>> {
        let labels = ["CERTIFICATE", "X509CERTIFICATE", "TRUSTEDCERTIFICATE"];
        self.0.iter().filter(move |block| labels.contains(&block.label)).map(Block::contents)
    }
}

/// Passes over what follows the certificate, which is where a trusted one has its settings.
fn certificate(mut der: &[u8]) -> Result<Certificate<'_>, Error> {
    Certificate::new(Element::take(&mut der)?)
}

struct Block<'a> {
    /// Without its spaces.
    label: &'a str,
    /// All between the BEGIN line and the END line, if there is one.
    body: Option<&'a str>,
}

impl<'a> Block<'a> {
    /// Longer than any label in use, and short enough to quote.
    const MAX_LABEL_LEN: usize = 40;

    fn all(text: &'a str) -> impl Iterator<Item = Block<'a>> {
        text.split("-----BEGIN").skip(1).filter_map(|after_begin| {
            let (label, rest) = after_begin.split_once(DASHES).filter(|it| it.0.len() <= Block::MAX_LABEL_LEN)?;
            Some(Block { label, body: rest.split_once(&format!("{DASHES}END{label}{DASHES}")).map(|it| it.0) })
        })
    }

    fn key(&self) -> Result<Key, Error> {
        let is_encrypted = self.body.is_some_and(|body| body.starts_with("Proc-Type:4,ENCRYPTED"));
        match self.label.trim_end_matches("PRIVATEKEY").trim_end_matches("PUBLICKEY") {
            "" | "RSA" | "RSA-PSS" if !is_encrypted => der::read(&self.contents()?),
            "" | "RSA" | "RSA-PSS" | "ENCRYPTED" => Err(Error::PasswordProtected),
            algorithm @ ("EC" | "DSA") => Err(Error::NotRsa(algorithm.into())),
            _ => Err(self.unsupported()),
        }
    }

    fn contents(&self) -> Result<Bytes, Error> {
        let cut = || Error::Damaged("it is cut short, or its END line does not match its BEGIN line".into());
        base64::decode(self.body.ok_or_else(cut)?)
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
