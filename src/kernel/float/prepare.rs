//! What is computed from the moduli once, with no division.

use super::format::Format;
use super::loops::Loops;
use super::sums::ROUNDER;
use super::{LANES, Moduli, Part, Start, fold, radix};
use crate::kernel::simd::vectorized;
use crate::system::{Limb, cache_line::AlignedWords, rounding::to_nearest, secret, with_scratch};

impl<const WAYS: usize, S: Loops> Moduli<WAYS, S> {
    /// Prepares `moduli` of up to `bits` bits, unless that is too many. `inverses` has each -1/m mod 2^64.
    ///
    /// A single modulus has more than `bits - 8` bits. `simd` has fused products.
    pub fn new(simd: S, moduli: [&[Limb]; WAYS], inverses: [Limb; WAYS], bits: u64) -> Option<Self> {
        assert!(S::FUSED);
        let format = Format::for_bits::<WAYS>(bits)?;
        Some(to_nearest(|| Self::in_format(simd, format, moduli, inverses, bits)))
    }

    fn in_format(simd: S, format: Format, moduli: [&[Limb]; WAYS], inverses: [Limb; WAYS], bits: u64) -> Self {
        let mut this = Moduli { simd, format, constants: AlignedWords::default() };
        let width = this.width();
        let mut constants = AlignedWords::zeroed((Part::Rows as usize + format.rows) * width);
        this.load(&mut constants[..width], moduli);
        for (lane, word) in constants[Part::Inverse as usize * width..][..LANES].iter_mut().enumerate() {
            let spare = Limb::BITS - format.digit_bits;
            *word = (((inverses[lane % WAYS] << spare) as i64 >> spare) as f64).to_bits();
        }
        if WAYS == 1 {
            this.raise_to_top(&mut constants[Part::TopMultiple as usize * width..][..width], moduli[0], bits);
        }
        with_scratch(width + this.scratch_len(), |memory| {
            let (element, scratch) = memory.split_at_mut(width);
            element.fill(0);
            element[..WAYS].fill(1f64.to_bits());
            let (before, table) = constants.split_at_mut(Part::Rows as usize * width);
            this.divide_by_base(element, format.rows, before, Some(table));
            this.constants = constants;
            // While this constant is zero, the fold takes nothing out.
            scratch[..2 * width].fill(0);
            this.reduce(element, Start::Given, scratch);
            this.constants[Part::FoldOfZero as usize * width..][..width].copy_from_slice(element);
            secret::wipe(memory);
        });
        this
    }

    /// Divides `a` by β so many `times`, modulo m. Each result is the row of `table` before that of the last.
    pub(super) fn divide_by_base(&self, a: &mut [u64], times: usize, constants: &[u64], mut table: Option<&mut [u64]>) {
        let part = |part: Part| constants[part as usize * a.len()..].as_chunks().0;
        let (modulus, inverse, a) = (part(Part::Modulus), &part(Part::Inverse)[0], a.as_chunks_mut().0);
        vectorized!(self.simd, {
            for index in (0..times).rev() {
                self.digits().divide_by_base(a, modulus, inverse);
                if let Some(table) = &mut table {
                    fold::set_row(table.as_chunks_mut().0, times, index, &a[..a.len() - self.format.spare]);
                }
            }
        });
    }

    /// Writes [`Part::TopMultiple`]. A shift takes `bits` to R/8, and a factor makes up for up to seven zeros there.
    fn raise_to_top(&self, multiple: &mut [u64], modulus: &[Limb], bits: u64) {
        let digit_bits = self.format.digit_bits;
        radix::from_limbs::<1>(multiple, modulus, (self.radix_bits() - 3 - bits) as usize, digit_bits);
        let top = (f64::from_bits(multiple[multiple.len() - 1]) + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
        let is_below = |place: u32| secret::opaque(top.wrapping_sub(1 << (digit_bits - place))) >> 63;
        let zeros = (4..11).map(is_below).fold(0, u64::wrapping_add);
        self.scale(multiple, [f64::from_bits(1f64.to_bits().wrapping_add(zeros << 52)); LANES]);
    }
}
