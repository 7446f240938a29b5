//! Constant-time arithmetic, for numbers that must stay secret.
//!
//! No branch and no memory address depends on a value, a sign or a modulus. Only their lengths are public, and whether a
//! modulus is valid. Memory that held a secret is wiped before it is freed, and each operation clears the stack and the
//! registers that it used, except for the simplest on up to 512 bits. **This code has not been audited.**
//! `docs/secrets.md` has the limits, and says how it is checked.
//!
//! ```
//! use limbwise::secret::{SecretInt, SecretModulus};
//!
//! let [p, q, e] = [61, 53, 17].map(SecretInt::from);
//! let one = SecretInt::from(1);
//! let (d, exists) = e.inv_mod(&(&p - &one).lcm(&(&q - &one)));
//! assert!(bool::from(exists));
//!
//! let ciphertext = SecretModulus::from_int(&(p * q))?.residue_of(&2790.into());
//! assert_eq!(ciphertext.pow_int(&d).to_int().reveal(), 65.into());
//! # Ok::<(), limbwise::Error>(())
//! ```

#[macro_use]
mod operators;

mod arithmetic;
mod euclid;
mod int;
mod modulus;
mod power;
#[cfg(feature = "rand")]
mod random;
mod residue;
mod root;
#[cfg(test)]
mod tests;

pub use int::SecretInt;
pub use modulus::SecretModulus;
pub use power::SecretFixedBase;
pub use residue::SecretResidue;

use crate::limbs::secret::{Bit, Reach, guarded};
use alloc::vec::Vec;
use subtle::Choice;
use zeroize::Zeroizing;

/// The product of the big-endian `a` and `b`, in `a.len() + b.len()` bytes.
///
/// ```
/// assert_eq!(*limbwise::secret::mul_secret(&[1, 0], &[3]), [0, 3, 0]);
/// ```
pub fn mul_secret(a: &[u8], b: &[u8]) -> Zeroizing<Vec<u8>> {
    guarded(Reach::Loops, || (SecretInt::from_bytes(a) * SecretInt::from_bytes(b)).to_bytes())
}

#[inline]
pub(crate) fn choice(bit: Bit) -> Choice {
    Choice::from(bit.limb() as u8)
}

#[inline]
pub(crate) fn bit(choice: Choice) -> Bit {
    Bit::lowest(choice.unwrap_u8().into())
}
