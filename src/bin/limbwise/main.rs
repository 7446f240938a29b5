//! The `limbwise` command: arithmetic on numbers from the command line, files or standard input.

#![forbid(unsafe_code)]

mod commands;
mod deadline;
mod failure;
mod key_file;
mod number;
mod output;
mod progress;
mod randomness;
mod reader;
mod words;

use clap::Parser;
use failure::Failure;
use limbwise::Tier;
use std::ffi::OsString;
use std::process::ExitCode;

const OPERANDS: &str = "\
An operand is a number, @FILE, or - for standard input. A number is decimal, has a prefix 0x, 0o or 0b, or is
colon-separated hex. Its digits may be wrapped over lines, and grouped by spaces, underscores or commas. Numbers
may be combined by + - * / % ^ ! << >> and parentheses, as in '2^127-1' or '(10^19 - 1) / 9'.

LIMBWISE_KERNELS=portable|avx2|avx512 caps the instructions in use.";

/// Exact arithmetic on integers of any size
#[derive(Parser)]
#[command(version, after_help = OPERANDS, mut_subcommands = with_operands)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    output: output::Output,
    #[command(flatten)]
    reader: reader::Reader,
}

/// Explains operands in a subcommand's help, and leaves negative ones for the reader to refuse by name.
fn with_operands(subcommand: clap::Command) -> clap::Command {
    subcommand.after_help(OPERANDS).allow_negative_numbers(true).mut_args(with_minus).mut_subcommands(with_operands)
}

/// Lets an operand such as `-1+2^64` through, if there is one. Otherwise a mistyped option is still reported as such.
fn with_minus(argument: clap::Arg) -> clap::Arg {
    let is_negated = |word: OsString| matches!(word.as_encoded_bytes(), [b'-', b'0'..=b'9' | b'(' | b' ', ..]);
    let is_needed = argument.is_positional() && std::env::args_os().any(is_negated);
    if is_needed { argument.allow_hyphen_values(true) } else { argument }
}

fn main() -> ExitCode {
    let Arguments { command, output, mut reader } = Arguments::parse();
    match check_kernel_cap().and_then(|()| command.run(&mut reader, &output)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report().into(),
    }
}

/// Refuses a `LIMBWISE_KERNELS` that names no tier. The library, which cannot complain, would ignore it.
fn check_kernel_cap() -> Result<(), Failure> {
    let value = std::env::var_os("LIMBWISE_KERNELS").unwrap_or_default();
    let value = value.to_string_lossy();
    let names = [Tier::Portable, Tier::Avx2, Tier::Avx512].map(Tier::name);
    if value.trim().is_empty() || names.iter().any(|name| name.eq_ignore_ascii_case(value.trim())) {
        return Ok(());
    }
    Err(Failure::BadInput(format!("LIMBWISE_KERNELS is {value:?}, but must be one of {}", names.join(", "))))
}
