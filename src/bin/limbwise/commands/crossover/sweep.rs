//! The times of every rung, and of the automatic choice, over a range of sizes.

use super::fit::Cut;
use super::operands::LIMB_BITS;
use super::operation::{Operation, Sizes};
use super::race::{Timing, race};
use super::rung::{Contestant, Rung};
use crate::failure::Failure;

/// The lengths from `least` to `most` that lie on a logarithmic scale with `per_octave` steps in each doubling.
pub fn scale(least: usize, most: usize, per_octave: u32) -> Vec<usize> {
    let lengths = (0..).map(|step| (least as f64 * (f64::from(step) / f64::from(per_octave)).exp2()).round() as usize);
    let mut lengths: Vec<usize> = lengths.take_while(|&len| len <= most).collect();
    lengths.dedup();
    lengths
}

/// The timings at one size.
pub struct Row {
    pub limbs: usize,
    pub timings: Vec<(Contestant, Timing)>,
}

impl Row {
    pub fn bits(&self) -> u64 {
        self.limbs as u64 * LIMB_BITS
    }

    pub fn seconds(&self, contestant: Contestant) -> Option<f64> {
        self.timings.iter().find(|(other, _)| *other == contestant).map(|(_, timing)| timing.best)
    }

    /// The time of the fastest of the forced rungs that are `eligible`.
    pub fn least_seconds(&self, eligible: impl Fn(Rung) -> bool) -> Option<f64> {
        let timings = self.timings.iter().filter(|(contestant, _)| contestant.is_some_and(&eligible));
        timings.map(|(_, timing)| timing.best).reduce(f64::min)
    }

    /// The time of `contestant` over that of the fastest forced rung.
    pub fn slowdown(&self, contestant: Contestant) -> Option<f64> {
        Some(self.seconds(contestant)? / self.least_seconds(|_| true)?)
    }
}

pub struct Sweep {
    pub operation: Operation,
    /// Smallest first, and never empty.
    pub rows: Vec<Row>,
}

impl Sweep {
    pub fn measure(operation: Operation, max_limbs: usize) -> Result<Sweep, Failure> {
        let Sizes { min_limbs, dense_limbs, .. } = operation.sizes();
        let mut lengths = [scale(min_limbs, max_limbs.min(dense_limbs), 16), scale(dense_limbs, max_limbs, 4)].concat();
        lengths.push(max_limbs);
        lengths.dedup();
        let contestants = |limbs: usize| -> Vec<Contestant> {
            operation.rungs().into_iter().filter(|&rung| operation.times(rung, limbs)).map(Some).chain([None]).collect()
        };
        let timings = race(operation.name(), &lengths, |limbs| operation.contest(&contestants(limbs), limbs))?;
        let row = |(limbs, timings)| Row { limbs, timings: contestants(limbs).into_iter().zip(timings).collect() };
        Ok(Sweep { operation, rows: lengths.into_iter().zip(timings).map(row).collect() })
    }

    /// The rungs that were timed, from the lowest.
    pub fn rungs(&self) -> impl Iterator<Item = Rung> {
        self.rows[0].timings.iter().filter_map(|&(contestant, _)| contestant)
    }

    /// The rungs that this tier lacks.
    pub fn absent_rungs(&self) -> impl Iterator<Item = Rung> {
        self.operation.rungs().into_iter().filter(|&rung| self.rows[0].seconds(Some(rung)).is_none())
    }

    /// Where `rung` overtakes all those below it, in limbs.
    pub fn cut(&self, rung: Rung) -> Option<Cut> {
        let ratio = |row: &Row| Some((row.limbs, row.seconds(Some(rung))? / row.least_seconds(|other| other < rung)?));
        Cut::find(&self.rows.iter().filter_map(ratio).collect::<Vec<_>>())
    }

    /// The automatic choice's greatest slowdown, and the bits at which it falls.
    pub fn worst_choice(&self) -> (f64, u64) {
        let slowdowns = self.rows.iter().filter_map(|row| Some((row.slowdown(None)?, row.bits())));
        slowdowns.max_by(|a, b| a.0.total_cmp(&b.0)).expect("the automatic choice runs at every size")
    }
}
