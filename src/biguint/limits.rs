//! Products, powers and shifts that return an error where the operators would panic or the allocator would abort.

use super::BigUint;
use crate::Error;
use crate::limbs::log::{FRACTION_BITS, fixed_log2, leading_bits};
use crate::limbs::{low_zeros, mul::working_words};
use crate::system::{LIMB_BITS, Limb, LimbVec};
use alloc::vec::Vec;
use num_traits::{One, Pow, Zero};

impl BigUint {
    /// `self * other`, or an error before any work is done.
    ///
    /// The memory is asked for in advance, and given back for the work to use. Another thread may take it in between,
    /// and a system that overcommits may grant what it does not have.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from(6u32).try_mul(&BigUint::from(7u32)), Ok(BigUint::from(42u32)));
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the result would be longer than [`BigUint::MAX_BITS`], and [`Error::OutOfMemory`] if it
    /// or its scratch cannot be allocated.
    #[inline]
    pub fn try_mul(&self, other: &BigUint) -> Result<BigUint, Error> {
        if self.is_zero() || other.is_zero() {
            return Ok(BigUint::ZERO);
        }
        let len = checked_len(self.least_product_bits(other))?;
        let [a_len, b_len] = [self, other].map(|factor| factor.limbs.len() - low_zeros(&factor.limbs));
        let scratch = working_words(a_len, b_len, core::ptr::eq(self, other));
        check_memory(len + scratch)?;
        within_limit(self * other)
    }

    /// `self` to the power `exponent`, where 0^0 is 1, or an error before any work is done.
    ///
    /// ```
    /// use limbwise::{BigUint, Error};
    ///
    /// assert_eq!(BigUint::from(3u32).try_pow(4), Ok(BigUint::from(81u32)));
    /// assert_eq!(BigUint::from(3u32).try_pow(u64::MAX), Err(Error::TooLarge));
    /// assert_eq!(BigUint::ONE.try_pow(u64::MAX), Ok(BigUint::ONE));
    /// ```
    ///
    /// # Errors
    /// As for [`BigUint::try_mul`].
    #[inline]
    pub fn try_pow(&self, exponent: u64) -> Result<BigUint, Error> {
        if exponent != 0 && !self.is_zero() && !self.is_one() {
            let len = checked_len(self.least_power_bits(exponent))?;
            check_memory(self.words_for_power(exponent, len))?;
        }
        within_limit(Pow::pow(self, exponent))
    }

    /// `self << bits`, or an error before any work is done. Zero can be shifted by any count.
    ///
    /// ```
    /// use limbwise::{BigUint, Error};
    ///
    /// assert_eq!(BigUint::ONE.try_shl(10), Ok(BigUint::from(1024u32)));
    /// assert_eq!(BigUint::ONE.try_shl(u64::MAX), Err(Error::TooLarge));
    /// ```
    ///
    /// # Errors
    /// As for [`BigUint::try_mul`].
    #[inline]
    pub fn try_shl(&self, bits: u64) -> Result<BigUint, Error> {
        if !self.is_zero() {
            check_memory(checked_len(self.bits().saturating_add(bits))?)?;
        }
        Ok(self << bits)
    }

    /// `self * other`, or `None` if that would be longer than [`BigUint::MAX_BITS`].
    #[inline]
    pub(super) fn mul_within_limit(&self, other: &BigUint) -> Option<BigUint> {
        let far_below = ((self.limbs.len() + other.limbs.len()) as u64) < BigUint::MAX_BITS / LIMB_BITS as u64;
        let fits =
            far_below || self.is_zero() || other.is_zero() || self.least_product_bits(other) <= BigUint::MAX_BITS;
        fits.then(|| self * other)
    }

    /// The bits of `self * other`, neither of them zero, or one fewer if it is just above a power of two.
    #[inline]
    fn least_product_bits(&self, other: &BigUint) -> u64 {
        let leading = u128::from(leading_bits(&self.limbs)) * u128::from(leading_bits(&other.limbs));
        self.bits() + other.bits() - u64::from(leading.leading_zeros())
    }

    /// A lower bound on the bits of `self^exponent`, which is short by at most 1 + `exponent` / 2^40. `self` is not zero.
    #[inline]
    pub(super) fn least_power_bits(&self, exponent: u64) -> u64 {
        let log = fixed_log2(&self.limbs);
        u64::try_from((log.saturating_mul(exponent.into()) >> FRACTION_BITS) + 1).unwrap_or(u64::MAX)
    }

    /// The most words that are in use on the way to `self^exponent`, which has `len` limbs.
    ///
    /// The base's odd part is raised by squares and products, and then shifted. A step holds its operand, its square and
    /// their product with the odd part, and the earlier steps may have left as much again in gaps of the heap.
    #[inline]
    fn words_for_power(&self, exponent: u64, len: u64) -> u64 {
        let twos = self.trailing_zeros().unwrap_or(0);
        let odd_bits = self.least_power_bits(exponent) - twos * exponent;
        let odd_len = (self.bits() - twos).div_ceil(LIMB_BITS as u64) as usize;
        let power_len = odd_bits.div_ceil(LIMB_BITS as u64) as usize;
        let steps = (0..exponent.ilog2()).map(|halvings| {
            let half = (power_len >> halvings) / 2 + 1;
            working_words(half, half, true).max(working_words(2 * half, odd_len, false))
        });
        let work = 2 * self.limbs.len() as u64 + 4 * power_len as u64 + steps.sum::<u64>();
        if twos == 0 { work } else { work + len }
    }
}

/// The limbs that hold a result of `bits` bits.
#[inline]
fn checked_len(bits: u64) -> Result<u64, Error> {
    (bits <= BigUint::MAX_BITS).then(|| bits.div_ceil(LIMB_BITS as u64)).ok_or(Error::TooLarge)
}

/// Catches the result that is so little above 2^`MAX_BITS` that its operands' leading bits could not tell.
#[inline]
fn within_limit(result: BigUint) -> Result<BigUint, Error> {
    checked_len(result.bits()).map(|_| result)
}

/// Checks that `words` words can be allocated, without touching them.
#[inline]
fn check_memory(words: u64) -> Result<(), Error> {
    if words > LimbVec::INLINE as u64 {
        // The margin is for a top limb that turns out to be zero, and for the allocator's rounding of each block.
        let words = usize::try_from(words + words / 64 + 1).map_err(|_| Error::OutOfMemory)?;
        let mut trial = Vec::<Limb>::new();
        trial.try_reserve_exact(words).map_err(|_| Error::OutOfMemory)?;
        // The compiler may assume that an allocation which is never used succeeds.
        core::hint::black_box(&mut trial);
    }
    Ok(())
}
