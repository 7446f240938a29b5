//! Values in both libraries at once, and seeded properties over them.

#![allow(dead_code, unused_imports, unused_macros, reason = "each test crate takes a part")]

use crate::operands::{Operands, reference};
use limbwise::BigUint;
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use std::any::Any;
use std::panic::{UnwindSafe, catch_unwind};

pub use num_bigint::BigUint as Reference;

/// Our value for `limbs`.
pub fn big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// A hard operand, as limbs.
#[derive(Clone, Debug)]
pub struct Number(pub Vec<u64>);

impl Number {
    pub fn both(&self) -> (BigUint, Reference) {
        (big(&self.0), reference(&self.0))
    }
}

impl Arbitrary for Number {
    /// Half of the lengths are at most three limbs, where the storage moves to the heap.
    fn arbitrary(source: &mut Gen) -> Number {
        // quickcheck favours a few special integers, which would make poor seeds on their own.
        let mut operands = Operands(u64::arbitrary(source) ^ u64::arbitrary(source).rotate_left(17));
        let bound = [4, source.size()][operands.below(2)];
        let len = operands.below(bound);
        Number(operands.hard(len))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Number>> {
        Box::new(self.0.shrink().map(Number))
    }
}

/// Tries `property` on `cases` seeded inputs, with numbers shorter than `max_len` limbs.
pub fn check(cases: u64, max_len: usize, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(max_len, 0x11b5)).tests(cases).max_tests(cases).quickcheck(property);
}

/// Asserts that two values are equal, and that ours has no zero at its top.
#[track_caller]
pub fn assert_same(ours: &BigUint, theirs: &Reference) {
    assert_eq!(ours.to_u64_digits(), theirs.to_u64_digits());
}

/// The message with which `action` panics.
#[track_caller]
pub fn panic_message<T>(action: impl FnOnce() -> T + UnwindSafe) -> String {
    text_of_panic(catch_unwind(action).err().expect("it should panic"))
}

/// The message in the payload of a panic.
pub fn text_of_panic(payload: Box<dyn Any + Send>) -> String {
    payload
        .downcast_ref::<&str>()
        .map_or_else(|| payload.downcast_ref::<String>().unwrap().clone(), |&text| text.into())
}

/// Asserts that each expression panics with the same message whichever library `$T` is from.
macro_rules! assert_same_panics {
    ($T:ident: $($action:expr),+ $(,)?) => {$({
        let ours = { use limbwise::BigUint as $T; $crate::support::panic_message(|| $action) };
        let theirs = { use num_bigint::BigUint as $T; $crate::support::panic_message(|| $action) };
        assert_eq!(ours, theirs, stringify!($action));
    })+};
}

pub(crate) use assert_same_panics;
