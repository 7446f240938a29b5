//! Key files: [`container`] says what a file is, and each kind has its reader.

mod base64;
mod ber;
mod certificate;
mod container;
mod der;
mod json;
mod jwk;
mod pem;
mod text;
mod write;

use super::{Error, PrivateKey, PublicKey};
use crate::limbs::secret::{Reach, guarded};
use alloc::{string::String, vec::Vec};
use container::Container;
use jwk::Jwk;

/// What a key file holds.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a key is loaded once and matched at once")]
pub enum Key {
    /// A private key, from PKCS#8, PKCS#1 or a JWK.
    Private(PrivateKey),
    /// A public key, from SubjectPublicKeyInfo, PKCS#1, a JWK or a certificate.
    Public(PublicKey),
}

impl Key {
    /// Reads and validates a key: a JWK, or PKCS#8, PKCS#1, SubjectPublicKeyInfo or an X.509 certificate as PEM, DER or
    /// bare Base64.
    ///
    /// Text may be in UTF-8 or UTF-16, with any line ends. PEM and JWK may have other text around them, and may be
    /// escaped, as they are in a JSON string. Of the blocks of PEM, a private key comes before a public one, and that
    /// before a certificate. A chain gives the key of its leaf, which must come first, and a JWK set its one RSA key.
    /// JSON must not hold different keys. **No certificate is verified.**
    ///
    /// ```
    /// let key = limbwise::rsa::Key::from_bytes(br#"{"kty": "RSA", "n": "DKE", "e": "EQ"}"#)?;
    /// assert_eq!(key.public_key().modulus().to_string(), "3233");
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is not exactly one key, or it is password-protected, damaged, invalid, too large, or not two-prime RSA.
    pub fn from_bytes(bytes: &[u8]) -> Result<Key, Error> {
        guarded(Reach::Engine, || {
            container::open(bytes, |container| match container {
                Container::Der(bytes) => der::read(bytes),
                Container::Json(json, pem) => json::read(&json, &pem),
                Container::Pem(pem) => pem::Blocks::new(&pem).read(),
            })
        })
    }

    /// Reads and validates the key whose "kid" is `id`, from a set of JWKs.
    ///
    /// ```
    /// let set = br#"{"keys": [{"kty": "RSA", "kid": "old", "n": "DKE", "e": "Bw"},
    ///                         {"kty": "RSA", "kid": "new", "n": "DKE", "e": "EQ"}]}"#;
    /// let key = limbwise::rsa::Key::from_set(set, "new")?;
    /// assert_eq!(key.public_key().exponent().to_string(), "17");
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no JWK has that id, and otherwise as [`Key::from_bytes`].
    pub fn from_set(bytes: &[u8], id: &str) -> Result<Key, Error> {
        guarded(Reach::Engine, || {
            let mut jwks = jwks(bytes)?;
            jwks.retain(|jwk| jwk.id().as_deref() == Some(id));
            if jwks.is_empty() { Err(Error::UnknownId) } else { json::one_of(jwks) }
        })
    }

    /// The "kid" of each RSA key in a set of JWKs. Any other file has none.
    ///
    /// ```
    /// assert_eq!(limbwise::rsa::Key::ids(br#"{"keys": [{"kty": "RSA", "kid": "old"}]}"#), ["old"]);
    /// ```
    pub fn ids(bytes: &[u8]) -> Vec<String> {
        jwks(bytes).iter().flatten().filter(|jwk| jwk.is_rsa()).filter_map(Jwk::id).collect()
    }

    /// The public key, or the public half of the private one.
    ///
    /// ```
    /// let key = limbwise::rsa::Key::from_bytes(br#"{"kty": "RSA", "n": "DKE", "e": "EQ"}"#)?;
    /// assert_eq!(key.public_key().exponent().to_string(), "17");
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn public_key(&self) -> &PublicKey {
        match self {
            Key::Private(key) => key.public_key(),
            Key::Public(key) => key,
        }
    }
}

fn jwks(bytes: &[u8]) -> Result<Vec<Jwk>, Error> {
    container::open(bytes, |container| match container {
        Container::Json(json, _) => json::jwks(&json),
        Container::Der(_) | Container::Pem(_) => Ok(Vec::new()),
    })
}
