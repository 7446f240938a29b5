//! Agreement with `openssl`, where it is on the PATH.

use crate::{assert_fails, assert_prints, limbwise, run};
use limbwise::{BigUint, rsa::Key};
use std::fs;
use std::process::{Command, Output};
use tempfile::{TempDir, tempdir};

/// A scratch folder in which both programs run. Arguments are separated by spaces.
struct Folder(TempDir);

impl Folder {
    fn with_openssl() -> Option<Folder> {
        let found = Command::new("openssl").arg("version").output().is_ok();
        if !found {
            eprintln!("skipped: openssl is not on the PATH");
        }
        found.then(|| Folder(tempdir().unwrap()))
    }

    #[track_caller]
    fn openssl(&self, arguments: &str) -> Vec<u8> {
        let output = Command::new("openssl").args(arguments.split(' ')).current_dir(&self.0).output().unwrap();
        assert!(output.status.success(), "openssl {arguments}: {}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    }

    fn rsa(&self, arguments: &str) -> Output {
        limbwise(&["rsa"]).args(arguments.split(' ')).current_dir(&self.0).output().unwrap()
    }

    /// Checks both raw operations under the file `key`, whose modulus takes `len` bytes.
    fn assert_operations_agree(&self, len: usize) {
        let block: Vec<u8> = (0..len).map(|i| (i * 37) as u8).collect();
        fs::write(self.0.path().join("block"), &block).unwrap();
        for operation in ["encrypt", "decrypt"] {
            let theirs =
                self.openssl(&format!("pkeyutl -{operation} -inkey key -in block -pkeyopt rsa_padding_mode:none"));
            let ours = self.rsa(&format!("{operation} --key key {}", BigUint::from_bytes_be(&block)));
            assert_prints(ours, BigUint::from_bytes_be(&theirs));
        }
    }
}

#[test]
fn openssl_accepts_our_keys() {
    let Some(folder) = Folder::with_openssl() else { return };
    for (bits, exponent) in [(512usize, 3), (1031, 65_537), (2048, 65_537)] {
        assert!(folder.rsa(&format!("keygen --bits {bits} --exponent {exponent} --out key --force")).status.success());
        assert_eq!(folder.openssl("pkey -in key -check -noout").trim_ascii(), b"Key is valid");
        assert_eq!(folder.openssl("pkey -in key"), fs::read(folder.0.path().join("key")).unwrap());
        folder.assert_operations_agree(bits.div_ceil(8));
    }
}

#[test]
fn we_read_openssls_keys_in_every_format() {
    let Some(folder) = Folder::with_openssl() else { return };
    folder.openssl("genpkey -algorithm RSA -pkeyopt rsa_keygen_bits:2048 -out key");
    folder.assert_operations_agree(256);
    let public = String::from_utf8(folder.openssl("pkey -in key -pubout")).unwrap();
    for format in ["pkcs8 -topk8 -nocrypt", "rsa -traditional", "rsa -pubout", "rsa -RSAPublicKey_out"] {
        for encoding in ["PEM", "DER"] {
            folder.openssl(&format!("{format} -in key -outform {encoding} -out converted"));
            assert_prints(folder.rsa("public --key converted"), public.trim_end());
        }
    }
    for encoding in ["PEM", "DER"] {
        folder.openssl(&format!("req -x509 -key key -subj /CN=test -outform {encoding} -out certificate"));
        assert_prints(folder.rsa("public --key certificate"), public.trim_end());
    }
    let modulus = String::from_utf8(folder.openssl("rsa -in key -modulus -noout")).unwrap();
    let expected = Key::from_bytes(public.as_bytes()).unwrap();
    assert_prints(run(&["mul", &modulus, "1"]), expected.public_key().modulus());
    folder.openssl("pkey -in key -text -out annotated");
    assert_prints(folder.rsa("public --key annotated"), public.trim_end());
}

#[test]
fn we_find_the_key_that_openssl_finds() {
    let Some(folder) = Folder::with_openssl() else { return };
    folder.openssl("genpkey -algorithm RSA-PSS -pkeyopt rsa_keygen_bits:1024 -out key");
    folder.openssl("req -x509 -key key -subj /CN=test -addext 1.2.4294967296=ASN1:NULL -out certificate");
    let modulus = String::from_utf8(folder.openssl("x509 -in certificate -modulus -noout")).unwrap();
    let trusted = "x509 -in certificate -addtrust serverAuth";
    for command in ["pkey -in key", "rsa -in key -traditional", "pkey -in key -pubout", "x509 -in certificate", trusted]
    {
        for encoding in ["PEM", "DER"] {
            let key = Key::from_bytes(&folder.openssl(&format!("{command} -outform {encoding}"))).unwrap();
            assert_eq!(format!("Modulus={:X}", key.public_key().modulus()), modulus.trim_end());
        }
    }
}

#[test]
fn openssls_other_files_are_refused_by_cause() {
    let Some(folder) = Folder::with_openssl() else { return };
    folder.openssl("genpkey -algorithm RSA -pkeyopt rsa_keygen_bits:1024 -out key");
    let refuses = |command: &str, cause: &str| {
        folder.openssl(&format!("{command} -out other"));
        assert_fails(folder.rsa("show --key other"), 2, cause);
    };
    refuses("rsa -in key -traditional -aes128 -passout pass:secret", "password-protected");
    for (command, cause) in [
        ("pkcs8 -topk8 -in key -passout pass:secret", "password-protected"),
        ("genpkey -algorithm ED25519", "not an RSA key: its algorithm is Ed25519"),
        ("ecparam -name prime256v1 -genkey -noout", "not an RSA key: its algorithm is EC"),
        ("genpkey -algorithm RSA -pkeyopt rsa_keygen_bits:1024 -pkeyopt rsa_keygen_primes:3", "multi-prime"),
        ("req -new -key key -subj /CN=test", "a certificate request"),
    ] {
        refuses(&format!("{command} -outform PEM"), cause);
        refuses(&format!("{command} -outform DER"), cause);
    }
}
