//! [`BigInt`]: its storage and order here, and one file for each topic, which adds signs to that of [`BigUint`].

mod accumulate;
mod arithmetic;
mod bits;
mod convert;
mod digits;
mod division;
mod integer;
mod kronecker;
mod operators;
mod power;
mod sign;
mod text;

pub use convert::ToBigInt;
pub use sign::Sign;

use crate::BigUint;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use num_traits::{ConstOne, ConstZero, One, Signed, Zero};

/// A signed integer of any size. Magnitudes of up to 128 bits allocate nothing.
///
/// The operators take owned or borrowed operands, and any primitive integer on either side. They behave as those of
/// `i64` do: `/` rounds toward zero, `>>` rounds down, and the bit operators see two's complement.
///
/// ```
/// use limbwise::BigInt;
///
/// let a: BigInt = "-340282366920938463463374607431768211457".parse()?;
/// assert_eq!(a, !(BigInt::ONE << 128u32));
/// assert_eq!(&a % 1000, BigInt::from(-457));
/// assert_eq!(a >> 128, BigInt::from(-2));
/// # Ok::<(), limbwise::ParseBigIntError>(())
/// ```
///
/// # Panics
/// Division panics if the divisor is zero. Products, powers and left shifts panic if the result would be longer than
/// [`BigUint::MAX_BITS`].
#[derive(Eq)]
pub struct BigInt {
    /// `NoSign` exactly when the magnitude is zero.
    sign: Sign,
    magnitude: BigUint,
}

impl BigInt {
    /// The number 0. A reference to it, or to either of the other constants, lives for `'static`.
    pub const ZERO: BigInt = BigInt { sign: Sign::NoSign, magnitude: BigUint::ZERO };

    /// The number 1.
    pub const ONE: BigInt = BigInt { sign: Sign::Plus, magnitude: BigUint::ONE };

    /// The number -1.
    pub const NEG_ONE: BigInt = BigInt { sign: Sign::Minus, magnitude: BigUint::ONE };

    /// The value of `n`, for constants. Elsewhere `From` takes any primitive.
    #[inline]
    pub const fn new_const(n: i32) -> BigInt {
        BigInt { sign: Sign::of(n as i128), magnitude: BigUint::new_const(n.unsigned_abs()) }
    }

    /// The value with the given sign and magnitude, which is zero if either is.
    ///
    /// ```
    /// use limbwise::{BigInt, BigUint, Sign};
    ///
    /// assert_eq!(BigInt::from_biguint(Sign::Minus, BigUint::ONE), BigInt::NEG_ONE);
    /// assert_eq!(BigInt::from_biguint(Sign::NoSign, BigUint::ONE), BigInt::ZERO);
    /// ```
    #[inline]
    pub fn from_biguint(sign: Sign, mut data: BigUint) -> BigInt {
        if sign == Sign::NoSign {
            data.set_zero();
        }
        BigInt::signed(sign, data)
    }

    /// The sign, which is [`Sign::NoSign`] for zero.
    #[inline]
    pub fn sign(&self) -> Sign {
        self.sign
    }

    /// The absolute value.
    #[inline]
    pub fn magnitude(&self) -> &BigUint {
        &self.magnitude
    }

    /// The sign and the absolute value.
    #[inline]
    pub fn into_parts(self) -> (Sign, BigUint) {
        (self.sign, self.magnitude)
    }

    /// The fewest bits that hold the magnitude: none for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.magnitude.bits()
    }

    /// `magnitude` with `sign`, which may be `NoSign` only if the magnitude is zero.
    #[inline]
    fn signed(sign: Sign, magnitude: BigUint) -> BigInt {
        BigInt { sign: if magnitude.is_zero() { Sign::NoSign } else { sign }, magnitude }
    }

    /// Sets the sign after a change to the magnitude, as [`BigInt::signed`] does.
    #[inline]
    fn set_sign(&mut self, sign: Sign) {
        self.sign = if self.magnitude.is_zero() { Sign::NoSign } else { sign };
    }

    /// Changes the magnitude in place, and keeps the sign unless the value becomes zero. Zero must stay zero.
    #[inline]
    pub(crate) fn change_magnitude(&mut self, change: impl FnOnce(&mut BigUint)) {
        change(&mut self.magnitude);
        self.set_sign(self.sign);
    }

    /// Replaces an inline value with what `small` makes of it. If it is not inline, or that is `None`, calls `large`.
    #[cfg_attr(not(compact), inline(always))]
    fn update(&mut self, small: impl FnOnce(i128) -> Option<i128>, large: impl FnOnce(&mut BigInt)) {
        match self.magnitude.limbs_mut().inline_value().and_then(|magnitude| small(self.sign.apply(magnitude)?)) {
            Some(value) => *self = value.into(),
            None => large(self),
        }
    }

    /// The value, if its magnitude is below 2^127. Arithmetic on that does not branch on the signs.
    #[inline(always)]
    fn small(&self) -> Option<i128> {
        self.sign.apply(self.magnitude.small()?)
    }

    #[inline(always)]
    fn moved(self) -> BigInt {
        BigInt { sign: self.sign, magnitude: self.magnitude.moved() }
    }

    #[inline]
    fn capacity(&self) -> usize {
        self.magnitude.capacity()
    }
}

impl Default for BigInt {
    #[inline]
    fn default() -> BigInt {
        BigInt::ZERO
    }
}

impl Clone for BigInt {
    #[inline]
    fn clone(&self) -> BigInt {
        BigInt { sign: self.sign, magnitude: self.magnitude.clone() }
    }

    #[inline]
    fn clone_from(&mut self, source: &BigInt) {
        self.magnitude.clone_from(&source.magnitude);
        self.sign = source.sign;
    }
}

impl PartialEq for BigInt {
    #[inline]
    fn eq(&self, other: &BigInt) -> bool {
        self.sign == other.sign && self.magnitude == other.magnitude
    }
}

impl PartialOrd for BigInt {
    #[inline]
    fn partial_cmp(&self, other: &BigInt) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for BigInt {
    #[inline]
    fn cmp(&self, other: &BigInt) -> Ordering {
        self.sign.cmp(&other.sign).then_with(|| {
            let order = self.magnitude.cmp(&other.magnitude);
            if self.is_negative() { order.reverse() } else { order }
        })
    }
}

impl Hash for BigInt {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sign.hash(state);
        if !self.is_zero() {
            self.magnitude.hash(state);
        }
    }
}

impl Zero for BigInt {
    #[inline]
    fn zero() -> BigInt {
        BigInt::ZERO
    }

    #[inline]
    fn set_zero(&mut self) {
        self.clone_from(&BigInt::ZERO);
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.sign == Sign::NoSign
    }
}

impl One for BigInt {
    #[inline]
    fn one() -> BigInt {
        BigInt::ONE
    }

    #[inline]
    fn set_one(&mut self) {
        self.clone_from(&BigInt::ONE);
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.is_positive() && self.magnitude.is_one()
    }
}

impl ConstZero for BigInt {
    const ZERO: BigInt = BigInt::ZERO;
}

impl ConstOne for BigInt {
    const ONE: BigInt = BigInt::ONE;
}

impl Signed for BigInt {
    #[inline]
    fn abs(&self) -> BigInt {
        self.magnitude.clone().into()
    }

    #[inline]
    fn abs_sub(&self, other: &BigInt) -> BigInt {
        if self > other { self - other } else { BigInt::ZERO }
    }

    #[inline]
    fn signum(&self) -> BigInt {
        self.sign.to_i8().into()
    }

    #[inline]
    fn is_positive(&self) -> bool {
        self.sign == Sign::Plus
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.sign == Sign::Minus
    }
}
