//! What a file is on the outside. That is decided first, since any of these can hold another.

use super::text::{self, Text};
use super::{base64, der, json, pem};
use crate::rsa::Error;

pub enum Container<'a> {
    Der(&'a [u8]),
    /// The JSON, and the text in which to look for PEM as well.
    Json(Text, Text),
    Pem(Text),
}

/// Names the container of `bytes`, after any layers of Base64, and hands it to `read`.
pub fn open<T>(bytes: &[u8], read: impl FnOnce(Container<'_>) -> Result<T, Error>) -> Result<T, Error> {
    if der::is_likely(bytes) {
        return read(Container::Der(bytes));
    }
    let (pem, text) = (pem::text(bytes), text::one_line(bytes));
    let unquoted = text::unescaped(&text);
    if let Some(json) = json::find(&text).or_else(|| json::find(&unquoted)) {
        return read(Container::Json(Text::new(json.into()), pem));
    }
    if pem::is_in(&pem) {
        return read(Container::Pem(pem));
    }
    let named = |format: &str| Err(Error::UnsupportedFormat(format.into()));
    match text::without_spaces(&unquoted).trim_matches(['"', '\'', ',']) {
        bare if bare.starts_with("ssh-") => named(pem::OPENSSH),
        bare if bare.contains("RSAKeyValue") || bare.contains("<RSAParameters") => {
            named("a key in .NET's XML (`ExportSubjectPublicKeyInfoPem` or `ExportPkcs8PrivateKeyPem` writes PEM)")
        }
        bare if bare.contains("v=DKIM1") || bare.contains("k=rsa") || bare.starts_with("p=MI") => {
            named("a DKIM record (the Base64 after its p= can be read alone)")
        }
        bare if base64::is_likely(bare) => open(&base64::decode_any(bare)?, read),
        _ => Err(Error::NoKey),
    }
}
