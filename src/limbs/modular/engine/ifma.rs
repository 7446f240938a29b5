//! Montgomery's form on 52-bit digits, for AVX-512 IFMA. Elements are below 2m.

use super::{Arithmetic, Montgomery, Products};
use crate::kernel::ifma::{self};
use crate::kernel::{self, ifma::lanes::DIGIT_BITS, montgomery};
use crate::limbs::hensel;
use crate::system::{LIMB_BITS, Limb, LimbVec, secret};

#[derive(Clone)]
pub struct Ifma {
    lanes: kernel::Ifma,
    modulus: LimbVec,
    /// The digits of m, and then those of -1/m mod R.
    constants: LimbVec,
}

impl Ifma {
    /// The engine, if the tier has it and the modulus is not too long.
    pub fn new(modulus: &[Limb]) -> Option<Ifma> {
        let (lanes, width) = (kernel::Ifma::current()?, ifma::montgomery::width(modulus.len())?);
        let mut constants = LimbVec::for_overwrite(2 * width);
        let (digits, inverse_digits) = constants.split_at_mut(width);
        // A digit is shorter than a limb, so the two halves have room for this work.
        let len = (width * DIGIT_BITS).div_ceil(LIMB_BITS);
        hensel::negated_inverse_secret(&mut digits[..len], modulus, &mut inverse_digits[..len]);
        lanes.unpack(inverse_digits, &digits[..len]);
        lanes.unpack(digits, modulus);
        Some(Ifma { lanes, modulus: LimbVec::from_slice(modulus), constants })
    }

    /// Replaces `a` with the number whose signed digits `digit` gives from an index, a's digit and that of 2m. Returns
    /// -1 if it is negative and so has wrapped around, and 0 otherwise.
    #[inline]
    fn carry(&self, a: &mut [Limb], digit: impl Fn(usize, i64, i64) -> i64) -> i64 {
        a.iter_mut().zip(&*self.constants).enumerate().fold(0, |carry, (index, (a, &m))| {
            let sum = digit(index, *a as i64, 2 * m as i64) + carry;
            *a = sum as Limb & !(Limb::MAX << DIGIT_BITS);
            sum >> DIGIT_BITS
        })
    }

    /// Adds 2m to `a` if `sign` is -1.
    fn correct(&self, a: &mut [Limb], sign: i64) {
        let mask = secret::opaque(sign as Limb) as i64;
        self.carry(a, |_, a, twice_m| a + (twice_m & mask));
    }
}

impl Products for Ifma {
    fn width(&self) -> usize {
        self.constants.len() / 2
    }

    /// Three elements for a product, and one more to leave.
    fn scratch_len(&self) -> usize {
        4 * self.width()
    }

    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        self.lanes.mul(a, b, &self.constants, scratch);
    }

    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.square_and_double(a, false, scratch);
    }
}

impl Arithmetic for Ifma {
    fn leave(&self, remainder: &mut [Limb], element: &[Limb], scratch: &mut [Limb]) {
        let (product, scratch) = scratch.split_at_mut(self.width());
        self.lanes.unpack(product, &[1]);
        self.mul(product, element, scratch);
        // That is below (2m + R·m) / R, so it is at most m.
        self.lanes.pack(&mut scratch[..=self.modulus.len()], product);
        remainder.copy_from_slice(&scratch[..self.modulus.len()]);
        montgomery::reduce_once(remainder, secret::Bit::FALSE, &self.modulus);
    }

    fn add(&self, a: &mut [Limb], b: &[Limb]) {
        let sign = self.carry(a, |index, a, twice_m| a + b[index] as i64 - twice_m);
        self.correct(a, sign);
    }

    fn double(&self, a: &mut [Limb]) {
        let sign = self.carry(a, |_, a, twice_m| 2 * a - twice_m);
        self.correct(a, sign);
    }

    fn sub(&self, a: &mut [Limb], b: &[Limb]) {
        let sign = self.carry(a, |index, a, _| a - b[index] as i64);
        self.correct(a, sign);
    }

    fn square_and_double(&self, a: &mut [Limb], double: bool, scratch: &mut [Limb]) {
        self.lanes.square(a, double, &self.constants, scratch);
    }
}

impl Montgomery for Ifma {
    fn modulus(&self) -> &[Limb] {
        &self.modulus
    }

    fn radix_bits(&self) -> u64 {
        (self.width() * DIGIT_BITS) as u64
    }

    fn load(&self, element: &mut [Limb], x: &[Limb]) {
        self.lanes.unpack(element, x);
    }

    fn wipe(&mut self) {
        secret::wipe(&mut self.modulus);
        secret::wipe(&mut self.constants);
    }
}
