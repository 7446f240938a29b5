//! The storage of a [`Residue`](super::Residue): an element of a [`Ring`], inline if it is short.

use crate::limbs::modular::{Ring, Short};
use crate::system::{LIMB_BITS, Limb};
use alloc::{boxed::Box, vec};
use core::ops::{Deref, DerefMut};

/// The longest modulus whose elements are always inline.
pub const INLINE_BITS: u64 = 512;

/// The two parts of an even modulus may take a limb more than it has.
const INLINE_LEN: usize = INLINE_BITS as usize / LIMB_BITS + 1;

/// Every field is a whole word, so that a move copies no pieces that straddle the last stores.
#[derive(Clone)]
#[repr(usize)]
pub enum Element {
    Short(Short<1>),
    Double(Short<2>),
    Inline(usize, [Limb; INLINE_LEN]),
    Heap(Box<[Limb]>),
}

impl Element {
    #[inline]
    pub fn new(ring: &Ring, x: &[Limb]) -> Element {
        let mut element = match (ring.short_zero(), ring.double_zero(), ring.width()) {
            (Some(zero), ..) => Element::Short(zero),
            (_, Some(zero), _) => Element::Double(zero),
            (.., width @ ..=INLINE_LEN) => Element::Inline(width, [0; INLINE_LEN]),
            (.., width) => Element::Heap(vec![0; width].into()),
        };
        ring.enter(&mut element, x);
        element
    }
}

impl Deref for Element {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        match self {
            Element::Short(short) => short.element(),
            Element::Double(double) => double.element(),
            Element::Inline(len, limbs) => &limbs[..*len],
            Element::Heap(limbs) => limbs,
        }
    }
}

impl DerefMut for Element {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        match self {
            Element::Short(short) => short.element_mut(),
            Element::Double(double) => double.element_mut(),
            Element::Inline(len, limbs) => &mut limbs[..*len],
            Element::Heap(limbs) => limbs,
        }
    }
}
