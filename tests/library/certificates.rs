//! Certificates and other DER, built here field by field.

use crate::rsa::{PUBLIC, assert_refused, element, integers, pkcs1, private, toy};
use base64ct::{Base64, Encoding};
use limbwise::{BigUint, rsa::Key};

const UTF8: u8 = 0x0c;
const DATE: &[u8] = b"\x17\x0d200101000000Z";

fn sequence(fields: &[&[u8]]) -> Vec<u8> {
    element(0x30, &fields.concat())
}

/// The algorithm 1.2.840.113549.1.1.`last`.
fn algorithm(last: u8) -> Vec<u8> {
    sequence(&[b"\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x01", &[last], b"\x05\x00"])
}

/// The keys here share the toy modulus, and differ in `e`.
fn public_key(algorithm: &[u8], e: u8) -> Vec<u8> {
    sequence(&[algorithm, &element(3, &[vec![0], pkcs1(&[toy()[1].clone(), e.into()])].concat())])
}

fn name(tag: u8, text: &[u8]) -> Vec<u8> {
    sequence(&[&element(0x31, &sequence(&[b"\x06\x03\x55\x04\x03", &element(tag, text)]))])
}

fn certificate([subject, issuer]: [&[u8]; 2], date: &[u8], e: u8, extension: &[u8]) -> Vec<u8> {
    let (start, signer) = (b"\xa0\x03\x02\x01\x02\x02\x01\x05", algorithm(11));
    let (dates, key) = (sequence(&[date, DATE]), public_key(&algorithm(1), e));
    let extensions = element(0xa3, &sequence(&[&sequence(&[extension])]));
    sequence(&[&sequence(&[start, &signer, issuer, &dates, subject, &key, &extensions]), &signer, b"\x03\x02\x00\x01"])
}

fn issued(subject: &str, issuer: &str, e: u8) -> Vec<u8> {
    certificate([&name(UTF8, subject.as_bytes()), &name(UTF8, issuer.as_bytes())], DATE, e, b"")
}

fn pem(chain: &[&[u8]]) -> String {
    let block =
        |der| format!("-----BEGIN CERTIFICATE-----\n{}\n-----END CERTIFICATE-----\n", Base64::encode_string(der));
    chain.iter().copied().map(block).collect()
}

#[track_caller]
fn assert_toy_key(bytes: impl AsRef<[u8]>) {
    let key = Key::from_bytes(bytes.as_ref()).unwrap();
    assert_eq!([key.public_key().modulus(), key.public_key().exponent()], [&toy()[1], &toy()[2]]);
}

#[test]
fn fields_other_than_the_key_may_hold_anything() {
    let (plain, universal) = (name(UTF8, b"x"), name(0x1c, b"\0\0\0x"));
    for date in ["690101000000Z", "2001010000Z", "200101000000+0100"] {
        assert_toy_key(certificate([&plain; 2], &element(0x17, date.as_bytes()), 17, b""));
    }
    assert_toy_key(certificate([&universal; 2], DATE, 17, b""));
    assert_toy_key(certificate([&plain; 2], DATE, 17, b"\x06\x06\x2a\x90\x80\x80\x80\x00\x04\x02\x05\x00"));
}

#[test]
fn pem_within_a_certificate_is_not_its_key() {
    for inner in [PUBLIC.into(), pem(&[&issued("other", "ca", 7)])] {
        let outer = certificate([&name(UTF8, b"x"); 2], DATE, 17, &element(4, inner.as_bytes()));
        assert_toy_key(&outer);
        assert_toy_key(Base64::encode_string(&outer));
        assert_toy_key(format!("Netscape Comment:\n{inner}{}", pem(&[&outer])));
        assert_refused(&outer[..outer.len() - 1], "cut short");
    }
}

#[test]
fn a_chain_must_only_start_with_its_leaf() {
    let [leaf, middle, root, renewed] =
        &[issued("leaf", "middle", 17), issued("middle", "ca", 7), issued("ca", "ca", 11), issued("ca", "ca", 19)];
    let wide = &certificate([&name(0x1e, b"\0M\0i\0d\0d\0l\0e"), &name(0x13, b"ca")], DATE, 7, b"");
    for chain in [&[leaf, root, middle][..], &[leaf, leaf, middle, middle], &[leaf, wide, root, renewed], &[leaf, root]]
    {
        let chain: Vec<_> = chain.iter().map(|der| &der[..]).collect();
        assert_toy_key(pem(&chain));
        assert_toy_key(chain.concat());
    }
    assert_toy_key(pem(&[leaf, b"damaged"]));
    for [first, second] in [[root, leaf], [middle, leaf], [wide, leaf], [root, renewed]] {
        assert_refused(pem(&[first, second]), "more than one key");
    }
    assert_refused([&leaf[..], &pkcs1(&toy())].concat(), "more than one key");
}

#[test]
fn json_may_hold_a_chain_but_no_second_leaf() {
    let [leaf, middle, root, next] =
        [issued("leaf", "middle", 17), issued("middle", "ca", 7), issued("ca", "ca", 11), issued("leaf", "middle", 19)]
            .map(|der| pem(&[&der]));
    assert_toy_key(format!(r#"{{"certificate": {leaf:?}, "chain": [{root:?}, {middle:?}, {leaf:?}]}}"#));
    assert_refused(format!(r#"{{"current": {leaf:?}, "next": {next:?}}}"#), "more than one key");
}

#[test]
fn trust_settings_and_padding_are_passed_over() {
    let leaf = issued("leaf", "ca", 17);
    let trusted = [&leaf[..], &sequence(&[&element(UTF8, b"alias")])].concat();
    assert_toy_key(pem(&[&trusted]).replace("CERTIFICATE", "TRUSTED CERTIFICATE"));
    for der in [leaf, trusted, pkcs1(&toy())] {
        for padding in [&[0; 99][..], &[0xff; 99], b"\r\n"] {
            assert_toy_key([&der, padding].concat());
        }
    }
}

#[test]
fn keys_for_oaep_and_pss_are_rsa_keys() {
    for algorithm in [7, 10].map(algorithm) {
        assert_toy_key(public_key(&algorithm, 17));
        assert_toy_key(sequence(&[&integers(&[BigUint::ZERO]), &algorithm, &element(4, &pkcs1(&toy()))]));
    }
}

#[test]
fn pkcs8_may_be_in_ber() {
    let endless = |tag: u8, contents: &[u8]| [&[tag, 0x80], contents, &[0, 0]].concat();
    let long = |tag: u8, contents: &[u8]| [&[tag, 0x84, 0, 0, 0, contents.len() as u8], contents].concat();
    let inner = endless(0x30, &integers(&toy()));
    let pieces = [element(4, &inner[..9]), endless(0x24, &long(4, &inner[9..]))].concat();
    for key in [long(4, &inner), endless(0x24, &pieces), long(0x24, &pieces)] {
        let fields = [long(2, &[0]), endless(0x30, &algorithm(1)[2..]), key, endless(0xa0, b"")].concat();
        for file in [endless(0x30, &fields), long(0x30, &fields)] {
            assert_eq!(private(&file).unwrap().private_exponent(), &toy()[3]);
            assert_refused(&file[..file.len() - 2], "cut short");
        }
    }
    assert_refused([&b"\x30\x80\x02\x01\x00"[..], &b"\x30\x80".repeat(100_000)].concat(), "cut short");
}
