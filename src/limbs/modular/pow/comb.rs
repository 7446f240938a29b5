//! Powers of a fixed base, by the comb of Lim and Lee (1994).
//!
//! The exponent is cut into pieces of `span` bits, and piece i has its own base, g^(2^(span·i)). A table holds the
//! products of all subsets of `teeth` such bases. One place in all of those pieces then costs one product, and the whole
//! power only `span` squares.

use super::product::Running;
use super::{bits_at, entry};
use crate::limbs::modular::engine::{Engine, Products, with_elements};
use crate::system::{Limb, cache_line::AlignedWords, secret::wipe};
use core::slice::ChunksExact;

/// The most tables. Each more would save under 3% of the time.
const MAX_TABLES: u64 = 4;
/// The most pieces that share a table.
const MAX_TEETH: u32 = 8;
/// The most words in all the tables, unless a single one with two teeth has more.
const MAX_WORDS: usize = 1 << 17;

#[derive(Clone)]
pub struct Comb {
    span: u64,
    teeth: usize,
    count: usize,
    /// Entry s - 1 of a table is the product of the bases that the bits of s choose.
    tables: AlignedWords,
}

impl Drop for Comb {
    #[inline]
    fn drop(&mut self) {
        wipe(&mut self.tables);
    }
}

impl Comb {
    /// The tables for exponents of up to `bits` bits.
    #[inline]
    pub fn new(engine: &dyn Engine, base: &[Limb], bits: u64) -> Comb {
        Comb::with_limits(engine, bits, (MAX_TEETH, MAX_TABLES), &|element| engine.enter(element, base))
    }

    /// The same with at most so many teeth and tables, for the base that `enter` writes. No step depends on its value.
    #[inline]
    fn with_limits(engine: &dyn Products, bits: u64, (teeth, tables): (u32, u64), enter: &dyn Fn(&mut [Limb])) -> Comb {
        let (width, bits) = (engine.width(), bits.max(2));
        let teeth = bits.ilog2().min((MAX_WORDS / width).max(4).ilog2()).min(teeth);
        let table_len = ((1 << teeth) - 1) * width;
        let count = ((MAX_WORDS / table_len) as u64).min(bits / u64::from(teeth)).clamp(1, tables);
        let span = bits.div_ceil(count * u64::from(teeth));
        let mut tables = AlignedWords::zeroed(count as usize * table_len);
        with_elements(engine, 1, |power, scratch| {
            enter(power);
            let mut squares = 0;
            for table in tables.chunks_exact_mut(table_len).take(count as usize) {
                for tooth in 0..teeth {
                    (0..core::mem::replace(&mut squares, span)).for_each(|_| engine.square(power, scratch));
                    // The subsets with this base are the base alone, and each earlier subset with it.
                    let (earlier, later) = table.split_at_mut(((1 << tooth) - 1) * width);
                    let (alone, later) = later.split_at_mut(width);
                    alone.copy_from_slice(power);
                    for (earlier, later) in earlier.chunks_exact(width).zip(later.chunks_exact_mut(width)) {
                        later.copy_from_slice(earlier);
                        engine.mul(later, power, scratch);
                    }
                }
            }
            wipe(power);
            wipe(scratch);
        });
        Comb { span, teeth: teeth as usize, count: count as usize, tables }
    }

    /// Writes the remainder of the power. The engine is the one that made the tables, and they cover `exponent`.
    #[inline]
    pub fn pow(&self, engine: &dyn Engine, remainder: &mut [Limb], exponent: &[Limb]) {
        let width = engine.width();
        with_elements(engine, 1, |element, scratch| {
            let mut power = Running::new(element);
            for place in (0..self.span).rev() {
                power.square(engine, scratch);
                for (index, table) in self.tables(width).enumerate() {
                    if let subset @ 1.. = self.subset(exponent, index, place) {
                        power.mul(engine, entry(table, subset as usize - 1, width), scratch);
                    }
                }
            }
            power.leave(engine, remainder, scratch);
        });
    }

    #[inline]
    fn tables(&self, width: usize) -> ChunksExact<'_, Limb> {
        let len = ((1 << self.teeth) - 1) * width;
        self.tables[..self.count * len].chunks_exact(len)
    }

    /// The bits at this `place` of the pieces that share table `index`.
    #[inline]
    fn subset(&self, exponent: &[Limb], index: usize, place: u64) -> Limb {
        let teeth = self.teeth as u64;
        let bit = |tooth: u64| bits_at(exponent, place + (index as u64 * teeth + tooth) * self.span, 1) << tooth;
        (0..teeth).fold(0, |subset, tooth| subset | bit(tooth))
    }
}

#[cfg(feature = "secret")]
mod in_constant_time {
    use super::{super::fixed, *};
    use crate::kernel;
    use crate::limbs::modular::engine::Montgomery;
    use crate::limbs::secret::{Bit, assign_if};

    impl Comb {
        /// The tables of the element `base`. Each is read whole, so they are smaller and more.
        pub fn new_secret(engine: &dyn Montgomery, base: &[Limb], bits: u64) -> Comb {
            let teeth = fixed::window_size(u32::MAX.into(), fixed::scanned_per_product(engine));
            Comb::with_limits(engine, bits, (teeth, 4 * MAX_TABLES), &|element| element.copy_from_slice(base))
        }

        /// Replaces `power`, which is 1, with the power.
        pub fn pow_secret(&self, engine: &dyn Montgomery, power: &mut [Limb], exponent: &[Limb]) {
            /// The places whose factors are chosen before any is used, while each table is in the first-level cache.
            const PLACES: usize = 32;
            let (width, masks) = (engine.width(), &mut [[0]; 1 << fixed::WIDEST][..(1 << self.teeth) - 1]);
            let count = self.count;
            with_elements(engine, 1 + PLACES.min(self.span as usize) * count, |elements, scratch| {
                let (product, factors) = elements.split_at_mut(width);
                product.copy_from_slice(power);
                for start in (0..self.span as usize).step_by(PLACES).rev() {
                    let factors = &mut factors[..PLACES.min(self.span as usize - start) * count * width];
                    for (index, table) in self.tables(width).enumerate() {
                        for (row, place) in factors.chunks_exact_mut(count * width).zip(start as u64..) {
                            let (factor, subset) =
                                (&mut row[index * width..][..width], self.subset(exponent, index, place));
                            kernel::select(factor, table, [subset.wrapping_sub(1) % (1 << fixed::WIDEST)], masks);
                            assign_if(factor, power, Bit::is_zero(subset));
                        }
                    }
                    for row in factors.chunks_exact(count * width).rev() {
                        engine.square(product, scratch);
                        row.chunks_exact(width).for_each(|factor| engine.mul(product, factor, scratch));
                    }
                }
                power.copy_from_slice(product);
                wipe(elements);
                wipe(scratch);
            });
        }
    }
}
