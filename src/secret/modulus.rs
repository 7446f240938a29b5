//! [`SecretModulus`]: an odd modulus of which only the length is public.

use super::{SecretInt, SecretResidue};
use crate::Error;
use crate::limbs::modular::{
    SecretRing,
    short::{DIFFERENCE, Unrolled},
};
use crate::limbs::mul;
use crate::limbs::secret::{self, Bit, Element, Reach, guarded};
use crate::system::{secret::Scrubbed, sync::Shared};
use alloc::borrow::Cow;
use core::fmt;
use subtle::ConstantTimeEq;
use zeroize::ZeroizeOnDrop;

/// A secret odd modulus, prepared for constant-time arithmetic.
///
/// Its clones and residues share the preparation, which is wiped when the last of them is dropped.
#[derive(Clone)]
pub struct SecretModulus(Shared<Scrubbed<(SecretRing, Option<Unrolled>)>>);

impl SecretModulus {
    /// Prepares the big-endian `modulus`, in the time of a few dozen products at most.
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
            [first, ..] if guarded(Reach::Loops, || Bit::is_zero((*first).into()).reveal()) => Err(Error::LeadingZero),
            _ => SecretModulus::from_int(&SecretInt::from_bytes(modulus)),
        }
    }

    /// As [`new`](Self::new), but the modulus may be far narrower than its width, which is all that shows.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::from_int(&7.into())?;
    /// assert_eq!((modulus.to_int().width(), modulus.to_int().reveal()), (64, 7.into()));
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NegativeModulus`], [`Error::ZeroModulus`] or [`Error::EvenModulus`], unless it is positive and odd.
    pub fn from_int(modulus: &SecretInt) -> Result<SecretModulus, Error> {
        let limbs = modulus.digits();
        let reach = mul::secret::reach(limbs.len()).max(Reach::Engine);
        guarded(reach, || match (modulus.sign().reveal(), Bit::lowest(modulus.limbs[0]).reveal()) {
            (false, true) => {
                let ring = SecretRing::new(limbs, modulus.width);
                let unrolled = ring.unrolled();
                Ok(SecretModulus(Shared::new(Scrubbed::new((ring, unrolled)))))
            }
            (true, _) => Err(Error::NegativeModulus),
            _ if secret::is_zero(limbs).reveal() => Err(Error::ZeroModulus),
            _ => Err(Error::EvenModulus),
        })
    }

    /// The modulus, as wide as it was given.
    ///
    /// ```
    /// assert_eq!(limbwise::secret::SecretModulus::new(&[1, 1])?.to_int().reveal(), 257.into());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn to_int(&self) -> SecretInt {
        guarded(Reach::Loops, || SecretInt::from_limbs(self.ring().modulus(), self.ring().bits()))
    }

    /// The class of the big-endian `value`, which may have any length.
    ///
    /// ```
    /// let modulus = limbwise::secret::SecretModulus::new(&[7])?;
    /// assert_eq!(*modulus.residue(&[1, 0]).to_bytes(), [4]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn residue(&self, value: &[u8]) -> SecretResidue {
        self.made_by(|ring| ring.enter_bytes(value))
    }

    /// The class of `value`, of any width and sign.
    ///
    /// ```
    /// use limbwise::secret::{SecretInt, SecretModulus};
    ///
    /// assert_eq!(*SecretModulus::new(&[7])?.residue_of(&-SecretInt::from(2)).to_bytes(), [5]);
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    pub fn residue_of(&self, value: &SecretInt) -> SecretResidue {
        self.made_by(|ring| {
            let mut element = ring.enter(value.magnitude().digits(), value.width);
            if value.signed {
                let mut negative = ring.zero();
                ring.apply::<DIFFERENCE>(&mut negative, &element);
                secret::assign_if(&mut element, &negative, value.sign());
            }
            element
        })
    }

    #[inline]
    pub(super) fn ring(&self) -> &SecretRing {
        &self.0.0
    }

    /// Straight code for operands of this modulus and the `other`, if those are one and it is short.
    #[inline(always)]
    pub(super) fn unrolled_with(&self, other: &SecretModulus) -> Option<&Unrolled> {
        self.0.1.as_ref().filter(|_| const { !cfg!(compact) } && core::ptr::eq(self.ring(), other.ring()))
    }

    /// The residue whose element `make` gives, behind a guard.
    #[inline]
    pub(super) fn made_by(&self, make: impl FnOnce(&SecretRing) -> Element) -> SecretResidue {
        guarded(self.ring().reach(), || SecretResidue { modulus: self.clone(), element: make(self.ring()) })
    }

    /// This ring's element for `residue`, whose modulus must be equal. If they were made apart, that shows whether it is.
    #[inline]
    #[track_caller]
    pub(super) fn element_of<'a>(&self, residue: &'a SecretResidue) -> Cow<'a, Element> {
        if core::ptr::eq(self.ring(), residue.modulus.ring()) {
            Cow::Borrowed(&residue.element)
        } else {
            self.adopt(residue)
        }
    }

    #[track_caller]
    fn adopt<'a>(&self, residue: &'a SecretResidue) -> Cow<'a, Element> {
        let is_equal = guarded(Reach::Loops, || super::bit(self.to_int().ct_eq(&residue.modulus.to_int())).reveal());
        assert!(is_equal, "the secret residues have different moduli");
        // The count of bytes picks the engine.
        match self.ring().bits().div_ceil(8) == residue.modulus.ring().bits().div_ceil(8) {
            true => Cow::Borrowed(&residue.element),
            false => Cow::Owned(self.residue_of(&residue.to_int()).element),
        }
    }
}

impl ZeroizeOnDrop for SecretModulus {}

impl fmt::Debug for SecretModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretModulus").field("len", &self.ring().bits().div_ceil(8)).finish_non_exhaustive()
    }
}
