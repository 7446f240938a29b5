//! JSON Web Keys: alone, in a set, or anywhere else in a document.
//!
//! Values stay raw slices of the text. The JSON parser would unescape them in a buffer that it does not wipe.

use super::{Error, Key, PublicKey, Secret, base64, stored, text};
use crate::BigUint;
use alloc::string::{String, ToString};
use alloc::{collections::BTreeMap, format, vec::Vec};
use serde_json::value::RawValue;
use zeroize::Zeroizing;

/// Keys are looked for within this many objects and arrays. Each level parses its text again.
const MAX_DEPTH: usize = 16;

/// The JSON in `text`, which has no blanks, if it starts with an object or names a key type.
///
/// What was copied along with it is left out, such as a comma, a code fence or `const key =`.
pub fn find(text: &str) -> Option<&str> {
    if !text.trim_start_matches('[').starts_with('{') && !text.contains(r#""kty""#) {
        return None;
    }
    let json = &text[text.find(['{', '['])?..];
    Some(json.rfind(['}', ']']).map_or(json, |last| &json[..=last]))
}

/// Reads the one RSA key in `json`. Keys of other types beside it are passed over.
pub fn decode(json: &str) -> Result<Key, Error> {
    let mut keys = Vec::new();
    find_keys(json, MAX_DEPTH, &mut keys).map_err(syntax_fault)?;
    let (rsa, others): (Vec<_>, Vec<_>) = keys.into_iter().partition(Jwk::is_rsa);
    match (&rsa[..], others.first()) {
        ([key], _) => key.decode(),
        ([], Some(other)) => Err(Error::NotRsa(other.algorithm())),
        ([], None) => Err(Error::UnsupportedFormat("JSON with no PEM and no \"kty\" of a JWK".into())),
        _ => Err(Error::SeveralKeys),
    }
}

fn find_keys<'a>(json: &'a str, depth: usize, keys: &mut Vec<Jwk<'a>>) -> serde_json::Result<()> {
    let values: Vec<&RawValue> = match json.as_bytes() {
        [b'[', ..] if depth > 0 => serde_json::from_str(json)?,
        [b'{', ..] if depth > 0 => {
            let members: Members<'a> = serde_json::from_str(json)?;
            if members.contains_key("kty") {
                keys.push(Jwk(members));
                return Ok(());
            }
            members.into_values().collect()
        }
        _ => return Ok(()),
    };
    values.into_iter().try_for_each(|value| find_keys(value.get(), depth - 1, keys))
}

fn syntax_fault(error: serde_json::Error) -> Error {
    if error.is_eof() {
        return Error::Damaged("its JSON is cut short".into());
    }
    // The place is that in the text without blanks, and would mislead.
    let message = error.to_string();
    Error::Damaged(format!("its JSON is malformed ({})", message.split(" at line ").next().unwrap_or_default()))
}

type Members<'a> = BTreeMap<String, &'a RawValue>;

/// An object that has a key type.
struct Jwk<'a>(Members<'a>);

impl Jwk<'_> {
    fn is_rsa(&self) -> bool {
        self.string("kty").is_some_and(|kind| kind.eq_ignore_ascii_case("RSA"))
    }

    fn algorithm(&self) -> String {
        const MAX_QUOTED_LEN: usize = 40;
        match self.string("kty").as_deref().map(String::as_str) {
            Some("oct") => "a symmetric one".into(),
            Some("OKP") => "EdDSA, X25519 or X448".into(),
            Some(kind) if (1..=MAX_QUOTED_LEN).contains(&kind.len()) => kind.into(),
            _ => "unknown".into(),
        }
    }

    fn decode(&self) -> Result<Key, Error> {
        let public = PublicKey::new(&*self.required("n")?, &*self.required("e")?)?;
        if !self.has("d") && !self.has("p") && !self.has("q") {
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
        self.0.get(name).is_some_and(|value| !matches!(value.get(), "null" | "\"\"" | "[]"))
    }

    fn string(&self, name: &str) -> Option<Zeroizing<String>> {
        self.0.get(name)?.get().strip_prefix('"')?.strip_suffix('"').map(text::unescaped)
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
