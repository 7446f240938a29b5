//! Stored numbers: any JSON, and any digits under any length prefix, are read and written back as num-bigint does.

#![no_main]

use limbwise::{BigInt, BigUint, Poly, serde_decimal, serde_hex};
use limbwise_fuzz::{Input, Integer, Reference};
use serde::de::value::{Error, SeqDeserializer};
use serde::{Deserialize, Serialize};
use serde_json::value::Serializer;

const WORDS: &[&str] = &[
    "[",
    "]",
    ",",
    "\"",
    "-",
    "+",
    "0",
    "1",
    "9",
    "f",
    "0x",
    "_",
    ".",
    "e",
    " ",
    "4294967295",
    "18446744073709551616",
    "[1,[",
    "[-1,[",
    "[0,[",
    "]]",
    "null",
];

/// Digits that claim a length of their own choosing.
struct Claimed<I>(I, usize);

impl<I: Iterator> Iterator for Claimed<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1, Some(self.1))
    }
}

/// The value in `json` as it is written back, or the error.
fn rewritten<'a, T: Deserialize<'a> + Serialize>(json: &'a [u8]) -> Result<String, String> {
    serde_json::from_slice::<T>(json).and_then(|value| serde_json::to_string(&value)).map_err(|error| error.to_string())
}

fn check_any_text(data: &[u8]) {
    assert_eq!(rewritten::<BigInt>(data), rewritten::<Integer>(data));
    assert_eq!(rewritten::<BigUint>(data), rewritten::<num_bigint::BigUint>(data));

    if let Ok(bare @ serde_json::Value::Number(number)) = &serde_json::from_slice(data) {
        let read = serde_decimal::deserialize::<BigInt, _>(bare).ok();
        assert_eq!(read, number.as_i128().map(BigInt::from));
    }

    let text = serde_json::Value::from(String::from_utf8_lossy(data));
    let decimal = serde_decimal::deserialize::<BigInt, _>(&text).ok();
    let expected = Integer::parse_bytes(data, 10).map(|value| value.to_string().into());
    assert_eq!(decimal.map(|value| serde_decimal::serialize(&value, Serializer).unwrap()), expected);
    if let Ok(value) = serde_hex::deserialize::<BigInt, _>(&text) {
        let written = serde_hex::serialize(&value, Serializer).unwrap();
        assert_eq!(serde_hex::deserialize::<BigInt, _>(written).unwrap(), value);
    }
}

fn check(input: &mut Input) {
    match input.below(8) {
        0 => check_any_text(input.rest()),
        1 | 2 => check_any_text(&input.text(WORDS)),
        3 => {
            let claim = input.limb() as usize;
            let digits = input.rest().as_chunks().0.iter().map(|&digit| u32::from_le_bytes(digit));
            let source = SeqDeserializer::<_, Error>::new(Claimed(digits.clone(), claim));
            assert_eq!(BigUint::deserialize(source), Ok(num_bigint::BigUint::new(digits.collect()).ours()));
        }
        4 => {
            let coefficients: Vec<_> = (0..input.below(4)).map(|_| input.integer(3, 600)).collect();
            let read: Poly = serde_json::from_slice(&serde_json::to_vec(&coefficients).unwrap()).unwrap();
            assert_eq!(read, Poly::new(coefficients.ours()));
        }
        _ => {
            let a = input.integer(3, 600);
            let forms = [serde_json::to_string(&a), serde_json::to_string(a.magnitude()), Ok(a.to_string())];
            let mut text = forms[input.below(3)].as_ref().unwrap().clone().into_bytes();
            if input.one_in(2) {
                input.damage(&mut text, WORDS);
            }
            check_any_text(&text);
            let hex = serde_json::Value::from(format!("{a:#x}"));
            assert_eq!(serde_hex::deserialize::<BigInt, _>(hex).unwrap(), a.ours());
        }
    }
}

limbwise_fuzz::target!(check);
