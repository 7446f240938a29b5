//! The power whose branches and addresses depend only on the modulus and on the lengths of its operands.

use super::Modulus;
use crate::Error;
use crate::limbs::modular::{SecretRing, pow::fixed::Term};
use crate::limbs::secret::{Wiped, guarded};
use alloc::vec::Vec;
use num_integer::Integer;

impl Modulus {
    /// As [`pow`](Self::pow), but no branch and no memory address depends on the base or the exponent.
    ///
    /// Numbers are big-endian bytes, because a `BigUint`'s length would leak. The operands may have any length, and
    /// the result has as many bytes as the modulus. Those lengths and the modulus itself are not hidden: the module
    /// `secret` hides that too. The working memory, the stack and the registers are wiped. This code has not been audited.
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
        let value = self.value();
        let ring = self.0.secret_ring.get_or_init(|| SecretRing::new(value.operand(), value.bits()));
        Ok(guarded(ring.reach(), || {
            let (base, limbs) = (ring.enter_bytes(base), Wiped::from_bytes(exponent, 0));
            let power = ring.pow(&[Term { base: &base, exponent: &limbs, bits: 8 * exponent.len() as u64 }]);
            ring.leave(&power).to_bytes(ring.bits())
        }))
    }
}

/// [`Modulus::pow_secret`] for an odd `modulus`. The operands fill whole limbs, so that their top bits do not show.
#[cfg(feature = "secret-modpow")]
#[inline]
pub fn modpow(base: &crate::BigUint, exponent: &crate::BigUint, modulus: &crate::BigUint) -> crate::BigUint {
    use zeroize::Zeroizing;
    let bytes = |n: &crate::BigUint| {
        let mut bytes = Zeroizing::new(alloc::vec![0; size_of_val(n.operand())]);
        n.write_bytes_be(&mut bytes).map(|()| bytes)
    };
    let power = Modulus::new(modulus).and_then(|modulus| modulus.pow_secret(&bytes(base)?, &bytes(exponent)?));
    crate::BigUint::from_bytes_be(&Zeroizing::new(power.expect("the modulus is odd, and the bytes suffice")))
}
