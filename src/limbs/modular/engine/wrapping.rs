//! Arithmetic modulo a power of two, where reducing is dropping the high bits.

use super::{Engine, Products};
use crate::kernel::{self, LIMB_BITS, Limb, LimbVec};
use crate::limbs::{compare, mul};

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

    #[inline]
    fn multiply(&self, a: &mut [Limb], b: Option<&[Limb]>, product: &mut [Limb]) {
        if let [a] = a {
            *a = a.wrapping_mul(b.map_or(*a, |b| b[0]));
        } else {
            multiply_long(a, b, product);
        }
    }
}

fn multiply_long(a: &mut [Limb], b: Option<&[Limb]>, product: &mut [Limb]) {
    mul::mul(product, a, b.unwrap_or(a));
    a.copy_from_slice(&product[..a.len()]);
}

impl Products for Wrapping {
    fn width(&self) -> usize {
        self.bits.div_ceil(LIMB_BITS as u64) as usize
    }

    fn scratch_len(&self) -> usize {
        2 * self.width()
    }

    #[inline]
    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        self.multiply(a, Some(b), scratch);
    }

    #[inline]
    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.multiply(a, None, scratch);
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

    fn leave(&self, remainder: &mut [Limb], element: &[Limb], _: &mut [Limb]) {
        self.enter(remainder, element);
    }

    fn add(&self, a: &mut [Limb], b: Option<&[Limb]>) {
        let _wrapped = match b {
            Some(b) => kernel::add_assign(a, b),
            None => kernel::shl_assign(a, 1) != 0,
        };
    }

    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        let _wrapped = kernel::sub_assign(a, b);
    }
}
