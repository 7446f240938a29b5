//! The `limbwise` command, run as a user runs it.

mod arithmetic;
mod crossover;
mod explain;
mod expressions;
mod factor;
mod key_files;
mod lesson;
mod limits;
mod openssl;
mod primes;
mod reading;
mod rsa;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// The command with the given arguments, and pipes for its three streams.
fn limbwise(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_limbwise"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(arguments: &[&str]) -> Output {
    limbwise(arguments).output().unwrap()
}

/// Runs the command with `input`, which may be endless, on its standard input.
fn run_on(arguments: &[&str], mut input: impl Read) -> Output {
    let mut child = limbwise(arguments).spawn().unwrap();
    if let Err(error) = io::copy(&mut input, &mut child.stdin.take().unwrap()) {
        assert_eq!(error.kind(), io::ErrorKind::BrokenPipe);
    }
    child.wait_with_output().unwrap()
}

/// Writes a scratch file, and returns its path.
fn file(name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path
}

/// The operand that names `path`.
fn at(path: impl AsRef<Path>) -> String {
    format!("@{}", path.as_ref().display())
}

/// Asserts success, with one line on standard output and none on standard error.
#[track_caller]
fn assert_prints(output: Output, line: impl std::fmt::Display) {
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert_eq!(String::from_utf8_lossy(&output.stdout), format!("{line}\n"));
    assert!(output.status.success());
}

/// Asserts an exit with `status`, no result, and a message of one line that contains `cause`.
#[track_caller]
fn assert_fails(output: Output, status: i32, cause: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(message.contains(cause) && message.lines().count() == 1, "expected {cause:?} in {message:?}");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0));
}
