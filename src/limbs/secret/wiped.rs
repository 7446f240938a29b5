//! [`Wiped`]: limbs that hold a secret.

use crate::system::spares::Buffer;
use crate::system::{Limb, boxed_for_overwrite, secret};
use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::{Deref, DerefMut};

const LIMB_BYTES: usize = size_of::<Limb>();

/// Limbs that are cleared when they are dropped. They are on the heap however few, so that a move leaves no copy.
pub struct Wiped(Buffer);

impl Wiped {
    /// `len` limbs that may hold any old values.
    #[inline]
    pub fn for_overwrite(len: usize) -> Wiped {
        boxed_for_overwrite(len).into()
    }

    #[inline]
    pub fn zeroed(len: usize) -> Wiped {
        Wiped::from_limbs(&[], len)
    }

    /// The low `len` of `limbs`, or all of them and then zeros.
    #[inline]
    pub fn from_limbs(limbs: &[Limb], len: usize) -> Wiped {
        let mut wiped = Wiped::for_overwrite(len);
        let (low, high) = wiped.split_at_mut(limbs.len().min(len));
        low.copy_from_slice(&limbs[..low.len()]);
        high.fill(0);
        wiped
    }

    /// The value of big-endian `bytes`, in as many limbs as they fill, and so many `more`.
    #[inline]
    pub fn from_bytes(bytes: &[u8], more: usize) -> Wiped {
        let mut limbs = Wiped::zeroed(bytes.len().div_ceil(LIMB_BYTES) + more);
        read_bytes(&mut limbs, bytes);
        limbs
    }

    /// The bytes that hold the low `bits`, the most significant first.
    #[inline]
    pub fn to_bytes(&self, bits: u64) -> Vec<u8> {
        let mut bytes = vec![0; bits.div_ceil(8) as usize];
        let (top, whole) = bytes.as_rchunks_mut();
        whole.iter_mut().rev().zip(&**self).for_each(|(bytes, limb)| *bytes = limb.to_be_bytes());
        top.iter_mut().rev().enumerate().for_each(|(index, byte)| *byte = (self[whole.len()] >> (8 * index)) as u8);
        bytes
    }
}

/// Writes the value of big-endian `bytes` to `limbs`, which are zeros and have room for it.
#[inline]
pub fn read_bytes(limbs: &mut [Limb], bytes: &[u8]) {
    let (top, whole) = bytes.as_rchunks();
    limbs.iter_mut().zip(whole.iter().rev()).for_each(|(limb, &bytes)| *limb = Limb::from_be_bytes(bytes));
    top.iter().for_each(|&byte| limbs[whole.len()] = limbs[whole.len()] << 8 | Limb::from(byte));
}

impl From<Box<[Limb]>> for Wiped {
    #[inline]
    fn from(limbs: Box<[Limb]>) -> Wiped {
        Wiped(Buffer(limbs.into_vec()))
    }
}

impl Clone for Wiped {
    #[inline]
    fn clone(&self) -> Wiped {
        let mut copy = Wiped::for_overwrite(self.len());
        copy.copy_from_slice(self);
        copy
    }
}

impl Deref for Wiped {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        &self.0.0
    }
}

impl DerefMut for Wiped {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        &mut self.0.0
    }
}

impl Drop for Wiped {
    #[inline]
    fn drop(&mut self) {
        secret::wipe(self);
    }
}
