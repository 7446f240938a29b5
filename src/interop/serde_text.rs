//! Modules for `#[serde(with = ...)]` that store a number as a string.

use crate::ParseBigIntError;
use core::{fmt, marker::PhantomData};
use num_traits::Num;
use serde::de::{Error, Visitor};
use serde::{Deserializer, Serializer};

/// Stores a [`BigUint`](crate::BigUint) or [`BigInt`](crate::BigInt) as a decimal string, such as `"-255"`.
///
/// ```
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Account {
///     #[serde(with = "limbwise::serde_decimal")]
///     balance: limbwise::BigInt,
///     #[serde(with = "limbwise::serde_hex")]
///     key: limbwise::BigUint,
/// }
///
/// let account: Account = serde_json::from_str(r#"{"balance": "-255", "key": "0xFF"}"#)?;
/// assert_eq!(serde_json::to_string(&account)?, r#"{"balance":"-255","key":"ff"}"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
pub mod serde_decimal {
    use super::*;

    /// Writes `value` as `Display` does.
    ///
    /// # Errors
    /// Those of the serializer.
    pub fn serialize<T, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
    where
        T: Num<FromStrRadixErr = ParseBigIntError> + fmt::Display,
    {
        serializer.collect_str(value)
    }

    /// Reads a string as `FromStr` does, or a bare integer in a self-describing format such as JSON or CBOR.
    ///
    /// A format that describes itself, but hands over only the type that it is asked for, gives strings alone unless it
    /// is `serde_json`, `ciborium` or `ron`.
    ///
    /// # Errors
    /// If the data is neither. A float is refused even if it is whole, since it may have lost digits. `serde_json` makes
    /// a float of any integer over 64 bits, unless it has the feature `arbitrary_precision`.
    pub fn deserialize<'de, T, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>
    where
        T: Num<FromStrRadixErr = ParseBigIntError>,
    {
        crate::interop::serde_integers::deserialize(deserializer)
    }
}

/// Stores a [`BigUint`](crate::BigUint) or [`BigInt`](crate::BigInt) as a hexadecimal string, such as `"-ff"`.
///
/// [`serde_decimal`] has an example.
pub mod serde_hex {
    use super::*;

    /// Writes `value` in lower case, with no prefix.
    ///
    /// # Errors
    /// Those of the serializer.
    pub fn serialize<T, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
    where
        T: Num<FromStrRadixErr = ParseBigIntError> + fmt::LowerHex,
    {
        serializer.collect_str(&format_args!("{value:x}"))
    }

    /// Reads an optional sign, an optional `0x`, and digits in either case.
    ///
    /// # Errors
    /// If the data is no such string.
    pub fn deserialize<'de, T, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>
    where
        T: Num<FromStrRadixErr = ParseBigIntError>,
    {
        deserializer.deserialize_str(HexVisitor(PhantomData))
    }
}

struct HexVisitor<T>(PhantomData<T>);

impl<T: Num<FromStrRadixErr = ParseBigIntError>> Visitor<'_> for HexVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string of hexadecimal digits")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        let number = match text.split_once(['x', 'X']) {
            Some((start @ ("0" | "+0" | "-0"), digits)) if !digits.is_empty() => {
                T::from_str_radix(&[start, digits].concat(), 16)
            }
            _ => T::from_str_radix(text, 16),
        };
        number.map_err(E::custom)
    }
}
