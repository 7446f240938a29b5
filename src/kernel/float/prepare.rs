//! What is computed from the moduli once, with no division.

use super::format::Format;
use super::loops::Loops;
use super::{LANES, Moduli, Part, Start, fold, radix};
use crate::kernel::simd::vectorized;
use crate::system::{LIMB_BITS, Limb, cache_line::AlignedWords, rounding::to_nearest, secret, with_scratch};

impl<const WAYS: usize, S: Loops> Moduli<WAYS, S> {
    /// Prepares `moduli` of up to `bits` bits, unless that is too many. `inverses` has each -1/m mod 2^64.
    ///
    /// For a single modulus, `raised` is that shifted left until it fills its limbs. `simd` has fused products.
    pub fn new(simd: S, moduli: [&[Limb]; WAYS], inverses: [Limb; WAYS], raised: &[Limb], bits: u64) -> Option<Self> {
        assert!(S::FUSED);
        let format = Format::for_bits::<WAYS>(bits)?;
        Some(to_nearest(|| Self::in_format(simd, format, moduli, inverses, raised)))
    }

    fn in_format(simd: S, format: Format, moduli: [&[Limb]; WAYS], inverses: [Limb; WAYS], raised: &[Limb]) -> Self {
        let mut this = Moduli { simd, format, constants: AlignedWords::default() };
        let width = this.width();
        let mut constants = AlignedWords::zeroed((Part::Rows as usize + format.rows) * width);
        this.load(&mut constants[..width], moduli);
        for (lane, word) in constants[Part::Inverse as usize * width..][..LANES].iter_mut().enumerate() {
            let spare = Limb::BITS - format.digit_bits;
            *word = (((inverses[lane % WAYS] << spare) as i64 >> spare) as f64).to_bits();
        }
        if WAYS == 1 {
            let multiple = &mut constants[Part::TopMultiple as usize * width..][..width];
            let shift = this.radix_bits() as isize - 3 - (raised.len() * LIMB_BITS) as isize;
            radix::from_limbs::<1>(multiple, raised, shift, format.digit_bits);
            this.scale(multiple, [1.0; LANES]);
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
}
