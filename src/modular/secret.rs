//! The power whose branches and addresses depend only on the modulus and on the lengths of its operands.

use super::Modulus;
use crate::Error;
use crate::limbs::modular::{SecretRing, Wiped};
use alloc::vec::Vec;
use num_integer::Integer;

impl Modulus {
    /// As [`pow`](Self::pow), but no branch and no memory address depends on the base or the exponent.
    ///
    /// Numbers are big-endian bytes, because a `BigUint`'s length would leak. The operands may have any length, and
    /// the result has as many bytes as the modulus. Those lengths and the modulus itself are not hidden: the module `secret` hides that too. The working
    /// memory is wiped, but not registers or their copies on the stack. This code has not been audited.
    ///
    /// ```
    /// use limbwise::{BigUint, Modulus};
    ///
    /// let modulus = Modulus::new(&BigUint::from(497u32))?;
    /// assert_eq!(modulus.pow_secret(&[4], &[0, 13])?, 445u16.to_be_bytes());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::EvenModulus`] if the modulus is even.
    #[inline]
    pub fn pow_secret(&self, base: &[u8], exponent: &[u8]) -> Result<Vec<u8>, Error> {
        if self.value().is_even() {
            return Err(Error::EvenModulus);
        }
        let ring = self.secret_ring();
        let mut power = ring.enter(base);
        ring.pow(&mut power, &Wiped::from_bytes(exponent, 1), 8 * exponent.len() as u64);
        Ok(ring.leave(&power).to_bytes(ring.bytes()))
    }

    /// The constant-time ring of a modulus that is odd.
    #[inline]
    pub(crate) fn secret_ring(&self) -> &SecretRing {
        let value = self.value();
        self.0.secret_ring.get_or_init(|| SecretRing::new(value.operand(), value.bits().div_ceil(8) as usize))
    }
}
