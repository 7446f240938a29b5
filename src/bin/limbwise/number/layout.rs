//! The rules for what stands between digits.
//!
//! A line end, with or without a backslash, may fall anywhere. Spaces and underscores make groups of any size. Commas
//! make threes and colons make pairs, and neither mixes with another kind of group: `1 234,567` is a French fraction.

use super::error::{Error, Fault, Place};
use super::operator::symbol;

/// How a number's digits are written, as its start shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// With nothing to show the radix.
    Plain { radix: u32 },
    /// After `0x`, `0o`, `0b`, or OpenSSL's `Modulus=`.
    Prefixed { radix: u32 },
    /// Bytes in hexadecimal with colons between them, as OpenSSL prints them.
    Dump,
}

const DECIMAL: Notation = Notation::Plain { radix: 10 };

impl Notation {
    /// The notation of the number that `text` starts with, and the length of its prefix.
    ///
    /// A letter that is a digit in the `plain` radix makes no prefix: in hexadecimal, `0B12` is two bytes.
    pub fn detect(text: &[u8], plain: u32) -> (Notation, usize) {
        const MODULUS: &[u8] = b"Modulus=";
        match text {
            _ if text.starts_with(MODULUS) => (Notation::Prefixed { radix: 16 }, MODULUS.len()),
            [high, low, b':', ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => (Notation::Dump, 0),
            [b'0', second, ..] if char::from(*second).is_digit(plain) => (Notation::Plain { radix: plain }, 0),
            [b'0', b'x' | b'X', ..] => (Notation::Prefixed { radix: 16 }, 2),
            [b'0', b'o' | b'O', ..] => (Notation::Prefixed { radix: 8 }, 2),
            [b'0', b'b' | b'B', ..] => (Notation::Prefixed { radix: 2 }, 2),
            _ => (Notation::Plain { radix: plain }, 0),
        }
    }

    pub fn radix(self) -> u32 {
        match self {
            Notation::Plain { radix } | Notation::Prefixed { radix } => radix,
            Notation::Dump => 16,
        }
    }
}

/// Whether `character` is a space of any kind, a line end, or one of the invisible marks that editors leave.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

/// Follows the digits and separators of a number, and checks that they can mean only one thing.
pub struct Layout {
    notation: Notation,
    starts_with_zero: Option<bool>,
    /// Digits since the last comma or colon, or since the start.
    group_len: u64,
    /// The last comma or colon.
    mark: Option<Place>,
    /// Whether spaces or underscores have made a group.
    has_gaps: bool,
    /// Whether the last digit is on this line.
    line_has_digits: bool,
    /// Whether a space or an underscore stands between the last digit on this line and here.
    in_gap: bool,
    /// A backslash that no digit has followed yet.
    backslash: Option<Place>,
    /// Digits since the last separator of any kind.
    word_len: u64,
    /// Whether all before this word is pairs of digits between blanks.
    is_in_pairs: bool,
}

impl Layout {
    pub fn new(notation: Notation) -> Layout {
        Layout {
            notation,
            starts_with_zero: None,
            group_len: 0,
            mark: None,
            has_gaps: false,
            line_has_digits: false,
            in_gap: false,
            backslash: None,
            word_len: 0,
            is_in_pairs: true,
        }
    }

    pub fn has_digits(&self) -> bool {
        self.starts_with_zero.is_some()
    }

    /// Whether the last character was a digit.
    pub fn follows_digit(&self) -> bool {
        self.word_len > 0
    }

    /// Whether the text so far, a prefix `0b` included, would also do as hexadecimal with no prefix.
    pub fn may_be_hex(&self) -> bool {
        matches!(self.notation, Notation::Plain { radix: ..16 } | Notation::Prefixed { radix: 2 })
            && self.mark.is_none()
    }

    /// Whether the number is in another radix, but is grouped as hexadecimal bytes are.
    pub fn looks_like_bytes(&self) -> bool {
        self.may_be_hex() && self.has_gaps && self.is_in_pairs && matches!(self.word_len, 0 | 2)
    }

    /// Takes a run of digits, which is not empty.
    #[inline]
    pub fn digits(&mut self, run: &[u8], place: Place) -> Result<(), Error> {
        if let Some(backslash) = self.backslash.take().filter(|backslash| backslash.line == place.line) {
            return Err(Fault::Backslash.at(backslash));
        }
        self.starts_with_zero.get_or_insert(run[0] == b'0');
        self.group_len += run.len() as u64;
        self.word_len += run.len() as u64;
        self.has_gaps |= self.in_gap;
        self.line_has_digits = true;
        Ok(())
    }

    /// Takes any character but a digit. `after` is the text that follows it.
    #[inline]
    pub fn separator(&mut self, character: char, place: Place, after: &str) -> Result<(), Error> {
        let (has_digits, is_plain) = (self.has_digits(), matches!(self.notation, Notation::Plain { .. }));
        self.is_in_pairs &= is_blank(character) && matches!(self.word_len, 0 | 2);
        self.word_len = 0;
        let fault = match (character, self.notation) {
            ('\n', _) => {
                (self.line_has_digits, self.in_gap) = (false, false);
                return Ok(());
            }
            _ if is_blank(character) || character == '_' && (has_digits || !is_plain) => {
                self.in_gap = self.line_has_digits;
                return Ok(());
            }
            ('\\', _) if self.backslash.is_none() => {
                self.backslash = Some(place);
                return Ok(());
            }
            (',', DECIMAL) if self.starts_with_zero == Some(false) => return self.mark(place),
            (':', Notation::Dump) => return self.mark(place),
            ('\\', _) => Fault::Backslash,
            (',', _) => Fault::Commas,
            (':', _) if has_digits => Fault::Colons,
            ('.', _) => Fault::Point,
            ('-' | '\u{2212}', _) if !has_digits => Fault::Negative,
            ('e' | 'E', DECIMAL) if has_digits && is_exponent(after) => Fault::Exponent,
            (found, notation) => Fault::BadDigit { found, radix: notation.radix() },
        };
        Err(fault.at(place))
    }

    /// Checks that the number may end at `place`.
    pub fn end(&self, place: Place) -> Result<(), Error> {
        match (self.starts_with_zero, self.backslash, self.mark) {
            (None, ..) => Err(Fault::NoDigits.at(place)),
            (_, Some(backslash), _) => Err(Fault::Backslash.at(backslash)),
            (.., Some(mark)) => self.check_group(mark),
            _ => Ok(()),
        }
    }

    fn mark(&mut self, place: Place) -> Result<(), Error> {
        self.check_group(self.mark.unwrap_or(place))?;
        (self.mark, self.group_len) = (Some(place), 0);
        Ok(())
    }

    /// Checks the group that ends here, and blames the comma or colon at `mark`.
    fn check_group(&self, mark: Place) -> Result<(), Error> {
        let (lens, fault) = match (self.notation, self.mark) {
            (Notation::Dump, _) => (2..=2, Fault::Colons),
            (_, None) => (1..=3, Fault::Commas),
            (_, Some(_)) => (3..=3, Fault::Commas),
        };
        if lens.contains(&self.group_len) && !self.has_gaps { Ok(()) } else { Err(fault.at(mark)) }
    }
}

/// Whether `text`, which follows an `e`, looks like a power of ten and not like more of a hexadecimal number.
fn is_exponent(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let after = unsigned.trim_start_matches(|character: char| character.is_ascii_digit());
    after.len() < unsigned.len() && !after.starts_with(char::is_alphabetic)
}

/// Whether `text` is pairs of hexadecimal digits with hyphens between them, as .NET and Windows print bytes.
///
/// Blanks may also part the pairs, but only a line end may stand beside a hyphen: `99 - 11` is a difference.
pub fn is_hyphenated_bytes(text: &str) -> bool {
    let is_hyphen = |character| symbol(character) == Some('-');
    let is_pair = |digits: &str| digits.len() == 2 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let lines = text.split(['\n', '\r']).map(|line| line.trim_matches(is_blank).trim_matches(is_hyphen));
    let mut words = lines.flat_map(|line| line.split(is_blank)).filter(|word| !word.is_empty());
    !text.starts_with(is_hyphen)
        && words.clone().all(|word| word.split(is_hyphen).all(is_pair))
        && words.any(|word| word.len() > 2)
}
