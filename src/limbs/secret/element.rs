//! [`Element`]: the words of a secret residue.

use super::Wiped;
use crate::kernel::UNROLLED_LIMBS;
use crate::limbs::modular::short::Inline;
use crate::system::{Limb, boxed_for_overwrite, secret};
use alloc::boxed::Box;
use core::ops::{Deref, DerefMut};

/// Words that are cleared when they are dropped. Up to eight are inline, so a move of those may leave a copy.
///
/// It is no enum, whose unused bytes would carry whatever was on the stack out of a guard.
pub struct Element {
    pub inline: Inline,
    len: usize,
    heap: Box<[Limb]>,
}

impl Element {
    /// An element of the same length, which is short, with other words.
    #[inline(always)]
    pub fn with_inline(&self, inline: Inline) -> Element {
        Element { inline, len: self.len, heap: Box::default() }
    }

    /// The low `len` of `limbs`, or all of them and then zeros.
    #[inline]
    pub fn from_limbs(limbs: &[Limb], len: usize) -> Element {
        let mut element = Element { inline: [0; _], len, heap: Box::default() };
        if len > UNROLLED_LIMBS {
            element.heap = boxed_for_overwrite(len);
        }
        let (low, high) = element.split_at_mut(limbs.len().min(len));
        low.copy_from_slice(&limbs[..low.len()]);
        high.fill(0);
        element
    }
}

impl Clone for Element {
    #[inline]
    fn clone(&self) -> Element {
        Element::from_limbs(self, self.len)
    }
}

impl Deref for Element {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        if self.heap.is_empty() { &self.inline[..self.len] } else { &self.heap }
    }
}

impl DerefMut for Element {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        if self.heap.is_empty() { &mut self.inline[..self.len] } else { &mut self.heap }
    }
}

impl Drop for Element {
    #[inline(always)]
    fn drop(&mut self) {
        if self.heap.is_empty() {
            secret::wipe(&mut self.inline)
        } else {
            drop(Wiped::from(core::mem::take(&mut self.heap)))
        }
    }
}
