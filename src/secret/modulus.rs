//! [`SecretModulus`]: an odd modulus of which only the length is public.

use super::SecretResidue;
use crate::Error;
use crate::limbs::modular::{SecretRing, Wiped};
use crate::system::{secret::opaque, sync::Shared};
use core::fmt;
use subtle::ConstantTimeEq;
use zeroize::ZeroizeOnDrop;

/// A secret odd modulus, prepared for constant-time arithmetic.
///
/// Its clones and residues share the preparation, which is wiped when the last of them is dropped.
#[derive(Clone)]
pub struct SecretModulus(Shared<SecretRing>);

impl SecretModulus {
    /// Prepares the big-endian `modulus`, in the time of a few dozen products.
    ///
    /// ```
    /// use limbwise::{Error, secret::SecretModulus};
    ///
    /// assert!(SecretModulus::new(&[1, 1]).is_ok());
    /// assert_eq!(SecretModulus::new(&[0, 7]).unwrap_err(), Error::LeadingZero);
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if it is empty, [`Error::LeadingZero`] if its first byte is zero, and
    /// [`Error::EvenModulus`] if it is even.
    pub fn new(modulus: &[u8]) -> Result<SecretModulus, Error> {
        match modulus {
            [] => Err(Error::ZeroModulus),
            [first, ..] if is_zero(*first) => Err(Error::LeadingZero),
            [.., last] if last & 1 == 0 => Err(Error::EvenModulus),
            _ => Ok(SecretModulus(Shared::new(SecretRing::new(&Wiped::from_bytes(modulus, 0), modulus.len())))),
        }
    }

    /// The class of the big-endian `value`, which may have any length.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[7])?;
    /// assert_eq!(*modulus.residue(&[1, 0]).to_bytes(), [4]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn residue(&self, value: &[u8]) -> SecretResidue {
        SecretResidue { modulus: self.clone(), element: self.0.enter(value) }
    }

    #[inline]
    pub(super) fn ring(&self) -> &SecretRing {
        &self.0
    }

    /// Panics unless the moduli are equal. If they were made apart, that shows whether they are, and nothing more.
    #[inline]
    #[track_caller]
    pub(super) fn assert_same(&self, other: &SecretModulus) {
        let (a, b) = (self.ring(), other.ring());
        let same = core::ptr::eq(a, b) || bool::from(a.modulus().ct_eq(b.modulus()));
        assert!(same, "the secret residues have different moduli");
    }
}

/// Gathers the bits of `byte` into one, so that a branch on the answer plainly depends on no more than that.
fn is_zero(byte: u8) -> bool {
    [4, 2, 1].into_iter().fold(byte.into(), |bits: u64, shift| opaque(bits | bits >> shift)) & 1 == 0
}

impl ZeroizeOnDrop for SecretModulus {}

impl fmt::Debug for SecretModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretModulus").field("len", &self.0.bytes()).finish_non_exhaustive()
    }
}
