//! `--thresholds`: each of the library's thresholds, measured.
//!
//! Those of the rungs of products and squares come from the sweeps. Any other is found by a race at each size between
//! a profile whose threshold is above that size and one whose threshold is not.

mod lengths;
mod search;
mod settings;
mod table;

use super::operation::Operation;
use super::race::{Contest, race};
use super::sweep::Sweep;
use crate::failure::Failure;
use limbwise::tuning::profile;
use table::{Entry, Finding, Table, Unit};

/// Measures every threshold that is not a length, and those that are up to `max_limbs`.
pub fn measure(max_limbs: usize) -> Result<Table, Failure> {
    let mut table = Table { entries: Vec::new(), worst_choices: Vec::new(), measured: profile().clone() };
    for operation in [Operation::Mul, Operation::Square] {
        let sweep = Sweep::measure(operation, max_limbs)?;
        for (rung, cut) in sweep.rungs().skip(1).map(|rung| (rung, sweep.cut(rung))) {
            let name = format!("{}.{rung}", operation.name());
            table.entries.push(Entry::new(&name, Unit::Limbs, Finding::Cut(cut), operation.built_in(rung)));
            if let (Some(cut), Some(threshold)) = (cut, operation.threshold(rung, &mut table.measured)) {
                *threshold = cut.size;
            }
        }
        table.worst_choices.push((operation, sweep.worst_choice()));
    }
    settings::CROSSOVERS.iter().try_for_each(|search| search.measure(&mut table, max_limbs))?;
    lengths::measure(&mut table, max_limbs)?;
    settings::SPECIAL_CASES.iter().try_for_each(|search| search.measure(&mut table, max_limbs))?;
    complete(&mut table);
    Ok(table)
}

/// Adds the least length at which any rung but the schoolbook wins, and keeps Toom-3 within its bound on scratch.
fn complete(table: &mut Table) {
    let bounds_it = |name: &str| {
        name.starts_with("square.") && name != "square.digits" || ["uneven_karatsuba", "lopsided_fft"].contains(&name)
    };
    let cuts = table.entries.iter().filter_map(|entry| match entry.finding {
        Finding::Cut(cut) if bounds_it(&entry.name) => cut,
        _ => None,
    });
    let least = Finding::Cut(cuts.min_by_key(|cut| cut.size));
    table.entries.push(Entry::new("schoolbook_below", Unit::Limbs, least, profile().products.schoolbook_below));
    let it = &mut table.measured;
    (it.mul.toom3, it.square.toom3) = (it.mul.toom3.max(33), it.square.toom3.max(33));
    let rungs = [&it.mul, &it.square].map(|from| from.karatsuba.min(from.toom3));
    it.products.schoolbook_below =
        rungs[0].min(rungs[1]).min(it.products.uneven_karatsuba).min(it.products.lopsided_fft);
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
