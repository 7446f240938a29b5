//! Arithmetic modulo a fixed number.

mod form;
mod power;
mod residue;
mod ring;
mod secret;
mod sqrt;
#[cfg(test)]
mod tests;
mod twos;
mod window;

pub use residue::Residue;

use crate::kernel::sync::Shared;
use crate::limbs::div::{Divisor, Thresholds};
use crate::{BigUint, Error};
use core::fmt;
use ring::Ring;

/// A modulus, prepared once for many operations.
///
/// Operands may have any size, and results are below the modulus. Only [`pow_secret`](Self::pow_secret) is
/// constant-time: the time of everything else depends on its operands.
///
/// ```
/// use limbwise::{BigUint, Modulus};
///
/// let modulus = Modulus::new(&((BigUint::ONE << 127) - 1u8))?;
/// let a = BigUint::from(3u8);
/// assert_eq!(modulus.inv(&a), Some(modulus.pow(&a, &(modulus.value() - 2u8))));
/// # Ok::<(), limbwise::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus {
    value: BigUint,
    ring: Ring,
    /// The prepared divisor, for a value that is not inline.
    divisor: Option<Shared<Divisor>>,
}

impl Modulus {
    /// Prepares `modulus`, in the time of a few products.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if it is zero.
    pub fn new(modulus: &BigUint) -> Result<Modulus, Error> {
        let ring = Ring::new(modulus).ok_or(Error::ZeroModulus)?;
        let divisor = (modulus.bits() > 128).then(|| Shared::new(form::divisor(modulus.operand())));
        Ok(Modulus { value: modulus.clone(), ring, divisor })
    }

    /// The modulus itself.
    pub fn value(&self) -> &BigUint {
        &self.value
    }

    /// The remainder of `a`.
    pub fn reduce(&self, a: &BigUint) -> BigUint {
        match &self.divisor {
            Some(divisor) => BigUint::from_limbs(divisor.div_rem(a.operand(), Thresholds::current()).1),
            None => a % &self.value,
        }
    }

    /// The remainder of `a * b`. A chain of products is faster on [`Residue`]s.
    ///
    /// # Panics
    /// If `a * b` would be longer than [`BigUint::MAX_BITS`].
    pub fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.reduce(&(a * b))
    }

    /// The remainder of `base` to the power `exponent`, where 0^0 is 1. A base of 2 is faster than others.
    pub fn pow(&self, base: &BigUint, exponent: &BigUint) -> BigUint {
        power::tiny_power(base, exponent, |a| self.reduce(a)).unwrap_or_else(|| self.ring.pow(base, exponent))
    }

    /// The x below the modulus for which `a * x ≡ 1`, or `None` if `a` and the modulus share a factor.
    pub fn inv(&self, a: &BigUint) -> Option<BigUint> {
        a.modinv(&self.value)
    }

    /// The class of `a`, for a chain of operations.
    pub fn residue(&self, a: &BigUint) -> Residue<'_> {
        Residue::new(self, a)
    }
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Modulus) -> bool {
        core::ptr::eq(self, other) || self.value == other.value
    }
}

impl Eq for Modulus {}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.value).finish()
    }
}
