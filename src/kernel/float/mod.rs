//! Montgomery's arithmetic on signed digits in `f64`, with fused products. `docs/engines.md` proves it exact.
//!
//! An *element* is N digits in base β, each at most a little above β/2 in magnitude, whose value is at most R/4 in
//! magnitude, with R = β^N. No branch or address depends on an element or on the modulus, and no value is subnormal.
//!
//! The code serves one modulus, with four digits in a vector, and four moduli, with one in each lane.

mod fold;
mod product;
mod radix;
mod shape;
mod sums;
#[cfg(test)]
mod tests;

use super::cache_line::AlignedWords;
use super::simd::{Simd, Vector, vectorized};
use super::{Limb, Narrow, secret};
use shape::Shape;
use sums::Digits;

/// The lanes in a vector, and the digits in a block.
pub const LANES: usize = 4;

/// A vector in memory.
type Quad = [u64; LANES];

/// `WAYS` odd moduli, which is one or [`LANES`], prepared for products. Their elements are interleaved word by word.
#[derive(Clone)]
pub struct Moduli<const WAYS: usize, S = Narrow> {
    simd: S,
    shape: Shape,
    /// The parts that [`Part`] names.
    constants: AlignedWords,
}

/// The constants, each as long as an element.
#[derive(Clone, Copy)]
enum Part {
    Modulus,
    /// -1/m mod β, in the first vector.
    Inverse,
    /// For one modulus, its multiple by a power of two that is from R/16 to R/8.
    TopMultiple,
    /// The sums of the products of paired rows, for the first pass of the fold and for the others.
    FirstRowProducts,
    RowProducts,
    /// The first of the rows β^-H to β^-1 mod m.
    Rows,
}

impl<const WAYS: usize, S: Simd> Moduli<WAYS, S> {
    /// Prepares `moduli` of up to `bits` bits, unless that is too many. `inverses` has each -1/m mod 2^64.
    ///
    /// A single modulus has more than `bits - 8` bits. `simd` has fused products.
    pub fn new(simd: S, moduli: [&[Limb]; WAYS], inverses: [Limb; WAYS], bits: u64) -> Option<Self> {
        assert!(S::FUSED);
        let shape = Shape::for_bits::<WAYS>(bits)?;
        let width = WAYS * shape.digits();
        let mut this =
            Moduli { simd, shape, constants: AlignedWords::zeroed((Part::Rows as usize + shape.rows) * width) };
        let mut constants = core::mem::take(&mut this.constants);
        this.load(&mut constants[..width], moduli);
        for (lane, word) in constants[Part::Inverse as usize * width..][..LANES].iter_mut().enumerate() {
            let spare = Limb::BITS - shape.digit_bits;
            *word = (((inverses[lane % WAYS] << spare) as i64 >> spare) as f64).to_bits();
        }
        if WAYS == 1 {
            this.raise_to_top(&mut constants[Part::TopMultiple as usize * width..][..width], moduli[0], bits);
        }
        this.fill_rows(&mut constants);
        this.constants = constants;
        this.fill_row_products();
        Some(this)
    }

    /// Words in an element.
    pub fn width(&self) -> usize {
        WAYS * self.shape.digits()
    }

    /// Words of scratch that any method takes.
    pub fn scratch_len(&self) -> usize {
        3 * self.width()
    }

    /// The logarithm of R.
    pub fn radix_bits(&self) -> u64 {
        self.shape.radix_bits()
    }

    /// Clears all that was derived from the moduli.
    pub fn wipe(&mut self) {
        secret::wipe(&mut self.constants);
    }

    /// Writes the digits of `numbers`, which have no more bits than the moduli may.
    pub fn load(&self, element: &mut [u64], numbers: [&[Limb]; WAYS]) {
        for (way, limbs) in numbers.into_iter().enumerate() {
            radix::from_limbs::<WAYS>(&mut element[way..], limbs, 0, self.shape.digit_bits);
        }
        self.scale(element, [1.0; LANES]);
    }

    /// Replaces `a` with a·b / R, or a·a / R if there is no `b`. The result is at most R/8 in magnitude.
    #[inline]
    pub fn mul(&self, a: &mut [u64], b: Option<&[u64]>, scratch: &mut [u64]) {
        let (product, copy) = scratch[..3 * a.len()].split_at_mut(2 * a.len());
        self.product(product, a, b, copy);
        self.reduce(product, self.shape.digits());
        a.copy_from_slice(&product[a.len()..]);
    }

    /// Multiplies each lane of `a` by its factor, and carries. The result is at most R/4 in magnitude.
    pub fn scale(&self, a: &mut [u64], factors: [f64; LANES]) {
        vectorized!(self.simd, {
            let (digits, factors) = (self.digits(), self.simd.load(&factors));
            let mut carries = digits.zero();
            for a in a.as_chunks_mut::<LANES>().0 {
                digits.carry(self.simd.load(a) * factors, &mut carries).store(a);
            }
        });
    }

    /// Writes to the start of `scratch` an `element` / R that is between -m and m.
    ///
    /// The reduction of element·β² is below 2^6·β·m, and two single steps take off the rest.
    pub fn shrink(&self, element: &[u64], scratch: &mut [u64]) {
        let width = self.width();
        let product = &mut scratch[..2 * width];
        product.fill(0);
        product[2 * WAYS..][..width].copy_from_slice(element);
        self.reduce(product, self.shape.digits());
        product.copy_within(width.., 0);
        (0..2).for_each(|_| self.divide_by_base(&mut product[..width], &self.constants));
    }

    /// Writes number `way` of a shrunk element to `limbs` in two's complement, and returns whether it is negative.
    pub fn store(&self, limbs: &mut [Limb], element: &[u64], way: usize) -> bool {
        radix::to_limbs::<WAYS>(limbs, &element[way..self.width()], self.shape.digit_bits)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn digits(&self) -> Digits<S, WAYS> {
        Digits::new(self.simd, self.shape.digit_bits)
    }

    /// The vectors from the start of `part` on.
    #[inline(always)]
    fn part<'a>(&self, constants: &'a [u64], part: Part) -> &'a [Quad] {
        constants[part as usize * self.width()..].as_chunks().0
    }

    fn product(&self, product: &mut [u64], a: &[u64], b: Option<&[u64]>, copy: &mut [u64]) {
        let (product, copy) = (product.as_chunks_mut().0, copy.as_chunks_mut().0);
        let (a, b) = (a.as_chunks().0, b.map(|b| b.as_chunks().0));
        vectorized!(self.simd, self.digits().product(product, a, b, copy));
    }

    /// Folds the low `count` digits of `t` into the element's worth that follows them. That is all N, or one pass.
    fn reduce(&self, t: &mut [u64], mut count: usize) {
        vectorized!(self.simd, {
            let (mut t, len) = (t.as_chunks_mut().0, self.width() / LANES);
            let (rows, height) = (self.part(&self.constants, Part::Rows), self.shape.rows);
            let (mut pass, mut part) = (count, Part::FirstRowProducts);
            while pass > height {
                pass -= height;
            }
            while count > 0 {
                let low;
                (low, t) = t.split_at_mut(pass * WAYS / LANES);
                let (rows, row_products) =
                    (&rows[(height - pass) * len..height * len], self.part(&self.constants, part));
                let carried = self.digits().fold(&mut t[..len], low, rows, row_products);
                if let Some(above) = t.get_mut(len) {
                    (self.simd.load(above) + carried).store(above);
                }
                (count, pass, part) = (count - pass, height, Part::RowProducts);
            }
        });
    }

    fn divide_by_base(&self, a: &mut [u64], constants: &[u64]) {
        let (modulus, inverse) = (self.part(constants, Part::Modulus), &self.part(constants, Part::Inverse)[0]);
        vectorized!(self.simd, self.digits().divide_by_base(a.as_chunks_mut().0, modulus, inverse));
    }

    /// Each row is the one after it over β, and the last is 1/β.
    fn fill_rows(&self, constants: &mut [u64]) {
        let width = self.width();
        let (constants, rows) = constants.split_at_mut(Part::Rows as usize * width);
        let mut rows = rows.rchunks_exact_mut(width);
        let mut row = rows.next().expect("a pass has rows");
        row[..WAYS].fill(1f64.to_bits());
        self.divide_by_base(row, constants);
        for next in rows {
            next.copy_from_slice(row);
            self.divide_by_base(next, constants);
            row = next;
        }
    }

    /// While they are still zero, folding zeros leaves just the products that they are to cancel.
    fn fill_row_products(&mut self) {
        let (width, first, height) = (self.width(), self.shape.first_rows(), self.shape.rows);
        super::with_scratch(2 * width, |t| {
            for (part, rows) in [(Part::RowProducts, height), (Part::FirstRowProducts, first)] {
                if rows != height || matches!(part, Part::RowProducts) {
                    t.fill(0);
                    self.reduce(&mut t[..rows * WAYS + width], rows);
                }
                self.constants[part as usize * width..][..width].copy_from_slice(&t[rows * WAYS..][..width]);
            }
            secret::wipe(t);
        });
    }

    /// Writes [`Part::TopMultiple`]. A shift takes `bits` to R/8, and a factor makes up for up to seven zeros there.
    fn raise_to_top(&self, multiple: &mut [u64], modulus: &[Limb], bits: u64) {
        radix::from_limbs::<1>(multiple, modulus, (self.radix_bits() - 3 - bits) as usize, self.shape.digit_bits);
        let top = (f64::from_bits(multiple[multiple.len() - 1]) + sums::ROUNDER).to_bits() - sums::ROUNDER.to_bits();
        let zeros: u64 =
            (4..11).map(|place| secret::opaque(top.wrapping_sub(1 << (self.shape.digit_bits - place))) >> 63).sum();
        self.scale(multiple, [f64::from_bits(1f64.to_bits() + (zeros << 52)); LANES]);
    }
}

impl<S: Simd> Moduli<1, S> {
    /// Replaces `a` with a + `sign`·b, where `sign` is ±1, or with 2a if there is no `b`.
    ///
    /// The sum is at most R/2. The top multiple is within a third of 3R/32, so subtracting it as often as that goes into
    /// the sum leaves at most R/6 + R/16.
    pub fn add(&self, a: &mut [u64], b: Option<&[u64]>, sign: f64) {
        let top = |digits: &[u64]| f64::from_bits(digits[self.width() - 1]);
        let top = top(a) + sign * top(b.unwrap_or(a));
        let (a, b) = (a.as_chunks_mut::<LANES>().0, b.map(|b| b.as_chunks::<LANES>().0));
        vectorized!(self.simd, {
            let (simd, digits, multiple) = (self.simd, self.digits(), self.part(&self.constants, Part::TopMultiple));
            let times = digits.round(simd.splat(top * (32.0 / 3.0)), digits.per_base);
            let mut carries = digits.zero();
            for (index, a) in a.iter_mut().enumerate() {
                let other = match b {
                    Some(b) => simd.load(&b[index]),
                    None => simd.load(a),
                };
                let sum = other.mul_add(simd.splat(sign), simd.load(a));
                digits.carry(times.neg_mul_add(simd.load(&multiple[index]), sum), &mut carries).store(a);
            }
        });
    }
}
