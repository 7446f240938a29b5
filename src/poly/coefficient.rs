//! What a product needs to know of its coefficients, whether they are machine integers or big ones.

use crate::kernel::{LIMB_BITS, Limb, LimbVec};
use crate::limbs::{self, div::join};
use crate::{BigInt, BigUint, Sign};
use core::hint::select_unpredictable;

/// An integer, seen as a sign and limbs.
pub trait Coefficient {
    fn is_negative(&self) -> bool;

    /// One limb, or any number with no zero at the top.
    fn magnitude(&self) -> impl AsRef<[Limb]>;

    /// The fewest bits that hold the magnitude.
    #[inline]
    fn bits(&self) -> u64 {
        let magnitude = self.magnitude();
        let limbs = magnitude.as_ref();
        limbs.last().map_or(0, |top| limbs.len() as u64 * LIMB_BITS as u64 - u64::from(top.leading_zeros()))
    }
}

impl Coefficient for u64 {
    #[inline]
    fn is_negative(&self) -> bool {
        false
    }

    #[inline]
    fn magnitude(&self) -> impl AsRef<[Limb]> {
        [*self]
    }
}

impl Coefficient for i64 {
    #[inline]
    fn is_negative(&self) -> bool {
        *self < 0
    }

    #[inline]
    fn magnitude(&self) -> impl AsRef<[Limb]> {
        [self.unsigned_abs()]
    }
}

impl Coefficient for BigInt {
    #[inline]
    fn is_negative(&self) -> bool {
        self.sign() == Sign::Minus
    }

    #[inline]
    fn magnitude(&self) -> impl AsRef<[Limb]> {
        BigInt::magnitude(self).operand()
    }
}

impl<C: Coefficient> Coefficient for &C {
    #[inline]
    fn is_negative(&self) -> bool {
        C::is_negative(self)
    }

    #[inline]
    fn magnitude(&self) -> impl AsRef<[Limb]> {
        C::magnitude(self)
    }
}

/// The integer with this sign and magnitude, which may have zeros at its top.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn to_big_int(negative: bool, magnitude: &[Limb]) -> BigInt {
    let magnitude = match *magnitude {
        [low] => low.into(),
        [low, high] | [low, high, 0] => join(high, low).into(),
        [_, _, _] => BigUint::from_limbs(magnitude.to_vec().into()),
        _ => BigUint::from_limbs(LimbVec::from_slice(limbs::trimmed(magnitude))),
    };
    BigInt::from_biguint(select_unpredictable(negative, Sign::Minus, Sign::Plus), magnitude)
}

/// How many coefficients are not zero, and how long they are.
#[derive(Clone, Copy, Default)]
pub struct Sizes {
    pub terms: u64,
    pub max_bits: u64,
    pub total_bits: u64,
}

impl Sizes {
    pub fn of<'a, C: Coefficient + 'a>(coefficients: impl IntoIterator<Item = &'a C>) -> Sizes {
        coefficients.into_iter().map(C::bits).fold(Sizes::default(), |sizes, bits| Sizes {
            terms: sizes.terms + u64::from(bits > 0),
            max_bits: sizes.max_bits.max(bits),
            total_bits: sizes.total_bits + bits,
        })
    }
}
