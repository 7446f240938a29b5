//! Montgomery's form on limbs: a full product, and then multiples of m that clear its low half.
//!
//! R is 2^64 for each limb of m, and elements are below m.

use super::{ConstantTime, Engine, Montgomery, Products};
use crate::kernel::{self, LIMB_BITS, Limb, LimbVec, montgomery, secret};
use crate::limbs::{hensel, mul};
use core::slice;

/// A source of full products.
pub trait Multiplier {
    /// Limbs of scratch for operands of `len` limbs.
    fn scratch_len(&self, len: usize) -> usize;

    /// Writes `a * b`, or `a * a` if there is no `b`, to `product`.
    fn mul(&self, product: &mut [Limb], a: &[Limb], b: Option<&[Limb]>, scratch: &mut [Limb]);
}

/// Products that never branch on their operands.
#[derive(Clone, Copy)]
pub struct Branchless;

impl Multiplier for Branchless {
    fn scratch_len(&self, len: usize) -> usize {
        mul::secret::scratch_len(len, len)
    }

    #[inline]
    fn mul(&self, product: &mut [Limb], a: &[Limb], b: Option<&[Limb]>, scratch: &mut [Limb]) {
        mul::secret::mul(product, a, b, scratch);
    }
}

/// Products by the whole ladder from this length in limbs, and by the schoolbook below it.
#[derive(Clone, Copy)]
pub struct Ladder(pub usize);

impl Multiplier for Ladder {
    fn scratch_len(&self, _: usize) -> usize {
        0
    }

    #[inline]
    fn mul(&self, product: &mut [Limb], a: &[Limb], b: Option<&[Limb]>, _: &mut [Limb]) {
        match b {
            _ if a.len() >= self.0 => mul::mul(product, a, b.unwrap_or(a)),
            Some(b) => kernel::mul(product, a, b),
            None => kernel::square(product, a),
        }
    }
}

#[derive(Clone)]
pub struct Limbs<M> {
    modulus: LimbVec,
    /// -1/m mod 2^64.
    inverse: Limb,
    multiplier: M,
}

impl<M: Multiplier> Limbs<M> {
    pub fn new(modulus: &[Limb], multiplier: M) -> Self {
        let inverse = hensel::limb_inverse(modulus[0]).wrapping_neg();
        Limbs { modulus: LimbVec::from_slice(modulus), inverse, multiplier }
    }

    #[inline(always)]
    fn multiply(&self, a: &mut [Limb], b: Option<&[Limb]>, scratch: &mut [Limb]) {
        if !montgomery::mul_unrolled(a, b, &self.modulus, self.inverse) {
            self.multiply_in_loops(a, b, scratch);
        }
    }

    fn multiply_in_loops(&self, a: &mut [Limb], b: Option<&[Limb]>, scratch: &mut [Limb]) {
        let (product, scratch) = scratch.split_at_mut(2 * a.len());
        self.multiplier.mul(product, a, b, scratch);
        montgomery::reduce(a, product, &self.modulus, self.inverse);
    }
}

impl<M: Multiplier> Products for Limbs<M> {
    fn width(&self) -> usize {
        self.modulus.len()
    }

    fn scratch_len(&self) -> usize {
        match self.width() {
            len if montgomery::ALWAYS_UNROLLED.contains(&len) => 0,
            len => 2 * len + self.multiplier.scratch_len(len),
        }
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

impl<M: Multiplier> Engine for Limbs<M> {
    fn len(&self) -> usize {
        self.modulus.len()
    }

    fn enter(&self, element: &mut [Limb], x: &[Limb]) {
        self.enter_by_division(element, x);
    }

    fn leave(&self, remainder: &mut [Limb], element: &[Limb], scratch: &mut [Limb]) {
        remainder.fill(0);
        remainder[0] = 1;
        if !montgomery::mul_unrolled(remainder, Some(element), &self.modulus, self.inverse) {
            let scratch = &mut scratch[..2 * self.len()];
            let (low, high) = scratch.split_at_mut(self.len());
            low.copy_from_slice(element);
            high.fill(0);
            montgomery::reduce(remainder, scratch, &self.modulus, self.inverse);
        }
    }

    #[inline]
    fn add(&self, a: &mut [Limb], b: Option<&[Limb]>) {
        montgomery::add(a, b, &self.modulus);
    }

    #[inline]
    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        montgomery::sub(a, b, &self.modulus);
    }
}

impl<M: Multiplier> Montgomery for Limbs<M> {
    fn modulus(&self) -> &[Limb] {
        &self.modulus
    }

    fn radix_bits(&self) -> u64 {
        (self.len() * LIMB_BITS) as u64
    }
}

impl ConstantTime for Limbs<Branchless> {
    fn wipe(&mut self) {
        secret::wipe(&mut self.modulus);
        secret::wipe(slice::from_mut(&mut self.inverse));
    }
}
