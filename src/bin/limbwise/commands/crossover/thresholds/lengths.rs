//! The ways that win at some lengths with gaps between them, so that each length is tried.

use super::ratios;
use super::table::{Entry, Finding, Unit};
use crate::commands::crossover::operands::{limbs, odd};
use crate::commands::crossover::{fit::TIE, race::Contest};
use crate::failure::Failure;
use limbwise::tuning::{Tables, pow_in_lanes};
use limbwise::{Algorithm, BigUint};
use std::ops::RangeInclusive;

const BATCH_LENGTHS: RangeInclusive<usize> = 2..=48;

/// An exponent is as long as its modulus up to here, where the set-up has ceased to count.
const MAX_EXPONENT_LIMBS: usize = 8;

/// Where Karatsuba's unrolled step beats the schoolbook, below that rung's own threshold.
pub fn early_karatsuba(max_limbs: usize) -> Result<Entry, Failure> {
    const NAME: &str = "early_karatsuba";
    let table = Tables::current().mul;
    let lengths: Vec<_> = (4..table.mul.karatsuba).take_while(|&len| len <= max_limbs.min(32)).collect();
    let ratios = ratios(NAME, &lengths, |len| {
        let (a, b, rungs) = (limbs(3, len), limbs(7, len), vec![Algorithm::Schoolbook, Algorithm::Karatsuba]);
        Contest::new(&format!("a product of {len} limbs"), rungs, move |&rung| a.mul_with(&b, rung))
    })?;
    let [from, below] = table.early_karatsuba;
    Ok(Entry::new(NAME, Unit::Limbs, finding(&ratios), runs(from..below)))
}

/// Where a power in each lane beats one after another.
pub fn batch(max_limbs: usize) -> Result<Entry, Failure> {
    const NAME: &str = "modular.batch";
    let tables = Tables::current();
    let lengths: Vec<_> = BATCH_LENGTHS.filter(|&len| len <= max_limbs && pow_in_lanes(&jobs(len)).is_some()).collect();
    let ratios = ratios(NAME, &lengths, |len| {
        let jobs = jobs(len);
        let rings = jobs.each_ref().map(|[.., modulus]| tables.ring(modulus));
        Contest::new(&format!("a batch of powers of {len} limbs"), vec![false, true], move |&in_lanes| {
            let alone = rings.iter().zip(&jobs).map(|(ring, [base, exponent, _])| ring.pow(base, exponent));
            if in_lanes { pow_in_lanes(&jobs) } else { Some(alone.collect()) }
        })
    })?;
    Ok(Entry::new(NAME, Unit::Limbs, finding(&ratios), runs(tables.modular.batch.into_iter().flatten())))
}

fn finding(ratios: &[(usize, f64)]) -> Finding {
    let with = |chosen: fn(f64) -> bool| runs(ratios.iter().filter(|it| chosen(it.1)).map(|it| it.0));
    let (wins, ties) = (with(|ratio| ratio < 1.0), with(|ratio| (1.0 / TIE..=TIE).contains(&ratio)));
    if ratios.is_empty() { Finding::CannotRun } else { Finding::Lengths { wins, ties } }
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
