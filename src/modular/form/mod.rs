//! The forms in which numbers are multiplied modulo an odd m, and the choice of one.
//!
//! A form stands for x by x·R mod m, for some power of two R, so its product of a and b is a·b / R. Between
//! operations that number is kept as limbs, below m. Within a power it is an *element*, which may be larger than m and
//! in another radix.

mod digits;
mod division;
mod registers;
mod strips;

use super::window::{self, Products};
use crate::kernel::{self, Limb, LimbVec, Tier, secret};
use crate::limbs::{compare, div, owned, trimmed};
use alloc::sync::Arc;
use core::panic::{RefUnwindSafe, UnwindSafe};
use division::Division;
pub use division::divisor;
use registers::Registers;
use strips::Strips;

/// Products modulo an odd number. Slices of limbs are as long as the modulus, unless a method says otherwise.
pub trait Form: Products + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The limbs of m.
    fn modulus(&self) -> &[Limb];

    /// The logarithm of R.
    fn radix_bits(&self) -> u64;

    /// Whether no branch or address in a product, a load or a store depends on an operand.
    fn is_constant_time(&self) -> bool;

    /// Writes `limbs`, which may be fewer than those of the modulus, as an element.
    fn load(&self, element: &mut [Limb], limbs: &[Limb]) {
        let (low, high) = element.split_at_mut(limbs.len());
        low.copy_from_slice(limbs);
        high.fill(0);
    }

    /// Writes the remainder of `element`, which is a product with a factor below m.
    fn store(&self, limbs: &mut [Limb], element: &[Limb], _scratch: &mut [Limb]) {
        limbs.copy_from_slice(element);
    }

    /// x·R mod m, for an `x` of any length, without the zeros at its top.
    fn enter(&self, x: &[Limb]) -> LimbVec {
        div::remainder(&owned::shl(trimmed(x), self.radix_bits()), self.modulus())
    }

    /// Replaces `a` with a·b / R mod m, or a·a / R if there is no `b`. One factor is below m, and `b` may be short.
    fn mul_limbs(&self, a: &mut [Limb], b: Option<&[Limb]>) {
        window::with_elements(self, 2, |elements, scratch| mul_limbs_in(self, a, b, elements, scratch));
    }

    /// Writes the remainder of `base` to the power `exponent`, which is not zero. Neither has a zero at its top.
    fn pow(&self, power: &mut [Limb], base: &[Limb], exponent: &[Limb]) {
        let entered = self.enter(base);
        if entered.is_empty() {
            return power.fill(0);
        }
        let window = if base == [2] { 1 } else { window::sliding_width(exponent) };
        window::with_elements(self, 1 + window::odd_powers(window), |elements, scratch| {
            let (element, table) = elements.split_at_mut(self.width());
            self.load(&mut table[..self.width()], &entered);
            if base == [2] {
                element.copy_from_slice(table);
                for bit in (0..crate::limbs::bit_len(exponent) - 1).rev() {
                    self.square_and_double(element, window::bits_at(exponent, bit, 1) == 1, scratch);
                }
            } else {
                window::slide(self, element, table, exponent, window, scratch);
            }
            let one = &mut table[..self.width()];
            self.load(one, &[1]);
            self.mul(element, one, scratch);
            self.store(power, element, scratch);
        });
    }

    /// Squares `a`, and then doubles it if `double`.
    ///
    /// Every element is below 8m or so, or else m is at least an eighth of the limbs' range, so the loop is short.
    fn square_and_double(&self, a: &mut [Limb], double: bool, scratch: &mut [Limb]) {
        self.square(a, scratch);
        if double {
            let square = &mut scratch[..a.len()];
            square.copy_from_slice(a);
            let mut carry = kernel::add_assign(a, square);
            while carry || compare(a, self.modulus()).is_ge() {
                carry &= !kernel::sub_assign(a, self.modulus());
            }
        }
    }
}

/// [`Form::mul_limbs`] in the caller's memory, of at least two `elements`.
pub fn mul_limbs_in<F: Form + ?Sized>(
    form: &F,
    a: &mut [Limb],
    b: Option<&[Limb]>,
    elements: &mut [Limb],
    scratch: &mut [Limb],
) {
    let (product, factor) = elements[..2 * form.width()].split_at_mut(form.width());
    form.load(product, a);
    if let Some(b) = b {
        form.load(factor, b);
        form.mul(product, factor, scratch);
    } else {
        form.square(product, scratch);
    }
    form.store(a, product, scratch);
}

/// The fastest form for an odd `modulus`.
pub fn fastest(modulus: &[Limb]) -> Arc<dyn Form> {
    // The length from which reducing by transforms wins. Measured on Zen 5.
    let division_from = match Tier::current() {
        Tier::Portable => 150,
        Tier::Avx2 => 80,
        Tier::Avx512 => 400,
    };
    if modulus.len() >= division_from { Arc::new(Division::new(modulus)) } else { montgomery(modulus, false) }
}

/// The fastest of Montgomery's forms for an odd `modulus`, or the fastest that takes `constant_time`.
pub fn montgomery(modulus: &[Limb], constant_time: bool) -> Arc<dyn Form> {
    if let Some(digits) = digits::Digits::new(modulus) {
        return Arc::new(digits);
    }
    match modulus.len() {
        1 => Arc::new(Registers::<1>::new(modulus)),
        2 => Arc::new(Registers::<2>::new(modulus)),
        3 if !Tier::current().has_carry_chains() => Arc::new(Registers::<3>::new(modulus)),
        4 if !Tier::current().has_carry_chains() => Arc::new(Registers::<4>::new(modulus)),
        _ => Arc::new(Strips::new(modulus, constant_time)),
    }
}

/// Replaces `a`, which has a `carry` above it and is below 2m, with its remainder, in constant time.
pub fn reduce_once(a: &mut [Limb], carry: bool, modulus: &[Limb]) {
    let borrow = kernel::sub_assign(a, modulus);
    add_modulus_if(a, borrow & !carry, modulus);
}

/// Adds the modulus to `a` if `a` is `negative`, in constant time.
pub fn add_modulus_if(a: &mut [Limb], negative: bool, modulus: &[Limb]) {
    let _cancelled = kernel::add_mul_limb(a, modulus, secret::opaque(negative.into()));
}
