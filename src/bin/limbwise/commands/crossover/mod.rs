//! `limbwise crossover`: where each algorithm takes over on this machine.

mod files;
mod fit;
mod operands;
mod operation;
mod plot;
mod race;
mod report;
mod rung;
mod style;
mod sweep;
mod thresholds;
mod ways;

use crate::{failure::Failure, output::Output};
use files::Folder;
use operands::LIMB_BITS;
use operation::Operation;
use report::Report;
use std::path::PathBuf;
use sweep::Sweep;

/// A fit needs an octave of sizes.
const LEAST_MAX_BITS: u64 = 1024;

/// Measure where each algorithm takes over on this machine
#[derive(clap::Args)]
pub struct Crossover {
    /// What to time
    #[arg(long, value_enum, ignore_case = true, default_value_t = Operation::Mul)]
    op: Operation,
    /// The largest size, from 1024 bits [default: 2^25 for products, 2^17 for modpow, and otherwise 2^22]
    #[arg(long, value_name = "BITS")]
    max_bits: Option<u64>,
    /// Write crossover.csv, crossover.json and crossover.svg to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print the library's table of thresholds for this tier, as measured and as built in
    #[arg(long, conflicts_with_all = ["op", "out"])]
    thresholds: bool,
    /// Print the measured thresholds as the source file of a profile, in place of the table
    #[arg(long, requires = "thresholds")]
    profile: bool,
}

impl Crossover {
    pub fn run(self, output: &Output) -> Result<(), Failure> {
        let sizes = self.op.sizes();
        let (max_bits, least, most) =
            (self.max_bits.unwrap_or(sizes.default_max_bits), LEAST_MAX_BITS, sizes.greatest_max_bits);
        if !(least..=most).contains(&max_bits) {
            return Err(Failure::BadInput(format!("--max-bits is {max_bits}, but must be from {least} to {most}")));
        }
        let max_limbs = (max_bits / LIMB_BITS) as usize;
        if self.thresholds {
            let table = on_one_thread(|| thresholds::measure(max_limbs))?;
            return if self.profile { output.write(table.source()) } else { output.write(table) };
        }
        let folder = self.out.map(Folder::prepare).transpose()?;
        let report = Report::new(on_one_thread(|| Sweep::measure(self.op, max_limbs))?);
        // A failure of either must not cost the other.
        let saved = folder.map_or(Ok(()), |folder| folder.save(&report));
        output.write(report).and(saved)
    }
}

/// Measures without the help of other cores, which only some rungs would get.
fn on_one_thread<T: Send>(measure: impl FnOnce() -> Result<T, Failure> + Send) -> Result<T, Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    pool.map_err(|error| Failure::NoResult(format!("cannot start a thread: {error}")))?.install(measure)
}
