//! The public key in an X.509 certificate. The fields around it are passed over, whatever they hold.

use super::ber::{Element, FIELD_0, GENERALIZED_TIME, INTEGER, SEQUENCE, UTC_TIME, malformed};
use super::der;
use crate::rsa::{Error, PublicKey};
use alloc::vec::Vec;

pub const REQUEST: &str = "a certificate request (`openssl req -pubkey -noout` prints its key)";
pub const REVOCATION_LIST: &str = "a revocation list";

pub struct Certificate<'a> {
    issuer: Vec<u8>,
    subject: Vec<u8>,
    key: Element<'a>,
}

impl<'a> Certificate<'a> {
    /// Requests and revocation lists are signed just as certificates are, so only the signed fields tell them apart.
    pub fn new(mut certificate: Element<'a>) -> Result<Certificate<'a>, Error> {
        let (fields, tags) = Element::take(&mut certificate.contents)?.fields()?;
        let version = usize::from(tags.starts_with(&[FIELD_0]));
        match (&fields[version..], &tags[version..]) {
            (
                &[_serial, _algorithm, issuer, _dates, subject, key, ..],
                [INTEGER, SEQUENCE, SEQUENCE, SEQUENCE, SEQUENCE, SEQUENCE, ..],
            ) => Ok(Certificate { issuer: name(issuer), subject: name(subject), key }),
            (_, [INTEGER, SEQUENCE, SEQUENCE] | [INTEGER, SEQUENCE, SEQUENCE, FIELD_0]) => {
                Err(Error::UnsupportedFormat(REQUEST.into()))
            }
            (_, [_, _, UTC_TIME | GENERALIZED_TIME, ..] | [_, _, _, UTC_TIME | GENERALIZED_TIME, ..]) => {
                Err(Error::UnsupportedFormat(REVOCATION_LIST.into()))
            }
            _ => Err(malformed("its fields are not those of a certificate")),
        }
    }

    pub fn key(&self) -> Result<PublicKey, Error> {
        der::public(self.key)
    }

    /// The key, unless the names show that this is no leaf of the `others`: it is a root, or it has issued one of them.
    pub fn key_as_leaf(&self, others: &[Certificate<'_>]) -> Result<PublicKey, Error> {
        // Two authorities may certify each other.
        let has_issued =
            |other: &Certificate<'_>| other.issuer == self.subject && other.subject != self.issuer && !other.is_root();
        let mut strangers = others.iter().filter(|other| other.key.contents != self.key.contents);
        if strangers.any(|other| self.is_root() || has_issued(other)) { Err(Error::SeveralKeys) } else { self.key() }
    }

    /// Whether the names show it to be the issuer of one of `all`, which may be itself.
    pub fn has_issued_any(&self, all: &[Certificate<'_>]) -> bool {
        all.iter().any(|other| other.issuer == self.subject)
    }

    fn is_root(&self) -> bool {
        self.issuer == self.subject
    }
}

/// A name without what differs between its spellings: the types of its strings, their zero bytes, spaces and case.
fn name(name: Element<'_>) -> Vec<u8> {
    let Ok(octets) = name.octets() else { return name.contents.into() };
    octets.iter().filter(|byte| !matches!(byte, 0 | b' ')).map(u8::to_ascii_lowercase).collect()
}
