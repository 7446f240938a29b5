//! Numbers as people save them.

use crate::{assert_fails, assert_prints, at, file, run, run_on};
use num_bigint::BigUint;
use std::process::Output;

fn read(text: impl AsRef<[u8]>) -> Output {
    run_on(&["mul", "-", "1"], text.as_ref())
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_layout_gives_the_same_value_in_every_encoding() {
    let layouts = [
        "1234567890",
        "\u{feff}1234567890\r\n",
        "\n\n \t1234567890  \n\n",
        "12345\n67890\n",
        "12345\r67890\r",
        "1234\\\n5678\\\r\n90\n",
        "1_234_567_890",
        "12345 67890",
        "1\u{a0}234\u{202f}567\u{2009}890",
        "1,234,567,890",
        "  1,234, \n  567,8\\\n90 ",
        "+0001234567890",
        "0x499602d2",
        "+0X_4996_02D2",
        "0o11145401322",
        "0O11145401322",
        "0b100 1001 1001 0110 0000 0010 1101 0010",
        "0B1001001100101100000001011010010",
        "    00:49:96:\n    02:D2\n",
    ];
    for text in layouts {
        assert_prints(read(text), 1234567890);
        assert_prints(run(&["mul", "1", text]), 1234567890);
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_prints(read(utf16(text, unit)), 1234567890);
            assert_prints(read(utf16(&format!("\u{feff}{text}"), unit)), 1234567890);
        }
    }
    assert_prints(read(b"1\xa0234\xa0567\xa0890"), 1234567890);
}

#[test]
fn a_dump_may_start_like_another_notation() {
    assert_prints(read("0b:01"), 0x0b01);
    assert_prints(read("1e:10"), 0x1e10);
    assert_prints(read("0x0b1"), 0xb1);
}

#[test]
fn nothing_breaks_at_the_end_of_a_block() {
    for shift in 0..12 {
        let blanks = " ".repeat((1 << 16) - shift);
        assert_prints(read(format!("{blanks}0x1\u{202f}2\u{a0}3")), 0x123);
        assert_fails(read(format!("{blanks}12\r\n3x")), 2, "line 2, column 2");
    }
}

#[test]
fn digits_keep_their_value_however_they_fill_bytes_and_batches() {
    for radix in [2, 3, 4, 6, 10, 16, 17, 36] {
        let digits = BigUint::from(7u8).pow(62_000).to_str_radix(radix);
        for len in (1..=9).chain([33_001, 33_002]) {
            let lines: Vec<_> = digits.as_bytes()[..len].chunks(77).collect();
            let arguments = ["mul", "-", "1", "--hex", "--radix", &radix.to_string()];
            let value = BigUint::parse_bytes(&lines.concat(), radix).unwrap();
            assert_prints(run_on(&arguments, &lines.join(&b'\n')[..]), format!("{value:#x}"));
        }
    }
}

#[test]
fn what_is_ambiguous_or_no_natural_number_gets_its_cause_and_place() {
    let cases = [
        ("1,5", "line 1, column 2: a comma is ambiguous"),
        ("0,125", "column 2: a comma"),
        ("1234,567", "column 5: a comma"),
        ("1,2345", "column 2: a comma"),
        ("1,234,", "column 6: a comma"),
        ("1,23,456", "column 2: a comma"),
        ("12, 345", "column 3: a comma"),
        ("1 23,456", "column 5: a comma"),
        (",123", "column 1: a comma"),
        ("0x1,234", "column 4: a comma"),
        ("1.5", "column 2: a decimal point"),
        ("1.23E+45", "column 2: a decimal point"),
        ("1E+45", "column 2: scientific notation"),
        ("1e9", "column 2: scientific notation"),
        ("1e9f", "column 2: 'e' is not a decimal digit"),
        ("12 apples", "column 4: 'a' is not a decimal digit"),
        ("\u{feff}12\u{a0}x", "line 1, column 4: 'x'"),
        ("12\r\n\r\n3O", "line 3, column 2: 'O'"),
        ("0x12\n0x34", "line 2, column 2: 'x' is not a hexadecimal digit"),
        ("0o18", "column 4: '8' is not an octal digit"),
        ("0b12", "column 4: '2' is not a binary digit"),
        ("-5", "column 1: a minus sign"),
        ("++5", "column 2: '+'"),
        ("_5", "column 1: '_'"),
        ("ab:cd:\n", "column 6: a colon"),
        ("ab:c:de", "column 3: a colon"),
        ("1:30", "column 2: a colon"),
        ("12\\34", "column 3: a backslash"),
        ("12\\\n", "column 3: a backslash"),
        ("", "empty"),
        (" \n", "empty"),
        ("0x", "column 3: the text is empty, or ends before its first digit"),
    ];
    for (text, cause) in cases {
        assert_fails(read(text), 2, cause);
    }
    assert_fails(read(b"12\xff"), 2, "column 3: the text here is neither UTF-8 nor UTF-16");
    assert_fails(read(b"\xff\xfe1\x002"), 2, "column 2: the text here is neither");
}

#[test]
fn messages_name_the_operand_and_its_source() {
    assert_fails(run(&["gcd", "2", "-3"]), 2, "B: line 1, column 1: a minus sign");
    assert_fails(run(&["gcd", "2", "@no such\nfile"]), 2, r#"B (file "no such\nfile"): cannot read it"#);
    assert_fails(run(&["gcd", &at(env!("CARGO_TARGET_TMPDIR")), "2"]), 2, "it is a folder");
    assert_fails(run(&["gcd", file("no-at-sign", "6").to_str().unwrap(), "2"]), 2, "put @ before its name");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_name_need_not_be_unicode() {
    use std::{ffi::OsString, os::unix::ffi::OsStringExt};
    let mut operand = OsString::from("@");
    operand.push(file(OsString::from_vec(b"caf\xe9".into()), "6"));
    assert_prints(crate::limbwise(&["mul", "7"]).arg(operand).output().unwrap(), 42);
}

#[test]
fn the_marks_of_other_programs_are_read() {
    for (text, value) in [("123n", 123), ("123L\n", 123), ("0xffL", 255), ("0b11n", 3), ("Modulus=AB12\n", 0xab12)] {
        assert_prints(read(text), value);
    }
    assert_prints(read("Modulus=10 01"), 0x1001);
    for (text, cause) in [("12 n", "'n' is not"), ("12n3", "column 4: '3'"), ("12nn", "'n'"), ("Modulus=", "empty")] {
        assert_fails(read(text), 2, cause);
    }
}

#[test]
fn a_radix_applies_to_numbers_without_a_prefix() {
    let read = |radix, text: &str| run_on(&["mul", "-", "1", "--radix", radix], text.as_bytes());
    let cases = [
        ("16", "   FFFFFFFF FFFFFFFF\n   C90FDAA2\n", 0xffff_ffff_ffff_ffff_c90f_daa2_u128),
        ("16", "01 00 01", 65_537),
        ("16", "0B 10", 0x0b10),
        ("16", "1e9", 0x1e9),
        ("16", "0o17 + ffL", 270),
        ("10", "01 00 01", 10_001),
        ("2", "101 + 0x10", 21),
        ("36", "Zn", 35 * 36 + 23),
    ];
    for (radix, text, value) in cases {
        assert_prints(read(radix, text), value);
    }
    assert_fails(read("7", "17"), 2, "'7' is not a digit in radix 7");
    assert_fails(read("16", "1,234"), 2, "a comma");
    for radix in ["1", "37"] {
        assert_eq!(read(radix, "0").status.code(), Some(2));
    }
}

#[test]
fn only_valid_hexadecimal_gets_the_hint() {
    let has_hint = |text| String::from_utf8_lossy(&read(text).stderr).contains("if it is hexadecimal");
    for text in ["ff", "12AB", "FFFFFFFF C90FDAA2\n29024E08\n", "0B12", "1e9"] {
        assert!(has_hint(text), "{text}");
    }
    for text in ["12 apples", "1E+45", "1,234a", "0o1f", "1.5", "fg"] {
        assert!(!has_hint(text), "{text}");
    }
}

#[test]
fn groups_that_look_like_bytes_keep_their_value_and_get_a_warning() {
    for (text, value) in [("01 00 01", "10001\n"), (" 12 34\r\n 56 78\r\n", "12345678\n"), ("0b 01 00", "4\n")] {
        let output = read(text);
        let warning = String::from_utf8_lossy(&output.stderr);
        assert!(warning.starts_with("warning: A") && warning.contains("--radix 16"), "{text}");
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), value.as_bytes()));
    }
    for (text, value) in [("12 345 678", 12_345_678), ("12 ", 12), ("12\n34", 1234), ("12_34", 1234), ("10 + 11", 21)] {
        assert_prints(read(text), value);
    }
}

#[test]
fn bytes_with_hyphens_stay_a_difference_and_get_a_warning() {
    for (arguments, value) in [
        (&["01-00-01"][..], "0\n"),
        (&["01-00-01", "--radix", "16"], "0\n"),
        (&["C9-0F-\r\n  0a\n", "--radix", "16"], "176\n"),
        (&["01 00-00 01", "--radix", "16"], "255\n"),
    ] {
        let output = run(&[&["mul", "1"], arguments].concat());
        let warning = String::from_utf8_lossy(&output.stderr);
        assert!(warning.starts_with("warning: B") && warning.contains("01:00:01"), "{arguments:?}");
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), value.as_bytes()));
    }
    for text in ["00-01-02", "C9-0F-DA"] {
        assert_fails(read(text), 2, "write them with colons");
    }
    for (text, value) in [("10-20+30", 20), ("99 - 11 - 22", 66), ("99 -11", 88), ("100-10-10", 80)] {
        assert_prints(read(text), value);
    }
    assert_prints(run(&["mul", "99-11", "1", "--radix", "10"]), 88);
}
