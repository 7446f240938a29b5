//! The public key in an X.509 certificate. Its signature, dates and purposes are not checked.

use super::{Error, PublicKey, der};
use alloc::vec::Vec;
use pkcs8::der::Tag;
use pkcs8::der::referenced::OwnedToRef;
use x509_cert::certificate::{CertificateInner, Raw};

pub const REQUEST: &str = "a certificate request (`openssl req -pubkey -noout` prints its key)";
pub const REVOCATION_LIST: &str = "a revocation list";

/// Without the rules of RFC 5280 on serial numbers, which many certificates break.
type Certificate = CertificateInner<Raw>;

/// The key of the first certificate in `chain`, which is not empty. Each of the others must have issued the one before.
pub fn public_key(chain: &[impl AsRef<[u8]>]) -> Result<PublicKey, Error> {
    let chain = chain.iter().map(|bytes| decode(bytes.as_ref())).collect::<Result<Vec<_>, _>>()?;
    if !chain.windows(2).all(|pair| is_issued_by(&pair[0], &pair[1])) {
        return Err(Error::SeveralKeys);
    }
    der::public_key_of(&chain[0].tbs_certificate().subject_public_key_info().owned_to_ref())
}

/// Requests and revocation lists are signed just as certificates are, so only the signed fields tell them apart.
fn decode(bytes: &[u8]) -> Result<Certificate, Error> {
    use Tag::{ContextSpecific, GeneralizedTime, Integer, Sequence, UtcTime};
    match der::tags_within_first(bytes)?[..] {
        [Integer, Sequence, Sequence] | [Integer, Sequence, Sequence, ContextSpecific { .. }] => {
            Err(Error::UnsupportedFormat(REQUEST.into()))
        }
        [Sequence, Sequence, UtcTime | GeneralizedTime, ..] | [Integer, _, _, UtcTime | GeneralizedTime, ..] => {
            Err(Error::UnsupportedFormat(REVOCATION_LIST.into()))
        }
        _ => der::parse(bytes),
    }
}

/// Goes by names. A certificate that issued itself ends a chain.
fn is_issued_by(certificate: &Certificate, issuer: &Certificate) -> bool {
    let (certificate, issuer) = (certificate.tbs_certificate(), issuer.tbs_certificate());
    certificate.issuer() == issuer.subject() && certificate.issuer() != certificate.subject()
}
