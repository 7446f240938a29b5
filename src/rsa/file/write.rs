//! Keys written strictly, as PEM of PKCS#8 or SubjectPublicKeyInfo.

use crate::BigUint;
use crate::rsa::{PrivateKey, PublicKey};
use alloc::{string::String, vec::Vec};
use pkcs1::{ALGORITHM_ID, RsaPrivateKeyRef, RsaPublicKeyRef, UintRef};
use pkcs8::der::asn1::{BitStringRef, OctetStringRef};
use pkcs8::der::{self, Encode, pem::LineEnding};
use pkcs8::{PrivateKeyInfoRef, SubjectPublicKeyInfoRef};
use zeroize::Zeroizing;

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
        Zeroizing::new(pem("PRIVATE KEY", &encode_private(self).expect(ENCODABLE)))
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
        pem("PUBLIC KEY", &encode_public(self).expect(ENCODABLE))
    }
}

const ENCODABLE: &str = "a valid key is far below DER's limits";

fn pem(label: &str, contents: &[u8]) -> String {
    der::pem::encode_string(label, LineEnding::LF, contents).expect("the label is valid")
}

/// The key as SubjectPublicKeyInfo.
fn encode_public(key: &PublicKey) -> der::Result<Vec<u8>> {
    let [n, e] = [key.modulus(), key.exponent()].map(BigUint::to_bytes_be);
    let inner = RsaPublicKeyRef { modulus: UintRef::new(&n)?, public_exponent: UintRef::new(&e)? }.to_der()?;
    SubjectPublicKeyInfoRef { algorithm: ALGORITHM_ID, subject_public_key: BitStringRef::from_bytes(&inner)? }.to_der()
}

/// The key as PKCS#8.
fn encode_private(key: &PrivateKey) -> der::Result<Zeroizing<Vec<u8>>> {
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
