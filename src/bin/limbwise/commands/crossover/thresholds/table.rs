//! The thresholds as measured and as built in, and how that reads on a terminal.

use crate::commands::crossover::{fit::Cut, operation::Operation, report::cpu};
use limbwise::Tier;
use limbwise::tuning::{NEVER, Profile};
use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Limbs,
    /// What a ratio or a count is of.
    Other(&'static str),
}

pub enum Finding {
    /// `None` if the higher algorithm never wins.
    Cut(Option<Cut>),
    /// The lengths at which the higher algorithm wins, and those that are too close to call.
    Lengths {
        wins: String,
        ties: String,
    },
    CannotRun,
}

pub struct Entry {
    pub name: String,
    pub unit: Unit,
    pub finding: Finding,
    pub built_in: String,
}

impl Entry {
    pub fn new(name: &str, unit: Unit, finding: Finding, built_in: impl ToString) -> Entry {
        Entry { name: name.into(), unit, finding, built_in: built_in.to_string().replace(&NEVER.to_string(), "never") }
    }
}

pub struct Table {
    /// The built-in profile, with each threshold that was found.
    pub measured: Profile,
    pub entries: Vec<Entry>,
    /// The automatic choice's greatest slowdown in each sweep, and the bits at which it falls.
    pub worst_choices: Vec<(Operation, (f64, u64))>,
}

impl Table {
    /// The measured profile as a file for `src/profile/`.
    pub fn source(&self) -> String {
        let (name, value) = (Tier::current().name().to_uppercase(), format!("{:#?}", self.measured));
        let value = value.replace(&NEVER.to_string(), "NEVER");
        format!("//! As measured on {}.\n\nuse super::*;\n\npub const {name}: Profile = {value};\n", cpu())
    }
}

/// Each cell but the first ends at its column, unless those before it leave no room.
fn line(cells: [&str; 4]) -> String {
    cells[1..].iter().zip([30_usize, 52, 63]).fold(cells[0].into(), |line: String, (cell, end)| {
        let width = end.saturating_sub(line.len() + 1);
        format!("{line} {cell:>width$}")
    })
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (measured, doubt) = match &self.finding {
            Finding::Cut(Some(cut)) => (cut.size.to_string(), format!("{} to {}", cut.low, cut.high)),
            Finding::Cut(None) => ("none".into(), String::new()),
            Finding::Lengths { wins, ties } => (wins.clone(), ties.clone()),
            Finding::CannotRun => ("none".into(), "not on this tier".into()),
        };
        f.write_str(&line([&self.name, &measured, &doubt, &self.built_in]))?;
        if let Unit::Other(unit) = self.unit { write!(f, "  {unit}") } else { Ok(()) }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "CPU: {}\nTier: {}", cpu(), Tier::current())?;
        for (title, in_limbs) in [("Threshold, in limbs", true), ("Ratio or count", false)] {
            writeln!(f, "\n{}", line([title, "measured", "uncertainty", "built in"]))?;
            let mut entries = self.entries.iter().filter(|entry| (entry.unit == Unit::Limbs) == in_limbs);
            entries.try_for_each(|entry| writeln!(f, "{entry}"))?;
        }
        writeln!(f, "\nThe automatic choice's time over the fastest rung's, at worst:")?;
        self.worst_choices.iter().try_for_each(|(operation, (slowdown, bits))| {
            writeln!(f, "{:<8}{slowdown:.2} at {bits} bits", operation.name())
        })
    }
}
