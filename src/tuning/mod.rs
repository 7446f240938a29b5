//! What `limbwise crossover` needs to measure the thresholds. **Not part of the API**: any release may change it.

#![allow(missing_docs, reason = "the thresholds are described where they are defined")]

mod modular;
pub mod products;
pub mod quotients;
pub mod sequences;

pub use crate::limbs::modular::Choice as Engine;
pub use modular::{Ring, pow_in_lanes};

use crate::limbs::{self, div, gcd, mul, radix};
use crate::transform::fft;
use crate::{BigInt, BigUint, Sign, Tier};
use alloc::vec::Vec;

/// The longest operands that one FFT takes. A forced FFT splits longer ones with Toom-3 first.
pub const FFT_MAX_LIMBS: usize = fft::MAX_LIMBS;

/// A threshold that no length reaches, and that can still be doubled.
pub const NEVER: usize = usize::MAX / 4;

/// Which of its two ways a threshold chooses.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Below,
    From,
}

/// A copy of one tier's thresholds. The methods obey it, except in their products, and it changes nothing else.
#[derive(Clone)]
pub struct Tables {
    pub mul: mul::thresholds::Thresholds,
    pub div: div::Thresholds,
    pub radix: radix::Thresholds,
    pub gcd: gcd::Thresholds,
    pub modular: limbs::modular::Thresholds,
}

impl Tables {
    /// The built-in thresholds of the current tier.
    pub fn current() -> Tables {
        Tables {
            mul: *mul::thresholds::Thresholds::of(Tier::current()),
            div: *div::Thresholds::current(),
            radix: *radix::Thresholds::current(),
            gcd: *gcd::Thresholds::current(),
            modular: limbs::modular::Thresholds::current().clone(),
        }
    }

    /// The quotient and remainder by a divisor of at least two limbs and no more than `a` has.
    pub fn div_rem(&self, a: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
        let (quotient, remainder) = div::div_rem_by_thresholds(a.operand(), divisor.operand(), &self.div);
        (BigUint::from_limbs(quotient), BigUint::from_limbs(remainder))
    }

    pub fn gcd(&self, a: &BigUint, b: &BigUint) -> BigUint {
        BigUint::from_limbs(gcd::gcd_by_thresholds(a.operand(), b.operand(), &self.gcd))
    }

    /// The gcd, and the cofactor of `a`.
    pub fn extended_gcd(&self, a: &BigUint, b: &BigUint) -> (BigUint, BigInt) {
        let found = gcd::extended::by_thresholds(a.operand(), b.operand(), &self.gcd);
        let sign = if found.negative { Sign::Minus } else { Sign::Plus };
        (BigUint::from_limbs(found.gcd), BigInt::from_biguint(sign, BigUint::from_limbs(found.cofactor)))
    }

    /// The values of the decimal digits of `a`, the most significant first.
    pub fn print(&self, a: &BigUint) -> Vec<u8> {
        radix::with_digits_by_thresholds(a.operand(), 10, &self.radix, |digits| digits.to_vec())
    }

    /// The inverse of [`print`](Self::print).
    pub fn parse(&self, digits: &[u8]) -> BigUint {
        BigUint::from_limbs(radix::from_digits_by_thresholds(digits, 10, &self.radix))
    }
}
