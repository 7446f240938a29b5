//! [`Wiped`]: limbs that hold a secret.

use crate::system::{Limb, LimbVec, secret};
use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut};

const LIMB_BYTES: usize = size_of::<Limb>();

/// Limbs that are cleared when they are dropped. They may have zeros at the top, and never change their length.
#[derive(Clone)]
pub struct Wiped(LimbVec);

impl Wiped {
    pub fn zeroed(len: usize) -> Wiped {
        Wiped(LimbVec::zeroed(len))
    }

    /// The value of big-endian `bytes`, in as many limbs as they fill, or `len` if that is more.
    pub fn from_bytes(bytes: &[u8], len: usize) -> Wiped {
        let (top, whole) = bytes.as_rchunks();
        let mut limbs = Wiped::zeroed(bytes.len().div_ceil(LIMB_BYTES).max(len));
        limbs.iter_mut().zip(whole.iter().rev()).for_each(|(limb, &bytes)| *limb = Limb::from_be_bytes(bytes));
        top.iter().for_each(|&byte| limbs[whole.len()] = limbs[whole.len()] << 8 | Limb::from(byte));
        limbs
    }

    /// The low `len` bytes, the most significant first.
    pub fn to_bytes(&self, len: usize) -> Vec<u8> {
        let mut bytes = vec![0; len];
        let (top, whole) = bytes.as_rchunks_mut();
        whole.iter_mut().rev().zip(&**self).for_each(|(bytes, limb)| *bytes = limb.to_be_bytes());
        top.iter_mut().rev().enumerate().for_each(|(index, byte)| *byte = (self[whole.len()] >> (8 * index)) as u8);
        bytes
    }
}

#[cfg(feature = "secret")]
impl Wiped {
    /// `limbs`, and then zeros up to `len`.
    #[cfg(feature = "rsa")]
    pub fn from_limbs(limbs: &[Limb], len: usize) -> Wiped {
        let mut padded = Wiped::zeroed(len);
        padded[..limbs.len()].copy_from_slice(limbs);
        padded
    }

    /// `a * b`, as long as both together, in constant time.
    pub fn product(a: &[Limb], b: &[Limb]) -> Wiped {
        use crate::{limbs::mul, system};
        let mut product = Wiped::zeroed(a.len() + b.len());
        system::with_scratch(mul::secret::scratch_len(a.len(), b.len()), |scratch| {
            mul::secret::mul(&mut product, a, b, scratch);
            secret::wipe(scratch);
        });
        product
    }
}

impl Deref for Wiped {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        &self.0
    }
}

impl DerefMut for Wiped {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        &mut self.0
    }
}

impl Drop for Wiped {
    #[inline]
    fn drop(&mut self) {
        secret::wipe(self);
    }
}
