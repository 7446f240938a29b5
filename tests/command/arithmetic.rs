//! The subcommands and their options.

use crate::{assert_fails, assert_prints, at, file, limbwise, run, run_on};
use limbwise::{Algorithm, Tier};
use num_bigint::BigUint;

#[test]
fn each_subcommand_prints_only_its_result() {
    assert_prints(run(&["mul", "18446744073709551616", "0x10"]), "295147905179352825856");
    assert_prints(run(&["mul", "0", "7"]), 0);
    assert_prints(run(&["modpow", "4", "13", "497"]), 445);
    assert_prints(run(&["modpow", "0", "0", "1"]), 0);
    assert_prints(run(&["gcd", "1071", "462"]), 21);
    assert_prints(run(&["gcd", "0", "0"]), 0);
    assert_prints(run(&["modinv", "17", "3120"]), 2753);
    assert_prints(run(&["modinv", "-17", "3120"]), 367);
    assert_prints(run(&["modpow", "3", "-2", "7"]), 4);
    assert_prints(run(&["modpow", "-2", "3", "7"]), 6);
}

#[test]
fn hexadecimal_results_can_be_read_back() {
    assert_prints(run(&["mul", "--hex", "15", "17"]), "0xff");
    let sixteen = run(&["--hex", "gcd", "32", "48"]).stdout;
    assert_prints(run_on(&["mul", "-", "1"], &sixteen[..]), 16);
}

#[test]
fn every_algorithm_multiplies_a_file_by_standard_input() {
    let (a, b) = (BigUint::from(3u8).pow(30_000), BigUint::from(7u8).pow(20_000));
    let (a_file, b_text) = (at(file("factor", a.to_string())), format!("{b:#x}"));
    for algorithm in Algorithm::ALL {
        assert_prints(run_on(&["mul", &a_file, "-", "--algorithm", algorithm.name()], b_text.as_bytes()), &a * &b);
    }
}

#[test]
fn timing_names_the_rung_and_the_tier_on_standard_error() {
    let large = format!("0x{}", "f".repeat(25_000));
    let output = run(&["mul", &large, &large, "--time", "--hex"]);
    let expected = format!("{}, {} kernels, ", Algorithm::for_sizes(100_000, 100_000), Tier::current());
    let report = String::from_utf8(output.stderr).unwrap();
    assert!(report.starts_with(&expected) && report.ends_with("s\n"), "{report}");

    let mut forced = limbwise(&["mul", "6", "7", "--time", "--algorithm", "Toom3"]);
    let output = forced.env("LIMBWISE_KERNELS", "portable").output().unwrap();
    assert!(output.stderr.starts_with(b"toom3, portable kernels, "));
    assert_eq!(output.stdout, b"42\n");
}

#[test]
fn impossible_requests_name_their_cause() {
    assert_fails(run(&["modpow", "2", "3", "0"]), 2, "the modulus must not be zero");
    assert_fails(run(&["modinv", "2", "0x0"]), 2, "the modulus must not be zero");
    assert_fails(run(&["modinv", "4", "10"]), 1, "no inverse");
    assert_fails(run(&["modpow", "4", "-1", "10"]), 1, "no inverse");
    assert_fails(run_on(&["mul", "-", "-"], &b"6 7"[..]), 2, "only one operand can come from standard input");
    let output = limbwise(&["mul", "6", "7"]).env("LIMBWISE_KERNELS", "avx").output().unwrap();
    assert_fails(output, 2, r#"LIMBWISE_KERNELS is "avx", but must be one of portable, avx2, avx512"#);
}
