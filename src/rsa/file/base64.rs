//! Base64, decoded into memory that is wiped.

use super::text::{self, Bytes};
use crate::rsa::Error;
use alloc::{format, vec};
use base64ct::{Base64, Base64Unpadded, Encoding};

/// Whether `text` starts as the Base64 of DER, PEM or JSON does, and is long enough for the smallest key.
pub fn is_likely(text: &str) -> bool {
    // A sequence's tag and the top of its length make the first two characters.
    let is_der = matches!(text.as_bytes(), [b'M', b'A'..=b'I', ..]);
    // Three dashes, or a brace before a quote, a blank or a line end.
    let is_text = ["LS0t", "eyJ", "eyA", "ewo", "ew0"].iter().any(|start| text.starts_with(start));
    text.len() >= 12 && (is_der || is_text)
}

/// Decodes the standard alphabet with padding, as PEM has it.
pub fn decode(text: &str) -> Result<Bytes, Error> {
    decode_as::<Base64>(text)
}

/// Decodes the standard alphabet or that for URLs, with or without padding.
pub fn decode_any(text: &str) -> Result<Bytes, Error> {
    let standard = text.trim_end_matches('=').chars().map(|character| match character {
        '-' => '+',
        '_' => '/',
        other => other,
    });
    decode_as::<Base64Unpadded>(&text::gather(text.len(), standard))
}

fn decode_as<E: Encoding>(text: &str) -> Result<Bytes, Error> {
    let mut bytes = Bytes::new(vec![0; text.len()]);
    let len = E::decode(text, &mut bytes).map_err(|_| fault(text))?.len();
    bytes.truncate(len);
    Ok(bytes)
}

fn fault(text: &str) -> Error {
    Error::Damaged(match text.chars().find(|&found| !found.is_ascii_alphanumeric() && !"+/=".contains(found)) {
        Some(found) => format!("{found:?} does not belong in its Base64"),
        None => "its Base64 has lost or gained characters".into(),
    })
}
