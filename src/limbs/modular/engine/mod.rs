//! The ways to multiply modulo m.
//!
//! An engine holds a number as an *element*: a fixed count of words, in a form of its own. An element may be in another
//! radix, or stand for a number larger than m, so only its engine can read it.

mod any;
mod barrett;
mod batch;
mod float;
mod ifma;
mod limbs;
mod word;
mod wrapping;

pub(super) use any::with_engine;
pub use any::{AnyEngine, Uses};
pub use barrett::Barrett;
#[cfg(feature = "factor")]
pub use batch::Sums;
pub use batch::{Batch, FloatBatch, IfmaBatch, MAX_ENTRIES, in_lane};
pub use float::Float;
pub use ifma::{Ifma, IfmaPair};
pub use limbs::Limbs;
pub use word::Word;
pub use wrapping::Wrapping;

use crate::kernel;
use crate::limbs::div;
use crate::system::{self, Limb, cache_line, rounding};

/// The products of elements, which is all that a schedule needs.
pub trait Products {
    /// Whether the methods that take scratch need floats to round to nearest. [`with_elements`] sees to that.
    fn rounds(&self) -> bool {
        false
    }

    /// Words in an element.
    fn width(&self) -> usize;

    /// Words of scratch that any method takes.
    fn scratch_len(&self) -> usize;

    /// Replaces `a` with `a * b`.
    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]);

    /// Replaces `a` with `a * a`.
    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]);
}

/// The arithmetic of elements modulo one number.
pub trait Arithmetic: Products {
    /// Writes the remainder that `element` stands for.
    fn leave(&self, remainder: &mut [Limb], element: &[Limb], scratch: &mut [Limb]);

    /// Replaces `a` with `a + b`.
    fn add(&self, a: &mut [Limb], b: &[Limb]);

    /// Replaces `a` with `a + a`.
    fn double(&self, a: &mut [Limb]);

    /// Replaces `a` with `a - b`.
    fn sub(&self, a: &mut [Limb], b: &[Limb]);

    /// Replaces `a` with `a * b - c`.
    #[inline]
    fn mul_sub(&self, a: &mut [Limb], b: &[Limb], c: &[Limb], scratch: &mut [Limb]) {
        self.mul(a, b, scratch);
        self.sub(a, c);
    }

    /// Replaces `a` with `a * a - c`.
    #[inline]
    fn square_sub(&self, a: &mut [Limb], c: &[Limb], scratch: &mut [Limb]) {
        self.square(a, scratch);
        self.sub(a, c);
    }

    /// Squares `a`, and then doubles it if `double`. The time may depend on `double`.
    #[inline]
    fn square_and_double(&self, a: &mut [Limb], double: bool, scratch: &mut [Limb]) {
        self.square(a, scratch);
        if double {
            self.double(a);
        }
    }
}

/// Arithmetic on numbers that are no secret.
pub trait Engine: Arithmetic + Sync {
    /// Limbs in a remainder.
    fn len(&self) -> usize;

    /// Writes the element for `x`, of any length. This takes a division.
    fn enter(&self, element: &mut [Limb], x: &[Limb]);
}

/// Arithmetic for an odd m that stands for x by x·R, where R is a power of two. Its product of a and b is a·b / R.
///
/// If it was chosen for [`Uses::Secret`], no branch or address depends on an element or on the value of m, from its making
/// on, and it frees no memory that held either.
pub trait Montgomery: Arithmetic {
    /// The limbs of m.
    fn modulus(&self) -> &[Limb];

    /// The logarithm of R.
    fn radix_bits(&self) -> u64;

    /// Writes the element for x / R, where `x` has as many limbs as m, and no more bytes.
    ///
    /// If x is above m, the element may only be multiplied by one that is not of this kind.
    fn load(&self, element: &mut [Limb], x: &[Limb]) {
        element.copy_from_slice(x);
    }

    /// Clears all that was derived from m.
    fn wipe(&mut self);
}

impl<M: Montgomery + Sync> Engine for M {
    fn len(&self) -> usize {
        self.modulus().len()
    }

    #[inline]
    fn enter(&self, element: &mut [Limb], x: &[Limb]) {
        match (x, self.modulus()) {
            (&[x], &[modulus]) => element[0] = kernel::div_rem_u128(div::join(x, 0), modulus.into()).1 as Limb,
            // An element that is no wider than its modulus is in limbs.
            (_, modulus) if self.width() == modulus.len() => {
                div::shifted_remainder(element, x, self.radix_bits(), modulus)
            }
            (_, modulus) => system::with_scratch(modulus.len(), |remainder| {
                div::shifted_remainder(remainder, x, self.radix_bits(), modulus);
                self.load(element, remainder);
            }),
        }
    }
}

/// Calls `work` with `count` elements and scratch, which may hold any old values. Both start a cache line.
#[inline]
pub fn with_elements<P: Products + ?Sized, R>(
    ring: &P,
    count: usize,
    work: impl FnOnce(&mut [Limb], &mut [Limb]) -> R,
) -> R {
    let (elements_len, scratch_len) = (count * ring.width(), ring.scratch_len());
    let offset = scratch_len.next_multiple_of(cache_line::WORDS);
    system::with_scratch(cache_line::WORDS - 1 + offset + elements_len, |memory| {
        let (scratch, elements) = cache_line::aligned(memory, offset + elements_len).split_at_mut(offset);
        let _nearest = ring.rounds().then(rounding::Nearest::set);
        work(elements, &mut scratch[..scratch_len])
    })
}

/// Calls `work` with scratch alone, at no cost if the engine needs none.
#[inline]
pub fn with_scratch<P: Products + ?Sized>(ring: &P, work: impl FnOnce(&mut [Limb])) {
    if ring.scratch_len() == 0 { work(&mut []) } else { with_elements(ring, 0, |_, scratch| work(scratch)) }
}
