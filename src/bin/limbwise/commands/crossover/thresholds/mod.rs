//! `--thresholds`: each of the library's thresholds, measured.
//!
//! Those of the rungs of products and squares come from the sweeps. Any other is found by a race at each size between
//! what the library does below the threshold and what it does from there on.

mod duels;
mod lengths;
mod settings;
mod table;

use super::fit::Cut;
use super::operation::Operation;
use super::race::{Contest, race};
use super::sweep::{Sweep, scale};
use crate::failure::Failure;
use limbwise::tuning::{Tables, products::SCHOOLBOOK_BELOW};
use table::{Entry, Finding, Table, Unit};

/// Measures every threshold that is not a length, and those that are up to `max_limbs`.
pub fn measure(max_limbs: usize) -> Result<Table, Failure> {
    let mut table = Table::default();
    for operation in [Operation::Mul, Operation::Square] {
        let sweep = Sweep::measure(operation, max_limbs)?;
        table.entries.extend(sweep.rungs().skip(1).map(|rung| {
            let name = format!("{}.{rung}", operation.name());
            Entry::new(&name, Unit::Limbs, Finding::Cut(sweep.cut(rung)), operation.built_in(rung))
        }));
        table.worst_choices.push((operation, sweep.worst_choice()));
    }
    table.entries.push(duels::LOPSIDED_FFT.measure(max_limbs)?);
    let mut tables = Tables::current();
    for setting in settings::ALL {
        table.entries.push(setting.measure(&mut tables, max_limbs)?);
    }
    table.entries.extend([lengths::batch(max_limbs)?, lengths::early_karatsuba(max_limbs)?]);
    for duel in duels::OTHERS.into_iter().flatten() {
        table.entries.push(duel.measure(max_limbs)?);
    }
    table.entries.push(schoolbook_below(&table.entries));
    Ok(table)
}

/// The least length at which any other rung wins a square or a product of different lengths.
fn schoolbook_below(entries: &[Entry]) -> Entry {
    let bounds_it = |name: &str| name.starts_with("square.") || ["uneven_karatsuba", "lopsided_fft"].contains(&name);
    let cuts = entries.iter().filter_map(|entry| match entry.finding {
        Finding::Cut(cut) if bounds_it(&entry.name) => cut,
        _ => None,
    });
    Entry::new("schoolbook_below", Unit::Limbs, Finding::Cut(cuts.min_by_key(|cut| cut.size)), SCHOOLBOOK_BELOW)
}

/// The values that a threshold is sought among.
struct Search {
    name: &'static str,
    unit: Unit,
    least: usize,
    most: usize,
}

impl Search {
    const fn limbs(name: &'static str, least: usize, most: usize) -> Search {
        Search { name, unit: Unit::Limbs, least, most }
    }

    const fn other(name: &'static str, unit: &'static str, least: usize, most: usize) -> Search {
        Search { name, unit: Unit::Other(unit), least, most }
    }

    /// Where the second of two contestants overtakes the first.
    fn cut(
        &self,
        max_limbs: usize,
        contest: impl Fn(usize) -> Result<Contest, Failure>,
    ) -> Result<Option<Cut>, Failure> {
        let most = if self.unit == Unit::Limbs { self.most.min(max_limbs) } else { self.most };
        let sizes = scale(self.least, most, 6);
        Ok(Cut::find(&ratios(self.name, &sizes, contest)?))
    }
}

/// Each size, with the time of the second of two contestants over the first's.
fn ratios(
    name: &str,
    sizes: &[usize],
    contest: impl Fn(usize) -> Result<Contest, Failure>,
) -> Result<Vec<(usize, f64)>, Failure> {
    let ratios = race(name, sizes, contest)?.into_iter().map(|timings| timings[1].best / timings[0].best);
    Ok(sizes.iter().copied().zip(ratios).collect())
}
