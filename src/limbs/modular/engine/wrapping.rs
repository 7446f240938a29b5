//! Arithmetic modulo a power of two, where reducing is dropping the high bits.

use super::{Arithmetic, Engine, Products};
use crate::kernel;
use crate::limbs::{compare, mul};
use crate::system::{LIMB_BITS, Limb, LimbVec};

/// The engine modulo 2^`bits`, for at least one bit. An element may have junk above those bits.
#[derive(Clone, Copy)]
pub struct Wrapping {
    pub bits: u64,
}

impl Wrapping {
    /// An exponent of at most `bits` bits, or else `bits` itself, that gives the same power of `base`.
    ///
    /// The order of an odd base divides 2^bits, and an even one has vanished by the power `bits`.
    pub fn shorten(&self, base: &[Limb], exponent: &[Limb]) -> LimbVec {
        if base.first().is_none_or(|low| low % 2 == 0) && compare(exponent, &[self.bits]).is_ge() {
            return LimbVec::from_u128(self.bits.into());
        }
        let mut short = LimbVec::for_overwrite(self.len());
        self.enter(&mut short, exponent);
        short.trim();
        short
    }
}

impl Products for Wrapping {
    fn width(&self) -> usize {
        self.bits.div_ceil(LIMB_BITS as u64) as usize
    }

    fn scratch_len(&self) -> usize {
        2 * self.width()
    }

    #[inline]
    fn mul(&self, a: &mut [Limb], b: &[Limb], product: &mut [Limb]) {
        if let [a] = a {
            *a = a.wrapping_mul(b[0]);
        } else {
            mul::mul(product, a, b);
            a.copy_from_slice(&product[..a.len()]);
        }
    }

    #[inline]
    fn square(&self, a: &mut [Limb], product: &mut [Limb]) {
        if let [a] = a {
            *a = a.wrapping_mul(*a);
        } else {
            mul::square(product, a);
            a.copy_from_slice(&product[..a.len()]);
        }
    }
}

impl Engine for Wrapping {
    fn len(&self) -> usize {
        self.width()
    }

    fn enter(&self, element: &mut [Limb], x: &[Limb]) {
        let (low, high) = element.split_at_mut(x.len().min(self.len()));
        low.copy_from_slice(&x[..low.len()]);
        high.fill(0);
        element[self.len() - 1] &= Limb::MAX >> (self.bits.wrapping_neg() % LIMB_BITS as u64);
    }
}

impl Arithmetic for Wrapping {
    fn leave(&self, remainder: &mut [Limb], element: &[Limb], _: &mut [Limb]) {
        self.enter(remainder, element);
    }

    fn add(&self, a: &mut [Limb], b: &[Limb]) {
        let _wrapped = kernel::add_assign(a, b);
    }

    fn double(&self, a: &mut [Limb]) {
        kernel::shl_assign(a, 1);
    }

    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        let _wrapped = kernel::sub_assign(a, b);
    }
}
