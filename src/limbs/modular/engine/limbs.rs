//! Montgomery's form on limbs: a full product, and then multiples of m that clear its low half.
//!
//! R is 2^64 for each limb of m, and elements are below m.

use super::{Arithmetic, Montgomery, Products};
use crate::kernel::montgomery;
use crate::limbs::{hensel, mul};
use crate::profile;
use crate::system::{LIMB_BITS, Limb, LimbVec, secret};
use core::slice;

#[derive(Clone)]
pub struct Limbs {
    modulus: LimbVec,
    /// -1/m mod 2^64.
    inverse: Limb,
    source: Source,
}

/// Where the products come from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    /// Straight code that reduces them too.
    Unrolled,
    /// The schoolbook and Karatsuba's step, with no branch on an operand.
    Branchless,
    Schoolbook,
    Ladder,
}

impl Limbs {
    /// The engine for three limbs or more. It is constant-time if it is for a `secret`.
    pub fn new(modulus: &[Limb], secret: bool) -> Self {
        let source = match modulus.len() {
            len if !secret && len >= profile::current().modular.ladder => Source::Ladder,
            len if len <= montgomery::unrolled_limbs() => Source::Unrolled,
            _ if secret => Source::Branchless,
            _ => Source::Schoolbook,
        };
        let inverse = hensel::limb_inverse(modulus[0]).wrapping_neg();
        Limbs { modulus: LimbVec::from_slice(modulus), inverse, source }
    }

    #[inline(never)]
    fn mul_in_loops(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        let product = self.product(a, b, scratch);
        montgomery::reduce(a, product, &self.modulus, self.inverse);
    }

    #[inline(never)]
    fn square_in_loops(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        let product = self.product(a, a, scratch);
        montgomery::reduce(a, product, &self.modulus, self.inverse);
    }

    /// Writes `a * b` to the start of `scratch`, and returns that part.
    #[inline]
    fn product<'a>(&self, a: &[Limb], b: &[Limb], scratch: &'a mut [Limb]) -> &'a mut [Limb] {
        let (product, scratch) = scratch.split_at_mut(2 * a.len());
        match self.source {
            Source::Ladder => mul::mul(product, a, b),
            Source::Schoolbook => mul::schoolbook(product, a, b),
            _ => mul::secret::mul(product, a, b, scratch),
        }
        product
    }
}

impl Products for Limbs {
    #[inline]
    fn width(&self) -> usize {
        self.modulus.len()
    }

    #[inline]
    fn scratch_len(&self) -> usize {
        let len = self.width();
        if self.source == Source::Unrolled { 0 } else { 2 * len + mul::secret::scratch_len(len, len) }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        match self.source {
            Source::Unrolled => montgomery::mul_unrolled(a, b, &self.modulus, self.inverse),
            _ => self.mul_in_loops(a, b, scratch),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        match self.source {
            Source::Unrolled => montgomery::square_unrolled(a, &self.modulus, self.inverse),
            _ => self.square_in_loops(a, scratch),
        }
    }
}

impl Arithmetic for Limbs {
    fn leave(&self, remainder: &mut [Limb], element: &[Limb], scratch: &mut [Limb]) {
        if self.source == Source::Unrolled {
            remainder.fill(0);
            remainder[0] = 1;
            return self.mul(remainder, element, scratch);
        }
        let scratch = &mut scratch[..2 * self.modulus.len()];
        let (low, high) = scratch.split_at_mut(self.modulus.len());
        low.copy_from_slice(element);
        high.fill(0);
        montgomery::reduce(remainder, scratch, &self.modulus, self.inverse);
    }

    #[inline]
    fn add(&self, a: &mut [Limb], b: &[Limb]) {
        montgomery::add(a, b, &self.modulus);
    }

    #[inline]
    fn double(&self, a: &mut [Limb]) {
        montgomery::double(a, &self.modulus);
    }

    #[inline]
    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        montgomery::sub(a, b, &self.modulus);
    }
}

impl Montgomery for Limbs {
    fn modulus(&self) -> &[Limb] {
        &self.modulus
    }

    fn radix_bits(&self) -> u64 {
        (self.modulus.len() * LIMB_BITS) as u64
    }

    fn wipe(&mut self) {
        secret::wipe(&mut self.modulus);
        secret::wipe(slice::from_mut(&mut self.inverse));
    }
}
