//! Values for fuzzers and property tests.

use crate::agreement::assert_agree;
use crate::support::check;
use arbitrary::Unstructured;
use limbwise::{BigInt, BigUint, Sign};
use quickcheck::{Arbitrary, Gen};

#[test]
fn a_fuzzer_input_gives_the_values_of_the_reference() {
    fn property(bytes: Vec<u8>) {
        assert_agree!([]
            Unstructured::new(&bytes).arbitrary::<(BigInt, BigUint)>(),
            <(BigInt, BigUint) as arbitrary::Arbitrary>::size_hint(0),
        );
    }
    check(500, 100, property as fn(_));
}

#[test]
fn generated_values_have_every_sign_and_keep_to_the_size() {
    let mut source = Gen::from_size_and_seed(5, 1);
    let values: Vec<BigInt> = (0..200).map(|_| BigInt::arbitrary(&mut source)).collect();
    assert!([Sign::Minus, Sign::NoSign, Sign::Plus].iter().all(|&sign| values.iter().any(|a| a.sign() == sign)));
    assert!((193..=320).contains(&values.iter().map(BigInt::bits).max().unwrap()));
}

#[test]
fn shrinking_ends_at_the_least_counterexample() {
    let threshold = BigUint::from(3u8).pow(50);
    let mut value = BigInt::from(-7).pow(101);
    while let Some(smaller) = value.shrink().find(|a| *a.magnitude() >= threshold) {
        value = smaller;
    }
    assert_eq!(value, threshold.into());
    assert_eq!(BigInt::ZERO.shrink().count(), 0);
    assert_eq!(BigUint::ONE.shrink().next(), Some(BigUint::ZERO));
}
