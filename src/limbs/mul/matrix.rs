//! Products of matrices whose rows and columns have two entries, with each entry transformed once.

use super::mul;
use crate::kernel;
use crate::limbs::{compare, fits, sub_limb};
use crate::profile::{self, reaches};
use crate::system::{self, Limb, LimbVec};
use crate::transform::fft::{Load, Plan};
use crate::transform::workspace;
use core::array::from_fn;

/// A magnitude with no zero at its top, and a sign.
pub struct Signed {
    pub magnitude: LimbVec,
    pub negative: bool,
}

/// For each row [a, b] and column [x, y], a·x + b·y, or a·x - b·y if the row is one to `subtract`.
///
/// No entry has a zero at its top.
pub fn dot_products<const ROWS: usize, const COLUMNS: usize>(
    rows: [[&[Limb]; 2]; ROWS],
    columns: [[&[Limb]; 2]; COLUMNS],
    subtract: [bool; ROWS],
) -> [[Signed; COLUMNS]; ROWS] {
    let longest = |pairs: &[[&[Limb]; 2]]| pairs.as_flattened().iter().map(|entry| entry.len()).max().unwrap_or(0);
    let (row_len, column_len) = (longest(&rows), longest(&columns));
    let (profile, short, long) = (profile::current(), row_len.min(column_len), row_len.max(column_len));
    let pays = reaches!(short, profile.products.matrix_fft) && short >= long / profile.products.matrix_max_ratio;
    let Some(plan) = pays.then(|| Plan::at_least(row_len + column_len + 1, Load::Double).next()).flatten() else {
        return from_fn(|i| columns.map(|column| dot_product(rows[i], column, subtract[i])));
    };
    let len = plan.spectrum_len();
    workspace::with_words((2 * COLUMNS + 2) * len + plan.scratch_len(), |words| {
        let (column_spectra, words) = words.split_at_mut(2 * COLUMNS * len);
        let (row_spectra, scratch) = words.split_at_mut(2 * len);
        transform_each(&plan, column_spectra, columns.as_flattened(), scratch);
        from_fn(|i| {
            transform_each(&plan, row_spectra, &rows[i], scratch);
            let (a, b) = row_spectra.split_at(len);
            from_fn(|j| {
                let (x, y) = column_spectra[2 * j * len..][..2 * len].split_at(len);
                plan.combine([a, x], [b, y], subtract[i], scratch)
                    .map_or_else(|| dot_product(rows[i], columns[j], subtract[i]), nearest_to_zero)
            })
        })
    })
}

fn transform_each(plan: &Plan, spectra: &mut [u64], entries: &[&[Limb]], scratch: &mut [u64]) {
    for (spectrum, entry) in spectra.chunks_exact_mut(plan.spectrum_len()).zip(entries) {
        plan.transform(spectrum, entry, scratch);
    }
}

fn dot_product([a, b]: [&[Limb]; 2], [x, y]: [&[Limb]; 2], subtract: bool) -> Signed {
    // Both products take the same length, with a limb to spare for the carry.
    let len = (a.len() + x.len()).max(b.len() + y.len()) + 1;
    let padded_product = |out: &mut [Limb], a: &[Limb], x: &[Limb]| {
        let (product, padding) = out.split_at_mut(a.len() + x.len());
        mul(product, a, x);
        padding.fill(0);
    };
    let mut magnitude = LimbVec::for_overwrite(len);
    padded_product(&mut magnitude, a, x);
    let negative = system::with_scratch(len, |second| {
        padded_product(second, b, y);
        let negative = subtract && compare(&magnitude, second).is_lt();
        fits(match (subtract, negative) {
            (false, _) => kernel::add_assign(&mut magnitude, second),
            (true, false) => kernel::sub_assign(&mut magnitude, second),
            (true, true) => kernel::sub_from(&mut magnitude, second),
        });
        negative
    });
    magnitude.trim();
    Signed { magnitude, negative }
}

/// The number nearest to zero with this residue modulo 2^K + 1. The residue has one limb more than K.
fn nearest_to_zero(residue: &mut [Limb]) -> Signed {
    let k = residue.len() - 1;
    let negative = residue[k] != 0 || residue[k - 1] >> 63 != 0;
    if negative {
        // Modulo 2^K, 1 - r is the complement of r - 2.
        fits(sub_limb(residue, 2));
        residue.iter_mut().for_each(|limb| *limb = !*limb);
    }
    Signed { magnitude: LimbVec::from_slice(crate::limbs::trimmed(&residue[..k])), negative }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limbs::{mul::transformed::spectrum, owned};
    use crate::profile::for_each_tier;
    use crate::testing::{Operands, Pattern, reference};
    use num_bigint::BigInt;

    #[test]
    fn dot_products_match_the_reference_with_either_sign() {
        for_each_tier(|_| {
            let mut operands = Operands(1);
            for (len, subtract) in [(0, true), (3, false), (3, true), (200, false), (200, true)].repeat(12) {
                let [a, b, x, y] = [len, len, 2 * len, len / 2].map(|len| operands.hard(len));
                let near_a = owned::sum(&a, &[1]);
                let (rows, columns) = ([[&a[..], &b], [&a, &near_a]], [[&x[..], &y], [&[1], &[1]], [&x, &x]]);
                let signs = [!subtract, subtract];
                for ((row, subtract), results) in rows.iter().zip(signs).zip(dot_products(rows, columns, signs)) {
                    for (column, Signed { magnitude, negative }) in columns.iter().zip(results) {
                        let [first, second] = [0, 1].map(|i| BigInt::from(reference(row[i]) * reference(column[i])));
                        let expected = if subtract { first - second } else { first + second };
                        assert_eq!((&reference(&magnitude), negative), (expected.magnitude(), expected < BigInt::ZERO));
                    }
                }
            }
        });
    }

    #[test]
    fn entries_that_the_fft_refuses_are_multiplied_one_by_one() {
        for_each_tier(|_| {
            let plan = Plan::at_least(600, Load::Double).next().unwrap();
            let (mut operands, mut refused) = (Operands(2), 0);
            for bits in 16..=22 {
                let a = operands.limbs(Pattern::ExtremeDigits(bits), plan.limbs() / 2 - 1);
                let (spectrum, mut scratch) = (spectrum(&plan, &a), alloc::vec![0; plan.scratch_len()]);
                let pair = [&spectrum[..]; 2];
                refused += usize::from(plan.combine(pair, pair, false, &mut scratch).is_none());
                let [[sum]] = dot_products([[&a, &a]], [[&a, &a]], [false]);
                assert_eq!((reference(&sum.magnitude), sum.negative), (reference(&a).pow(2) * 2_u8, false));
            }
            assert!(refused > 0);
        });
    }
}
