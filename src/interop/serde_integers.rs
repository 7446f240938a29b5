//! Reading a number that is stored as a decimal string or as a bare integer.

use crate::ParseBigIntError;
use alloc::string::{String, ToString};
use core::{any::type_name, fmt, marker::PhantomData};
use num_traits::Num;
use serde::Deserializer;
use serde::de::{Error, MapAccess, Unexpected, Visitor};

/// The crates whose formats describe themselves, but refuse an integer when they are asked for a string.
///
/// All others are asked for a string, and hand over an integer if they hold one and can tell. Asking them for anything
/// would lose stored data: bincode cannot answer, and CSV and YAML take a long row of digits for a float. Serde has no
/// way to ask a format which kind it is, and `is_human_readable` is true of CSV and false of CBOR.
const STRICT_FORMATS: [&str; 3] = ["serde_json::", "ciborium::", "ron::"];

/// The only key of the map as which `serde_json` hands over a number, under its feature `arbitrary_precision`.
const JSON_NUMBER: &str = "$serde_json::private::Number";

pub fn deserialize<'de, T, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>
where
    T: Num<FromStrRadixErr = ParseBigIntError>,
{
    // Unlike the deserializer's type, the error's is the same under `flatten`, `untagged` and most adapters.
    if STRICT_FORMATS.iter().any(|name| type_name::<D::Error>().starts_with(name)) {
        deserializer.deserialize_any(DecimalVisitor(PhantomData))
    } else {
        deserializer.deserialize_str(DecimalVisitor(PhantomData))
    }
}

struct DecimalVisitor<T>(PhantomData<T>);

impl<'de, T: Num<FromStrRadixErr = ParseBigIntError>> Visitor<'de> for DecimalVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string of decimal digits, or an integer")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        let is_float = || text.contains(['.', 'e', 'E']) && text.parse::<f64>().is_ok();
        T::from_str_radix(text, 10).map_err(|error| if is_float() { float(text) } else { E::custom(error) })
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<T, E> {
        integer(&value.to_string())
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<T, E> {
        integer(&value.to_string())
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<T, E> {
        integer(&value.to_string())
    }

    fn visit_i128<E: Error>(self, value: i128) -> Result<T, E> {
        integer(&value.to_string())
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<T, E> {
        Err(float(format_args!("{value:?}")))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<T, A::Error> {
        if map.next_key::<String>()?.is_none_or(|key| key != JSON_NUMBER) {
            return Err(Error::invalid_type(Unexpected::Map, &self));
        }
        self.visit_str(&map.next_value::<String>()?)
    }
}

/// The value of an integer's `digits`, which only an unsigned type can refuse.
fn integer<T: Num, E: Error>(digits: &str) -> Result<T, E> {
    T::from_str_radix(digits, 10).map_err(|_| E::custom(format_args!("{digits} is negative, and the type is unsigned")))
}

fn float<E: Error>(value: impl fmt::Display) -> E {
    E::custom(format_args!(
        "the float {value} may have lost digits; write an integer, as a string if it is over 64 bits"
    ))
}
