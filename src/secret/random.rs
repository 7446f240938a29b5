//! Random secret integers.

use super::SecretInt;
use crate::limbs::owned::split_shift;
use crate::limbs::secret::{Reach, Wiped, clear_if, guarded};
use crate::system::{Limb, bytes_of};
use rand::CryptoRng;

impl SecretInt {
    /// A number from zero to below `bound`, and as wide, or zero if there is none. Its bias is under 2^-128.
    ///
    /// No draw is rejected, so the time shows nothing of the bound.
    ///
    /// ```
    /// use limbwise::secret::SecretInt;
    /// use rand::{SeedableRng, rngs::ChaCha20Rng};
    ///
    /// let die = SecretInt::random_below(&6.into(), &mut ChaCha20Rng::from_seed([7; 32]));
    /// assert!(die.reveal() < 6.into());
    /// ```
    ///
    /// # Panics
    /// If twice the width, and 128 more, is above [`BigUint::MAX_BITS`](crate::BigUint::MAX_BITS).
    pub fn random_below(bound: &SecretInt, rng: &mut (impl CryptoRng + ?Sized)) -> SecretInt {
        guarded(Reach::Engine, || {
            // The bound times a random fraction.
            let bits = bound.width + 128;
            let mut number = (SecretInt::random_bits(bits, rng) * &*bound.magnitude()) >> bits;
            clear_if(&mut number.limbs, bound.sign());
            number
        })
    }

    /// A uniform number of this `width`, from little-endian bytes.
    pub(crate) fn random_bits(width: u64, rng: &mut (impl CryptoRng + ?Sized)) -> SecretInt {
        let (mut limbs, (whole, part)) = (Wiped::zeroed(SecretInt::len_for(width)), split_shift(width));
        rng.fill_bytes(&mut bytes_of(&mut limbs)[..width.div_ceil(8) as usize]);
        limbs.iter_mut().for_each(|limb| *limb = Limb::from_le(*limb));
        limbs[whole] &= !(Limb::MAX << part);
        SecretInt::new(limbs, width, false)
    }
}
