//! Stored numbers: any JSON, and any digits under any length prefix, are read and written back as num-bigint does.

#![no_main]

use limbwise::{BigInt, BigUint, serde_decimal, serde_hex};
use serde::de::value::{Error, SeqDeserializer};
use serde::{Deserialize, Serialize};
use serde_json::value::Serializer;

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

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    assert_eq!(rewritten::<BigInt>(data), rewritten::<num_bigint::BigInt>(data));
    assert_eq!(rewritten::<BigUint>(data), rewritten::<num_bigint::BigUint>(data));

    if let Some((&claim, bytes)) = data.split_first_chunk() {
        let digits = bytes.as_chunks().0.iter().map(|&digit| u32::from_le_bytes(digit));
        let source = SeqDeserializer::<_, Error>::new(Claimed(digits.clone(), usize::from_le_bytes(claim)));
        assert_eq!(BigUint::deserialize(source), Ok(BigUint::new(digits.collect())));
    }

    if let Ok(bare @ serde_json::Value::Number(number)) = &serde_json::from_slice(data) {
        let read = serde_decimal::deserialize::<BigInt, _>(bare).ok();
        assert_eq!(read, number.as_i128().map(BigInt::from));
    }

    let text = serde_json::Value::from(String::from_utf8_lossy(data));
    let decimal = serde_decimal::deserialize::<BigInt, _>(&text).ok();
    let expected = num_bigint::BigInt::parse_bytes(data, 10).map(|value| value.to_string().into());
    assert_eq!(decimal.map(|value| serde_decimal::serialize(&value, Serializer).unwrap()), expected);
    if let Ok(value) = serde_hex::deserialize::<BigInt, _>(&text) {
        let written = serde_hex::serialize(&value, Serializer).unwrap();
        assert_eq!(serde_hex::deserialize::<BigInt, _>(written).unwrap(), value);
    }
});
