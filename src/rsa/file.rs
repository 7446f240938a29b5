//! The contents of key files.

use super::{Error, PrivateKey, PublicKey, base64, binary, der, jwk, pem, text};
use alloc::string::String;
use zeroize::Zeroizing;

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
    /// before a certificate. A chain gives the key of its first certificate, and a JWK set its one RSA key. **No
    /// certificate is verified.**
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
        if let Some(key) = pem::decode(&text::unescaped(&text::visible_ascii(bytes)))? {
            return Ok(key);
        }
        if binary::is_likely(bytes) {
            return binary::decode(bytes);
        }
        let text = text::without_blanks(bytes);
        let unquoted = text::unescaped(&text);
        if let Some(json) = jwk::find(&text).or_else(|| jwk::find(&unquoted)) {
            return jwk::decode(json);
        }
        match unquoted.trim_matches(['"', '\'', ',']) {
            bare if base64::is_likely(bare) => Key::from_bytes(&base64::decode_any(bare)?),
            bare if bare.starts_with("ssh-") => Err(Error::UnsupportedFormat(pem::OPENSSH.into())),
            _ => Err(Error::NoKey),
        }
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

impl PrivateKey {
    /// The key as PKCS#8 PEM, with no password.
    ///
    /// ```
    /// # use rand::{SeedableRng, rngs::ChaCha20Rng};
    /// # let mut rng = ChaCha20Rng::from_seed([7; 32]);
    /// let key = limbwise::rsa::PrivateKey::generate(512, &mut rng)?;
    /// assert!(key.to_pem().starts_with("-----BEGIN PRIVATE KEY-----"));
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn to_pem(&self) -> Zeroizing<String> {
        Zeroizing::new(pem::encode("PRIVATE KEY", &der::encode_private(self).expect(ENCODABLE)))
    }
}

impl PublicKey {
    /// The key as SubjectPublicKeyInfo PEM.
    ///
    /// ```
    /// use limbwise::{BigUint, rsa::PublicKey};
    ///
    /// let key = PublicKey::new(&BigUint::from(3233u32), &BigUint::from(17u32))?;
    /// assert!(key.to_pem().starts_with("-----BEGIN PUBLIC KEY-----"));
    /// # Ok::<(), limbwise::rsa::Error>(())
    /// ```
    pub fn to_pem(&self) -> String {
        pem::encode("PUBLIC KEY", &der::encode_public(self).expect(ENCODABLE))
    }
}

const ENCODABLE: &str = "a valid key is far below DER's limits";
