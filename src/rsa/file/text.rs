//! Key files as text, less what editors, shells, mail and quoting add to them.
//!
//! Each buffer has its full size from the start, since growing would leave copies of the key behind.

use alloc::{string::String, vec::Vec};
use zeroize::Zeroizing;

pub type Text = Zeroizing<String>;
pub type Bytes = Zeroizing<Vec<u8>>;

/// Drops all that PEM gives no meaning: blanks, line ends, byte-order marks, and the zero bytes of UTF-16.
///
/// If a damaged character of the key is dropped with them, the lengths in Base64 and DER no longer agree.
pub fn visible_ascii(bytes: &[u8]) -> Text {
    gather(bytes.len(), bytes.iter().filter(|byte| byte.is_ascii_graphic()).map(|&byte| char::from(byte)))
}

/// Decodes UTF-8 or UTF-16, drops its line ends and invisible marks, and makes each other blank a space.
///
/// This is for JSON, which has no lengths to show that a character was lost.
pub fn one_line(bytes: &[u8]) -> Text {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let characters = bytes.as_chunks().0.iter().map(|&pair| char::from_u32(unit(pair).into()).unwrap_or('?'));
        gather(2 * bytes.len(), characters.filter_map(in_one_line))
    };
    match bytes {
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => utf16(u16::from_be_bytes),
        _ => {
            let stray = |&byte: &u8| char::from(byte);
            let characters =
                bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(stray)));
            gather(2 * bytes.len(), characters.filter_map(in_one_line))
        }
    }
}

fn in_one_line(character: char) -> Option<char> {
    match character {
        '\n' | '\r' | '\u{85}' | '\u{feff}' | '\u{200b}' => None,
        _ if character.is_whitespace() => Some(' '),
        _ if character.is_control() => Some('?'),
        _ => Some(character),
    }
}

pub fn without_spaces(text: &str) -> Text {
    gather(text.len(), text.chars().filter(|&character| character != ' '))
}

/// Undoes the escapes of a string in JSON or a shell, however many times it was quoted, and drops those of blanks.
pub fn unescaped(text: &str) -> Text {
    let mut pieces = text.split('\\');
    let start = pieces.next().unwrap_or_default();
    let rest = pieces.flat_map(|piece| {
        let (character, after) = escape(piece.trim_start_matches(' '));
        character.and_then(in_one_line).filter(|&found| found != ' ').into_iter().chain(after.chars())
    });
    gather(text.len(), start.chars().chain(rest))
}

/// Splits the text after a backslash into the character that is meant, and the rest.
fn escape(text: &str) -> (Option<char>, &str) {
    let code = || char::from_u32(u32::from_str_radix(text.get(1..5)?, 16).ok()?);
    match text.as_bytes() {
        [] => (None, text),
        [b'n' | b'r' | b't', ..] => (None, &text[1..]),
        [b'/' | b'"', ..] => (None, text),
        [b'u', ..] if code().is_some() => (code(), &text[5..]),
        _ => (Some('\\'), text),
    }
}

/// The string of `characters`, which take at most `len` bytes.
pub fn gather(len: usize, characters: impl Iterator<Item = char>) -> Text {
    let mut text = Zeroizing::new(String::with_capacity(len));
    characters.for_each(|character| text.push(character));
    debug_assert!(text.len() <= len);
    text
}
