//! The lengths at which a power in each lane beats one after another. They have gaps, so each is tried.

use super::ratios;
use super::table::{Entry, Finding, Unit};
use crate::commands::crossover::operands::{limbs, odd};
use crate::commands::crossover::{fit::TIE, race::Contest};
use crate::failure::Failure;
use limbwise::BigUint;
use limbwise::tuning::{Tables, pow_in_lanes};
use std::ops::RangeInclusive;

const NAME: &str = "modular.batch";

const LENGTHS: RangeInclusive<usize> = 2..=40;

/// An exponent is as long as its modulus up to here, where the set-up has ceased to count.
const MAX_EXPONENT_LIMBS: usize = 8;

pub fn measure(max_limbs: usize) -> Result<Entry, Failure> {
    let tables = Tables::current();
    let lengths: Vec<_> = LENGTHS.filter(|&len| len <= max_limbs && pow_in_lanes(&jobs(len)).is_some()).collect();
    let ratios = ratios(NAME, &lengths, |len| {
        let jobs = jobs(len);
        let rings = jobs.each_ref().map(|[.., modulus]| tables.ring(modulus));
        Contest::new(&format!("a batch of powers of {len} limbs"), vec![false, true], move |&in_lanes| {
            let alone = rings.iter().zip(&jobs).map(|(ring, [base, exponent, _])| ring.pow(base, exponent));
            if in_lanes { pow_in_lanes(&jobs) } else { Some(alone.collect()) }
        })
    })?;
    let with = |chosen: fn(f64) -> bool| runs(ratios.iter().filter(|it| chosen(it.1)).map(|it| it.0));
    let (wins, ties) = (with(|ratio| ratio < 1.0), with(|ratio| (1.0 / TIE..=TIE).contains(&ratio)));
    let finding = if lengths.is_empty() { Finding::CannotRun } else { Finding::Lengths { wins, ties } };
    Ok(Entry::new(NAME, Unit::Limbs, finding, runs(tables.modular.batch.into_iter().flatten())))
}

/// Bases, exponents and moduli that fill the lanes of any tier.
fn jobs(len: usize) -> [[BigUint; 3]; 8] {
    [3, 9, 15, 21, 27, 33, 39, 45]
        .map(|base| [limbs(base, len) >> 1, limbs(base + 2, len.min(MAX_EXPONENT_LIMBS)), odd(base + 4, len)])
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
    }
}
