//! The optional features.

#[cfg(feature = "serde")]
mod serialization;

#[cfg(feature = "zeroize")]
#[test]
fn a_wiped_value_is_a_usable_zero() {
    use limbwise::BigInt;
    for bits in [0, 100, 1000] {
        let mut value = BigInt::NEG_ONE << bits;
        zeroize::Zeroize::zeroize(&mut value);
        assert_eq!(value, BigInt::ZERO);
        assert_eq!(value + 5, BigInt::from(5));
    }
}
