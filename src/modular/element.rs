//! The storage of a [`Residue`](super::Residue): an element of a [`Ring`], inline if it is short.

use crate::kernel::registers::{Registers, array};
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
        let other = other.map(Deref::deref);
        self.change(ring, |word, a| word.product(a, other.map_or(a, array)), |a| ring.mul(a, other));
    }

    #[inline(always)]
    pub fn add(&mut self, ring: &Ring, other: &Element) {
        self.change(ring, |word, a| word.sum(a, array(other)), |a| ring.add(a, other));
    }

    #[inline(always)]
    pub fn sub(&mut self, ring: &Ring, other: &Element) {
        self.change(ring, |word, a| word.difference(a, array(other)), |a| ring.sub(a, other));
    }

    /// No call gets the element's own address. The compiler can then drop the moves between one operator and the next,
    /// which would cost a word more than its arithmetic.
    #[inline(always)]
    fn change(
        &mut self,
        ring: &Ring,
        in_registers: impl FnOnce(&Registers<1>, [Limb; 1]) -> [Limb; 1],
        in_memory: impl FnOnce(&mut [Limb]),
    ) {
        match self {
            Element::Word(a) => *a = in_registers(&ring.as_word().expect("the element is one word").0, *a),
            Element::Inline(len, limbs) => {
                let mut copy = *limbs;
                in_memory(&mut copy[..usize::from(*len)]);
                *limbs = copy;
            }
            Element::Heap(limbs) => in_memory(limbs),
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
