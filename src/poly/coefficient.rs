//! What a product needs to know of its coefficients, whether they are machine integers or big ones.

use super::kronecker::mask;
use crate::limbs::{self, div::join};
use crate::system::{LIMB_BITS, Limb, LimbVec};
use crate::{BigInt, BigUint, Sign};
use alloc::vec;
use core::hint::select_unpredictable;

/// An integer, seen as a sign and limbs.
pub trait Coefficient {
    fn is_negative(&self) -> bool;

    /// One limb, or any number with no zero at the top.
    fn magnitude(&self) -> impl AsRef<[Limb]>;

    /// The magnitude, if it fits a limb.
    #[inline]
    fn limb(&self) -> Option<Limb> {
        self.magnitude().as_ref().first().copied()
    }

    /// The value modulo 2^64, if the magnitude fits a limb.
    #[inline]
    fn wrapped(&self) -> Limb {
        let sign = mask(self.is_negative());
        (self.limb().unwrap_or(0) ^ sign).wrapping_sub(sign)
    }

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

    #[inline]
    fn limb(&self) -> Option<Limb> {
        BigInt::magnitude(self).small()?.try_into().ok()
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

    #[inline]
    fn limb(&self) -> Option<Limb> {
        C::limb(self)
    }
}

/// The integer with this sign and magnitude, which may have zeros at its top.
#[cfg_attr(not(compact), inline(always))]
pub fn to_big_int(negative: bool, magnitude: &[Limb]) -> BigInt {
    let magnitude = match *magnitude {
        [low] => low.into(),
        [low, high] | [low, high, 0] => join(high, low).into(),
        [low, middle, high] => BigUint::from_limbs(vec![low, middle, high].into()),
        _ => BigUint::from_limbs(LimbVec::from_slice(limbs::trimmed(magnitude))),
    };
    BigInt::from_biguint(select_unpredictable(negative, Sign::Minus, Sign::Plus), magnitude)
}

/// How many coefficients are not zero, and how long they are.
#[derive(Clone, Copy, Default)]
pub struct Sizes {
    pub terms: u64,
    pub max_bits: u64,
    pub total_limbs: u64,
    pub has_negative: bool,
}

impl Sizes {
    pub fn of<'a, C: Coefficient + 'a>(coefficients: impl IntoIterator<Item = &'a C>) -> Sizes {
        // Counting bits is slow, so it is done once for all the coefficients that fit a limb.
        let (mut sizes, mut short_terms, mut short_bits) = (Sizes::default(), 0, 0);
        for coefficient in coefficients {
            sizes.has_negative |= coefficient.is_negative();
            if let Some(limb) = coefficient.limb() {
                (short_terms, short_bits) = (short_terms + u64::from(limb != 0), short_bits | limb);
            } else {
                let bits = coefficient.bits();
                sizes.terms += 1;
                sizes.max_bits = sizes.max_bits.max(bits);
                sizes.total_limbs += bits.div_ceil(LIMB_BITS as u64);
            }
        }
        let max_bits = sizes.max_bits.max(short_bits.bits());
        Sizes { terms: sizes.terms + short_terms, max_bits, total_limbs: sizes.total_limbs + short_terms, ..sizes }
    }
}
