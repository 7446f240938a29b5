//! One expression, compiled against both libraries, must give one result or one panic.

#![allow(dead_code, unused_imports, unused_macros, reason = "each test crate takes a part")]

use crate::support::{Number, text_of_panic};
use quickcheck::{Arbitrary, Gen};
use std::panic::{AssertUnwindSafe, catch_unwind, set_hook, take_hook};
use std::{cell::Cell, sync::Once};

/// A hard operand with a sign.
#[derive(Clone, Debug)]
pub struct SignedNumber(pub bool, pub Number);

impl Arbitrary for SignedNumber {
    fn arbitrary(source: &mut Gen) -> SignedNumber {
        SignedNumber(bool::arbitrary(source), Number::arbitrary(source))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = SignedNumber>> {
        let negative = self.0;
        Box::new(self.1.shrink().map(move |magnitude| SignedNumber(negative, magnitude)))
    }
}

/// The values around 0 and around each power of two at which a primitive, a limb or the inline storage ends.
pub fn boundaries() -> Vec<SignedNumber> {
    let powers = [0, 7, 8, 15, 16, 31, 32, 63, 64, 127, 128, 192].map(|bits: u8| limbwise::BigUint::ONE << bits);
    let magnitudes = powers.iter().flat_map(|power| [power - 1u8, power.clone(), power + 1u8]);
    magnitudes.flat_map(|value| [false, true].map(|sign| SignedNumber(sign, Number(value.to_u64_digits())))).collect()
}

/// An input that can be a value of either library.
pub trait Input {
    type Ours;
    type Theirs;

    fn values(&self) -> (Self::Ours, Self::Theirs);
}

impl Input for Number {
    type Ours = limbwise::BigUint;
    type Theirs = num_bigint::BigUint;

    fn values(&self) -> (Self::Ours, Self::Theirs) {
        self.both()
    }
}

impl Input for SignedNumber {
    type Ours = limbwise::BigInt;
    type Theirs = num_bigint::BigInt;

    fn values(&self) -> (Self::Ours, Self::Theirs) {
        let (ours, theirs) = self.1.both();
        let (ours, theirs) = (Self::Ours::from(ours), Self::Theirs::from(theirs));
        if self.0 { (-ours, -theirs) } else { (ours, theirs) }
    }
}

/// A result as text. Unlike `Debug`, it shows a zero at the top of a number and a sign on zero.
pub trait Show {
    fn show(&self) -> String;
}

macro_rules! show {
    (|$value:ident| $shown:expr => $($T:ty),*) => {$(
        impl Show for $T {
            fn show(&self) -> String {
                let $value = self;
                format!("{:x?}", $shown)
            }
        }
    )*};
}

show!(|a| a.to_u64_digits() => limbwise::BigUint, limbwise::BigInt, num_bigint::BigUint, num_bigint::BigInt);
show!(|a| a => limbwise::Sign, num_bigint::Sign, (), bool, String, f32, f64, std::cmp::Ordering);
show!(|a| a => u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        format!("{:?}", self.as_ref().map(T::show))
    }
}

impl<T: Show, E: std::error::Error> Show for Result<T, E> {
    fn show(&self) -> String {
        self.as_ref().map_or_else(|error| format!("{error}: {error:?}"), T::show)
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        self.iter().map(|item| item.show() + ";").collect()
    }
}

impl<A: Show, B: Show> Show for (A, B) {
    fn show(&self) -> String {
        format!("({}, {})", self.0.show(), self.1.show())
    }
}

impl<T: Show> Show for num_integer::ExtendedGcd<T> {
    fn show(&self) -> String {
        [&self.gcd, &self.x, &self.y].map(T::show).join(", ")
    }
}

/// The result of `run`, or the message of its panic, which is not printed: thousands of backtraces would take seconds.
fn outcome(run: &dyn Fn() -> String) -> Result<String, String> {
    thread_local!(static QUIET: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = take_hook();
        set_hook(Box::new(move |panic| {
            if !QUIET.get() {
                print(panic)
            }
        }));
    });
    QUIET.set(true);
    let result = catch_unwind(AssertUnwindSafe(run));
    QUIET.set(false);
    result.map_err(text_of_panic)
}

/// Asserts that both give the same text, or panic with the same message.
#[track_caller]
pub fn assert_same_outcome(ours: &dyn Fn() -> String, theirs: &dyn Fn() -> String, expression: &str) {
    let [ours, theirs] = [ours, theirs].map(outcome);
    assert_eq!(ours, theirs, "{expression}");
}

/// Asserts that each expression has one outcome in both libraries. In it, the library's names are in scope, and each
/// listed [`Input`] is a reference to that library's value.
macro_rules! assert_agree {
    ([$($input:ident),*] $($expression:expr),+ $(,)?) => {{
        $(let $input = $crate::agreement::Input::values(&$input);)*
        $crate::agreement::assert_agree!(@each [$($input),*] $($expression),+);
    }};
    (@each $inputs:tt $($expression:expr),+) => {$(
        $crate::agreement::assert_same_outcome(
            $crate::agreement::assert_agree!(@in limbwise, 0, $inputs $expression),
            $crate::agreement::assert_agree!(@in num_bigint, 1, $inputs $expression),
            stringify!($expression),
        );
    )+};
    (@in $library:ident, $side:tt, [$($input:ident),*] $expression:expr) => {
        &|| {
            #[allow(unused_imports, reason = "not every expression names a type")]
            use $library::*;
            $(#[allow(unused_variables, reason = "not every expression takes every input")] let $input = &$input.$side;)*
            $crate::agreement::Show::show(&$expression)
        }
    };
}

pub(crate) use assert_agree;

/// A copy of `value` after `change`.
pub fn changed<T: Clone>(value: &T, change: impl FnOnce(&mut T)) -> T {
    let mut value = value.clone();
    change(&mut value);
    value
}
