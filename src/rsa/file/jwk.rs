//! One JSON Web Key.

use super::text::{self, Text};
use super::{Key, base64};
use crate::BigUint;
use crate::rsa::{Error, PublicKey, Secret, stored};
use alloc::{collections::BTreeMap, format, string::String};
use hifijson::{SliceLexer, str::LexAlloc};

/// An object that has a key type: the text of each member's value, by its name.
pub struct Jwk(BTreeMap<String, Text>);

impl Jwk {
    pub fn new(members: BTreeMap<String, &str>) -> Jwk {
        Jwk(members.into_iter().map(|(name, value)| (name, Text::new(value.into()))).collect())
    }

    pub fn is_rsa(&self) -> bool {
        self.string("kty").is_some_and(|kind| kind.eq_ignore_ascii_case("RSA"))
    }

    pub fn is_private(&self) -> bool {
        ["d", "p", "q"].iter().any(|name| self.has(name))
    }

    /// Whether this is a key of any type, and not just its description.
    pub fn has_numbers(&self) -> bool {
        ["n", "x", "k", "pub"].iter().any(|name| self.has(name))
    }

    /// The "kid". Some programs write a number.
    pub fn id(&self) -> Option<String> {
        let value = self.0.get("kid").filter(|_| self.has("kid"))?;
        let Some(string) = value.strip_prefix('"') else { return Some(value.as_str().into()) };
        SliceLexer::new(string.as_bytes()).str_string().ok().map(String::from)
    }

    pub fn algorithm(&self) -> String {
        const MAX_QUOTED_LEN: usize = 40;
        match self.string("kty").as_deref().map(String::as_str) {
            Some("oct") => "a symmetric one".into(),
            Some("OKP") => "EdDSA, X25519 or X448".into(),
            Some(kind) if (1..=MAX_QUOTED_LEN).contains(&kind.len()) => kind.into(),
            _ => "unknown".into(),
        }
    }

    pub fn read(&self) -> Result<Key, Error> {
        let public = PublicKey::new(&*self.required("n")?, &*self.required("e")?)?;
        if !self.is_private() {
            return Ok(Key::Public(public));
        }
        if self.has("oth") {
            return Err(Error::MultiPrime);
        }
        let exponent = self.required("d")?;
        let primes = if self.has("p") || self.has("q") {
            [self.required("p")?, self.required("q")?]
        } else {
            stored::recover_primes(&public, &exponent)?
        };
        let [dp, dq, qi] = ["dp", "dq", "qi"].map(|name| self.number(name).map(Option::unwrap_or_default));
        stored::private_key(public, exponent, primes, [dp?, dq?, qi?]).map(Key::Private)
    }

    /// Some programs write the members that a key lacks, with nothing in them.
    fn has(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|value| !matches!(value.as_str(), "null" | "\"\"" | "[]"))
    }

    fn string(&self, name: &str) -> Option<Text> {
        Some(text::without_spaces(&text::unescaped(self.0.get(name)?.strip_prefix('"')?.strip_suffix('"')?)))
    }

    fn number(&self, name: &str) -> Result<Option<Secret>, Error> {
        if !self.has(name) {
            return Ok(None);
        }
        match self.string(name).map(|digits| base64::decode_any(&digits)) {
            Some(Ok(bytes)) => Ok(Some(Secret::new(BigUint::from_bytes_be(&bytes)))),
            _ => Err(Error::Damaged(format!("the JWK's {name:?} is not a string of Base64"))),
        }
    }

    fn required(&self, name: &str) -> Result<Secret, Error> {
        self.number(name)?.ok_or_else(|| Error::Damaged(format!("the JWK has no {name:?}")))
    }
}
