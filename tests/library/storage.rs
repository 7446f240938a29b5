//! What a program can see of how values are stored.

use limbwise::{BigInt, BigUint};
use std::collections::HashMap;
use std::panic::{RefUnwindSafe, UnwindSafe};

#[test]
fn a_borrowed_constant_can_be_a_default() {
    let map = HashMap::from([("one", BigUint::ONE)]);
    let present = map.get("one").unwrap_or(&BigUint::ZERO);
    let absent = map.get("two").unwrap_or(&BigUint::ZERO);
    assert!(absent < present);
}

#[test]
fn references_to_the_constants_are_static() {
    fn one() -> &'static BigInt {
        &BigInt::ONE
    }
    let unsigned: [&'static BigUint; 2] = [&BigUint::ZERO, &BigUint::ONE];
    let signed: [&'static BigInt; 3] = [&BigInt::NEG_ONE, &BigInt::ZERO, one()];
    assert_eq!(unsigned, [0, 1].map(BigUint::new_const).each_ref());
    assert_eq!(signed, [-1, 0, 1].map(BigInt::new_const).each_ref());
}

#[test]
#[cfg(target_pointer_width = "64")]
fn an_option_takes_no_more_room_than_its_value() {
    assert_eq!([size_of::<BigUint>(), size_of::<Option<BigUint>>()], [24; 2]);
    assert_eq!([size_of::<BigInt>(), size_of::<Option<BigInt>>()], [32; 2]);
}

#[test]
fn values_cross_threads_and_panics() {
    fn crosses<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    crosses::<(BigUint, BigInt)>();
}
