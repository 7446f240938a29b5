//! `limbwise prime`.

use crate::{assert_fails, assert_prints, run, run_on};
use limbwise::BigUint;

fn random(options: &[&str]) -> BigUint {
    String::from_utf8(run(&[&["prime", "random"], options].concat()).stdout).unwrap().trim().parse().unwrap()
}

#[test]
fn test_says_how_sure_it_is() {
    for (n, answer) in [("0", "not prime"), ("1", "not prime"), ("2", "prime"), ("561", "not prime")] {
        assert_prints(run(&["prime", "test", n]), answer);
    }
    assert_prints(run(&["prime", "test", "0xffffffffffffffc5"]), "prime");
    assert_prints(run_on(&["prime", "test", "-", "--rounds", "5"], &b"0x1000000000000000d\n"[..]), "probably prime");
}

#[test]
fn next_is_strictly_above() {
    assert_prints(run(&["prime", "next", "0"]), 2);
    assert_prints(run(&["prime", "next", "23", "--hex"]), "0x1d");
    assert_prints(run(&["prime", "next", "23", "--safe"]), 47);
}

#[test]
fn random_primes_repeat_only_with_a_seed() {
    let safe = random(&["--bits", "130", "--safe"]);
    assert!(safe.bits() == 130 && safe.is_probable_prime() && (safe >> 1u8).is_probable_prime());
    assert_ne!(random(&["--bits", "128"]), random(&["--bits", "128"]));
    // ChaCha20's stream for the zero key begins 76 b8 e0 ad a0 f1 3d 90.
    assert_eq!(random(&["--bits", "64", "--seed", "0"]), BigUint::from(0x903d_f1a0_ade0_b876u64).next_prime());
}

#[test]
fn conditions_are_met_or_named_in_the_error() {
    assert_prints(run(&["prime", "next", "--congruent", "1", "2^23", "900000000"]), 998_244_353);
    let prime = random(&["--bits", "100", "--top-bits", "8", "--safe", "--congruent", "23", "24"]);
    assert_eq!((&prime >> 92u8, prime % 24u8), (255u8.into(), 23u8.into()));
    for (options, message) in [
        ("next 3 --congruent 3 6", "no prime that is 3 modulo 6 is above N"),
        ("next 3 --congruent 1 0", "M must not be zero"),
        ("next 3 --congruent 1 2^64", "M must be below 2^64"),
        ("random --bits 99 --safe --congruent 1 4", "no safe prime that is 1 modulo 4 has 99 bits"),
        ("random --bits 8 --top-bits 9", "no prime has 8 bits of which the top 9 are ones"),
    ] {
        assert_fails(run(&["prime"].into_iter().chain(options.split(' ')).collect::<Vec<_>>()), 2, message);
    }
}

#[test]
fn sizes_are_limited_as_for_a_modulus() {
    let long = format!("0x1{}", "0".repeat(1 << 18));
    for subcommand in ["test", "next"] {
        assert_fails(run_on(&["prime", subcommand, "-"], long.as_bytes()), 2, "over the limit of 1048576 bits");
        assert_fails(run(&["prime", subcommand, "-7"]), 2, "must not be negative");
    }
    assert_prints(run_on(&["prime", "test", "-", "--max-bits", "2000000"], long.as_bytes()), "not prime");
    assert_fails(run(&["prime", "random", "--bits", "1048577"]), 2, "over the limit of 1048576");
    assert_fails(run(&["prime", "random", "--bits", "1"]), 2, "at least 2 bits");
    assert_fails(run(&["prime", "random", "--bits", "2", "--safe"]), 2, "a safe prime at least 3");
}
