//! Which kind of DER some bytes hold.

use super::der::{decode_pkcs8, decode_private, decode_public, parse, public_key_of, tags};
use super::{Error, Key, certificate};
use alloc::vec::Vec;
use pkcs8::der::{Tag, asn1::AnyRef};

/// Whether `bytes` start as DER keys do, with a sequence. Its tag is also the digit 0, so text is ruled out.
pub fn is_likely(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x30]) && !bytes.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
}

/// Reads a key, whose format the types of its outermost fields give away.
pub fn decode(bytes: &[u8]) -> Result<Key, Error> {
    use Tag::{BitString, Integer, OctetString, Sequence};
    match tags(&parse::<Vec<AnyRef<'_>>>(bytes)?)[..] {
        [Integer, Sequence, OctetString, ..] => decode_pkcs8(bytes).map(Key::Private),
        [Sequence, BitString] => public_key_of(&parse(bytes)?).map(Key::Public),
        [Integer, Integer] => decode_public(bytes).map(Key::Public),
        [Integer, Integer, Integer, Integer, Integer, Integer] => Err(Error::NotRsa("DSA".into())),
        [Integer, Integer, Integer, Integer, ..] => decode_private(bytes).map(Key::Private),
        [Integer, OctetString, ..] => Err(Error::NotRsa("EC".into())),
        [Sequence, OctetString] => Err(Error::PasswordProtected),
        [Sequence, Sequence, BitString] => certificate::public_key(&[bytes]).map(Key::Public),
        _ => Err(Error::UnsupportedFormat("DER of an unknown kind".into())),
    }
}
