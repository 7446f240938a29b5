//! Montgomery's form on signed digits in `f64`, for any tier with fused products. See [`kernel::float`].

use super::{Arithmetic, Montgomery, Products};
use crate::kernel::{self, float::Moduli, montgomery};
use crate::limbs::{hensel, secret::raised};
use crate::system::{Limb, LimbVec, secret};

#[derive(Clone)]
pub struct Float {
    digits: Moduli<1>,
    modulus: LimbVec,
}

impl Float {
    /// The engine for a modulus of up to `bits` bits, if the tier has it and that is not too many.
    pub fn new(modulus: &[Limb], bits: u64) -> Option<Float> {
        let (simd, inverse) = (kernel::Fused::current()?.narrow(), hensel::limb_inverse(modulus[0]).wrapping_neg());
        let digits = Moduli::new(simd, [modulus], [inverse], &raised(modulus).0, bits)?;
        Some(Float { digits, modulus: LimbVec::from_slice(modulus) })
    }
}

impl Products for Float {
    fn rounds(&self) -> bool {
        true
    }

    fn width(&self) -> usize {
        self.digits.width()
    }

    fn scratch_len(&self) -> usize {
        // Leaving takes a copy of the element, but only a part of the rest.
        self.digits.scratch_len()
    }

    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        self.digits.mul(a, b, scratch);
    }

    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.digits.square_and_double(a, 0, scratch);
    }
}

impl Arithmetic for Float {
    fn leave(&self, remainder: &mut [Limb], element: &[Limb], scratch: &mut [Limb]) {
        let (shrunk, scratch) = scratch.split_at_mut(self.width());
        shrunk.copy_from_slice(element);
        self.digits.shrink(shrunk, scratch);
        let negative = self.digits.store(remainder, shrunk, 0);
        montgomery::add_modulus_if(remainder, negative, &self.modulus);
    }

    fn add(&self, a: &mut [Limb], b: &[Limb]) {
        self.digits.add(a, b, 1.0);
    }

    fn double(&self, a: &mut [Limb]) {
        self.digits.double(a);
    }

    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        self.digits.add(a, b, -1.0);
    }

    fn square_and_double(&self, a: &mut [Limb], double: bool, scratch: &mut [Limb]) {
        self.digits.square_and_double(a, if double { u8::MAX } else { 0 }, scratch);
    }
}

impl Montgomery for Float {
    fn modulus(&self) -> &[Limb] {
        &self.modulus
    }

    fn radix_bits(&self) -> u64 {
        self.digits.radix_bits()
    }

    fn load(&self, element: &mut [Limb], x: &[Limb]) {
        self.digits.load(element, [x]);
    }

    fn wipe(&mut self) {
        secret::wipe(&mut self.modulus);
        self.digits.wipe();
    }
}
