//! Oversized operands, endless input and output that cannot be written.

use crate::{assert_fails, assert_prints, at, file, limbwise, run, run_on};
use num_bigint::BigUint;
use std::io::{self, Write};

#[test]
fn the_limit_is_exact_in_every_radix() {
    for bits in [1, 3, 10, 64, 1000] {
        let over = BigUint::from(1u8) << bits;
        let texts = |n: BigUint| [format!("000{n}"), format!("{n:#x}"), format!("{n:#o}"), format!("{n:#b}")];
        let read = |operand: &str| run(&["mul", operand, "1", "--max-bits", &u32::to_string(&bits)]);
        for (fits, too_large) in texts(&over - 1u8).iter().zip(texts(over.clone())) {
            assert_prints(read(fits), &over - 1u8);
            assert_prints(read(&at(file("fits", fits))), &over - 1u8);
            assert_fails(read(&at(file("too-large", &too_large))), 2, &format!("limit of {bits} bits"));
            assert_fails(read(&too_large), 2, &format!("limit of {bits} bits"));
        }
    }
}

#[test]
fn a_modulus_has_a_lower_limit_that_can_be_raised() {
    let large = at(file("large-modulus", format!("0x1{}", "0".repeat(1 << 18))));
    assert_fails(run(&["modpow", "2", "3", &large]), 2, "limit of 1048576 bits (2^20); --max-bits raises it");
    assert_fails(run(&["modinv", "1", &large]), 2, "limit of 1048576 bits");
    assert_prints(run(&["modpow", "2", "3", &large, "--max-bits", "1048577"]), 8);
    assert_prints(run(&["gcd", "24", &large]), 8);
}

#[test]
fn endless_input_is_refused() {
    let read = |byte| run_on(&["mul", "-", "1", "--max-bits", "1000000"], io::repeat(byte));
    assert_fails(read(b'7'), 2, "limit of 1000000 bits");
    assert_fails(read(b'0'), 2, "may be endless");
    assert_fails(read(b'\n'), 2, "may be endless");
    assert_fails(read(0), 2, r"column 1: '\0' is not a decimal digit");
}

/// The command, with its address space capped at 100,000 KiB.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn in_little_memory(script: &str) -> std::process::Output {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &format!("ulimit -v 100000 && {script}"), env!("CARGO_BIN_EXE_limbwise")]).output().unwrap()
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn an_oversized_pipe_is_refused_in_less_memory_than_its_text() {
    // The limit is reached after 2^27 digits.
    let script = r#"yes "$(printf %01000d 0 | tr 0 1)" | "$0" mul - 1 --radix 2 --max-bits 134217728"#;
    assert_fails(in_little_memory(script), 2, "limit of 134217728 bits");
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn one_thread_goes_on_if_the_pool_does_not_fit() {
    // The powers are past the range of the FFT. Their difference needs no long printing.
    let operand = "(2^7000000 - 1) * (2^7000000 + 1) - 2^14000000 + 7";
    for threads in [8, 64] {
        assert_prints(in_little_memory(&format!(r#"RAYON_NUM_THREADS={threads} "$0" mul '{operand}' 7"#)), 42);
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = limbwise(&["mul", "-", "7"]).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"6").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    assert_fails(limbwise(&["mul", "6", "7"]).stdout(full).output().unwrap(), 1, "cannot write the result");
}
