//! The engines as the curves see them: a number in each of one or more lanes, all modulo the same n.

use crate::BigUint;
use crate::kernel::{Narrow, float::SharedModulus, montgomery};
use crate::limbs::div;
use crate::limbs::modular::engine::{Batch, Engine, Products, Sums};
use crate::system::{Limb, LimbVec};
use alloc::{vec, vec::Vec};

/// A sum or a difference may only be made of products, or of numbers that have just entered.
pub trait Lanes: Products {
    const WAYS: usize;

    /// Writes a + b, or a − b.
    fn add(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb], subtract: bool);

    #[inline(always)]
    fn sum(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.add(sum, a, b, false);
    }

    #[inline(always)]
    fn difference(&self, difference: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.add(difference, a, b, true);
    }

    /// Writes the element that has one of `numbers` in each lane.
    fn enter(&self, element: &mut [Limb], numbers: &[BigUint], n: &BigUint);

    /// The number in each lane of a product, or that times a power of two. The `element` is overwritten.
    fn leave(&self, element: &mut [Limb], n: &BigUint, scratch: &mut [Limb]) -> Vec<BigUint>;
}

impl<B: Batch + Sums> Lanes for B {
    const WAYS: usize = <B as Batch>::WAYS;

    #[inline]
    fn add(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb], subtract: bool) {
        self.add_products(sum, a, b, subtract);
    }

    fn enter(&self, element: &mut [Limb], numbers: &[BigUint], n: &BigUint) {
        let mut remainders = vec![0; numbers.len() * n.operand().len()];
        for (number, remainder) in numbers.iter().zip(remainders.chunks_exact_mut(n.operand().len())) {
            div::shifted_remainder(remainder, number.operand(), self.radix_bits(), n.operand());
        }
        self.load(element, &remainders.chunks_exact(n.operand().len()).collect::<Vec<_>>());
    }

    fn leave(&self, element: &mut [Limb], n: &BigUint, scratch: &mut [Limb]) -> Vec<BigUint> {
        Batch::leave(self, element, scratch);
        let lane = |way| remainder(n, |limbs| self.store(limbs, element, way, n.operand()));
        (0..<B as Batch>::WAYS).map(lane).collect()
    }
}

impl<const N: usize> Products for SharedModulus<N, Narrow> {
    fn rounds(&self) -> bool {
        true
    }

    fn width(&self) -> usize {
        N * Self::WAYS
    }

    fn scratch_len(&self) -> usize {
        0
    }

    fn mul(&self, a: &mut [Limb], b: &[Limb], _: &mut [Limb]) {
        self.mul(a, b);
    }

    fn square(&self, a: &mut [Limb], _: &mut [Limb]) {
        self.square(a);
    }
}

impl<const N: usize> Lanes for SharedModulus<N, Narrow> {
    const WAYS: usize = Self::WAYS;

    fn add(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb], subtract: bool) {
        self.add_products(sum, a, b, if subtract { -1.0 } else { 1.0 });
    }

    fn enter(&self, element: &mut [Limb], numbers: &[BigUint], n: &BigUint) {
        for (way, number) in numbers.iter().enumerate() {
            self.load(element, way, ((number << Self::RADIX_BITS) % n).operand());
        }
    }

    fn leave(&self, element: &mut [Limb], n: &BigUint, _: &mut [Limb]) -> Vec<BigUint> {
        let store = |limbs: &mut [Limb], way| {
            let is_negative = Self::store(limbs, element, way);
            montgomery::add_modulus_if(limbs, is_negative, n.operand());
        };
        (0..Self::WAYS).map(|way| remainder(n, |limbs| store(limbs, way))).collect()
    }
}

/// An engine for one number at a time.
pub struct Single<'a, E: ?Sized>(pub &'a E);

impl<E: Engine + ?Sized> Products for Single<'_, E> {
    fn rounds(&self) -> bool {
        self.0.rounds()
    }

    #[inline(always)]
    fn width(&self) -> usize {
        self.0.width()
    }

    fn scratch_len(&self) -> usize {
        self.0.scratch_len()
    }

    #[inline(always)]
    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        self.0.mul(a, b, scratch);
    }

    #[inline(always)]
    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.0.square(a, scratch);
    }
}

impl<E: Engine + ?Sized> Lanes for Single<'_, E> {
    const WAYS: usize = 1;

    #[inline(always)]
    fn add(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb], subtract: bool) {
        let sum = &mut sum[..self.width()];
        sum.copy_from_slice(&a[..self.width()]);
        if subtract { self.0.sub(sum, b) } else { self.0.add(sum, b) }
    }

    fn enter(&self, element: &mut [Limb], numbers: &[BigUint], _: &BigUint) {
        self.0.enter(element, numbers[0].operand());
    }

    fn leave(&self, element: &mut [Limb], n: &BigUint, scratch: &mut [Limb]) -> Vec<BigUint> {
        vec![remainder(n, |limbs| self.0.leave(limbs, element, scratch))]
    }
}

/// The number that `write` puts in as many limbs as `n` has.
fn remainder(n: &BigUint, write: impl FnOnce(&mut [Limb])) -> BigUint {
    let mut limbs = LimbVec::for_overwrite(n.operand().len());
    write(&mut limbs);
    limbs.trim();
    BigUint::from_limbs(limbs)
}
