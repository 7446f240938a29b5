//! The thresholds that no setting reaches. The two ways that each chooses between are called by name.

mod engines;
mod products;
mod quotients;
mod sequences;

pub use products::LOPSIDED_FFT;

use super::Search;
use super::table::{Entry, Finding};
use crate::commands::crossover::race::Contest;
use crate::failure::Failure;
use limbwise::tuning::{Side, Tables};

pub const OTHERS: [&[Duel]; 4] = [products::ALL, quotients::ALL, sequences::ALL, engines::ALL];

pub struct Duel {
    search: Search,
    built_in: fn(&Tables) -> usize,
    runs_here: fn() -> bool,
    /// The way below the threshold against the way from there on, at this size.
    contest: fn(usize) -> Result<Contest, Failure>,
}

impl Duel {
    const fn new(
        search: Search,
        built_in: fn(&Tables) -> usize,
        contest: fn(usize) -> Result<Contest, Failure>,
    ) -> Duel {
        Duel { search, built_in, runs_here: || true, contest }
    }

    const fn only_if(self, runs_here: fn() -> bool) -> Duel {
        Duel { runs_here, ..self }
    }

    pub fn measure(&self, max_limbs: usize) -> Result<Entry, Failure> {
        let finding = if (self.runs_here)() {
            Finding::Cut(self.search.cut(max_limbs, self.contest)?)
        } else {
            Finding::CannotRun
        };
        Ok(Entry::new(self.search.name, self.search.unit, finding, (self.built_in)(&Tables::current())))
    }
}

/// The contest of `work` on both sides of a threshold.
fn sides<T: PartialEq>(task: &str, work: impl Fn(Side) -> T + 'static) -> Result<Contest, Failure> {
    Contest::new(task, vec![Side::Below, Side::From], move |&side| work(side))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_sides_agree_at_the_ends_of_each_search() {
        for Duel { search, contest, .. } in OTHERS.into_iter().flatten().filter(|duel| (duel.runs_here)()) {
            for size in [search.least, search.most.min(1 << 13)] {
                assert!(contest(size).is_ok(), "{} at {size}", search.name);
            }
        }
    }
}
