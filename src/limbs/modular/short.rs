//! Elements that carry their ring with them, for a modulus of a word or two.

use crate::kernel::registers::Registers;
use crate::system::Limb;

/// An element of a [`Ring`](super::Ring), with all that its arithmetic needs, so that this can stay in registers.
///
/// The odd part of the modulus and its power of two each fit a word.
#[derive(Clone, Copy)]
pub struct Short {
    /// The part modulo the odd factor, and that modulo 2^`twos`, which is kept even if the ring has none.
    pub(super) parts: [Limb; 2],
    pub(super) odd: Registers<1>,
    pub(super) twos: u64,
}

impl Short {
    /// The element as its ring takes it.
    #[inline]
    pub fn element(&self) -> &[Limb] {
        &self.parts[..1 + usize::from(self.twos != 0)]
    }

    #[inline]
    pub fn element_mut(&mut self) -> &mut [Limb] {
        &mut self.parts[..1 + usize::from(self.twos != 0)]
    }

    /// The product, unless the moduli differ.
    #[inline(always)]
    pub fn product(self, other: Short) -> Option<Short> {
        self.combine(other, Registers::product, Limb::wrapping_mul)
    }

    /// The sum, unless the moduli differ.
    #[inline(always)]
    pub fn sum(self, other: Short) -> Option<Short> {
        self.combine(other, Registers::sum, Limb::wrapping_add)
    }

    /// The difference, unless the moduli differ.
    #[inline(always)]
    pub fn difference(self, other: Short) -> Option<Short> {
        self.combine(other, Registers::difference, Limb::wrapping_sub)
    }

    #[inline(always)]
    fn combine(
        self,
        other: Short,
        odd: impl Fn(&Registers<1>, [Limb; 1], [Limb; 1]) -> [Limb; 1],
        even: impl Fn(Limb, Limb) -> Limb,
    ) -> Option<Short> {
        let ([a, a_even], [b, b_even]) = (self.parts, other.parts);
        let parts = [odd(&other.odd, [a], [b])[0], even(a_even, b_even)];
        (self.odd.modulus == other.odd.modulus && self.twos == other.twos).then_some(Short { parts, ..other })
    }
}

/// As [`Short`], for an odd modulus of two words.
#[derive(Clone, Copy)]
pub struct Double {
    pub element: [Limb; 2],
    pub(super) ring: Registers<2>,
}

impl Double {
    #[inline(always)]
    pub fn product(self, other: Double) -> Option<Double> {
        self.with(other, other.ring.product(self.element, other.element))
    }

    #[inline(always)]
    pub fn sum(self, other: Double) -> Option<Double> {
        self.with(other, other.ring.sum(self.element, other.element))
    }

    #[inline(always)]
    pub fn difference(self, other: Double) -> Option<Double> {
        self.with(other, other.ring.difference(self.element, other.element))
    }

    /// `element`, unless the moduli differ.
    #[inline(always)]
    fn with(self, other: Double, element: [Limb; 2]) -> Option<Double> {
        let ([a, b], [c, d]) = (self.ring.modulus, other.ring.modulus);
        (a == c && b == d).then_some(Double { element, ..other })
    }
}
