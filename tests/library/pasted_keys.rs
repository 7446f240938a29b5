//! RSA keys as they are pasted out of other files, and as other programs write them.

use crate::rsa::{PRIVATE, PUBLIC, assert_refused, element, integers, pkcs1, private, toy};
use limbwise::BigUint;
use limbwise::rsa::{Error, Key};
use serde_json::{Value, json};

/// The key of [`PRIVATE`] in other forms. Its certificate has a serial number of 24 bytes, and an issuer with an EC key.
const JWK: &str = include_str!("../keys/private.jwk");
const CHAIN: &str = include_str!("../keys/chain.pem");
const REQUEST: &str = include_str!("../keys/request.pem");

#[track_caller]
fn assert_private(bytes: impl AsRef<[u8]>) {
    assert_eq!(*private(bytes).unwrap().to_pem(), PRIVATE);
}

#[track_caller]
fn assert_public(bytes: impl AsRef<[u8]>) {
    let Key::Public(key) = Key::from_bytes(bytes.as_ref()).unwrap() else { panic!("the key should be public") };
    assert_eq!(key.to_pem(), PUBLIC);
}

/// The Base64 of the first block.
fn body(pem: &str) -> &str {
    pem.split("-----").nth(2).unwrap()
}

fn jwk_without(names: &[&str]) -> Value {
    let mut key: Value = serde_json::from_str(JWK).unwrap();
    key.as_object_mut().unwrap().retain(|name, _| !names.contains(&name.as_str()));
    key
}

fn jwk_with(name: &str, value: Value) -> String {
    let mut key = jwk_without(&[]);
    key[name] = value;
    key.to_string()
}

fn public_jwk() -> Value {
    jwk_without(&["d", "p", "q", "dp", "dq", "qi"])
}

#[test]
fn escaped_pem_is_read() {
    let quoted = json!(PRIVATE).to_string();
    assert_private(PRIVATE.replace('\n', r"\n"));
    assert_private(format!("KEY='{}'", PRIVATE.replace('\n', r"\r\n")));
    assert_private(&quoted);
    assert_private(json!(quoted).to_string());
    assert_private(quoted.replace('/', r"\/").replace('+', r"\u002B").replace(r"\n", r"\u000a"));
    assert_private(json!({"path": r"C:\users\né", "private_key": PRIVATE, "public_key": PUBLIC}).to_string());
    assert_refused(json!([PRIVATE, PRIVATE]).to_string(), "more than one key");
    assert_refused(quoted.replacen("MII", r"M\II", 1), "does not belong");
}

#[test]
fn base64_needs_no_armour() {
    assert_private(body(PRIVATE));
    assert_private(format!("{},\n", json!(body(PRIVATE).trim())));
    assert_private(json!(body(PRIVATE)).to_string());
    assert_public(body(PUBLIC).replace('=', "").replace('+', "-"));
    assert_public(body(CHAIN));
    assert_refused(&body(PRIVATE)[..66], "cut short");
    assert_refused(body(PRIVATE).replacen("MII", "MI*", 1), "'*' does not belong");
    assert_refused("My key is elsewhere", "holds no key");
}

#[test]
fn a_whole_file_may_be_in_base64() {
    let pem = concat!(
        "LS0tLS1CRUdJTiBSU0EgUFVCTElDIEtFWS0tLS0tCk1BY0NBZ3lo",
        "QWdFUgotLS0tLUVORCBSU0EgUFVCTElDIEtFWS0tLS0tCg=="
    );
    for text in [pem, "eyJrdHkiOiJSU0EiLCJuIjoiREtFIiwiZSI6IkVRIn0="] {
        assert_eq!(Key::from_bytes(text.as_bytes()).unwrap().public_key().modulus(), &toy()[1]);
    }
}

#[test]
fn a_jwk_is_read_alone_or_in_a_document() {
    let other = json!({"kty": "EC", "crv": "P-256"});
    assert_private(JWK);
    assert_private(format!("```js\n// A test key\nconst key = {JWK};\n```\n"));
    assert_private(json!(JWK).to_string());
    assert_private(format!("\u{feff}{},", JWK.replace("  ", "\u{a0}")));
    assert_private(JWK.replace("test", "•").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_private(JWK.replace('-', r"\u002b").replace('_', r"\/"));
    assert_private(json!({"keys": [other, jwk_without(&[])]}).to_string());
    assert_public(public_jwk().to_string());
    assert_public(json!([{"jwk": public_jwk()}]).to_string());
}

#[test]
fn json_may_hold_one_key_in_several_forms_but_no_other() {
    let other = Key::from_bytes(&pkcs1(&toy())).unwrap().public_key().to_pem();
    let other_jwk = json!({"kty": "RSA", "n": "DKE", "e": "EQ"});
    assert_private(jwk_with("pem", json!(PUBLIC)));
    assert_private(json!({"jwk": public_jwk(), "key": PRIVATE, "chain": CHAIN}).to_string());
    assert_private(json!([public_jwk(), jwk_without(&[])]).to_string());
    assert_private(json!({"policy": {"kty": "RSA", "size": 512}, "key": PRIVATE}).to_string());
    assert_private(format!("{{ key: `{PRIVATE}` }}"));
    for different in [
        jwk_with("note", json!(other)),
        json!(jwk_with("note", json!(other))).to_string(),
        json!({"kty": "EC", "x": "AA", "note": PUBLIC}).to_string(),
        json!({"private": PRIVATE, "public": other}).to_string(),
        json!([other, CHAIN]).to_string(),
        json!([other_jwk, jwk_without(&[])]).to_string(),
        json!({"jwk": other_jwk.to_string(), "pem": PUBLIC}).to_string(),
        format!("{PUBLIC}{other_jwk}"),
    ] {
        assert_refused(different, "more than one key");
    }
    assert_refused(jwk_with("note", json!(other)).replacen(',', ",,", 1), "JSON is malformed");
}

#[test]
fn an_id_is_matched_exactly() {
    let ids = ["clé 1", "clè 1", "clé1", r"a\n"];
    let keys =
        ids.iter().zip(["Aw", "BQ", "Bw", "CQ"]).map(|(id, e)| json!({"kty": "RSA", "kid": id, "n": "DKE", "e": e}));
    let set = json!({"keys": keys.collect::<Vec<_>>()}).to_string().replace('è', r"\u00e8");
    assert_eq!(Key::ids(set.as_bytes()), ids);
    for (id, e) in ids.into_iter().zip([3u8, 5, 7, 9]) {
        assert_eq!(Key::from_set(set.as_bytes(), id).unwrap().public_key().exponent(), &e.into());
    }
    assert_eq!(Key::from_set(set.as_bytes(), "cle 1").err(), Some(Error::UnknownId));
}

#[test]
fn what_a_jwk_leaves_out_is_derived() {
    assert_private(jwk_without(&["dp", "dq", "qi"]).to_string());
    assert_private(jwk_with("qi", Value::Null));
    let (found, key) =
        (private(jwk_without(&["p", "q", "dp", "dq", "qi"]).to_string()).unwrap(), private(JWK).unwrap());
    assert_eq!(found.primes(), key.primes());
    let toy = private(r#"{"kty": "RSA", "n": "DKE", "e": "EQ", "d": "AZ0"}"#).unwrap();
    assert_eq!(toy.primes().map(BigUint::to_string), ["61", "53"]);
}

#[test]
fn a_bad_jwk_is_refused_by_cause() {
    assert_refused(json!({"keys": [public_jwk(), public_jwk()]}).to_string(), "more than one key");
    assert_refused(r#"{"keys": [{"kty": "EC"}]}"#, "its algorithm is EC");
    assert_refused(r#"{"keys": []}"#, "JSON with no PEM");
    assert_refused(&JWK[..100], "JSON is cut short");
    assert_refused(JWK.replacen(',', "", 1), "JSON is malformed");
    assert_refused(r#"{"a":"#.repeat(100_000), "nested more than 64 deep");
    for name in ["n", "e", "d", "q"] {
        assert_refused(jwk_without(&[name]).to_string(), &format!("has no {name:?}"));
    }
    assert_refused(jwk_with("e", json!(65_537)), r#""e" is not a string of Base64"#);
    assert_refused(jwk_with("e", json!("AQéAB")), r#""e" is not a string of Base64"#);
    assert_refused(jwk_with("oth", json!([{}])), "multi-prime");
    assert_refused(jwk_with("p", json!("AQAB")), "not the product");
    assert_refused(jwk_with("dp", json!("AQAB")), "Chinese remainder");
    for d in ["AA", "AQ", "AZ8"] {
        assert_refused(json!({"kty": "RSA", "n": "DKE", "e": "EQ", "d": d}).to_string(), "invalid");
    }
}

#[test]
fn a_certificate_gives_its_key_and_a_request_is_named() {
    let (leaf, issuer) = CHAIN.split_at(CHAIN.rfind("-----BEGIN").unwrap());
    assert_public(leaf);
    assert_public(CHAIN);
    assert_public(json!({"certificate": leaf}).to_string());
    assert_refused(issuer, "its algorithm is EC");
    assert_public([leaf, leaf].concat());
    assert_refused([issuer, leaf].concat(), "more than one key");
    for request in [REQUEST, body(REQUEST), &REQUEST.replace(" REQUEST", "")] {
        assert_refused(request, "a certificate request");
    }
}

#[test]
fn remainder_values_may_be_zero_or_invert_the_other_prime() {
    let with = |values: [u8; 3]| pkcs1(&[&toy()[..6], &values.map(BigUint::from)].concat());
    let expected = private(pkcs1(&toy())).unwrap().to_pem();
    for values in [[0, 0, 0], [53, 49, 0], [53, 49, 20]] {
        assert_eq!(private(with(values)).unwrap().to_pem(), expected);
    }
    for values in [[49, 53, 38], [0, 0, 21], [53, 49, 20 + 53]] {
        assert_refused(with(values), "Chinese remainder");
    }
    assert_refused(pkcs1(&[0u32, 3233, 17, 415, 61, 53, 0, 0, 0].map(BigUint::from)), "not the inverse");
    assert_refused(pkcs1(&[0u32, 3233, 17, 413, 61, 59, 0, 0, 0].map(BigUint::from)), "not the product");
}

#[test]
fn an_integer_may_lack_its_leading_zero() {
    let sequence = |numbers: &[&BigUint]| {
        element(0x30, &numbers.iter().flat_map(|n| element(2, &n.to_bytes_be())).collect::<Vec<_>>())
    };
    let (key, zero) = (private(PRIVATE).unwrap(), &BigUint::ZERO);
    let (n, e, [p, q]) = (key.public_key().modulus(), key.public_key().exponent(), key.primes());
    assert_public(sequence(&[n, e]));
    assert_private(sequence(&[zero, n, e, key.private_exponent(), p, q, zero, zero, zero]));
}

#[test]
fn an_embedded_public_key_must_be_the_keys_own() {
    let pkcs8 = |public: [u32; 2]| {
        let algorithm = element(0x30, b"\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x01\x01\x05\x00");
        let embedded = element(0x81, &[vec![0], pkcs1(&public.map(BigUint::from))].concat());
        element(0x30, &[integers(&[BigUint::ONE]), algorithm, element(4, &pkcs1(&toy())), embedded].concat())
    };
    assert_eq!(private(pkcs8([3233, 17])).unwrap().private_exponent(), &toy()[3]);
    for other in [[3127, 17], [3233, 7]] {
        assert_refused(pkcs8(other), "embedded public key does not match");
    }
}
