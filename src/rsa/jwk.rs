//! JSON Web Keys: alone, in a set, or anywhere else in a document.
//!
//! Values stay raw slices of the text. A parser would unescape them in a buffer that it does not wipe.
//!
//! The lexer is hifijson's. serde_json implements `PartialEq<Value>` for the primitive types, which would break type
//! inference in every program that has this feature.

use super::{Error, Key, PublicKey, Secret, base64, stored, text};
use crate::BigUint;
use alloc::string::{String, ToString};
use alloc::{collections::BTreeMap, format, vec::Vec};
use hifijson::token::Lex as _;
use hifijson::{Expect, SliceLexer, ignore};
use zeroize::Zeroizing;

/// The most objects and arrays that may lie within each other.
const MAX_DEPTH: usize = 64;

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
    let (mut lexer, mut keys) = (SliceLexer::new(json.as_bytes()), Vec::new());
    let found =
        lexer.exactly_one(SliceLexer::ws_peek, |next, lexer| find_keys(json, next, lexer, MAX_DEPTH, &mut keys));
    found.map_err(|fault| {
        Error::Damaged(match fault {
            Fault::TooDeep => format!("its JSON is nested more than {MAX_DEPTH} deep"),
            Fault::Syntax(_) if lexer.as_slice().is_empty() => "its JSON is cut short".into(),
            Fault::Syntax(error) => format!("its JSON is malformed ({error})"),
        })
    })?;
    let (rsa, others): (Vec<_>, Vec<_>) = keys.into_iter().partition(Jwk::is_rsa);
    match (&rsa[..], others.first()) {
        ([key], _) => key.decode(),
        ([], Some(other)) => Err(Error::NotRsa(other.algorithm())),
        ([], None) => Err(Error::UnsupportedFormat("JSON with no PEM and no \"kty\" of a JWK".into())),
        _ => Err(Error::SeveralKeys),
    }
}

enum Fault {
    TooDeep,
    Syntax(hifijson::Error),
}

impl From<Expect> for Fault {
    fn from(expected: Expect) -> Fault {
        Fault::Syntax(expected.into())
    }
}

/// Passes over the value of `json` that starts with the byte `next`, and adds the keys in it to `keys`.
fn find_keys<'a>(
    json: &'a str,
    next: u8,
    lexer: &mut SliceLexer<'a>,
    depth: usize,
    keys: &mut Vec<Jwk<'a>>,
) -> Result<(), Fault> {
    let place = |lexer: &SliceLexer<'_>| json.len() - lexer.as_slice().len();
    match next {
        b'[' | b'{' if depth == 0 => Err(Fault::TooDeep),
        b'[' => lexer
            .discarded()
            .seq(b']', SliceLexer::ws_peek, |next, lexer| find_keys(json, next, lexer, depth - 1, keys)),
        b'{' => {
            let (mut members, outside) = (Members::new(), keys.len());
            lexer.discarded().seq(b'}', SliceLexer::ws_peek, |next, lexer| {
                let start = place(lexer);
                (next == b'"').then_some(()).ok_or(Expect::String)?;
                ignore::parse(next, lexer).map_err(Fault::Syntax)?;
                let name = text::unescaped(&json[start + 1..place(lexer) - 1]).to_string();
                lexer.expect(SliceLexer::ws_peek, b':').ok_or(Expect::Colon)?;
                let (next, start) = (lexer.ws_peek().ok_or(Expect::Value)?, place(lexer));
                find_keys(json, next, lexer, depth - 1, keys)?;
                members.insert(name, &json[start..place(lexer)]);
                Ok::<(), Fault>(())
            })?;
            if members.contains_key("kty") {
                keys.truncate(outside);
                keys.push(Jwk(members));
            }
            Ok(())
        }
        _ => ignore::parse(next, lexer).map_err(Fault::Syntax),
    }
}

type Members<'a> = BTreeMap<String, &'a str>;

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
        self.0.get(name).is_some_and(|value| !matches!(*value, "null" | "\"\"" | "[]"))
    }

    fn string(&self, name: &str) -> Option<Zeroizing<String>> {
        self.0.get(name)?.strip_prefix('"')?.strip_suffix('"').map(text::unescaped)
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
