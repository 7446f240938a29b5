//! The command's reader of numbers: it keeps to its limit, fails in one line, and agrees with num-bigint.

#![no_main]

#[path = "../../src/bin/limbwise/number/mod.rs"]
mod number;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};
use number::Options;

const MAX_BITS: u64 = 3000;

/// The value of `text`, if it is read.
fn read(text: &[u8], radix: Option<u32>) -> Option<BigUint> {
    let options = Options { max_bits: MAX_BITS, radix };
    match number::parse(text, options) {
        Ok(number::Reading { value, looks_like_bytes }) => {
            assert!(value.bits() <= MAX_BITS && number::check(text, options).is_ok());
            assert!(!looks_like_bytes || radix.is_none());
            Some(BigUint::from_bytes_le(&value.to_bytes_le()))
        }
        Err(error) => {
            assert_eq!(error.to_string().lines().count(), 1);
            None
        }
    }
}

/// The text and the value of the expression that `bytes` spell in prefix order, if all its values are integers that fit.
fn expression(bytes: &mut impl Iterator<Item = u8>) -> Option<(String, BigInt)> {
    let kind = bytes.next()?;
    if kind >= 8 {
        return Some(((kind - 8).to_string(), (kind - 8).into()));
    }
    let (left, a) = expression(bytes)?;
    let (text, value) = match kind {
        0 => (format!("(-{left})"), -a),
        1 => (format!("({left}!)"), (1..=a.to_u8()?).product()),
        _ => {
            let (right, b) = expression(bytes)?;
            let (symbol, value) = match kind {
                2 => ("+", a + b),
                3 => ("-", a - b),
                4 => ("*", a * b),
                5 => ("/", (!b.is_zero() && (&a % &b).is_zero()).then(|| a / b)?),
                6 => ("^", a.pow(b.to_u8()?.into())),
                _ => ("**", a.pow(b.to_u8()?.into())),
            };
            (format!("({left} {symbol} {right})"), value)
        }
    };
    (value.bits() <= MAX_BITS).then_some((text, value))
}

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    for radix in [None, Some(2), Some(16), Some(36)] {
        let value = read(text, radix);
        if let Some(expected) = BigUint::parse_bytes(text, radix.unwrap_or(10)).filter(|n| n.bits() <= MAX_BITS) {
            assert_eq!(value, Some(expected));
        }
    }
    // Where large values cancel, the estimate may refuse what would have fitted.
    if let Some((text, expected)) = expression(&mut text.iter().copied().take(50)) {
        match number::parse(text.as_bytes(), Options { max_bits: MAX_BITS, radix: None }) {
            Ok(reading) => assert_eq!(reading.value.to_string(), expected.to_string(), "{text}"),
            Err(error) => assert!(expected < BigInt::ZERO || error.to_string().contains("may be over"), "{text}"),
        }
    }
});
