//! The elements of BER, and so of DER, split apart and no further.
//!
//! The crate `der`, which writes our keys, refuses lengths that are longer than need be, and types that it does not know.

use super::text::Bytes;
use crate::rsa::Error;
use alloc::{format, vec::Vec};

pub const INTEGER: u8 = 0x02;
pub const BIT_STRING: u8 = 0x03;
pub const OCTET_STRING: u8 = 0x04;
pub const IDENTIFIER: u8 = 0x06;
pub const UTC_TIME: u8 = 0x17;
pub const GENERALIZED_TIME: u8 = 0x18;
pub const SEQUENCE: u8 = 0x10;
/// The fields `[0]` and `[1]`.
pub const FIELD_0: u8 = 0x80;
pub const FIELD_1: u8 = 0x81;

/// Closes an element that has no length.
const END: u8 = 0x00;
/// The bit of a tag which says that the contents are more elements.
const CONSTRUCTED: u8 = 0x20;

#[derive(Clone, Copy)]
pub struct Element<'a> {
    /// Without [`CONSTRUCTED`].
    pub tag: u8,
    is_constructed: bool,
    pub contents: &'a [u8],
}

impl<'a> Element<'a> {
    /// Takes the element that `bytes` start with.
    pub fn take(bytes: &mut &'a [u8]) -> Result<Element<'a>, Error> {
        let (tag, len) = take_header(bytes)?;
        let contents = match len {
            Some(len) => take(bytes, len)?,
            None => take_to_end(bytes)?,
        };
        Ok(Element { tag: tag & !CONSTRUCTED, is_constructed: tag & CONSTRUCTED != 0, contents })
    }

    /// The sequence that is all of `bytes`.
    pub fn sequence(mut bytes: &'a [u8]) -> Result<Element<'a>, Error> {
        let element = Element::take(&mut bytes)?;
        if element.tag == SEQUENCE && bytes.is_empty() { Ok(element) } else { Err(malformed("it is not one sequence")) }
    }

    /// The elements within this one, and their tags.
    pub fn fields(self) -> Result<(Vec<Element<'a>>, Vec<u8>), Error> {
        let (mut rest, mut fields) = (self.contents, Vec::new());
        while !rest.is_empty() {
            fields.push(Element::take(&mut rest)?);
        }
        Ok(fields.into_iter().map(|field| (field, field.tag)).unzip())
    }

    /// The contents of the primitive elements at any depth, joined. BER may cut a string into such pieces.
    pub fn octets(self) -> Result<Bytes, Error> {
        self.joined(&[])
    }

    /// The same for a string of bits. Each piece starts with its count of unused bits, and a key has none.
    pub fn bits(self) -> Result<Bytes, Error> {
        self.joined(&[0])
    }

    fn joined(self, prefix: &[u8]) -> Result<Bytes, Error> {
        let (mut rest, mut joined) = (self.contents, Bytes::new(Vec::with_capacity(self.contents.len())));
        while !rest.is_empty() {
            let (tag, len) = if self.is_constructed { take_header(&mut rest)? } else { (self.tag, Some(rest.len())) };
            if let Some(len) = len.filter(|&len| len > 0 && tag & CONSTRUCTED == 0) {
                let piece = take(&mut rest, len)?.strip_prefix(prefix);
                joined.extend(piece.ok_or_else(|| malformed("the key ends within a byte"))?);
            }
        }
        Ok(joined)
    }
}

/// Takes a tag, and the length of the contents if that is given.
fn take_header(bytes: &mut &[u8]) -> Result<(u8, Option<usize>), Error> {
    let tag = take(bytes, 1)?[0];
    // A tag above 30 goes on in groups of seven bits.
    while tag & 0x1f == 0x1f && take(bytes, 1)?[0] >= 0x80 {}
    let len = match take(bytes, 1)?[0] {
        len @ ..0x80 => len.into(),
        0x80 if tag & CONSTRUCTED != 0 => return Ok((tag, None)),
        0x80 => return Err(malformed("a value has no length")),
        count => {
            let digits = take(bytes, usize::from(count - 0x80))?;
            digits.iter().fold(0, |len: usize, &digit| len.saturating_mul(256) | usize::from(digit))
        }
    };
    Ok((tag, Some(len)))
}

/// Takes the contents of an element that has no length, and the mark of its end.
fn take_to_end<'a>(bytes: &mut &'a [u8]) -> Result<&'a [u8], Error> {
    let (start, mut open) = (*bytes, 1_usize);
    loop {
        let passed = start.len() - bytes.len();
        match take_header(bytes)? {
            (END, Some(0)) if open == 1 => return Ok(&start[..passed]),
            (END, Some(0)) => open -= 1,
            (_, Some(len)) => _ = take(bytes, len)?,
            (_, None) => open += 1,
        }
    }
}

fn take<'a>(bytes: &mut &'a [u8], len: usize) -> Result<&'a [u8], Error> {
    bytes.split_off(..len).ok_or_else(|| Error::Damaged("its DER is cut short".into()))
}

pub fn malformed(cause: &str) -> Error {
    Error::Damaged(format!("its DER is malformed ({cause})"))
}
