//! Cutting a number into the digits that become a polynomial's coefficients.

use super::field::{Field, vectorized};
use crate::system::Limb;

/// The narrowest digits that any plan has.
pub const MIN_DIGIT_BITS: u32 = 56;

/// Digits that are cut together. They fall short of as many limbs by at most one limb.
const GROUP: usize = 8;

const _: () = assert!(GROUP as u32 * (Limb::BITS - MIN_DIGIT_BITS) <= Limb::BITS);

/// A number in base 2^`bits`, continued with zeros.
#[derive(Clone, Copy)]
pub struct Digits<'a> {
    pub limbs: &'a [Limb],
    pub bits: u32,
}

/// How many digits of `bits` bits cover `limbs` limbs.
pub fn digit_count(limbs: usize, bits: u32) -> usize {
    (limbs as u64 * u64::from(Limb::BITS)).div_ceil(bits.into()) as usize
}

impl Digits<'_> {
    pub fn len(self) -> usize {
        digit_count(self.limbs.len(), self.bits)
    }

    /// Fills `residues`, a whole number of groups, from the digits at `start` and above.
    pub fn residues<F: Field>(self, field: F, start: usize, residues: &mut [u64]) {
        vectorized!(field, {
            if self.bits == Limb::BITS
                && let Some(limbs) = self.limbs.get(start..start + residues.len())
            {
                for (residues, limbs) in residues.chunks_exact_mut(F::WIDTH).zip(limbs.chunks_exact(F::WIDTH)) {
                    field.store(field.load_digits(limbs), residues);
                }
            } else if start as u64 * u64::from(self.bits) >= self.limbs.len() as u64 * u64::from(Limb::BITS) {
                residues.fill(0);
            } else {
                self.cut(start, residues);
                for residues in residues.chunks_exact_mut(F::WIDTH) {
                    field.store(field.load_digits(residues), residues);
                }
            }
        });
    }

    /// Fills `digits`, a whole number of groups, with those at `start` and above.
    #[cfg_attr(not(compact), inline(always))]
    fn cut(self, start: usize, digits: &mut [u64]) {
        let (mask, shortfall) = (u64::MAX >> (64 - self.bits), u64::from(64 - self.bits));
        let mut position = start as u64 * u64::from(self.bits);
        for group in digits.chunks_exact_mut(GROUP) {
            let (index, mut padded) = ((position / 64) as usize, [0; GROUP + 2]);
            let window = self.limbs.get(index.wrapping_sub(1)..index + GROUP + 1).unwrap_or_else(|| {
                for (i, limb) in padded.iter_mut().enumerate() {
                    *limb = self.limbs.get((index + i).wrapping_sub(1)).copied().unwrap_or(0);
                }
                &padded
            });
            // Digit i starts `offset` bits above the bottom of limb i of the window, so in that limb or the next.
            for i in 0..GROUP {
                let offset = 64 + position % 64 - i as u64 * shortfall;
                let (first, second, third) = (window[i], window[i + 1], window[i + 2]);
                let (low, high) = if offset < 64 { (first, second) } else { (second, third) };
                group[i] = (low >> (offset % 64) | high << 1 << (63 - offset % 64)) & mask;
            }
            position += GROUP as u64 * u64::from(self.bits);
        }
    }
}
