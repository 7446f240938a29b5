//! The original's digits, which show in a few methods, in hashes, in `Debug` and in random numbers.

use core::fmt;
use limbwise::BigUint;
use smallvec::SmallVec;

#[cfg(feature = "u64_digit")]
pub type Digit = u64;
#[cfg(not(feature = "u64_digit"))]
pub type Digit = u32;

/// The digits that the argument of [`new_native`](crate::BigUint::new_native) holds inline.
pub const VEC_SIZE: usize = 256 / Digit::BITS as usize;

/// The digits of a number, least significant first.
pub type Digits = SmallVec<[Digit; VEC_SIZE]>;

pub fn join(digits: &[Digit]) -> BigUint {
    #[cfg(feature = "u64_digit")]
    return BigUint::from_u64_digits(digits);
    #[cfg(not(feature = "u64_digit"))]
    return BigUint::from_slice(digits);
}

pub fn split(n: &BigUint) -> impl Iterator<Item = Digit> {
    #[cfg(feature = "u64_digit")]
    return n.iter_u64_digits();
    #[cfg(not(feature = "u64_digit"))]
    return n.iter_u32_digits();
}

/// A magnitude that is hashed and shown as the original's is.
#[derive(Hash)]
pub struct Shown(Digits);

impl Shown {
    pub fn new(n: &BigUint) -> Shown {
        Shown(split(n).collect())
    }
}

impl fmt::Debug for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BigUint").field("data", &self.0).finish()
    }
}

#[track_caller]
pub fn nth(n: &BigUint, index: usize) -> Digit {
    split(n).nth(index).expect("the number has no digit at that index")
}
