//! Standard input as words between blanks, each ready as soon as it has been typed.

use crate::failure::Failure;
use std::io::{self, BufReader, Read, Stdin};

/// The most bytes in a word and the blanks before it. The largest modulus, in binary, has a quarter of this.
const MAX_BYTES: usize = 1 << 22;

/// It holds `None` once the input has ended or failed.
pub struct Words(Option<BufReader<Stdin>>);

impl Words {
    pub fn new() -> Words {
        Words(Some(BufReader::new(io::stdin())))
    }

    /// Whether the next word can be had without waiting.
    pub fn has_next_ready(&self) -> bool {
        self.0.as_ref().is_some_and(|input| input.buffer().trim_ascii_start().iter().any(u8::is_ascii_whitespace))
    }
}

impl Iterator for Words {
    type Item = Result<Vec<u8>, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut word = Vec::with_capacity(32);
        for (count, byte) in self.0.as_mut()?.bytes().enumerate() {
            let cause = match byte {
                Ok(_) if count == MAX_BYTES => "a word, or the gap before it, is over 4 MiB".into(),
                Ok(byte) if byte.is_ascii_whitespace() && !word.is_empty() => return Some(Ok(word)),
                Ok(byte) if byte.is_ascii_whitespace() => continue,
                Ok(0 | 0xfe | 0xff) => "it is not UTF-8".into(),
                Ok(byte) => {
                    word.push(byte);
                    continue;
                }
                Err(error) => error.to_string(),
            };
            self.0 = None;
            return Some(Err(Failure::BadInput(format!("cannot read standard input: {cause}"))));
        }
        self.0 = None;
        (!word.is_empty()).then_some(Ok(word))
    }
}
