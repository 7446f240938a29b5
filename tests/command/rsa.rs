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

const TOY: [&str; 4] = ["--modulus", "3233", "--exponent", "17"];

#[test]
fn numbers_serve_wherever_a_public_key_does() {
    let toy = |arguments: &[&str]| run(&[&["rsa"], arguments, &TOY].concat());
    assert_prints(toy(&["show"]), "RSA public key, 12 bits\nn = 3233\ne = 17");
    assert_prints(
        run_on(&["rsa", "verify", "--key", "-", "65", "588"], &toy(&["public"]).stdout[..]),
        "the signature is valid",
    );
    assert!(String::from_utf8_lossy(&toy(&["explain", "65"]).stdout).contains("c = m^e mod n = 2790"));
    for forged in ["589", "588 + 3233"] {
        assert_fails(toy(&["verify", "65", forged]), 1, "not the signature");
    }
    assert_fails(toy(&["verify", "3233", "0"]), 2, "not below the key's modulus");
    assert_fails(toy(&["sign", "65"]), 2, "signing needs the private one");
    assert_fails(run(&["rsa", "show", "--modulus", "3233"]), 2, "it is 65537 unless --exponent gives another");
    assert_fails(run(&["rsa", "keygen", "--primes", "61", "53"]), 2, "it is 65537 unless --exponent gives another");
}

#[test]
fn text_is_a_big_endian_number() {
    let encrypt = |text: &[u8]| run_on(&["rsa", "encrypt", "--key", PUBLIC, "--text", "-"], text);
    for text in ["", "12 é\n", &"x".repeat(63)] {
        let ciphertext = encrypt(text.as_bytes()).stdout;
        assert_prints(run_on(&["rsa", "decrypt", "--key", PRIVATE, "--text", "-"], &ciphertext[..]), text);
    }
    assert_eq!(encrypt(b"Hi").stdout, run(&["rsa", "encrypt", "--key", PUBLIC, "0x4869"]).stdout);
    assert_fails(encrypt(&[b'x'; 65]), 2, "has room for 63 bytes");
    assert_fails(encrypt(b"\xe9"), 2, "not UTF-8");
    assert_fails(encrypt(b"\0x"), 2, "a zero byte");
    assert_fails(run(&["rsa", "decrypt", "--key", PRIVATE, "--text", "2"]), 1, "not UTF-8");
}

#[test]
fn a_long_explanation_is_shortened() {
    let key = run(&["rsa", "keygen", "--bits", "512", "--seed", "1", "--exponent", "3^300"]).stdout;
    let page = String::from_utf8(run_on(&["rsa", "explain", "--key", "-", "65"], &key[..]).stdout).unwrap();
    assert!(page.contains("… 466 more rows") && page.ends_with("m = mQ + h × q = 65\n"), "{page}");
    assert!(page.lines().count() < 60 && page.lines().all(|line| line.chars().count() < 120), "{page}");
}

#[test]
fn a_small_private_exponent_is_found_modulo_either_order() {
    // Here p - 1 and q - 1 share 210.
    let prime =
        |start: u8| (0u32..).map(|k| (BigUint::from(start).pow(99) + k) * 210u8 + 1u8).find(BigUint::is_probable_prime);
    let (p, q) = (prime(201).unwrap(), prime(200).unwrap());
    let phi = (&p - 1u8) * (&q - 1u8);
    for (d, order) in
        [(BigUint::from(101u8), &phi / 210u8), (BigUint::from(101u8).pow(50), &phi / 210u8), (101u8.into(), phi)]
    {
        let [n, e] = [&p * &q, d.modinv(&order).unwrap()].map(|number| number.to_string());
        let output = run(&["rsa", "recover", "--modulus", &n, "--exponent", &e, "--seconds", "0"]);
        assert!(String::from_utf8_lossy(&output.stderr).contains("Wiener"), "{d}");
        assert!(matches!(Key::from_bytes(&output.stdout), Ok(Key::Private(key)) if key.primes() == [&p, &q]));
    }
}

#[test]
fn a_key_that_does_not_fall_is_no_result() {
    assert_fails(run(&["rsa", "recover", "--key", PUBLIC, "--seconds", "0.01"]), 1, "no weakness was found");
    for (modulus, cause) in
        [("61", "two different"), ("61^2", "two different"), ("3*5*11", "two different"), ("29*53", "no inverse")]
    {
        assert_fails(run(&["rsa", "recover", "--modulus", modulus, "--exponent", "7"]), 1, cause);
    }
}

#[test]
fn help_says_what_it_is_not_for() {
    for subcommand in ["help", "keygen", "encrypt", "decrypt", "sign", "verify", "explain"] {
        let arguments = if subcommand == "help" { vec!["rsa", "--help"] } else { vec!["rsa", subcommand, "--help"] };
        let help = String::from_utf8(run(&arguments).stdout).unwrap();
        assert!(help.lines().next().unwrap().ends_with("not for protecting real data"));
    }
}
