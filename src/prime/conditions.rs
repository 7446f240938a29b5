//! What is asked of a prime, and which numbers can meet that. Nothing here depends on the prime that is found.
//!
//! A prime p is odd, and a safe one is 3 modulo 4, but for 2 and 5. That narrows a residue class to a progression. If all
//! its terms share a factor, or all their halves (p - 1) / 2 do, it has one such prime at most. Otherwise it has no end of
//! them, by Dirichlet's theorem, and for safe primes by Dickson's conjecture.

use super::PrimeSearch;
use crate::{BigUint, Error};
use num_integer::Integer;

/// The conditions of a [`PrimeSearch`].
#[derive(Clone, Copy)]
pub struct Conditions {
    pub safe: bool,
    /// How many of a random prime's leading bits are ones. It is at least 1.
    pub top_bits: u64,
    pub remainder: u64,
    pub modulus: u64,
}

/// The numbers that leave `remainder` when they are divided by `step`, which is greater.
#[derive(Clone, Copy)]
pub struct Progression {
    pub remainder: u128,
    pub step: u128,
}

/// The numbers `first + step·k` for each k below `count`.
///
/// They have the size, the top bits and the remainder asked for. Every prime that meets the conditions is among them, and
/// there is one. From 4 bits up they are odd, and if the prime must be safe they are 3 modulo 4.
pub struct Candidates {
    pub first: BigUint,
    pub step: u128,
    pub count: BigUint,
}

impl Default for Conditions {
    #[inline]
    fn default() -> Conditions {
        Conditions { safe: false, top_bits: 1, remainder: 0, modulus: 1 }
    }
}

impl Conditions {
    /// The numbers of `bits` bits to choose a prime from, or the error of [`PrimeSearch::random_with`].
    #[inline]
    pub fn candidates(&self, bits: u64) -> Result<Candidates, Error> {
        if bits > BigUint::MAX_BITS {
            return Err(Error::TooLarge);
        }
        let class = self.class()?;
        let free_bits = bits.checked_sub(self.top_bits).ok_or(Error::NoSuchPrime)?;
        let least = self.least(bits);
        let search = || PrimeSearch::with(*self).first_from(&least, bits, |_| true).ok_or(Error::NoSuchPrime);
        let Some(progression) = (if bits < 4 { Some(class) } else { self.progression() }) else {
            return Ok(Candidates { first: search()?, step: class.step, count: BigUint::ONE });
        };
        let Progression { step, .. } = progression;
        let gap = progression.gap_from(&least);
        let count = ((BigUint::ONE << free_bits) + (step - 1 - gap)) / step;
        // About one term in bits² / 5 is a safe prime, or more. So bits³ terms have none with a chance of e^(-5·bits).
        if count <= u128::from(bits).saturating_pow(3).into() {
            search()?;
        }
        Ok(Candidates { first: least + gap, step, count })
    }

    /// The least number of `bits` bits that has the top bits, which are no more than those.
    #[inline]
    pub fn least(&self, bits: u64) -> BigUint {
        ((BigUint::ONE << self.top_bits) - 1u8) << (bits - self.top_bits)
    }

    /// The residue class that was asked for.
    #[inline]
    pub fn class(&self) -> Result<Progression, Error> {
        let remainder = self.remainder.checked_rem(self.modulus).ok_or(Error::ZeroModulus)?;
        Ok(Progression { remainder: remainder.into(), step: self.modulus.into() })
    }

    /// The first terms of the class. A prime that is outside [`Self::progression`] is among them: it is at most 5, or it or
    /// its half divides the modulus.
    #[inline]
    pub fn first_terms(&self) -> impl Iterator<Item = u128> {
        self.class().into_iter().flat_map(|class| (0..6).map(move |k| class.remainder + k * class.step))
    }

    /// The part of the class that has no end of primes of the kind, if there is one.
    #[inline]
    pub fn progression(&self) -> Option<Progression> {
        let low_bits = if self.safe { 3 } else { 1 };
        let remainder = self.first_terms().find(|term| term & low_bits == low_bits)?;
        let step = u128::from(self.modulus) << low_bits.count_ones().saturating_sub(self.modulus.trailing_zeros());
        let is_coprime = |shift: u8| (remainder >> shift).gcd(&(step >> shift)) == 1;
        (is_coprime(0) && (!self.safe || is_coprime(1))).then_some(Progression { remainder, step })
    }
}

impl Progression {
    /// How far the next term is from `least`, which may be that term.
    #[inline]
    pub fn gap_from(&self, least: &BigUint) -> u128 {
        let past = u128::try_from(least % self.step).expect("a remainder is below its divisor");
        if past <= self.remainder { self.remainder - past } else { self.remainder + self.step - past }
    }
}
