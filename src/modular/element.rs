//! The storage of a [`Residue`](super::Residue): an element of a [`Ring`], inline if it is short.

use super::Prepared;
use crate::limbs::modular::short::{Inline, Short, padded};
use crate::system::Limb;
use alloc::{boxed::Box, vec};
use core::ops::{Deref, DerefMut};

/// The longest modulus whose elements are always inline.
pub const INLINE_BITS: u64 = 512;

const INLINE_LEN: usize = size_of::<Inline>() / size_of::<Limb>();

/// The inline variants start with their length. Each field is a whole word, so that no load straddles two stores.
#[repr(usize)]
pub(super) enum Element {
    Words(usize, [Limb; 2]),
    Inline(usize, Inline),
    Heap(Box<[Limb]>),
}

impl Element {
    #[inline]
    pub fn new(modulus: &Prepared, x: &[Limb]) -> Element {
        let ring = modulus.ring();
        let mut element = match (&modulus.short, ring.width()) {
            (Short::Word(_) | Short::Double(_), len) => Element::Words(len, [0; 2]),
            (_, len @ ..=INLINE_LEN) => Element::Inline(len, [0; INLINE_LEN]),
            (_, len) => Element::Heap(vec![0; len].into()),
        };
        ring.enter(&mut element, x);
        element
    }
}

impl Clone for Element {
    #[cfg_attr(not(compact), inline(always))]
    fn clone(&self) -> Element {
        match *self {
            Element::Words(len, words) => Element::Words(len, words),
            Element::Inline(len, ref limbs) => Element::Inline(len, padded(limbs)),
            Element::Heap(ref limbs) => Element::Heap(limbs.clone()),
        }
    }
}

impl Deref for Element {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        match self {
            Element::Words(len, limbs) => &limbs[..*len],
            Element::Inline(len, limbs) => &limbs[..*len],
            Element::Heap(limbs) => limbs,
        }
    }
}

impl DerefMut for Element {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        match self {
            Element::Words(len, limbs) => &mut limbs[..*len],
            Element::Inline(len, limbs) => &mut limbs[..*len],
            Element::Heap(limbs) => limbs,
        }
    }
}
