//! Iterators over the digits of a magnitude.

use super::BigUint;
use crate::system::Limb;
use core::iter::FusedIterator;
use core::ops::Range;

impl BigUint {
    /// The digits in base 2^32, least significant first. Zero has none.
    #[inline]
    pub fn iter_u32_digits(&self) -> U32Digits<'_> {
        U32Digits { limbs: &self.limbs, places: 0..self.bits().div_ceil(32) as usize }
    }

    /// The digits in base 2^64, least significant first. Zero has none.
    #[inline]
    pub fn iter_u64_digits(&self) -> U64Digits<'_> {
        U64Digits { limbs: &self.limbs, places: 0..self.limbs.len() }
    }
}

macro_rules! digit_iterator {
    ($Name:ident, $Digit:ty) => {
        #[doc = concat!("The `", stringify!($Digit), "` digits of a magnitude, least significant first.")]
        pub struct $Name<'a> {
            limbs: &'a [Limb],
            places: Range<usize>,
        }

        impl $Name<'_> {
            #[inline]
            fn digit(&self, place: usize) -> $Digit {
                const PER_LIMB: usize = (Limb::BITS / <$Digit>::BITS) as usize;
                (self.limbs[place / PER_LIMB] >> (place.rem_euclid(PER_LIMB) as u32 * <$Digit>::BITS)) as $Digit
            }
        }

        impl Iterator for $Name<'_> {
            type Item = $Digit;

            #[inline]
            fn next(&mut self) -> Option<$Digit> {
                self.places.next().map(|place| self.digit(place))
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$Digit> {
                self.places.nth(n).map(|place| self.digit(place))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.places.size_hint()
            }

            #[inline]
            fn count(self) -> usize {
                self.len()
            }

            #[inline]
            fn last(mut self) -> Option<$Digit> {
                self.next_back()
            }
        }

        impl DoubleEndedIterator for $Name<'_> {
            #[inline]
            fn next_back(&mut self) -> Option<$Digit> {
                self.places.next_back().map(|place| self.digit(place))
            }
        }

        impl ExactSizeIterator for $Name<'_> {}

        impl FusedIterator for $Name<'_> {}
    };
}

digit_iterator!(U32Digits, u32);
digit_iterator!(U64Digits, u64);
