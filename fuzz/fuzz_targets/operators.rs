//! Chains of operators on one value, in every form, so that its buffer has a history. Then its digits and conversions.

#![no_main]

use limbwise::{BigInt, BigRng010, BigUint, Error};
use limbwise_fuzz::{Input, Integer, Natural, Reference};
use num_integer::Integer as _;
use num_traits::{Euclid, Signed, ToPrimitive, Zero};
use rand::{SeedableRng, rngs::ChaCha8Rng};
use std::mem::take;

/// Past this, a value is not made longer by a product.
const MAX_BITS: u64 = 1 << 14;

/// Either of limbwise's types. The reference is signed for both, and a step that leaves the type's range is left out.
trait Number: Sized {
    fn checked(value: &Integer) -> Option<Self>;
}

impl Number for BigInt {
    fn checked(value: &Integer) -> Option<BigInt> {
        Some(value.ours())
    }
}

impl Number for BigUint {
    fn checked(value: &Integer) -> Option<BigUint> {
        (!value.is_negative()).then(|| value.magnitude().ours())
    }
}

/// Expands `$apply!` for one of the binary operators, with whether it divides.
macro_rules! any_operator {
    ($input:ident, $apply:ident!($($argument:tt)*)) => {
        match $input.below(8) {
            0 => $apply!($($argument)*, +, +=, false),
            1 => $apply!($($argument)*, -, -=, false),
            2 => $apply!($($argument)*, *, *=, false),
            3 => $apply!($($argument)*, /, /=, true),
            4 => $apply!($($argument)*, %, %=, true),
            5 => $apply!($($argument)*, &, &=, false),
            6 => $apply!($($argument)*, |, |=, false),
            _ => $apply!($($argument)*, ^, ^=, false),
        }
    };
}

/// Defines a chain on `$T`, with these primitive types as operands too.
macro_rules! chain {
    ($name:ident, $T:ty, $($P:ty),*) => {
        fn $name(input: &mut Input) -> ($T, Integer) {
            let (mut total, mut expected) = (<$T>::ZERO, Integer::ZERO);
            for _ in 0..=input.below(12) {
                let ((b, y), form) = (operand::<$T>(input, &expected), input.below(6));
                // Takes the step if its result is in range.
                macro_rules! step {
                    ($result:expr, $step:expr) => {
                        if let Some(result) = $result.filter(|result| <$T>::checked(result).is_some()) {
                            $step;
                            expected = result;
                        }
                    };
                }
                macro_rules! by_big {
                    ($y:ident, $op:tt, $assign:tt, $divides:expr) => {
                        step!((!$divides || !b.is_zero()).then(|| &expected $op &b), match form {
                            0 => total = &total $op &$y,
                            1 => total = &total $op $y,
                            2 => total = take(&mut total) $op &$y,
                            3 => total = take(&mut total) $op $y,
                            4 => total $assign &$y,
                            _ => total $assign $y,
                        })
                    };
                }
                macro_rules! by_primitive {
                    ($p:ident, $op:tt, $assign:tt, $divides:expr) => {
                        if form < 2 {
                            let result = (!$divides || !expected.is_zero()).then(|| Integer::from($p) $op &expected);
                            step!(result, total = $p $op take(&mut total))
                        } else {
                            step!((!$divides || $p != 0).then(|| &expected $op Integer::from($p)), match form {
                                2 => total = &total $op $p,
                                3 => total = take(&mut total) $op $p,
                                _ => total $assign $p,
                            })
                        }
                    };
                }
                match input.below(8) {
                    0..3 if expected.bits() < MAX_BITS => any_operator!(input, by_big!(y)),
                    3 | 4 => {
                        let bits = u128::from(input.limb()) << input.pick(&[0, 0, 63, 64]);
                        let bits = if input.one_in(2) { bits.wrapping_neg() } else { bits };
                        let mut choice = input.below([$(<$P>::BITS),*].len()) + 1;
                        $(
                            choice = choice.wrapping_sub(1);
                            if let (0, p) = (choice, bits as $P) {
                                any_operator!(input, by_primitive!(p))
                            }
                        )*
                    }
                    5 | 6 => {
                        let (c, z) = operand::<$T>(input, &expected);
                        // An operand twice is a square, and a total near the product cancels it.
                        let (c, z) = if input.one_in(4) { (&b, &y) } else { (&c, &z) };
                        if input.one_in(4) {
                            step!(Some(&b * c + input.integer(1, 3)), ());
                            total.clone_from(&<$T>::checked(&expected).unwrap());
                        }
                        match form / 2 {
                            0 => step!(Some(&b * c), total.assign_product(&y, z)),
                            1 => step!(Some(&expected + &b * c), total.add_product(&y, z)),
                            _ => step!(Some(&expected - &b * c), total.sub_product(&y, z)),
                        }
                    }
                    _ => match (form, input.size(300, 10_000)) {
                        (0, bits) => step!(Some(&expected << bits), total = &total << bits),
                        (1, bits) => step!(Some(&expected << bits), total <<= bits),
                        (2, bits) => step!(Some(&expected >> bits), total = &total >> bits),
                        (3, bits) => step!(Some(&expected >> bits), total >>= bits),
                        (_, bit) => {
                            total.set_bit(bit as u64, form == 4);
                            expected.set_bit(bit as u64, form == 4);
                        }
                    },
                }
                assert_eq!(Some(&total), <$T>::checked(&expected).as_ref());
            }
            (total, expected)
        }
    };
}

chain!(unsigned, BigUint, u8, u64, u128);
chain!(signed, BigInt, i8, i64, i128, u128);

/// An operand in both libraries, at times next to the `total` or to its negative.
fn operand<T: Number>(input: &mut Input, total: &Integer) -> (Integer, T) {
    let near_total = input.one_in(6) && total.bits() < MAX_BITS;
    let magnitude = if near_total { input.near(total.magnitude().clone()) } else { input.natural(10, 200) };
    let value = input.signed(magnitude);
    T::checked(&value).map(|ours| (value.clone(), ours)).unwrap_or_else(|| (-&value, T::checked(&-&value).unwrap()))
}

fn check_digits(input: &mut Input, x: &BigUint, a: &Natural) {
    assert_eq!((x.as_u64_digits(), x.to_u32_digits()), (&a.to_u64_digits()[..], a.to_u32_digits()));
    assert_eq!((x.bits(), x.count_ones(), x.trailing_zeros()), (a.bits(), a.count_ones(), a.trailing_zeros()));
    assert_eq!(&BigUint::from_u64_digits(&[x.as_u64_digits(), &vec![0; input.below(4)]].concat()), x);

    let needed = a.bits().div_ceil(8) as usize;
    let given = (needed + input.below(12)).saturating_sub(2);
    let (mut little, mut big, mut expected) = (vec![1; given], vec![1; given], a.to_bytes_le());
    let results = [x.write_bytes_le(&mut little), x.write_bytes_be(&mut big)];
    if given < needed {
        return assert!(results.iter().all(|result| matches!(result, Err(Error::BufferTooShort { .. }))));
    }
    expected.resize(given, 0);
    assert!(results == [Ok(()), Ok(())] && little == expected && big.iter().rev().eq(&expected));
    assert_eq!([&BigUint::from_bytes_le(&little), &BigUint::from_bytes_be(&big)], [x; 2]);
}

fn check_signed(input: &mut Input, x: &BigInt, a: &Integer) {
    assert_eq!((x.to_i128(), x.to_u64()), (a.to_i128(), a.to_u64()));
    if a.bits() < 1100 {
        // num-bigint overlooks some low bits, and so takes a value just past a tie for the tie.
        let text = a.to_string();
        assert_eq!((x.to_f64(), x.to_f32()), (text.parse().ok(), text.parse().ok()));
    }
    assert_eq!((x.to_signed_bytes_le(), !x), (a.to_signed_bytes_le(), (!a).ours()));
    assert_eq!(&BigInt::from_signed_bytes_be(&a.to_signed_bytes_be()), x);
    let (b, y) = operand::<BigInt>(input, a);
    assert_eq!(x.cmp(&y), a.cmp(&b));
    if !b.is_zero() {
        assert_eq!((x.div_mod_floor(&y), x.div_ceil(&y)), (a.div_mod_floor(&b).ours(), a.div_ceil(&b).ours()));
        assert_eq!(x.div_rem_euclid(&y), a.div_rem_euclid(&b).ours());
    }
    if b < *a && input.one_in(4) {
        let seed = input.limb();
        let rng = || ChaCha8Rng::seed_from_u64(seed);
        assert_eq!(
            rng().random_bigint_range(&y, x),
            num_bigint::BigRng010::random_bigint_range(&mut rng(), &b, a).ours()
        );
        assert_eq!(rng().random_bigint(a.bits()), num_bigint::BigRng010::random_bigint(&mut rng(), a.bits()).ours());
    }
}

fn check(input: &mut Input) {
    if input.one_in(2) {
        let (total, expected) = unsigned(input);
        check_digits(input, &total, expected.magnitude());
    } else {
        let (total, expected) = signed(input);
        check_signed(input, &total, &expected);
    }
}

limbwise_fuzz::target!(check);
