//! `&`, `|` and `^` with primitives.

use crate::agreement::{Input, boundaries, changed};
use limbwise::{BigInt, BigUint};
use num_traits::One;

#[test]
fn a_primitive_acts_as_the_big_integer_of_its_value() {
    macro_rules! assert_forms {
        ($T:ident, $a:ident: $($P:ident)*) => {$(
            for p in [$P::MIN, 0, 1, 0x5a, !0x5a, !0, $P::MAX] {
                assert_forms!($T, $a, p, & &=);
                assert_forms!($T, $a, p, | |=);
                assert_forms!($T, $a, p, ^ ^=);
            }
        )*};
        ($T:ident, $a:ident, $p:ident, $op:tt $assign:tt) => {
            let expected = $a $op $T::from($p);
            for result in [$a $op $p, $a.clone() $op $p, $p $op $a.clone(), changed($a, |a| *a $assign $p)] {
                assert_eq!(result, expected, "{} {} {}", $a, stringify!($op), $p);
            }
        };
    }
    for value in boundaries() {
        let signed = &value.values().0;
        let unsigned = signed.magnitude();
        assert_forms!(BigUint, unsigned: u8 u16 u32 u64 u128 usize);
        assert_forms!(BigInt, signed: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    }
}

#[test]
#[allow(clippy::op_ref, reason = "the references are under test")]
fn a_borrowed_operand_is_still_inferred() {
    macro_rules! assert_inferred {
        ($($T:ident)*) => {$(
            let a = $T::from(6u8);
            assert!(&a & &3u32.into() == 2u32.into());
            assert!(a.clone() | &One::one() == 7u32.into());
            assert!(&a ^ &"5".parse().unwrap() == 3u32.into());
            assert!(&One::one() | &a == $T::from(7u8));
            assert!(changed(&a, |a| *a |= &1u8.into()) == 7u32.into());
        )*};
    }
    assert_inferred!(BigUint BigInt);
    assert_eq!(6u32 & &3u8.into(), 2);
}
