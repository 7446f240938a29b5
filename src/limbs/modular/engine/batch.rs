//! Engines for several odd moduli at once, one in each lane of a vector.

use super::Products;
use crate::kernel::float::{self, Moduli};
use crate::kernel::ifma::{batch, lanes};
use crate::kernel::{self, montgomery};
use crate::limbs::hensel;
use crate::system::{Limb, cache_line::AlignedWords, secret};
use core::array::from_fn;

/// The most entries in a table of powers. A larger one would push the engine's own out of the cache.
pub const MAX_ENTRIES: usize = 32;

/// Montgomery's form for up to [`Self::WAYS`] moduli. Unless the engine says otherwise, word i of an element belongs to
/// modulus i mod `WAYS`.
///
/// A list of moduli or numbers has at least one, and lanes past its end repeat the last. No branch or address depends on
/// a modulus or on an element.
pub trait Batch: Products + Sized {
    const WAYS: usize;

    /// The engine, for moduli of up to `bits` bits, if the tier has it and that is not too many.
    fn new(moduli: &[&[Limb]], bits: u64) -> Option<Self>;

    /// Clears all that was derived from the moduli.
    fn wipe(&mut self);

    /// The logarithm of R.
    fn radix_bits(&self) -> u64;

    /// Writes the element for each of `numbers` over R. They are below their moduli.
    fn load(&self, element: &mut [Limb], numbers: &[&[Limb]]);

    /// Writes to each lane of `chosen` that lane of the element which `source` gives for it.
    fn gather<'a>(&self, chosen: &mut [Limb], source: impl Fn(usize) -> &'a [Limb]) {
        for way in 0..Self::WAYS {
            let pairs = chosen.chunks_exact_mut(Self::WAYS).zip(source(way).chunks_exact(Self::WAYS));
            pairs.for_each(|(to, from)| to[way] = from[way]);
        }
    }

    /// As [`Self::gather`] from the entries of a `table` of up to [`MAX_ENTRIES`], with no address that depends on which.
    fn select(&self, chosen: &mut [Limb], table: &[Limb], index: impl Fn(usize) -> Limb);

    /// The entries of a table that [`Self::select`] scans in the time of one product.
    fn scanned_per_product(&self) -> u64 {
        (2 * self.width() / Self::WAYS) as u64
    }

    /// Squares `a`, and then doubles the lanes whose bits are set in `doubled`. No branch or address depends on those.
    fn square_and_double(&self, a: &mut [Limb], doubled: u8, scratch: &mut [Limb]);

    /// Divides `a` by R, which leaves it fit only for [`Self::store`].
    fn leave(&self, a: &mut [Limb], scratch: &mut [Limb]);

    /// Writes the remainder in lane `way`, whose modulus is given, of an element that has left.
    fn store(&self, remainder: &mut [Limb], a: &[Limb], way: usize, modulus: &[Limb]);
}

/// Item `way`, or else the last.
pub fn in_lane<T: Copy>(items: &[T], way: usize) -> T {
    items[way.min(items.len() - 1)]
}

fn select<const WAYS: usize>(chosen: &mut [Limb], table: &[Limb], index: impl Fn(usize) -> Limb) {
    kernel::select(chosen, table, from_fn(index), &mut [[0; WAYS]; MAX_ENTRIES][..table.len() / chosen.len()]);
}

pub(super) fn negated_inverse(modulus: &[Limb]) -> Limb {
    hensel::limb_inverse(modulus[0]).wrapping_neg()
}

/// Four moduli in float digits.
pub struct FloatBatch(Moduli<{ float::LANES }>);

impl Products for FloatBatch {
    fn rounds(&self) -> bool {
        true
    }

    fn width(&self) -> usize {
        self.0.width()
    }

    fn scratch_len(&self) -> usize {
        self.0.scratch_len()
    }

    #[inline]
    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        self.0.mul(a, b, scratch);
    }

    #[inline]
    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.0.square_and_double(a, 0, scratch);
    }
}

impl Batch for FloatBatch {
    const WAYS: usize = float::LANES;

    #[inline]
    fn new(moduli: &[&[Limb]], bits: u64) -> Option<Self> {
        let (simd, lanes) = (kernel::Fused::current()?.narrow(), from_fn(|way| in_lane(moduli, way)));
        Moduli::new(simd, lanes, lanes.map(negated_inverse), &[], bits).map(FloatBatch)
    }

    #[inline]
    fn wipe(&mut self) {
        self.0.wipe();
    }

    #[inline]
    fn select(&self, chosen: &mut [Limb], table: &[Limb], index: impl Fn(usize) -> Limb) {
        select::<{ Self::WAYS }>(chosen, table, index);
    }

    fn radix_bits(&self) -> u64 {
        self.0.radix_bits()
    }

    #[inline]
    fn load(&self, element: &mut [Limb], numbers: &[&[Limb]]) {
        self.0.load(element, from_fn(|way| in_lane(numbers, way)));
    }

    fn gather<'a>(&self, chosen: &mut [Limb], source: impl Fn(usize) -> &'a [Limb]) {
        self.0.gather(chosen, from_fn(source));
    }

    #[inline]
    fn square_and_double(&self, a: &mut [Limb], doubled: u8, scratch: &mut [Limb]) {
        self.square(a, scratch);
        self.0.double_lanes(a, doubled);
    }

    #[inline]
    fn leave(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.0.shrink(a, scratch);
    }

    #[inline]
    fn store(&self, remainder: &mut [Limb], a: &[Limb], way: usize, modulus: &[Limb]) {
        let negative = self.0.store(remainder, a, way);
        montgomery::add_modulus_if(remainder, negative, modulus);
    }
}

/// Eight moduli in digits of 52 bits. Elements are below 2m.
pub struct IfmaBatch {
    lanes: kernel::Ifma,
    digits: usize,
    /// -1/m, and then the digits of m.
    constants: AlignedWords,
}

impl Products for IfmaBatch {
    fn width(&self) -> usize {
        Self::WAYS * self.digits
    }

    /// Two elements for a product, and one more to leave.
    fn scratch_len(&self) -> usize {
        3 * self.width()
    }

    #[inline]
    fn mul(&self, a: &mut [Limb], b: &[Limb], scratch: &mut [Limb]) {
        self.lanes.mul_batch(a, Some(b), 0, &self.constants, scratch);
    }

    #[inline]
    fn square(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        self.square_and_double(a, 0, scratch);
    }
}

impl Batch for IfmaBatch {
    const WAYS: usize = lanes::LANES;

    #[inline]
    fn new(moduli: &[&[Limb]], bits: u64) -> Option<Self> {
        let (lanes, digits) = (kernel::Ifma::current()?, batch::digits(bits)?);
        let mut constants = AlignedWords::zeroed(Self::WAYS * (1 + digits));
        for way in 0..Self::WAYS {
            constants[way] = negated_inverse(in_lane(moduli, way));
            batch::from_limbs(&mut constants[Self::WAYS + way..], in_lane(moduli, way));
        }
        Some(IfmaBatch { lanes, digits, constants })
    }

    #[inline]
    fn wipe(&mut self) {
        secret::wipe(&mut self.constants);
    }

    #[inline]
    fn select(&self, chosen: &mut [Limb], table: &[Limb], index: impl Fn(usize) -> Limb) {
        select::<{ Self::WAYS }>(chosen, table, index);
    }

    fn radix_bits(&self) -> u64 {
        (self.digits * lanes::DIGIT_BITS) as u64
    }

    #[inline]
    fn load(&self, element: &mut [Limb], numbers: &[&[Limb]]) {
        (0..Self::WAYS).for_each(|way| batch::from_limbs(&mut element[way..], in_lane(numbers, way)));
    }

    #[inline]
    fn square_and_double(&self, a: &mut [Limb], doubled: u8, scratch: &mut [Limb]) {
        self.lanes.mul_batch(a, None, doubled, &self.constants, scratch);
    }

    #[inline]
    fn leave(&self, a: &mut [Limb], scratch: &mut [Limb]) {
        let (one, scratch) = scratch.split_at_mut(self.width());
        self.load(one, &[&[1]]);
        self.mul(a, one, scratch);
    }

    #[inline]
    fn store(&self, remainder: &mut [Limb], a: &[Limb], way: usize, modulus: &[Limb]) {
        // The product by one was below (2m + R·m) / R, so it is at most m.
        let digits = a[way..].iter().step_by(Self::WAYS).map(|&digit| digit as i64);
        kernel::digits::pack(remainder, digits, lanes::DIGIT_BITS as u32);
        montgomery::reduce_once(remainder, secret::Bit::FALSE, modulus);
    }
}

/// Sums in a batch, which leave no room for a further sum. [`IfmaBatch`] must have been made for one bit more.
#[cfg(feature = "factor")]
pub trait Sums {
    /// Writes a + b, or a - b. Both are products, or have just been loaded.
    fn add_products(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb], subtract: bool);
}

#[cfg(feature = "factor")]
impl Sums for FloatBatch {
    #[inline]
    fn add_products(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb], subtract: bool) {
        self.0.add_products(sum, a, b, if subtract { -1.0 } else { 1.0 });
    }
}

#[cfg(feature = "factor")]
impl Sums for IfmaBatch {
    #[inline]
    fn add_products(&self, sum: &mut [Limb], a: &[Limb], b: &[Limb], subtract: bool) {
        batch::add(sum, a, b, subtract, &self.constants);
    }
}
