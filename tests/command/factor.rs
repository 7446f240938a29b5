//! `limbwise factor`.

use crate::{assert_fails, assert_prints, limbwise, run, run_on};
use std::io::{self, BufRead, BufReader, Write};

#[test]
fn lines_are_those_of_coreutils() {
    let expected = "0:\n1:\n360: 2 2 2 3 3 5\n18446744073709551617: 274177 67280421310721";
    assert_prints(run(&["factor", "0", "1", "+0360", "2^64+1"]), expected);
    assert_prints(run_on(&["factor"], "\u{feff}0 1\r\n\n\t360\n18446744073709551617".as_bytes()), expected);
    assert_prints(run_on(&["factor", "--radix", "16", "--hex"], &b"22"[..]), "0x22: 0x2 0x11");
    assert!(run(&["factor"]).status.success());
}

#[test]
fn a_line_is_answered_before_the_next_is_typed() {
    let mut child = limbwise(&["factor"]).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(b"6\n").unwrap();
    assert_eq!(BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap(), "6: 2 3");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_bad_number_is_named_and_the_others_go_on() {
    let output = run_on(&["factor"], &b"6 six 10"[..]);
    assert!(output.stderr.starts_with(br#"error: "six": "#));
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(2), &b"6: 2 3\n10: 2 5\n"[..]));
    assert_fails(run(&["factor", "-6"]), 2, "a minus sign");
    for byte in *b"1 " {
        assert_fails(run_on(&["factor"], io::repeat(byte)), 2, "over 4 MiB");
    }
    assert_fails(run_on(&["factor"], &b"6\x000\0"[..]), 2, "not UTF-8");
    assert!(String::from_utf8_lossy(&run(&["factor", "--seconds", "-1"]).stderr).contains("a number of seconds"));
}

#[test]
fn what_is_left_when_the_time_is_up_is_marked() {
    let output = run(&["factor", "--seconds", "0", "12 * 1000003 * 1000033", "35"]);
    assert_eq!(String::from_utf8_lossy(&output.stdout), "12000432001188: 2 2 3 [1000036000099]\n35: 5 7\n");
    assert!(String::from_utf8_lossy(&output.stderr).contains("still composite"));
    assert_eq!(output.status.code(), Some(1));
}
