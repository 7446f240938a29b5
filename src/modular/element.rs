//! The storage of a [`Residue`](super::Residue): an element of a [`Ring`], inline if it is short.

use crate::kernel::{LIMB_BITS, Limb};
use crate::limbs::modular::Ring;
use alloc::{boxed::Box, vec};
use core::ops::{Deref, DerefMut};

/// The longest modulus whose elements are always inline.
pub const INLINE_BITS: u64 = 512;

/// The two parts of an even modulus may take a limb more than it has.
const INLINE_LEN: usize = INLINE_BITS as usize / LIMB_BITS + 1;

#[derive(Clone)]
pub enum Element {
    /// For a ring of one word, whose operations are inlined.
    Word([Limb; 1]),
    Inline(u8, [Limb; INLINE_LEN]),
    Heap(Box<[Limb]>),
}

impl Element {
    pub fn new(ring: &Ring, x: &[Limb]) -> Element {
        let mut element = match ring.width() {
            1 => Element::Word([0]),
            width @ ..=INLINE_LEN => Element::Inline(width as u8, [0; INLINE_LEN]),
            width => Element::Heap(vec![0; width].into()),
        };
        ring.enter(&mut element, x);
        element
    }

    /// Multiplies by `other`, or squares if there is none.
    #[inline(always)]
    pub fn mul(&mut self, ring: &Ring, other: Option<&Element>) {
        match (ring.as_word(), &mut *self, other) {
            (Some(word), Element::Word(a), None) => *a = word.0.product(*a, *a),
            (Some(word), Element::Word(a), Some(Element::Word(b))) => *a = word.0.product(*a, *b),
            _ => ring.mul(self, other.map(Deref::deref)),
        }
    }

    #[inline(always)]
    pub fn add(&mut self, ring: &Ring, other: &Element) {
        match (ring.as_word(), &mut *self, other) {
            (Some(word), Element::Word(a), Element::Word(b)) => *a = word.0.sum(*a, *b),
            _ => ring.add(self, other),
        }
    }

    #[inline(always)]
    pub fn sub(&mut self, ring: &Ring, other: &Element) {
        match (ring.as_word(), &mut *self, other) {
            (Some(word), Element::Word(a), Element::Word(b)) => *a = word.0.difference(*a, *b),
            _ => ring.sub(self, other),
        }
    }
}

impl Deref for Element {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        match self {
            Element::Word(word) => word,
            Element::Inline(len, limbs) => &limbs[..usize::from(*len)],
            Element::Heap(limbs) => limbs,
        }
    }
}

impl DerefMut for Element {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        match self {
            Element::Word(word) => word,
            Element::Inline(len, limbs) => &mut limbs[..usize::from(*len)],
            Element::Heap(limbs) => limbs,
        }
    }
}
