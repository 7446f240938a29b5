//! The serde formats. Stored data depends on the samples here, so they never change.

use crate::agreement::{SignedNumber, assert_agree};
use crate::support::check;
use limbwise::{BigInt, BigUint, serde_decimal, serde_hex};
use serde::de::Visitor;
use serde_json::{Value, from_str, json, to_string, value::Serializer};
use serde_test::{Token, assert_de_tokens, assert_tokens};

#[test]
fn samples_keep_their_form() {
    let samples = [
        ("0", "[0,[]]"),
        ("1", "[1,[1]]"),
        ("-4294967295", "[-1,[4294967295]]"),
        ("4294967296", "[1,[0,1]]"),
        ("-18446744073709551618", "[-1,[2,0,1]]"),
        ("340282366920938463463374607431768211456", "[1,[0,0,0,0,1]]"),
    ];
    for (text, stored) in samples {
        let value: BigInt = text.parse().unwrap();
        assert_eq!((to_string(&value).unwrap(), from_str(stored).unwrap()), (stored.into(), value));
        assert_eq!(to_string(&text.parse::<num_bigint::BigInt>().unwrap()).unwrap(), stored);
    }
}

/// Binary formats also see the types and the length.
#[test]
fn the_tokens_are_those_of_the_reference() {
    let digits = [Token::Seq { len: Some(3) }, Token::U32(5), Token::U32(0), Token::U32(1), Token::SeqEnd];
    let signed = [&[Token::Tuple { len: 2 }, Token::I8(-1)], &digits[..], &[Token::TupleEnd]].concat();
    let magnitude = (1u128 << 64) + 5;
    assert_tokens(&BigUint::from(magnitude), &digits);
    assert_tokens(&num_bigint::BigUint::from(magnitude), &digits);
    assert_tokens(&-BigInt::from(magnitude), &signed);
    assert_tokens(&-num_bigint::BigInt::from(magnitude), &signed);
}

#[test]
fn any_data_is_written_and_read_as_by_the_reference() {
    fn property(a: SignedNumber, sign: i8, digits: Vec<u32>) {
        let stored = json!([sign % 3, digits]).to_string();
        assert_agree!([a] to_string(a), to_string(a.magnitude()), from_str::<BigInt>(&stored));
    }
    check(500, 9, property as fn(_, _, _));
    for stored in ["1", "\"1\"", "[]", "[1]", "[0,0,0]", "[-1,[0]]", "[0,[7]]", "[4294967296]", "[1,[-1]]", "[1,2"] {
        assert_agree!([] from_str::<BigInt>(stored), from_str::<BigUint>(stored), from_str::<Sign>(stored));
    }
}

#[test]
fn a_false_length_is_not_allocated() {
    for len in [0, usize::MAX >> 4, usize::MAX] {
        assert_de_tokens(&BigUint::from(9u8), &[Token::Seq { len: Some(len) }, Token::U32(9), Token::SeqEnd]);
    }
}

#[test]
fn strings_keep_their_form() {
    for (value, decimal, hex) in
        [(0, "0", "0"), (-255, "-255", "-ff"), (1i128 << 64, "18446744073709551616", "10000000000000000")]
    {
        let value = BigInt::from(value);
        assert_eq!(serde_decimal::serialize(&value, Serializer).unwrap(), decimal);
        assert_eq!(serde_hex::serialize(&value, Serializer).unwrap(), hex);
        assert_eq!(serde_decimal::deserialize::<BigInt, _>(json!(decimal)).unwrap(), value);
        assert_eq!(serde_hex::deserialize::<BigInt, _>(json!(hex)).unwrap(), value);
    }
}

#[test]
fn a_hex_string_may_have_a_prefix_and_nothing_else() {
    let read = |stored: Value| serde_hex::deserialize::<BigInt, _>(stored).map_err(|error| error.to_string());
    for (text, value) in [("0xFf", 255), ("-0X10", -16), ("+0x0", 0)] {
        assert_eq!(read(json!(text)), Ok(value.into()));
    }
    for text in ["0x", "0x-1", "0x+1", "0x0x1", "x1", "1x1", "--0x1", " 1"] {
        assert_eq!(read(json!(text)), Err("invalid digit found in string".into()), "{text}");
    }
    assert_eq!(read(json!(1)), Err("invalid type: integer `1`, expected a string of hexadecimal digits".into()));
    assert!(serde_hex::deserialize::<BigUint, _>(json!("-0x1")).is_err());
    assert!(serde_decimal::deserialize::<BigInt, _>(json!("0x1")).is_err());
}

#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
struct Decimal(#[serde(with = "serde_decimal")] BigInt);

#[test]
fn a_self_describing_format_may_hold_a_bare_integer() {
    for value in [0, 123, -123, u64::MAX.into(), i128::from(i64::MIN)] {
        assert_eq!(from_str::<Decimal>(&value.to_string()).unwrap(), Decimal(value.into()));
    }
    for stored in [ciborium::Value::from(u128::MAX), u128::MAX.to_string().into()] {
        let mut cbor = Vec::new();
        ciborium::into_writer(&stored, &mut cbor).unwrap();
        assert_eq!(ciborium::from_reader::<Decimal, _>(&cbor[..]).unwrap(), Decimal(u128::MAX.into()));
    }
    let start = Token::NewtypeStruct { name: "Decimal" };
    assert_de_tokens(&Decimal(7.into()), &[start, Token::U8(7)]);
    let (key, digits) = (Token::Str("$serde_json::private::Number"), Token::Str("18446744073709551616"));
    assert_de_tokens(&Decimal((1i128 << 64).into()), &[start, Token::Map { len: None }, key, digits, Token::MapEnd]);
}

#[test]
fn a_float_is_refused_by_name() {
    for stored in ["1.5", "123.0", "1e3", "\"1.5\"", "18446744073709551616"] {
        assert!(from_str::<Decimal>(stored).unwrap_err().to_string().starts_with("the float"), "{stored}");
    }
    assert!(serde_decimal::deserialize::<BigUint, _>(json!(-1)).unwrap_err().to_string().contains("-1 is negative"));
}

/// Bincode cannot say what it holds.
#[test]
fn a_decimal_string_keeps_its_form_in_bincode() {
    let (value, stored) = (Decimal((-255).into()), b"\x04\0\0\0\0\0\0\0-255");
    assert_eq!(bincode::serialize(&value).unwrap(), stored);
    assert_eq!(bincode::deserialize::<Decimal>(stored).unwrap(), value);
}

#[test]
fn a_format_that_guesses_types_is_asked_for_a_string() {
    /// Takes its digits for a float if it is left to choose, as CSV and YAML do.
    struct Cell(&'static str);

    impl<'de> serde::Deserializer<'de> for Cell {
        type Error = serde::de::value::Error;

        fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            visitor.visit_f64(self.0.parse().unwrap())
        }

        fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            visitor.visit_str(self.0)
        }

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char string bytes byte_buf option unit unit_struct
            newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
        }
    }

    let cell = Cell("1361129467683753853853498429727072845824");
    assert_eq!(serde_decimal::deserialize(cell), Ok(BigUint::ONE << 130u8));
}
