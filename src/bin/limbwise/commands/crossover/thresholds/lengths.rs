//! The ways that win at some lengths with gaps between them, so that each length is tried.

use super::ratios;
use super::table::{Entry, Finding, Table, Unit};
use crate::commands::crossover::fit::TIE;
use crate::commands::crossover::ways::{Ways, lanes};
use crate::failure::Failure;
use limbwise::tuning::{NEVER, profile};
use std::ops::Range;

/// An exponent is as long as its modulus up to here, where the set-up has ceased to count.
const MAX_EXPONENT_LIMBS: usize = 8;

/// The lengths at which Karatsuba's step is unrolled.
const UNROLLED: [usize; 9] = [10, 11, 12, 13, 14, 15, 16, 24, 32];

/// Finds where a power in each lane beats one after another, and where Karatsuba's unrolled step beats the schoolbook.
pub fn measure(table: &mut Table, max_limbs: usize) -> Result<(), Failure> {
    let (name, built_in) = ("modular.batch", profile());
    let lengths: Vec<_> = (2..=max_limbs.min(48)).filter(|_| lanes() > 0).collect();
    let profiles = [0..0, 0..NEVER].map(|lengths| built_in.with(|it| it.modular.batch = [lengths, 0..0]));
    let batches = ratios(name, &lengths, |len| {
        let bits = 64 * len.min(MAX_EXPONENT_LIMBS);
        Ways { task: name, profiles: &profiles }.batch(len, bits, bits)
    })?;
    let lengths = built_in.modular.batch.clone().into_iter().flatten();
    table.entries.push(Entry::new(name, Unit::Limbs, finding(&batches), runs(lengths)));
    table.measured.modular.batch = longest_wins(&batches);

    let name = "early_karatsuba";
    let profiles = [0..0, 0..NEVER].map(|lengths| built_in.with(|it| it.products.early_karatsuba = lengths));
    let steps = ratios(name, &UNROLLED, |len| Ways { task: name, profiles: &profiles }.product(len, len))?;
    table.entries.push(Entry::new(
        name,
        Unit::Limbs,
        finding(&steps),
        runs(built_in.products.early_karatsuba.clone().filter(|len| UNROLLED.contains(len))),
    ));
    [table.measured.products.early_karatsuba] = longest_wins(&steps);
    Ok(())
}

/// The `N` longest runs of lengths at which the second way wins.
fn longest_wins<const N: usize>(ratios: &[(usize, f64)]) -> [Range<usize>; N] {
    let mut runs: Vec<_> = ratios.split(|it| it.1 >= 1.0).filter(|run| !run.is_empty()).collect();
    runs.sort_by_key(|run| run.len());
    [(); N].map(|()| runs.pop().map_or(0..0, |run| run[0].0..run[run.len() - 1].0 + 1))
}

fn finding(ratios: &[(usize, f64)]) -> Finding {
    let with = |chosen: fn(f64) -> bool| runs(ratios.iter().filter(|it| chosen(it.1)).map(|it| it.0));
    let (wins, ties) = (with(|ratio| ratio < 1.0), with(|ratio| (1.0 / TIE..=TIE).contains(&ratio)));
    if ratios.is_empty() { Finding::CannotRun } else { Finding::Lengths { wins, ties } }
}

/// Rising lengths as one word, such as `4-5,7`.
fn runs(lengths: impl Iterator<Item = usize>) -> String {
    let lengths: Vec<_> = lengths.collect();
    let text = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    let runs: Vec<_> = lengths.chunk_by(|a, b| a + 1 == *b).map(text).collect();
    if runs.is_empty() { "none".into() } else { runs.join(",") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_join_into_runs() {
        assert_eq!(runs([2, 4, 5, 7, 8, 9].into_iter()), "2,4-5,7-9");
        assert_eq!(runs(0..0), "none");
        let ratios = [(4, 0.9), (5, 1.1), (6, 0.9), (7, 0.8), (8, 1.0)];
        assert_eq!(longest_wins(&ratios), [6..8, 4..5, 0..0]);
    }
}
