//! One operation at one size: the check of the answers, and the times.

use crate::families::Operation;
use crate::libraries::{Library, PEERS};
use crate::operands::Random;
use crate::race::{Entry, race};
use std::time::Duration;

/// The time for each point of a curve.
const BRIEF: Duration = Duration::from_millis(100);

/// The further time for a row of the table, and for a point that may become one.
const THOROUGH: Duration = Duration::from_millis(400);

/// The time for a mean.
const FOR_A_MEAN: Duration = Duration::from_secs(10);

/// A brief race cannot tell a lead below this from a loss.
const CLOSE: f64 = 1.05;

pub struct Row {
    pub operation: &'static Operation,
    pub size: u32,
    /// limbwise's time for one call.
    pub seconds: f64,
    /// The time of each of [`PEERS`] that ran, over limbwise's.
    pub ratios: [Option<f64>; PEERS.len()],
}

impl Row {
    pub fn measure(operation: &'static Operation, size: u32) -> Result<Row, String> {
        let (least, most) = operation.bounds;
        if !(least..=most).contains(&size) {
            return Err(format!("the size is {size}, but {} takes from {least} to {most}", operation.name));
        }
        let mut entries = (operation.entries)(size, &mut Random::for_size(size));
        entries.retain(|entry| operation.admits(entry.library, size));
        let ours = entries[0].answers();
        for entry in &mut entries[1..] {
            if entry.answers() != ours {
                return Err(format!(
                    "limbwise and {} disagree on {} at size {size}",
                    entry.library.name(),
                    operation.name
                ));
            }
        }
        race(&mut entries, if operation.is_random { FOR_A_MEAN } else { BRIEF });
        let row = Row::new(operation, size, &entries);
        if row.lead() >= CLOSE && !row.is_listed() {
            return Ok(row);
        }
        race(&mut entries, THOROUGH);
        Ok(Row::new(operation, size, &entries))
    }

    fn new(operation: &'static Operation, size: u32, entries: &[Entry]) -> Row {
        let time = if operation.is_random { Entry::mean } else { Entry::best };
        let fastest = |library| entries.iter().filter(|entry| entry.library == library).map(time).reduce(f64::min);
        let seconds = fastest(Library::Limbwise).expect("limbwise enters every race");
        Row { operation, size, seconds, ratios: PEERS.map(|peer| Some(fastest(peer)? / seconds)) }
    }

    /// The least of the ratios.
    pub fn lead(&self) -> f64 {
        self.ratios.iter().flatten().copied().fold(f64::INFINITY, f64::min)
    }

    /// Whether the lead is below 1, to the two places that are shown.
    pub fn is_lost(&self) -> bool {
        self.lead() < 0.995
    }

    /// Whether the table has this row even if it is won.
    pub fn is_listed(&self) -> bool {
        self.operation.rows.contains(&self.size)
    }
}
