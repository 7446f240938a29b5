//! Elements that carry their ring with them, for a modulus of a word or two.

use crate::kernel::registers::Registers;
use crate::system::Limb;
use core::array::from_fn;

/// An element of a [`Ring`](super::Ring), with all that its arithmetic needs, so that this can stay in registers.
///
/// The odd part of the modulus has `LEN` words. If that is one, a power of two of up to a word may go with it.
#[derive(Clone, Copy)]
pub struct Short<const LEN: usize> {
    /// The part modulo the odd factor, and then that modulo 2^`twos`, which is kept even if the ring has none.
    pub(super) parts: [Limb; 2],
    pub(super) odd: Registers<LEN>,
    pub(super) twos: u64,
}

/// Defines methods that give the result in each part, unless the moduli differ.
macro_rules! operations {
    ($($name:ident, $wrapping:ident;)*) => {$(
        #[inline(always)]
        pub fn $name(self, other: Self) -> Option<Self> {
            let odd = other.odd.$name(from_fn(|i| self.parts[i]), from_fn(|i| other.parts[i]));
            let parts = [odd[0], if LEN == 2 { odd[LEN - 1] } else { self.parts[1].$wrapping(other.parts[1]) }];
            let (a, b) = (self.odd.modulus, other.odd.modulus);
            (a[0] == b[0] && if LEN == 2 { a[LEN - 1] == b[LEN - 1] } else { self.twos == other.twos }).then_some(Short { parts, ..other })
        }
    )*};
}

impl<const LEN: usize> Short<LEN> {
    /// The element as its ring takes it.
    #[inline]
    pub fn element(&self) -> &[Limb] {
        &self.parts[..LEN + usize::from(self.twos != 0)]
    }

    #[inline]
    pub fn element_mut(&mut self) -> &mut [Limb] {
        &mut self.parts[..LEN + usize::from(self.twos != 0)]
    }

    operations! {
        product, wrapping_mul;
        sum, wrapping_add;
        difference, wrapping_sub;
    }
}
