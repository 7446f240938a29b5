//! Powers of a fixed base, by the comb of Lim and Lee (1994).
//!
//! The exponent is cut into pieces of `span` bits, and piece i has its own base, g^(2^(span·i)). A table holds the
//! products of all subsets of `teeth` such bases. One place in all of those pieces then costs one product, and the whole
//! power only `span` squares.

use super::product::Running;
use super::{bits_at, entry};
use crate::limbs::modular::engine::{Engine, with_elements};
use crate::system::{Limb, LimbVec};

/// The most tables. Each more would save under 3% of the time.
const MAX_TABLES: u64 = 4;
/// The most pieces that share a table.
const MAX_TEETH: u32 = 8;
/// The most words in all the tables, unless a single one with two teeth has more.
const MAX_WORDS: usize = 1 << 17;

#[derive(Clone)]
pub struct Comb {
    span: u64,
    teeth: u32,
    /// Entry s - 1 of a table is the product of the bases that the bits of s choose.
    tables: LimbVec,
}

impl Comb {
    /// The tables for exponents of up to `bits` bits.
    #[inline]
    pub fn new(engine: &dyn Engine, base: &[Limb], bits: u64) -> Comb {
        let (width, bits) = (engine.width(), bits.max(2));
        let teeth = bits.ilog2().min((MAX_WORDS / width).max(4).ilog2()).min(MAX_TEETH);
        let table_len = ((1 << teeth) - 1) * width;
        let count = ((MAX_WORDS / table_len) as u64).min(bits / u64::from(teeth)).clamp(1, MAX_TABLES);
        let span = bits.div_ceil(count * u64::from(teeth));
        let mut tables = LimbVec::for_overwrite(count as usize * table_len);
        with_elements(engine, 1, |power, scratch| {
            engine.enter(power, base);
            let mut squares = 0;
            for table in tables.chunks_exact_mut(table_len) {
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
        });
        Comb { span, teeth, tables }
    }

    /// Writes the remainder of the power. The engine is the one that made the tables, and they cover `exponent`.
    #[inline]
    pub fn pow(&self, engine: &dyn Engine, remainder: &mut [Limb], exponent: &[Limb]) {
        let width = engine.width();
        with_elements(engine, 1, |element, scratch| {
            let mut power = Running::new(element);
            for place in (0..self.span).rev() {
                power.square(engine, scratch);
                let mut bit = place;
                for table in self.tables.chunks_exact(((1 << self.teeth) - 1) * width) {
                    let mut subset = 0;
                    for tooth in 0..self.teeth {
                        subset |= (bits_at(exponent, bit, 1) as usize) << tooth;
                        bit += self.span;
                    }
                    if subset != 0 {
                        power.mul(engine, entry(table, subset - 1, width), scratch);
                    }
                }
            }
            power.leave(engine, remainder, scratch);
        });
    }
}
