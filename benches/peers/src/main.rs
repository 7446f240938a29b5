//! Times limbwise beside its peers, on one thread and the same operands, and checks that all answers agree.

#![warn(clippy::undocumented_unsafe_blocks)]

mod answer;
mod families;
mod libraries;
mod operands;
mod plot;
mod race;
mod row;
#[path = "../../../src/bin/limbwise/commands/crossover/style.rs"]
mod style;
mod table;

use clap::{Parser, builder::PossibleValue};
use families::FAMILIES;
use row::Row;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fs, process::ExitCode};

/// Time limbwise beside its peers. Each figure is a peer's time over limbwise's
#[derive(Parser)]
struct Arguments {
    /// The families and operations to time [default: everything]
    #[arg(value_parser = names())]
    names: Vec<String>,
    /// Time these sizes in place of the usual ones
    #[arg(long, value_delimiter = ',')]
    sizes: Vec<u32>,
    /// Write peers.md, and a plot peers-FAMILY.svg for each family, to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

fn names() -> Vec<PossibleValue> {
    let mut names = Vec::new();
    for family in FAMILIES {
        names.push(PossibleValue::new(family.name).help(format!("{}: all that follow", family.title)));
        names
            .extend(family.operations.iter().map(|operation| PossibleValue::new(operation.name).help(operation.about)));
    }
    names
}

fn print(line: &impl Display) -> Result<(), String> {
    writeln!(io::stdout(), "{line}").map_err(|error| format!("cannot write the table: {error}"))
}

fn save(folder: &Path, name: &str, content: &str) -> Result<(), String> {
    let path = folder.join(name);
    fs::write(&path, content).map_err(|error| format!("cannot write {path:?}: {error}"))
}

fn run(Arguments { names, sizes, out }: Arguments) -> Result<(), String> {
    if let Some(folder) = &out {
        fs::create_dir_all(folder).map_err(|error| format!("cannot make the folder {folder:?}: {error}"))?;
    }
    print(&table::header())?;
    let (mut rows, is_named) = (Vec::new(), |name: &str| names.is_empty() || names.iter().any(|given| given == name));
    for family in FAMILIES {
        let start = rows.len();
        for operation in family.operations.iter().filter(|operation| is_named(family.name) || is_named(operation.name))
        {
            let mut sizes = if sizes.is_empty() { operation.sizes() } else { sizes.clone() };
            sizes.sort_unstable();
            sizes.dedup();
            for size in sizes {
                let row = Row::measure(operation, size)?;
                print(&row)?;
                rows.push(row);
            }
        }
        if let Some((folder, svg)) = out.as_ref().zip(plot::svg(family.title, &rows[start..])) {
            save(folder, &format!("peers-{}.svg", family.name), &svg)?;
        }
    }
    out.map_or(Ok(()), |folder| save(&folder, "peers.md", &table::page(&rows)))
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        }
    }
}
