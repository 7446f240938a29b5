//! Bytes, digits and text, in and out.

use crate::support::{Number, Reference, assert_same, assert_same_panics, check, panic_message};
use limbwise::BigUint;
use num_traits::Num;

#[test]
fn bytes_and_words_match_the_reference() {
    fn property(a: Number, bytes: Vec<u8>, words: Vec<u32>) {
        let (mut a, x) = a.both();
        assert_eq!((a.to_bytes_le(), a.to_bytes_be()), (x.to_bytes_le(), x.to_bytes_be()));
        assert_eq!(a.to_u32_digits(), x.to_u32_digits());
        for bytes in [[&bytes[..], &[0; 9]].concat(), [&[0; 9], &bytes[..]].concat(), bytes] {
            assert_same(&BigUint::from_bytes_le(&bytes), &Reference::from_bytes_le(&bytes));
            assert_same(&BigUint::from_bytes_be(&bytes), &Reference::from_bytes_be(&bytes));
        }
        a.assign_from_slice(&words);
        assert_same(&a, &Reference::new(words));
    }
    check(500, 40, property as fn(_, _, _));
}

#[test]
fn digits_match_the_reference_in_every_radix() {
    fn property(a: Number, noise: Vec<u8>) {
        let (a, x) = a.both();
        for radix in 2..=256 {
            let (big_endian, little_endian) = (x.to_radix_be(radix), x.to_radix_le(radix));
            assert_eq!((&a.to_radix_be(radix), &a.to_radix_le(radix)), (&big_endian, &little_endian));
            assert_eq!(BigUint::from_radix_be(&big_endian, radix).as_ref(), Some(&a));
            assert_eq!(BigUint::from_radix_le(&[little_endian, vec![0; 70]].concat(), radix).as_ref(), Some(&a));
            let expected = Reference::from_radix_be(&noise, radix).map(|x| x.to_u64_digits());
            assert_eq!(BigUint::from_radix_be(&noise, radix).map(|a| a.to_u64_digits()), expected);
        }
    }
    check(60, 20, property as fn(_, _));
}

#[test]
fn text_matches_the_reference_in_every_radix() {
    fn property(a: Number) {
        let (a, x) = a.both();
        for radix in 2..=36 {
            let text = x.to_str_radix(radix);
            assert_eq!(a.to_str_radix(radix), text);
            assert_eq!(BigUint::from_str_radix(&text, radix).as_ref(), Ok(&a));
            assert_eq!(BigUint::parse_bytes(text.to_uppercase().as_bytes(), radix).as_ref(), Some(&a));
        }
        macro_rules! assert_formats {
            ($($format:literal)*) => { $(assert_eq!(format!($format, a), format!($format, x));)* };
        }
        assert_formats!("{}" "{:?}" "{:+}" "{:*^50}" "{:050}" "{:#b}" "{:#o}" "{:x}" "{:#040X}" "{:<30x?}");
    }
    check(100, 100, property as fn(_));
}

#[test]
fn powers_of_ten_and_their_neighbours_print_and_parse() {
    for zeros in (1..120).chain([1000, 4864, 20_000]) {
        let power = BigUint::from(10u8).pow(zeros as u32);
        for (value, text) in [(&power - 1u8, "9".repeat(zeros)), (power, format!("1{}", "0".repeat(zeros)))] {
            assert_eq!((value.to_string(), text.parse()), (text, Ok(value)));
        }
    }
}

#[test]
fn parsing_accepts_and_refuses_what_the_reference_does() {
    fn outcome<T: Num<FromStrRadixErr: std::error::Error> + ToString>(
        text: &str,
        radix: u32,
    ) -> Result<String, String> {
        T::from_str_radix(text, radix).map(|value| value.to_string()).map_err(|error| format!("{error}: {error:?}"))
    }
    let pieces = ["", "+", "-", "_", "0", "9", "a", "G", " ", "é"];
    for case in 0..10_000 {
        let text = [1, 10, 100, 1000].map(|place| pieces[case / place % 10]).concat();
        for radix in [10, 16] {
            assert_eq!(outcome::<BigUint>(&text, radix), outcome::<Reference>(&text, radix), "{text:?}");
        }
    }
    assert_eq!(BigUint::parse_bytes(b"1\xff", 10), None);
}

#[test]
fn a_radix_out_of_range_panics() {
    assert_same_panics!(T:
        T::ONE.to_str_radix(1),
        T::ONE.to_str_radix(37),
        T::from_str_radix("1", 37),
        T::from_radix_le(&[], 1),
        T::from_radix_be(&[], 257),
    );
    assert_eq!(panic_message(|| BigUint::ONE.to_radix_le(257)), "The radix must be within 2...256");
}

#[test]
fn digits_are_lent_and_bytes_are_padded() {
    fn property(a: Number, shift: u8, padding: u8) {
        let (a, x) = a.both();
        let (a, x) = (a >> (shift % 64), x >> (shift % 64));
        assert_eq!(a.as_u64_digits(), x.to_u64_digits());
        assert_same(&BigUint::from_u64_digits(&[a.as_u64_digits(), &[0; 3][..usize::from(padding % 4)]].concat()), &x);
        let (needed, mut expected) = (x.bits().div_ceil(8) as usize, x.to_bytes_le());
        expected.resize(needed + usize::from(padding % 20), 0);
        let mut out = vec![0xa5; expected.len()];
        assert_eq!((a.write_bytes_le(&mut out), &out), (Ok(()), &expected));
        expected.reverse();
        assert_eq!((a.write_bytes_be(&mut out), &out), (Ok(()), &expected));
        if let Some(given) = needed.checked_sub(1) {
            let error = limbwise::Error::BufferTooShort { needed, given };
            assert_eq!(a.write_bytes_le(&mut out[..given]), Err(error.clone()));
            assert_eq!((a.write_bytes_be(&mut out[..given]), &out), (Err(error), &expected));
        }
    }
    check(1000, 8, property as fn(_, _, _));
}
