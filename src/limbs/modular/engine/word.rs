//! Montgomery's form for a modulus of a limb or two, whose products stay in registers. Elements are below m.

use super::{Arithmetic, Montgomery, Products};
use crate::kernel::registers::{Registers, array};
use crate::limbs::div::join;
use crate::limbs::hensel;
use crate::system::{LIMB_BITS, Limb, secret};
use core::array::from_fn;

#[derive(Clone, Copy)]
pub struct Word<const LEN: usize>(pub Registers<LEN>);

impl<const LEN: usize> Word<LEN> {
    #[inline]
    pub fn new(modulus: &[Limb]) -> Self {
        const { assert!(LEN <= 2) };
        let value = join(if LEN == 2 { modulus[1] } else { 0 }, modulus[0]);
        let inverse = hensel::two_limb_inverse(value);
        Word(Registers { modulus: array(modulus), inverse: from_fn(|i| (inverse >> (i * LIMB_BITS)) as Limb) })
    }
}

impl<const LEN: usize> Products for Word<LEN> {
    fn width(&self) -> usize {
        LEN
    }

    fn scratch_len(&self) -> usize {
        0
    }

    #[inline(always)]
    fn mul(&self, a: &mut [Limb], b: &[Limb], _: &mut [Limb]) {
        a.copy_from_slice(&self.0.product(array(a), array(b)));
    }

    #[inline(always)]
    fn square(&self, a: &mut [Limb], _: &mut [Limb]) {
        a.copy_from_slice(&self.0.product(array(a), array(a)));
    }
}

impl<const LEN: usize> Arithmetic for Word<LEN> {
    #[inline]
    fn leave(&self, remainder: &mut [Limb], element: &[Limb], _: &mut [Limb]) {
        remainder.copy_from_slice(&self.0.product(array(element), from_fn(|i| (i == 0).into())));
    }

    #[inline]
    fn add(&self, a: &mut [Limb], b: &[Limb]) {
        a.copy_from_slice(&self.0.sum(array(a), array(b)));
    }

    #[inline]
    fn double(&self, a: &mut [Limb]) {
        a.copy_from_slice(&self.0.sum(array(a), array(a)));
    }

    #[inline]
    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        a.copy_from_slice(&self.0.difference(array(a), array(b)));
    }

    #[inline]
    fn mul_sub(&self, a: &mut [Limb], b: &[Limb], c: &[Limb], _: &mut [Limb]) {
        a.copy_from_slice(&self.0.product_less(array(a), array(b), Some(array(c))));
    }

    #[inline]
    fn square_sub(&self, a: &mut [Limb], c: &[Limb], _: &mut [Limb]) {
        a.copy_from_slice(&self.0.product_less(array(a), array(a), Some(array(c))));
    }

    #[inline]
    fn square_and_double(&self, a: &mut [Limb], double: bool, _: &mut [Limb]) {
        // A mask costs less than a branch on the exponent's bit.
        let (square, mask) = (self.0.product(array(a), array(a)), secret::opaque(Limb::from(double).wrapping_neg()));
        a.copy_from_slice(&self.0.sum(square, from_fn(|i| square[i] & mask)));
    }
}

impl<const LEN: usize> Montgomery for Word<LEN> {
    fn modulus(&self) -> &[Limb] {
        &self.0.modulus
    }

    fn radix_bits(&self) -> u64 {
        (LEN * LIMB_BITS) as u64
    }

    fn wipe(&mut self) {
        secret::wipe(&mut self.0.modulus);
        secret::wipe(&mut self.0.inverse);
    }
}
