//! The keys in a JSON text: JWKs, alone, in a set or anywhere else, and PEM in its strings.
//!
//! Values stay raw slices of the text. A parser would unescape them in a buffer that it does not wipe.
//!
//! The lexer is hifijson's. serde_json implements `PartialEq<Value>` for the primitive types, which would break type
//! inference in every program that has this feature.

use super::jwk::Jwk;
use super::pem::{self, Blocks};
use super::{Key, text};
use crate::rsa::Error;
use alloc::{collections::BTreeMap, format, string::ToString, vec::Vec};
use hifijson::token::Lex as _;
use hifijson::{Expect, SliceLexer, ignore};

/// The most objects and arrays that may lie within each other.
const MAX_DEPTH: usize = 64;

/// The JSON in `text`, if it starts as JSON does or names a key type.
///
/// What was copied along with it is left out, such as a comma, a code fence or `const key =`.
pub fn find(text: &str) -> Option<&str> {
    let first = text.trim_start_matches(['[', ' ']);
    let is_list = text.trim_start().starts_with('[') && first.starts_with('"');
    if !first.starts_with('{') && !is_list && !names_key_type(text) {
        return None;
    }
    let json = &text[text.find(['{', '['])?..];
    Some(json.rfind(['}', ']']).map_or(json, |last| &json[..=last]))
}

fn names_key_type(text: &str) -> bool {
    text.split(r#""kty""#).skip(1).any(|after| after.trim_start().starts_with(':'))
}

/// Reads the one RSA key in `json` and its `pem`. It may stand there in both forms, and as private and public.
pub fn read(json: &str, pem: &str) -> Result<Key, Error> {
    let blocks = pem::is_in(pem).then(|| Blocks::new(pem));
    let jwks = match (jwks(json), &blocks) {
        // Much that is not JSON starts with a brace.
        (Err(_), Some(blocks)) if !names_key_type(json) => return blocks.read(),
        (jwks, _) => jwks?,
    };
    let Some(blocks) = blocks else { return one_of(jwks) };
    // A key type alone may just describe the PEM.
    let jwks: Vec<_> = jwks.into_iter().filter(Jwk::has_numbers).collect();
    let keys = match (blocks.read(), (!jwks.is_empty()).then(|| one_of(jwks))) {
        (Ok(_), Some(Err(Error::NotRsa(_)))) | (Err(Error::SeveralKeys), _) => return Err(Error::SeveralKeys),
        (in_pem, None) => Vec::from([in_pem?]),
        (in_pem, Some(jwk)) => in_pem.into_iter().chain([jwk?]).collect(),
    };
    let key = the_same(keys)?;
    if blocks.agree_with(key.public_key()) { Ok(key) } else { Err(Error::SeveralKeys) }
}

/// The one RSA key in `jwks`, which may be there as private and as public. Keys of other types are passed over.
pub fn one_of(jwks: Vec<Jwk>) -> Result<Key, Error> {
    let (rsa, others): (Vec<_>, Vec<_>) = jwks.into_iter().partition(Jwk::is_rsa);
    match (&rsa[..], others.first()) {
        ([key], _) => key.read(),
        ([a, b], _) if a.is_private() != b.is_private() => the_same([a.read()?, b.read()?].into()),
        ([], Some(other)) => Err(Error::NotRsa(other.algorithm())),
        ([], None) => Err(Error::UnsupportedFormat("JSON with no PEM and no \"kty\" of a JWK".into())),
        _ => Err(Error::SeveralKeys),
    }
}

/// The key that all of `keys` are forms of, private if any is.
fn the_same(keys: Vec<Key>) -> Result<Key, Error> {
    let agree = keys.windows(2).all(|pair| pair[0].public_key() == pair[1].public_key());
    keys.into_iter().min_by_key(|key| matches!(key, Key::Public(_))).filter(|_| agree).ok_or(Error::SeveralKeys)
}

/// All the objects in `json` that have a key type, but for those within another.
pub fn jwks(json: &str) -> Result<Vec<Jwk>, Error> {
    // Wrapping and indenting may have put spaces within a word or an escape.
    jwks_within(json, MAX_DEPTH).or_else(|_| jwks_within(&text::without_spaces(json), MAX_DEPTH))
}

fn jwks_within(json: &str, depth: usize) -> Result<Vec<Jwk>, Error> {
    let (mut lexer, mut keys) = (SliceLexer::new(json.as_bytes()), Vec::new());
    let found = lexer.exactly_one(SliceLexer::ws_peek, |next, lexer| walk(json, next, lexer, depth, &mut keys));
    found.map(|()| keys).map_err(|fault| {
        Error::Damaged(match fault {
            Fault::TooDeep => format!("its JSON is nested more than {MAX_DEPTH} deep"),
            Fault::Syntax(_) if lexer.as_slice().is_empty() => "its JSON is cut short".into(),
            Fault::Syntax(error) => format!("its JSON is malformed ({error})"),
        })
    })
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
fn walk(json: &str, next: u8, lexer: &mut SliceLexer<'_>, depth: usize, keys: &mut Vec<Jwk>) -> Result<(), Fault> {
    let place = |lexer: &SliceLexer<'_>| json.len() - lexer.as_slice().len();
    match next {
        b'[' | b'{' if depth == 0 => Err(Fault::TooDeep),
        b'[' => {
            lexer.discarded().seq(b']', SliceLexer::ws_peek, |next, lexer| walk(json, next, lexer, depth - 1, keys))
        }
        b'{' => {
            let (mut members, outside) = (BTreeMap::new(), keys.len());
            lexer.discarded().seq(b'}', SliceLexer::ws_peek, |next, lexer| {
                let start = place(lexer);
                (next == b'"').then_some(()).ok_or(Expect::String)?;
                ignore::parse(next, lexer).map_err(Fault::Syntax)?;
                let name = text::without_spaces(&text::unescaped(&json[start + 1..place(lexer) - 1])).to_string();
                lexer.expect(SliceLexer::ws_peek, b':').ok_or(Expect::Colon)?;
                let (next, start) = (lexer.ws_peek().ok_or(Expect::Value)?, place(lexer));
                walk(json, next, lexer, depth - 1, keys)?;
                members.insert(name, &json[start..place(lexer)]);
                Ok::<(), Fault>(())
            })?;
            if members.contains_key("kty") {
                keys.truncate(outside);
                keys.push(Jwk::new(members));
            }
            Ok(())
        }
        _ => {
            let start = place(lexer);
            ignore::parse(next, lexer).map_err(Fault::Syntax)?;
            // A string may be JSON in its turn.
            let value = &json[start..place(lexer)];
            if value.contains(r#"kty\"#) {
                keys.extend(
                    find(&text::unescaped(value)).into_iter().flat_map(|inner| jwks_within(inner, depth)).flatten(),
                );
            }
            Ok(())
        }
    }
}
