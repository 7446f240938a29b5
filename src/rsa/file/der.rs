//! Keys in DER or BER: PKCS#1, alone or inside PKCS#8, SubjectPublicKeyInfo or a certificate.

use super::ber::{BIT_STRING, Element, FIELD_1, IDENTIFIER, INTEGER, OCTET_STRING, SEQUENCE, malformed};
use super::{Key, certificate::Certificate};
use crate::BigUint;
use crate::rsa::error::{Error, require};
use crate::rsa::{PrivateKey, PublicKey, Secret, stored};
use alloc::{string::ToString, vec};
use pkcs8::ObjectIdentifier;

/// Whether `bytes` start as DER keys do: with a sequence, and soon an integer or an identifier.
///
/// The tag of a sequence is also the digit 0, but the other two are control characters that no text has.
pub fn is_likely(bytes: &[u8]) -> bool {
    matches!(bytes, [0x30, 1..=0xff, ..]) && bytes.iter().take(64).any(|byte| [INTEGER, IDENTIFIER].contains(byte))
}

/// Reads a key, whose format the types of its outermost fields give away.
pub fn read(mut bytes: &[u8]) -> Result<Key, Error> {
    let first = Element::take(&mut bytes)?;
    let (fields, tags) = first.fields()?;
    let key = match tags[..] {
        _ if first.tag != SEQUENCE => Err(malformed("it is no sequence")),
        [INTEGER, SEQUENCE, OCTET_STRING, ..] => pkcs8(&fields).map(Key::Private),
        [SEQUENCE, BIT_STRING] | [INTEGER, INTEGER] => public(first).map(Key::Public),
        [INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, INTEGER] => Err(Error::NotRsa("DSA".into())),
        [INTEGER, INTEGER, INTEGER, INTEGER, ..] => private(first).map(Key::Private),
        [INTEGER, OCTET_STRING, ..] => Err(Error::NotRsa("EC".into())),
        [SEQUENCE, OCTET_STRING] => Err(Error::PasswordProtected),
        [SEQUENCE, SEQUENCE, BIT_STRING] => chain(first, &mut bytes).map(Key::Public),
        _ => Err(Error::UnsupportedFormat("DER of an unknown kind".into())),
    }?;
    // Cards and flash memory pad a file to its slot, and editors add a line end. Any other byte may have been the key's.
    let is_padding = bytes.iter().all(|byte| matches!(byte, 0 | 0xff) || byte.is_ascii_whitespace());
    if is_padding { Ok(key) } else { Err(Error::Damaged("its DER has extra bytes at the end".into())) }
}

/// The key of the chain that starts with `leaf`. Takes the sequences after it: certificates, and OpenSSL's trust settings.
fn chain(leaf: Element<'_>, rest: &mut &[u8]) -> Result<PublicKey, Error> {
    let (leaf, mut others) = (Certificate::new(leaf)?, vec![]);
    while rest.starts_with(&[0x30]) {
        let next = Element::take(rest)?;
        if matches!(next.fields()?.1[..], [INTEGER, ..] | [SEQUENCE, BIT_STRING]) {
            return Err(Error::SeveralKeys);
        }
        others.extend(Certificate::new(next));
    }
    leaf.key_as_leaf(&others)
}

/// The key in a SubjectPublicKeyInfo, or in PKCS#1.
pub fn public(key: Element<'_>) -> Result<PublicKey, Error> {
    let (mut fields, mut tags) = key.fields()?;
    let bits;
    if tags == [SEQUENCE, BIT_STRING] {
        check_algorithm(fields[0])?;
        bits = fields[1].bits()?;
        (fields, tags) = Element::sequence(&bits)?.fields()?;
    }
    if tags != [INTEGER; 2] {
        return Err(malformed("a public key must be two integers"));
    }
    PublicKey::new(&unsigned(fields[0]), &unsigned(fields[1]))
}

/// The key in the fields of PKCS#8: a version, an algorithm, PKCS#1, and perhaps attributes and the public key.
fn pkcs8(fields: &[Element<'_>]) -> Result<PrivateKey, Error> {
    check_algorithm(fields[1])?;
    let key = private(Element::sequence(&fields[2].octets()?)?)?;
    for embedded in fields.iter().filter(|field| field.tag == FIELD_1) {
        let bits = embedded.bits()?;
        let agrees = bits.is_empty() || Element::sequence(&bits).and_then(public).as_ref() == Ok(key.public_key());
        require(agrees, "the embedded public key does not match the private key")?;
    }
    Ok(key)
}

/// The key in PKCS#1.
fn private(key: Element<'_>) -> Result<PrivateKey, Error> {
    let (fields, tags) = key.fields()?;
    match tags.strip_prefix(&[INTEGER; 9]) {
        Some([]) => {}
        Some([SEQUENCE]) => return Err(Error::MultiPrime),
        _ => return Err(malformed("a private key must be nine integers")),
    }
    let [_version, n, e, d, p, q, dp, dq, coefficient] = core::array::from_fn(|i| unsigned(fields[i]));
    stored::private_key(PublicKey::new(&n, &e)?, d, [p, q], [dp, dq, coefficient])
}

/// An integer, read without a sign. No number in a key is negative, so a set top bit means that a zero was left out.
fn unsigned(integer: Element<'_>) -> Secret {
    Secret::new(BigUint::from_bytes_be(integer.contents))
}

fn check_algorithm(mut algorithm: Element<'_>) -> Result<(), Error> {
    let identifier = Element::take(&mut algorithm.contents)?;
    if identifier.tag != IDENTIFIER {
        return Err(malformed("the algorithm has no identifier"));
    }
    let identifier = ObjectIdentifier::from_bytes(identifier.contents).map_or("unknown".into(), |it| it.to_string());
    let name = match identifier.as_str() {
        // Plain RSA, OAEP, PSS, and X.500's name for RSA.
        "1.2.840.113549.1.1.1" | "1.2.840.113549.1.1.7" | "1.2.840.113549.1.1.10" | "2.5.8.1.1" => return Ok(()),
        "1.2.840.113549.1.3.1" => "Diffie-Hellman",
        "1.2.840.10040.4.1" => "DSA",
        "1.2.840.10045.2.1" => "EC",
        "1.3.101.110" => "X25519",
        "1.3.101.111" => "X448",
        "1.3.101.112" => "Ed25519",
        "1.3.101.113" => "Ed448",
        unknown => unknown,
    };
    Err(Error::NotRsa(name.into()))
}
