//! The files of `--out`. Other programs read them, so fields may be added but never renamed or removed.

use super::plot;
use super::report::{Growth, Report};
use super::rung::{self, Rung};
use crate::failure::Failure;
use limbwise::Tier;
use serde_json::{Value, json};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

type Render = fn(&Report) -> String;

const FILES: [(&str, Render); 3] = [("crossover.csv", csv), ("crossover.json", json), ("crossover.svg", plot::svg)];

/// A folder that has been seen to take the files.
pub struct Folder(PathBuf);

impl Folder {
    /// Makes the folder if need be, and checks each file without changing one that is there.
    pub fn prepare(folder: PathBuf) -> Result<Folder, Failure> {
        fs::create_dir_all(&folder).map_err(|error| {
            let cause = if folder.is_file() { "it is a file".into() } else { error.to_string() };
            Failure::BadInput(format!("cannot make the folder {folder:?}: {cause}"))
        })?;
        for path in FILES.map(|(name, _)| folder.join(name)) {
            check_writable(&path).map_err(|error| Failure::BadInput(format!("cannot write {path:?}: {error}")))?;
        }
        Ok(Folder(folder))
    }

    pub fn save(&self, report: &Report) -> Result<(), Failure> {
        FILES.into_iter().try_for_each(|(name, render)| {
            let path = self.0.join(name);
            fs::write(&path, render(report))
                .map_err(|error| Failure::NoResult(format!("cannot write {path:?}: {error}")))
        })
    }
}

fn check_writable(path: &Path) -> io::Result<()> {
    match File::create_new(path).map(drop) {
        Ok(()) => fs::remove_file(path),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => File::options().write(true).open(path).map(drop),
        Err(error) => Err(error),
    }
}

/// The bits, the algorithm, and the best and median seconds of each timing. Four digits are more than a clock gives.
fn timings(report: &Report) -> impl Iterator<Item = (u64, &'static str, f64, f64)> {
    report.sweep.rows.iter().flat_map(|row| {
        let timings = row.timings.iter();
        timings.map(|&(contestant, it)| (row.bits(), rung::name(contestant), rounded(it.best), rounded(it.median)))
    })
}

fn rounded(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

fn csv(report: &Report) -> String {
    let rows =
        timings(report).map(|(bits, algorithm, best, median)| format!("{bits},{algorithm},{best:e},{median:e}\n"));
    format!("bits,algorithm,seconds,median_seconds\n{}", rows.collect::<String>())
}

fn json(report: &Report) -> String {
    let by_rung = |field: fn(&Growth) -> Value| -> Value {
        report.growths.iter().map(|growth| (growth.rung.name(), field(growth))).collect()
    };
    let crossovers = report.crossings.iter().map(|crossing| {
        json!({
            "from": crossing.from.name(),
            "to": crossing.to.name(),
            "bits": crossing.bits,
            "low_bits": crossing.low_bits,
            "high_bits": crossing.high_bits,
            "built_in_bits": crossing.built_in_bits,
        })
    });
    let timings = timings(report).map(|(bits, algorithm, best, median)| {
        json!({ "bits": bits, "algorithm": algorithm, "seconds": best, "median_seconds": median })
    });
    let ((min_bits, max_bits), (slowdown, worst_bits)) = (report.range(), report.sweep.worst_choice());
    let whole = json!({
        "limbwise_version": env!("CARGO_PKG_VERSION"),
        "cpu": report.cpu,
        "tier": Tier::current().name(),
        "operation": report.sweep.operation.name(),
        "min_bits": min_bits,
        "max_bits": max_bits,
        "crossovers": crossovers.collect::<Value>(),
        "never_wins": report.never_winners().map(Rung::name).collect::<Value>(),
        "cannot_run": report.sweep.absent_rungs().map(Rung::name).collect::<Value>(),
        "exponents": by_rung(|growth| rounded(growth.fitted).into()),
        "predicted_exponents": by_rung(|growth| rounded(growth.predicted).into()),
        "fit_ranges": by_rung(|growth| json!({ "min_bits": growth.low_bits, "max_bits": growth.high_bits })),
        "worst_auto": { "bits": worst_bits, "ratio": rounded(slowdown) },
        "timings": timings.collect::<Value>(),
    });
    format!("{whole:#}\n")
}
