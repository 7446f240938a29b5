//! `limbwise rsa`, on the pinned keys.

use crate::{assert_fails, assert_prints, run, run_on};
use limbwise::{BigUint, rsa::Key};
use std::{fs, io};

pub const PRIVATE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/keys/private.pem");
const PUBLIC: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/keys/public.pem");

fn modulus() -> BigUint {
    Key::from_bytes(&fs::read(PUBLIC).unwrap()).unwrap().public_key().modulus().clone()
}

#[test]
fn a_seed_gives_the_pinned_key_and_a_small_size_a_warning() {
    let output = run(&["rsa", "keygen", "--bits", "512", "--seed", "1"]);
    assert_eq!(output.stdout, fs::read(PRIVATE).unwrap());
    assert_eq!(output.stderr, b"warning: a key of fewer than 2048 bits is weak\n");
    assert_prints(run(&["rsa", "public", "--key", PRIVATE]), fs::read_to_string(PUBLIC).unwrap().trim_end());
}

#[test]
fn unseeded_keys_differ() {
    let [first, second] = [(); 2].map(|()| run(&["rsa", "keygen", "--bits", "2048", "--exponent", "3"]));
    assert!(first.stdout != second.stdout && first.stderr.is_empty());
    let key = Key::from_bytes(&first.stdout).unwrap();
    assert_eq!((key.public_key().modulus().bits(), key.public_key().exponent()), (2048, &3u8.into()));
}

#[test]
fn show_lists_the_numbers() {
    let Ok(Key::Private(key)) = Key::from_bytes(&fs::read(PRIVATE).unwrap()) else { panic!("the key is private") };
    let (n, d, [p, q]) = (modulus(), key.private_exponent(), key.primes());
    let expected = format!("RSA private key, 512 bits\nn = {n}\ne = 65537\nd = {d}\np = {p}\nq = {q}");
    assert_prints(run(&["rsa", "show", "--key", PRIVATE]), expected);
    let expected = format!("RSA public key, 512 bits\nn = {n:#x}\ne = 0x10001");
    assert_prints(run_on(&["rsa", "show", "--key", "-", "--hex"], fs::File::open(PUBLIC).unwrap()), expected);
}

#[test]
fn decryption_undoes_encryption() {
    let ciphertext = BigUint::from(42u8).pow(65_537) % modulus();
    assert_prints(run(&["rsa", "encrypt", "--key", PUBLIC, "42"]), &ciphertext);
    assert_prints(run(&["rsa", "decrypt", "--key", PRIVATE, &ciphertext.to_string()]), 42);
}

#[test]
fn bad_input_is_refused_by_cause() {
    for subcommand in ["encrypt", "decrypt"] {
        assert_fails(
            run(&["rsa", subcommand, "--key", PRIVATE, &modulus().to_string()]),
            2,
            "not below the key's modulus",
        );
        assert_fails(run(&["rsa", subcommand, "--key", "-", "-"]), 2, "cannot both come from standard input");
    }
    assert_fails(run(&["rsa", "decrypt", "--key", PUBLIC, "1"]), 2, "needs the private one");
    assert_fails(run(&["rsa", "show", "--key", "missing.pem"]), 2, "\"missing.pem\"): cannot read it");
    assert_fails(run(&["rsa", "show", "--key", "."]), 2, "a folder");
    assert_fails(run(&["rsa", "show", "--key", "-"]), 2, "it is empty");
    assert_fails(run_on(&["rsa", "show", "--key", "-"], io::repeat(b'A')), 2, "over 1 MiB");
    assert_fails(run(&["rsa", "keygen", "--bits", "31"]), 2, "from 32 to 16384 bits");
    assert_fails(run(&["rsa", "keygen", "--bits", "64", "--exponent", "4"]), 2, "must be odd");
}

#[test]
fn an_id_picks_a_key_from_a_set() {
    let key = |id: &str, e: &str| format!(r#"{{"kty": "RSA", "kid": "{id}", "n": "DKE", "e": "{e}"}}"#);
    let set = format!(r#"{{"keys": [{}, {}]}}"#, key("old", "Bw"), key("-new", "EQ"));
    let encrypt =
        |options: &[&str]| run_on(&[&["rsa", "encrypt", "--key", "-", "65"], options].concat(), set.as_bytes());
    assert_prints(encrypt(&["--kid", "-new"]), 2790);
    assert_fails(encrypt(&[]), 2, r#"more than one key; --kid picks one of ["old", "-new"]"#);
    assert_fails(encrypt(&["--kid", "new"]), 2, r#"no JWK with that id; its RSA keys are ["old", "-new"]"#);
    assert_fails(run(&["rsa", "show", "--key", PUBLIC, "--kid", "old"]), 2, "no JWK with that id");
}

#[test]
fn help_says_what_it_is_not_for() {
    for subcommand in [&["rsa"][..], &["rsa", "keygen"], &["rsa", "encrypt"], &["rsa", "decrypt"]] {
        let help = String::from_utf8(run(&[subcommand, &["--help"]].concat()).stdout).unwrap();
        assert!(help.lines().next().unwrap().ends_with("not for protecting real data"));
    }
}
