//! Operands that are expressions.

use crate::{assert_fails, assert_prints, at, file, run, run_on};
use num_bigint::BigUint;
use std::process::Output;

fn read(text: &str) -> Output {
    run(&["mul", text, "1"])
}

#[test]
fn operators_have_their_usual_precedence() {
    let cases: &[(&str, u128)] = &[
        ("2^127-1", (1 << 127) - 1),
        ("2**64 + 13", (1 << 64) + 13),
        ("(10^19 - 1) / 9", 1_111_111_111_111_111_111),
        ("11!+1", 39_916_801),
        ("2^3^2", 512),
        ("2**3**2", 512),
        ("2+3*4^2", 50),
        ("10-3-2", 5),
        ("100/10/5", 2),
        ("12/4*3", 9),
        ("2^3!", 64),
        ("3!^2", 36),
        ("(3!)!", 720),
        ("0! + 0^0 + 0*5 + 0/5", 2),
        ("3 × 2^5 \u{2212} 1", 95),
        ("12 ÷ 4 \u{2013} 1", 2),
        ("0xff + 0b1 * 1,000 + 1 000n + 01:00", 2511),
    ];
    for (text, value) in cases {
        assert_prints(read(text), value);
    }
}

#[test]
fn a_value_on_the_way_may_be_negative() {
    for (text, value) in [("3-5+4", 2), ("-2^2+5", 1), ("(-2)^2", 4), ("-(1-3)", 2), ("2--3", 5), ("-6/-3*+2", 4)] {
        assert_prints(read(text), value);
    }
    assert_prints(run(&["mul", "-1+2^8", "1", "--hex"]), "0xff");
    assert!(String::from_utf8_lossy(&run(&["mul", "--hexx", "1", "2"]).stderr).contains("argument '--hexx'"));
}

#[test]
fn the_calculator_has_signs_remainders_and_shifts() {
    let cases: &[(&str, i64)] = &[
        ("3-5", -2),
        ("-7", -7),
        ("-7 % 3", 2),
        ("7 mod -3", -2),
        ("0xffmod0x10", 15),
        ("1 + 2 * 7 % 4 * 3", 7),
        ("100 % 17 % 4", 3),
        ("1 << 2 + 3", 32),
        ("1 << 70 >> 68", 4),
        ("(-7 >> 1) * 2", -8),
        ("(0 << 10^400) + (5 >> 10^400) + (-5 >> 10^400)", -1),
    ];
    for (text, value) in cases {
        assert_prints(run(&["eval", text]), value);
    }
    assert_prints(run(&["eval", "-255", "--hex"]), "-0xff");
    assert_prints(run(&["eval", "1 mod 2", "--radix", "36"]), u32::from_str_radix("1mod2", 36).unwrap());
}

#[test]
fn a_power_under_a_remainder_is_modular() {
    let power = |base: u32, zeros| BigUint::from(base).modpow(&BigUint::from(10u8).pow(zeros), &1_000_003u32.into());
    assert_prints(read("7^(10^30) % 1000003"), power(7, 30));
    assert_prints(
        read("(5 - 2 * -(3^10^400 + 7^10^30)) mod 1000003"),
        ((power(3, 400) + power(7, 30)) * 2u8 + 5u8) % 1_000_003u32,
    );
    assert_prints(read("(1 + (2 + 7^10^30 % 1000003) * 11^10^30) % 10"), (power(7, 30) + 3u8) % 10u8);
    for (text, value) in
        [("17^-1 % 3120", 2753), ("2^10 / 4 % 7", 4), ("2^3^2 % 5", 2), ("(2^3)! % 7", 0), ("0^0 % 1", 0)]
    {
        assert_prints(read(text), value);
    }
    assert_fails(read("3^2^2^20 % (2^2^20 + 1)"), 2, "its values together are over the limit");
}

#[test]
fn every_operand_may_be_one() {
    assert_prints(run(&["prime", "test", "2^127-1"]), "probably prime");
    assert_prints(run(&["modpow", "1+2", "2^61-2", "2^61-1"]), 1);
    assert_prints(run(&["mul", &at(file("expression", "\u{feff}2^10\r\n - 1\r\n")), "1"]), 1023);
    assert_prints(run_on(&["mul", "-", "1"], &b"5!\n"[..]), 120);
}

#[test]
fn large_values_are_exact_and_may_cancel() {
    assert_prints(read("3^5000 - 300!"), BigUint::from(3u8).pow(5000) - (1..=300u32).product::<BigUint>());
    assert_prints(read("2^(1000!/999!) / 2^999"), 2);
    assert_prints(read("2^5000 - 2^5000 + 7"), 7);
    assert_prints(read("1^(10^400) + 0^(10^400) + (-1)^(10^400 + 1) + 5"), 5);
}

#[test]
fn what_has_no_natural_value_is_refused_by_name() {
    let cases = [
        ("3-5", "the result is negative"),
        ("-2^2", "the result is negative"),
        ("7/2", "column 2: the division leaves a remainder"),
        ("7/2*2", "column 2: the division leaves a remainder"),
        ("2^5000/3", "column 7: the division leaves a remainder"),
        ("1/(2-2)", "column 2: a division by zero"),
        ("0/0", "column 2: a division by zero"),
        ("2^5000/0", "column 7: a division by zero"),
        ("2^-1", "column 2: the exponent is negative"),
        ("2^5000 % 0", "a division by zero"),
        ("5 mod 0", "column 3: a division by zero"),
        ("2^-1 % 4", "column 2: the base has no inverse"),
        ("1 << -1", "column 3: the count of a shift is negative"),
        ("(-1)!", "column 5: a negative number has no factorial"),
        ("5!!", "column 2: !! is ambiguous"),
        ("2^", "column 3: the expression ends"),
        ("2*/3", "column 3: '/' stands where a number should"),
        ("()", "column 2: ')' stands where a number should"),
        ("2(3)", "column 2: '(' stands where an operator should"),
        ("(2)3", "column 4: '3' stands where an operator should"),
        ("1+(2", "column 3: this parenthesis is never closed"),
        ("2)", "column 2: this parenthesis closes none"),
        ("2^1.5", "column 4: a decimal point"),
    ];
    for (text, cause) in cases {
        assert_fails(read(text), 2, cause);
    }
}

#[test]
fn what_is_too_large_is_refused_before_any_work() {
    for text in [
        "9^9^9^9",
        "2^2^33",
        "1 << 2^33",
        "1 << 10^400",
        "(10^10)!",
        "(100!)!",
        "2^10^400",
        "3^2^31 * 3^2^31",
        "9^9^9 + 9^9^9^9",
    ] {
        assert_fails(read(text), 2, "too large: the value here may be over the limit of 4294967296 bits");
    }
    assert_fails(read(&["9^9^9"; 20].join("+")), 2, "its values together are over the limit");
    assert_fails(run(&["prime", "test", "2^2^21-1"]), 2, "limit of 1048576 bits");
}

#[test]
fn the_limit_on_the_result_is_exact() {
    for bits in [4, 64, 5000] {
        let read = |text: String| run(&["mul", &text, "1", "--max-bits", &u32::to_string(&bits)]);
        assert_prints(read(format!("2^{bits}-1")), (BigUint::from(1u8) << bits) - 1u8);
        assert_fails(read(format!("2^{bits}")), 2, &format!("limit of {bits} bits"));
    }
}

#[test]
fn depth_and_length_are_limited() {
    let nested = |depth| format!("{}7{}", "(".repeat(depth), ")".repeat(depth));
    assert_prints(read(&nested(100)), 7);
    for text in [nested(101), "(".repeat(100_000), "1^".repeat(101) + "1", format!("0{}1", "-".repeat(200))] {
        assert_fails(read(&text), 2, "nested too deeply: the limit is 100 levels");
    }
    assert_prints(read(&["1"; 5000].join("+")), 5000);
    assert_fails(read(&["1"; 5001].join("+")), 2, "the limit is 10000 numbers and operators");
}
