//! Conversion between both types and the primitives, bytes, digits and text.

use crate::agreement::{Input, SignedNumber, assert_agree, boundaries, changed};
use crate::support::check;
use num_traits::{FromBytes, FromPrimitive, Num, ToBytes, ToPrimitive};

/// Tries `property` on each boundary value, and on random ones of up to `max_len` limbs.
fn for_values(max_len: usize, property: fn(SignedNumber)) {
    boundaries().into_iter().for_each(property);
    check(300, max_len, property);
}

#[test]
fn integers_convert_as_in_the_reference() {
    macro_rules! assert_conversions {
        ($a:ident: $($P:ident $to:ident $from:ident),*) => {$(
            assert_agree!([$a]
                (($a.$to(), $a.magnitude().$to()), ($P::try_from($a), $P::try_from($a.magnitude()))),
                ($P::try_from($a.clone()), $P::try_from($a.magnitude().clone())),
                $a.$to().map(|p| (vec![Some(p.into()), p.to_bigint(), BigInt::$from(p)], vec![p.to_biguint(), BigUint::$from(p)])),
            );
        )*};
    }
    for_values(4, |a| {
        assert_conversions!(a: u8 to_u8 from_u8, u16 to_u16 from_u16, u32 to_u32 from_u32, u64 to_u64 from_u64);
        assert_conversions!(a: i8 to_i8 from_i8, i16 to_i16 from_i16, i32 to_i32 from_i32, i64 to_i64 from_i64);
        assert_conversions!(a: u128 to_u128 from_u128, usize to_usize from_usize);
        assert_conversions!(a: i128 to_i128 from_i128, isize to_isize from_isize);
        assert_agree!(
            [a](a.to_i8().map(BigUint::try_from), a.to_i128().map(BigUint::try_from)),
            (BigUint::try_from(a), BigUint::try_from(a.clone())),
            BigUint::try_from(a.clone()).err().map(TryFromBigIntError::into_original),
            vec![a.to_biguint(), a.clone().into_biguint(), ToBigUint::to_biguint(a), a.magnitude().to_biguint()],
            (a.to_bigint(), a.magnitude().to_bigint()),
        );
    });
}

#[test]
fn floats_round_as_the_standard_parser_does() {
    fn assert_rounded(a: &limbwise::BigInt) {
        let text = a.to_string();
        assert_eq!(a.to_f64().map(f64::to_bits), text.parse().ok().map(f64::to_bits), "{text}");
        assert_eq!(a.to_f32().map(f32::to_bits), text.parse().ok().map(f32::to_bits), "{text}");
    }
    // Ties and their neighbours, with an even, an odd and a full mantissa, up to and past the end of each range.
    for digits in [f32::MANTISSA_DIGITS, f64::MANTISSA_DIGITS] {
        for tie in [(1i64 << digits) + 1, (1 << digits) + 3, (2 << digits) - 1] {
            for shift in (0..200).chain(965..975).chain([2000]) {
                let tie = limbwise::BigInt::from(tie) << shift;
                [&tie - 1, &tie + 1, -&tie, tie].iter().for_each(assert_rounded);
            }
        }
    }
    for_values(18, |a| {
        assert_rounded(&a.values().0);
        assert_agree!([a](a.to_f32(), a.to_f64()), (a.magnitude().to_f32(), a.magnitude().to_f64()));
    });
}

#[test]
fn floats_truncate_as_in_the_reference() {
    fn property(bits: u64) {
        let (double, single) = (f64::from_bits(bits), f32::from_bits(bits as u32));
        assert_agree!([]
            vec![BigInt::from_f64(double), double.to_bigint(), BigInt::from_f32(single), single.to_bigint()],
            vec![BigUint::from_f64(double), double.to_biguint(), BigUint::from_f32(single), single.to_biguint()],
        );
    }
    for value in [0.0, 5e-324, 0.999, 1.0, 1.5, 2f64.powi(64), f64::MAX, f64::INFINITY, f64::NAN] {
        [value, -value].map(f64::to_bits).into_iter().for_each(property);
    }
    check(2000, 1, property as fn(_));
}

#[test]
fn bytes_and_digits_agree() {
    for_values(6, |a| {
        assert_agree!([a]
            vec![a.to_bytes_le(), a.to_bytes_be(), a.to_radix_le(200), a.to_radix_be(7)],
            (a.to_u32_digits(), a.to_u64_digits()),
            vec![a.to_signed_bytes_le(), a.to_signed_bytes_be(), a.to_le_bytes(), a.to_be_bytes()],
            (a.magnitude().to_le_bytes(), a.magnitude().to_be_bytes()),
            (0..10).map(|extra| {
                let padding = vec![if a.sign() == Sign::Minus { 255 } else { 0 }; extra];
                BigInt::from_signed_bytes_be(&[padding, a.to_signed_bytes_be()].concat())
            }).collect::<Vec<_>>(),
        );
    });
    fn property(a: SignedNumber, bytes: Vec<u8>, words: Vec<u32>) {
        assert_agree!([a]
            vec![BigInt::from_signed_bytes_le(&bytes), BigInt::from_le_bytes(&bytes), BigInt::from_be_bytes(&bytes)],
            (BigUint::from_le_bytes(&bytes), BigUint::from_be_bytes(&bytes)),
            [Sign::Minus, Sign::NoSign, Sign::Plus].map(|sign| vec![
                Some(BigInt::new(sign, words.clone())),
                Some(BigInt::from_slice(sign, &words)),
                Some(changed(a, |a| a.assign_from_slice(sign, &words))),
                Some(BigInt::from_bytes_le(sign, &bytes)),
                Some(BigInt::from_bytes_be(sign, &bytes)),
                BigInt::from_radix_le(sign, &bytes, 250),
                BigInt::from_radix_be(sign, &bytes, 250),
            ]).to_vec(),
        );
    }
    check(500, 30, property as fn(_, _, _));
}

#[test]
fn digit_iterators_agree_from_both_ends() {
    /// What `digits` yields and says of its length, as the base-4 digits of `moves` drive it.
    fn walk<I: DoubleEndedIterator<Item: Into<u64>> + ExactSizeIterator>(mut digits: I, moves: u8) -> String {
        let seen = [0, 2, 4, 6].map(|place| {
            let digit = match moves >> place & 3 {
                0 => digits.next(),
                1 => digits.next_back(),
                2 => digits.nth(1),
                _ => digits.nth_back(1),
            };
            (digit.map(Into::into), digits.size_hint(), digits.len())
        });
        let rest = if moves.is_multiple_of(3) { Some(digits.count() as u64) } else { digits.last().map(Into::into) };
        format!("{seen:?} {rest:?}")
    }
    fn property(a: SignedNumber, moves: u8) {
        // The reference's own `U32Digits::last` can give a digit after the end, so its vectors stand in.
        let (ours, theirs) = a.values();
        assert_eq!(walk(ours.iter_u32_digits(), moves), walk(theirs.to_u32_digits().1.into_iter(), moves));
        assert_eq!(walk(ours.iter_u64_digits(), moves), walk(theirs.iter_u64_digits(), moves));
    }
    check(2000, 8, property as fn(_, _));
}

#[test]
fn signed_text_agrees_with_every_flag() {
    for_values(4, |a| {
        assert_agree!([a]
            format!("{a} {a:?} {a:+} {a:040} {a:*^+50} {a:<30} {a:.2} {a:#?} {a:x?}"),
            format!("{a:b} {a:#b} {a:o} {a:+#o} {a:x} {a:#050x} {a:X} {a:>#50X}"),
            [2, 10, 16, 36].map(|radix| (a.to_str_radix(radix), BigInt::parse_bytes(a.to_str_radix(radix).as_bytes(), radix))).to_vec(),
        );
    });
    assert_agree!([] BigInt::ONE.to_str_radix(37), BigInt::from_str_radix("1", 1), BigInt::parse_bytes(b"\xff", 10));
}

#[test]
fn every_short_text_parses_as_in_the_reference() {
    const PIECES: [&str; 8] = ["", "-", "+", "_", "0", "7", "F", " "];
    for code in 0..PIECES.len().pow(4) {
        let text = [0, 3, 6, 9].map(|place| PIECES[code >> place & 7]).concat();
        assert_agree!([](text.parse::<BigInt>(), text.parse::<BigUint>()), BigInt::from_str_radix(&text, 16));
    }
}

#[test]
#[allow(deprecated, reason = "`description` is under test")]
fn errors_describe_themselves_as_in_the_reference() {
    use std::error::Error as _;
    assert_agree!([]
        ["", "x"].map(|text| text.parse::<BigInt>().unwrap_err().description().to_owned()).to_vec(),
        u8::try_from(BigInt::from(256)).unwrap_err().description().to_owned(),
    );
}
