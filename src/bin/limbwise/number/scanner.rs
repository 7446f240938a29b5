//! The text as symbols and numbers.

use super::Options;
use super::digits::{self, Digits};
use super::error::{Error, Fault, Place};
use super::layout::{Layout, Notation, is_blank, is_hyphenated_bytes};
use super::limits::Padding;
use super::operator::symbol_at;
use super::text::Text;
use std::io::Read;

/// A cursor that moves by one symbol or one number at a time.
pub struct Scanner<R> {
    text: Text<R>,
    padding: Padding,
    options: Options,
    /// Otherwise they are only counted.
    stores_digits: bool,
    saw_bytes: bool,
}

impl<R: Read> Scanner<R> {
    pub fn new(input: R, options: Options, stores_digits: bool) -> Scanner<R> {
        Scanner { text: Text::new(input), padding: Padding::default(), options, stores_digits, saw_bytes: false }
    }

    pub fn place(&self) -> Place {
        self.text.place()
    }

    /// Whether a number whose radix was not asked for looked like hexadecimal bytes, and was read as something else.
    pub fn saw_bytes(&self) -> bool {
        self.saw_bytes
    }

    /// Whether all that is left looks like bytes with hyphens, and no other radix was asked for. A long text is judged by
    /// its start.
    pub fn is_at_hyphenated_bytes(&mut self) -> Result<bool, Error> {
        self.peek()?;
        Ok(matches!(self.options.radix, None | Some(16)) && is_hyphenated_bytes(self.text.rest()?))
    }

    /// Passes any blanks, and shows the character after them.
    pub fn peek(&mut self) -> Result<Option<char>, Error> {
        while self.text.rest()?.starts_with(is_blank) {
            self.text.next()?;
            self.count(1, 0)?;
        }
        Ok(self.text.rest()?.chars().next())
    }

    /// Passes the next symbol and returns its place, if it is the `wanted` one in any spelling.
    pub fn take(&mut self, wanted: char) -> Result<Option<Place>, Error> {
        self.peek()?;
        let Some((_, len)) = symbol_at(self.text.rest()?).filter(|&(found, _)| found == wanted) else {
            return Ok(None);
        };
        let place = self.place();
        for _ in 0..len {
            self.text.next()?;
        }
        Ok(Some(place))
    }

    /// Reads the number that starts here and ends at a symbol, at its suffix, or with the text.
    pub fn number(&mut self) -> Result<Digits, Error> {
        let (notation, prefix_len) = Notation::detect(self.text.rest()?.as_bytes(), self.options.radix.unwrap_or(10));
        self.text.skip(prefix_len);
        let mut layout = Layout::new(notation);
        let mut digits = Digits::new(notation.radix(), self.options.max_bits, self.stores_digits);
        loop {
            let place = self.place();
            let rest = self.text.rest()?;
            let (run, after) = rest.as_bytes().split_at(digits::run_len(rest.as_bytes(), notation.radix()));
            if !run.is_empty() {
                layout.digits(run, place)?;
                let (len, significant) = (run.len(), digits.append(run)?);
                self.text.skip(len);
                self.count(len - significant, significant)?;
            } else if layout.follows_digit() && matches!(after, [b'n' | b'L', ..]) {
                // JavaScript and Python 2 print these after a big integer.
                self.text.skip(1);
                break;
            } else if layout.has_digits() && symbol_at(rest).is_some() {
                break;
            } else if let Some(character) = self.text.next()? {
                if let Err(error) = layout.separator(character, place, self.text.rest()?) {
                    let is_hex = character.is_ascii_hexdigit() && layout.may_be_hex() && self.rest_is_hex()?;
                    return Err(if is_hex { Error::LikelyHex(error.into()) } else { error });
                }
                self.count(1, 0)?;
            } else {
                break;
            }
        }
        layout.end(self.place())?;
        self.saw_bytes |= self.options.radix.is_none() && layout.looks_like_bytes();
        digits.finish()
    }

    /// Whether only hexadecimal digits and their separators are left. A long text is judged by its start.
    fn rest_is_hex(&mut self) -> Result<bool, Error> {
        const SAMPLE_LEN: usize = 1 << 20;
        for _ in 0..SAMPLE_LEN {
            match self.text.next()? {
                Some(found) if found.is_ascii_hexdigit() || is_blank(found) || matches!(found, '_' | '\\') => {}
                other => return Ok(other.is_none()),
            }
        }
        Ok(true)
    }

    #[inline]
    fn count(&mut self, padding: usize, significant: usize) -> Result<(), Error> {
        if self.padding.admits(padding, significant) { Ok(()) } else { Err(Fault::EndlessPadding.at(self.place())) }
    }
}
