//! Keys in DER: PKCS#1, alone or inside PKCS#8 or SubjectPublicKeyInfo.

use super::error::{Error, require};
use super::{PrivateKey, PublicKey, Secret, stored};
use crate::BigUint;
use alloc::{format, string::ToString, vec::Vec};
use pkcs1::{ALGORITHM_ID, ALGORITHM_OID, RsaPrivateKey, RsaPrivateKeyRef, RsaPublicKey, RsaPublicKeyRef, UintRef};
use pkcs8::der::asn1::{AnyRef, BitStringRef, OctetStringRef};
use pkcs8::der::{self, Decode, DecodeValue, Encode, ErrorKind, FixedTag, Header, Reader, Tag, Tagged};
use pkcs8::{AlgorithmIdentifierRef, PrivateKeyInfoRef, SubjectPublicKeyInfoRef};
use zeroize::Zeroizing;

pub fn tags(fields: &[AnyRef<'_>]) -> Vec<Tag> {
    fields.iter().map(Tagged::tag).collect()
}

/// The types of the fields within the first field of a sequence, if that is a sequence too.
pub fn tags_within_first(bytes: &[u8]) -> Result<Vec<Tag>, Error> {
    let fields: Vec<AnyRef<'_>> = parse(bytes)?;
    let inner: Option<Vec<AnyRef<'_>>> = fields.first().and_then(|first| first.decode_as().ok());
    Ok(tags(&inner.unwrap_or_default()))
}

pub fn parse<'a, T: Decode<'a, Error = der::Error>>(bytes: &'a [u8]) -> Result<T, Error> {
    T::from_der(bytes).map_err(|error| {
        Error::Damaged(match error.kind() {
            ErrorKind::Incomplete { .. } => "its DER is cut short".into(),
            ErrorKind::TrailingData { .. } => "its DER has extra bytes at the end".into(),
            kind => format!("its DER is malformed ({kind})"),
        })
    })
}

fn check_algorithm(algorithm: &AlgorithmIdentifierRef<'_>) -> Result<(), Error> {
    if algorithm.oid == ALGORITHM_OID {
        return Ok(());
    }
    let oid = algorithm.oid.to_string();
    let name = match oid.as_str() {
        "1.2.840.113549.1.1.10" => "RSA-PSS, which is for signatures only",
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

/// The key in a SubjectPublicKeyInfo.
pub fn public_key_of(info: &SubjectPublicKeyInfoRef<'_>) -> Result<PublicKey, Error> {
    check_algorithm(&info.algorithm)?;
    decode_public(info.subject_public_key.as_bytes().unwrap_or_default())
}

pub fn decode_pkcs8(bytes: &[u8]) -> Result<PrivateKey, Error> {
    let info: PrivateKeyInfoRef<'_> = parse(bytes)?;
    check_algorithm(&info.algorithm)?;
    let key = decode_private(info.private_key.as_bytes())?;
    if let Some(bytes) = info.public_key.map(|bits| bits.raw_bytes()).filter(|bytes| !bytes.is_empty()) {
        let embedded = decode_public(bytes).or_else(|_| public_key_of(&parse(bytes)?));
        require(embedded.as_ref() == Ok(key.public_key()), "the embedded public key does not match the private key")?;
    }
    Ok(key)
}

pub fn decode_public(bytes: &[u8]) -> Result<PublicKey, Error> {
    let fields: RsaPublicKey<Unsigned> = parse(bytes)?;
    PublicKey::new(&fields.modulus.0, &fields.public_exponent.0)
}

pub fn decode_private(bytes: &[u8]) -> Result<PrivateKey, Error> {
    let fields: RsaPrivateKey<Unsigned> = parse(bytes)?;
    if fields.other_prime_infos.is_some() {
        return Err(Error::MultiPrime);
    }
    let public = PublicKey::new(&fields.modulus.0, &fields.public_exponent.0)?;
    let remainder_values = [fields.exponent1.0, fields.exponent2.0, fields.coefficient.0];
    stored::private_key(public, fields.private_exponent.0, [fields.prime1.0, fields.prime2.0], remainder_values)
}

/// An INTEGER, read without a sign. No number in a key is negative, so a set top bit means that a zero was left out.
struct Unsigned(Secret);

impl FixedTag for Unsigned {
    const TAG: Tag = Tag::Integer;
}

impl<'a> DecodeValue<'a> for Unsigned {
    type Error = der::Error;

    fn decode_value<R: Reader<'a>>(reader: &mut R, header: Header) -> der::Result<Unsigned> {
        Ok(Unsigned(Secret::new(BigUint::from_bytes_be(reader.read_slice(header.length())?))))
    }
}

/// The key as SubjectPublicKeyInfo.
pub fn encode_public(key: &PublicKey) -> der::Result<Vec<u8>> {
    let [n, e] = [key.modulus(), key.exponent()].map(BigUint::to_bytes_be);
    let inner = RsaPublicKeyRef { modulus: UintRef::new(&n)?, public_exponent: UintRef::new(&e)? }.to_der()?;
    SubjectPublicKeyInfoRef { algorithm: ALGORITHM_ID, subject_public_key: BitStringRef::from_bytes(&inner)? }.to_der()
}

/// The key as PKCS#8.
pub fn encode_private(key: &PrivateKey) -> der::Result<Zeroizing<Vec<u8>>> {
    let (public, [p, q], [dp, dq, coefficient]) = (key.public_key(), key.primes(), key.remainder_values());
    let numbers = [public.modulus(), public.exponent(), key.private_exponent(), p, q, dp, dq, coefficient];
    let bytes = numbers.map(|number| Zeroizing::new(number.to_bytes_be()));
    let [n, e, d, p, q, dp, dq, coefficient] = bytes.each_ref().map(|bytes| UintRef::new(bytes));
    let fields = RsaPrivateKeyRef {
        modulus: n?,
        public_exponent: e?,
        private_exponent: d?,
        prime1: p?,
        prime2: q?,
        exponent1: dp?,
        exponent2: dq?,
        coefficient: coefficient?,
        other_prime_infos: None,
    };
    let inner = Zeroizing::new(fields.to_der()?);
    PrivateKeyInfoRef::new(ALGORITHM_ID, OctetStringRef::new(&inner)?).to_der().map(Zeroizing::new)
}
