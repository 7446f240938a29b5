//! [`BigUint`]: its storage and order here, and one file of thin wrappers over [`crate::limbs`] for each topic.

mod accumulate;
pub mod arithmetic;
mod bits;
mod convert;
mod digits;
pub mod division;
mod gcd;
mod integer;
mod iter;
mod limits;
mod logarithms;
mod operators;
mod power;
mod product_tree;
mod roots;
mod sequences;
pub mod shift;
mod text;

pub use convert::ToBigUint;
pub use iter::{U32Digits, U64Digits};
pub use product_tree::product_of;

use crate::limbs;
use crate::system::{Limb, LimbVec};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use num_traits::bounds::LowerBounded;
use num_traits::{ConstOne, ConstZero, One, Unsigned, Zero};

/// An unsigned integer of any size. Values of up to 128 bits allocate nothing.
///
/// The operators take owned or borrowed operands, and an unsigned primitive on either side. An owned operand lends its
/// buffer to the result. A value that shrinks to a small part of its buffer gives the rest back, except in
/// [`assign_product`](Self::assign_product), [`add_product`](Self::add_product) and [`sub_product`](Self::sub_product).
///
/// ```
/// use limbwise::BigUint;
///
/// let a: BigUint = "340282366920938463463374607431768211457".parse()?;
/// assert_eq!(a, (BigUint::ONE << 128) + 1u32);
/// assert_eq!(&a * &a % 1_000_000u32, BigUint::from(62_849u32));
/// # Ok::<(), limbwise::ParseBigIntError>(())
/// ```
///
/// # Panics
/// Subtraction panics if the result would be negative, and division if the divisor is zero. Products, powers and left
/// shifts panic if the result would be longer than [`BigUint::MAX_BITS`].
#[derive(Default)]
pub struct BigUint {
    /// The top limb is never zero.
    limbs: LimbVec,
}

impl BigUint {
    /// The number 0. A reference to it, or to [`ONE`](Self::ONE), lives for `'static`.
    pub const ZERO: BigUint = BigUint { limbs: LimbVec::ZERO };

    /// The number 1.
    pub const ONE: BigUint = BigUint { limbs: LimbVec::ONE };

    /// The most bits that a product, a power or a left shift may have: 2^36 on 64-bit targets, and 2^31 on others.
    pub const MAX_BITS: u64 = if usize::BITS >= 64 { 1 << 36 } else { 1 << 31 };

    /// The fewest bits that hold the value: none for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        limbs::bit_len(&self.limbs)
    }

    /// The value of `n`, for constants. Elsewhere `From` takes any unsigned primitive.
    #[inline]
    pub const fn new_const(n: u32) -> BigUint {
        BigUint::from_u128_const(n as u128)
    }

    #[inline]
    const fn from_u128_const(value: u128) -> BigUint {
        BigUint { limbs: LimbVec::from_u128(value) }
    }

    /// The value of `limbs`, which may have zeros at the top.
    #[inline]
    pub(crate) fn from_limbs(mut limbs: LimbVec) -> BigUint {
        limbs.shrink();
        BigUint { limbs }
    }

    /// The limbs, of which the top one is not zero.
    #[inline]
    pub(crate) const fn operand(&self) -> &[Limb] {
        self.limbs.as_slice()
    }

    /// The limbs, which the caller must leave with no zero at the top.
    #[inline]
    pub(crate) fn limbs_mut(&mut self) -> &mut LimbVec {
        &mut self.limbs
    }

    /// The value, if it is below 2^128.
    #[inline(always)]
    pub(crate) fn small(&self) -> Option<u128> {
        self.limbs.value()
    }

    /// Replaces an inline value with what `small` makes of it. If it is not inline, or that is `None`, calls `large`.
    #[cfg_attr(not(compact), inline(always))]
    fn update(&mut self, small: impl FnOnce(u128) -> Option<u128>, large: impl FnOnce(&mut BigUint)) {
        match self.limbs.inline_value().and_then(small) {
            Some(value) => *self = BigUint::from_u128_const(value),
            None => large(self),
        }
    }

    /// See [`LimbVec::moved`].
    #[inline(always)]
    pub(crate) fn moved(self) -> BigUint {
        BigUint { limbs: self.limbs.moved() }
    }

    /// The limbs that fit in the buffer. Of two owned operands, the roomier one takes the result.
    #[inline]
    pub(crate) fn capacity(&self) -> usize {
        self.limbs.capacity()
    }
}

/// Both values, if each is one inline limb.
#[inline(always)]
fn inline_limbs(a: &BigUint, b: &BigUint) -> Option<(Limb, Limb)> {
    Some((a.limbs.inline_limb()?, b.limbs.inline_limb()?))
}

/// Panics if a result of `bits` bits would pass [`BigUint::MAX_BITS`].
#[inline]
#[track_caller]
pub fn assert_fits(bits: u64) {
    assert!(bits <= BigUint::MAX_BITS, "the result would be longer than BigUint::MAX_BITS");
}

impl Clone for BigUint {
    #[inline]
    fn clone(&self) -> BigUint {
        BigUint { limbs: self.limbs.clone() }
    }

    #[inline]
    fn clone_from(&mut self, source: &BigUint) {
        self.limbs.clone_from(&source.limbs);
        self.limbs.shrink();
    }
}

impl PartialEq for BigUint {
    #[inline]
    fn eq(&self, other: &BigUint) -> bool {
        self.operand() == other.operand()
    }
}

impl Eq for BigUint {}

impl PartialOrd for BigUint {
    #[inline]
    fn partial_cmp(&self, other: &BigUint) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for BigUint {
    #[inline]
    fn cmp(&self, other: &BigUint) -> Ordering {
        limbs::compare_trimmed(&self.limbs, &other.limbs)
    }
}

impl Hash for BigUint {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.operand().hash(state);
    }
}

impl Zero for BigUint {
    #[inline]
    fn zero() -> BigUint {
        BigUint::ZERO
    }

    #[inline]
    fn set_zero(&mut self) {
        self.limbs.truncate(0);
        self.limbs.shrink();
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }
}

impl One for BigUint {
    #[inline]
    fn one() -> BigUint {
        BigUint::ONE
    }

    #[inline]
    fn set_one(&mut self) {
        self.clone_from(&BigUint::ONE);
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.operand() == [1]
    }
}

impl ConstZero for BigUint {
    const ZERO: BigUint = BigUint::ZERO;
}

impl ConstOne for BigUint {
    const ONE: BigUint = BigUint::ONE;
}

impl Unsigned for BigUint {}

impl LowerBounded for BigUint {
    #[inline]
    fn min_value() -> BigUint {
        BigUint::ZERO
    }
}
