//! Constant-time arithmetic, for numbers that must stay secret.
//!
//! No branch and no memory address depends on a value or on a modulus. Only their lengths are public, and whether a
//! modulus is valid. Numbers are big-endian bytes, because a `BigUint`'s length would leak. Every buffer that held a
//! secret is wiped before it is freed, but registers and their copies on the stack are not. **This code has not been
//! audited.** `docs/secrets.md` says how it is checked.
//!
//! ```
//! use limbwise::secret::SecretModulus;
//!
//! let p = SecretModulus::new(&497u16.to_be_bytes())?;
//! let x = p.residue(&[4]).pow(&[13]);
//! assert_eq!(*x.to_bytes(), 445u16.to_be_bytes());
//!
//! let (inverse, exists) = x.inv();
//! assert!(bool::from(exists));
//! assert_eq!(*(x * inverse).to_bytes(), [0, 1]);
//! # Ok::<(), limbwise::Error>(())
//! ```

mod modulus;
mod residue;
#[cfg(test)]
mod tests;

pub use modulus::SecretModulus;
pub use residue::SecretResidue;

use crate::limbs::modular::Wiped;
use alloc::vec::Vec;
use zeroize::Zeroizing;

/// The product of `a` and `b`, in `a.len() + b.len()` bytes.
///
/// ```
/// assert_eq!(*limbwise::secret::mul_secret(&[1, 0], &[3]), [0, 3, 0]);
/// ```
pub fn mul_secret(a: &[u8], b: &[u8]) -> Zeroizing<Vec<u8>> {
    Zeroizing::new(Wiped::product(&Wiped::from_bytes(a, 0), &Wiped::from_bytes(b, 0)).to_bytes(a.len() + b.len()))
}
