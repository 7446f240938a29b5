//! Kronecker substitution: a product of polynomials as one product of integers.
//!
//! At x = 2^w, a polynomial is an integer with one coefficient in each slot of w bits. A negative coefficient borrows
//! from the slot above, so a slot holds its coefficient minus the top bit of the slot below, in two's complement. That
//! can be undone if every coefficient is less than 2^(w-1) in magnitude.

use super::coefficient::{Coefficient, Sizes};
use crate::BigUint;
use crate::limbs::{self, div::join};
use crate::system::{self, LIMB_BITS, Limb};
use alloc::{boxed::Box, vec, vec::Vec};
use core::hint::select_unpredictable;

/// The bits of a slot that holds any coefficient of a product, with its sign.
///
/// Each is a sum of no more products than either factor has terms.
#[inline]
pub fn slot_bits(a: Sizes, b: Sizes) -> u64 {
    a.max_bits + b.max_bits + u64::from(a.terms.min(b.terms).next_power_of_two().ilog2()) + 1
}

/// Evaluates `$work` with `$slot` as a buffer for `$bits` bits. Loops over the short ones unroll.
macro_rules! with_slot {
    ($bits:expr, $slot:ident => $work:expr) => {
        with_slot!($bits, $slot => $work, unrolled: 1 2 3)
    };
    ($bits:expr, $slot:ident => $work:expr, unrolled: $($len:literal)+) => {
        match $bits.div_ceil(LIMB_BITS as u64) as usize {
            $($len => {
                let $slot = [0; $len];
                $work
            })+
            len => {
                let $slot = vec![0; len];
                $work
            }
        }
    };
}

/// The coefficients of `a * b`, each made by `finish` from whether it is negative and its magnitude.
///
/// Neither factor is empty, and one slice given twice is squared. `bits` is at least [`slot_bits`]. A magnitude may
/// have zeros at its top, and a zero may have either sign.
pub fn mul<C: Coefficient, T>(a: &[C], b: &[C], bits: u64, finish: impl Fn(bool, &[Limb]) -> T) -> Vec<T> {
    let len = a.len() + b.len() - 1;
    let fits = bits.saturating_mul(len as u64) <= BigUint::MAX_BITS;
    assert!(fits, "the packed product would be longer than BigUint::MAX_BITS");

    let packed_a = Packed::new(a, bits);
    let packed_b = (!core::ptr::eq(a, b)).then(|| Packed::new(b, bits));
    let product = packed_a.mul(packed_b.as_ref().unwrap_or(&packed_a), limbs_for(len, bits));
    drop((packed_a, packed_b));
    with_slot!(bits, slot => product.unpack(len, bits, slot, finish))
}

/// The limbs of `len` slots, and a spare one, so that the last slot is read and written like the others.
#[inline]
fn limbs_for(len: usize, bits: u64) -> usize {
    (len as u64 * bits).div_ceil(LIMB_BITS as u64) as usize + 1
}

/// The value of a polynomial at a power of two.
struct Packed {
    magnitude: Box<[Limb]>,
    negative: bool,
}

impl Packed {
    fn new<C: Coefficient>(coefficients: &[C], bits: u64) -> Packed {
        let negative = coefficients.iter().rfind(|coefficient| coefficient.bits() > 0).is_some_and(C::is_negative);
        let magnitude = system::boxed_for_overwrite(limbs_for(coefficients.len(), bits));
        let mut packed = Packed { magnitude, negative };
        with_slot!(bits, slot => packed.fill(coefficients, bits, slot));
        packed
    }

    fn fill<C: Coefficient>(&mut self, coefficients: &[C], bits: u64, mut slot: impl AsMut<[Limb]>) {
        let slot = slot.as_mut();
        let (top, spare_bits) = (slot.len() - 1, spare_bits(bits));
        // The next limb to write, and the `shift` bits that it has so far.
        let (mut index, mut pending, mut shift) = (0, 0, 0);
        let mut borrow = false;
        for coefficient in coefficients {
            // For a magnitude m, -m - borrow is the complement of m - (1 - borrow).
            let negative = coefficient.is_negative() != self.negative;
            let magnitude = coefficient.magnitude();
            borrow ^= negative;
            for (i, limb) in slot.iter_mut().enumerate() {
                (*limb, borrow) = magnitude.as_ref().get(i).unwrap_or(&0).overflowing_sub(borrow.into());
                *limb ^= mask(negative);
            }
            borrow ^= negative;
            slot[top] &= Limb::MAX >> spare_bits;

            let place = &mut self.magnitude[index..][..slot.len()];
            for (place, &limb) in place.iter_mut().zip(&*slot) {
                (*place, pending) = (pending | limb << shift, limb >> 1 >> (Limb::BITS - 1 - shift));
            }
            let filled = shift >= spare_bits;
            pending = select_unpredictable(filled, pending, place[top]);
            index += top + usize::from(filled);
            shift = shift.wrapping_sub(spare_bits) % Limb::BITS;
        }
        self.magnitude[index..].fill(0);
        self.magnitude[index] = pending;
    }

    /// `self * other`, in at least `len` limbs.
    #[inline]
    fn mul(&self, other: &Packed, len: usize) -> Packed {
        let (a, b) = (limbs::trimmed(&self.magnitude), limbs::trimmed(&other.magnitude));
        let mut magnitude = system::boxed_for_overwrite(len.max(a.len() + b.len()));
        let (product, above) = magnitude.split_at_mut(a.len() + b.len());
        limbs::mul::mul(product, a, b);
        above.fill(0);
        Packed { magnitude, negative: self.negative != other.negative }
    }

    fn unpack<T>(
        &self,
        len: usize,
        bits: u64,
        mut slot: impl AsMut<[Limb]>,
        finish: impl Fn(bool, &[Limb]) -> T,
    ) -> Vec<T> {
        let (limbs, negated, spare_bits) = (&*self.magnitude, self.negative, spare_bits(bits));
        let mut lent = false;
        let read = move |index: usize| {
            let (slot, start) = (slot.as_mut(), index as u64 * bits);
            let place = &limbs[(start / LIMB_BITS as u64) as usize..][..=slot.len()];
            for (i, limb) in slot.iter_mut().enumerate() {
                *limb = (join(place[i + 1], place[i]) >> (start % LIMB_BITS as u64)) as Limb;
            }
            let top = ((slot[slot.len() - 1] << spare_bits) as i64) >> spare_bits;
            slot[slot.len() - 1] = top as Limb;

            // For a negative slot s, the magnitude of s + lent is the complement of s, plus 1 - lent.
            let negative = top < 0;
            let mut carry = lent != negative;
            for limb in &mut *slot {
                (*limb, carry) = (*limb ^ mask(negative)).overflowing_add(carry.into());
            }
            lent = negative;
            finish(negative != negated, slot)
        };
        (0..len).map(read).collect()
    }
}

/// The bits of a slot's top limb that are not part of the slot.
#[inline]
fn spare_bits(bits: u64) -> u32 {
    (bits.wrapping_neg() % LIMB_BITS as u64) as u32
}

/// All ones if `set`, and else zero.
#[inline(always)]
pub fn mask(set: bool) -> Limb {
    Limb::from(set).wrapping_neg()
}
