//! The command's reader of numbers: it keeps to its limit, fails in one line, and reads each layout and expression.

#![no_main]

#[path = "../../src/bin/limbwise/number/mod.rs"]
#[allow(unused_imports, reason = "the command uses more of it")]
mod number;

use limbwise::BigInt;
use limbwise_fuzz::{Input, Integer, Natural, Reference};
use num_traits::{ToPrimitive, Zero};
use number::{Doubt, Options};

const MAX_BITS: u64 = 3000;

const WORDS: &[&str] = &[
    "0", "1", "2", "9", "123", "01 ", "01-", "f", "Z", "0x", "0b", "0o", "ab:", "Modulus=", ",", "_", " ", "\n",
    "\r\n", "\\\n", "\u{a0}", "\u{feff}", "n", "L", "e", ".", "+", "-", "*", "/", "^", "**", "!", "(", ")", "×", "−",
    "%", "mod", "<<", ">>",
];

/// The value of `text`, or the message.
fn read(text: &[u8], options: Options) -> Result<BigInt, String> {
    let number::Reading { value, doubt } = number::parse(text, options).map_err(|error| {
        assert_eq!(error.to_string().lines().count(), 1);
        error.to_string()
    })?;
    assert!(value.bits() <= options.max_bits && number::check(text, options).is_ok());
    match doubt {
        Some(Doubt::Spaces) => assert!(options.radix.is_none()),
        Some(Doubt::Hyphens) => assert!(matches!(options.radix, None | Some(16))),
        None => {}
    }
    Ok(value)
}

/// `a` in one of the layouts that the manual lists, and the radix that it needs.
fn layout(input: &mut Input, a: &Natural) -> (String, Option<u32>) {
    let (kind, any_radix) = (input.below(8), 2 + input.below(35) as u32);
    let (prefix, radix) = [("0x", 16), ("0O", 8), ("0b", 2), ("Modulus=", 16), ("", any_radix), ("", 16)]
        .get(kind)
        .map_or(("", 10), |&notation| notation);
    let mut digits = a.to_str_radix(radix);
    let (group_len, separator) = match kind {
        5 => {
            digits.insert_str(0, if digits.len().is_multiple_of(2) { "00" } else { "000" });
            (2, ":")
        }
        6 => (3, input.pick(&[",", ",\n"])),
        _ => {
            let separator = input.pick(&["", " ", "_", "\n", "\r\n", "\r", "\\\n", "\u{202f}", "\n\n", " \n\t"]);
            (1 + input.size(8, 80), separator)
        }
    };
    let groups: Vec<_> = digits.as_bytes().rchunks(group_len).rev().map(String::from_utf8_lossy).collect();
    // Rarely, the number lies across the end of the reader's first block.
    let blanks = if input.size(1, 8) > 6 { (1 << 16) - input.below(40) } else { input.below(3) };
    let end = input.pick(if kind == 4 { &["", "\n"] } else { &["", "\n", "n", "L\r\n"] });
    (format!("{}{prefix}{}{end}", " ".repeat(blanks), groups.join(separator)), (kind == 4).then_some(radix))
}

fn check_layout(input: &mut Input) {
    let a = input.natural(4, 40);
    let ((text, radix), max_bits) = (layout(input, &a), (a.bits() + input.below(8) as u64).max(2) - 1);
    let mut bytes = match input.below(8) {
        0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.clone().into_bytes(),
    };
    match read(&bytes, Options { max_bits, radix, is_signed: false }) {
        Ok(value) => assert_eq!(value, a.ours().into(), "{text:?}"),
        Err(message) => assert!(a.bits() > max_bits && message.contains("limit"), "{text:?}: {message}"),
    }
    input.damage(&mut bytes, WORDS);
    let _any = read(&bytes, Options { max_bits, radix, is_signed: false });
}

/// The text and the value of an expression, if all its values are integers that fit.
fn expression(input: &mut Input, depth: usize) -> Option<(String, Integer)> {
    let kind = input.below(if depth == 0 { 2 } else { 14 });
    if kind < 2 {
        let value =
            if kind == 0 { input.below(8).into() } else { Integer::from(input.natural(1, 8)) >> input.below(64) };
        return Some((value.to_string(), value));
    }
    let (left, a) = expression(input, depth - 1)?;
    let (text, value) = match (kind, a.to_u8()) {
        (2, Some(a)) => (format!("({left}!)"), (1..=a).product()),
        (2 | 3, _) => (format!("(-{left})"), -a),
        _ => {
            let (right, b) = expression(input, depth - 1)?;
            let (symbols, value) = match (kind, b.to_u8()) {
                (4 | 5, Some(b)) if a.bits() * u64::from(b) < 2 * MAX_BITS => (["^", "**"], a.pow(b.into())),
                (6, _) if !b.is_zero() && (&a % &b).is_zero() => (["/", "÷"], a / b),
                (6 | 7, _) => (["*", "×"], a * b),
                (10 | 11, _) if !b.is_zero() => (["%", "mod"], (a % &b + &b) % b),
                (12, Some(b)) => (["<<"; 2], a << b),
                (13, Some(b)) => ([">>"; 2], a >> b),
                (8, _) => (["-", "−"], a - b),
                _ => (["+", "\n+"], a + b),
            };
            (format!("({left} {} {right})", input.pick(&symbols)), value)
        }
    };
    (value.bits() <= MAX_BITS).then_some((text, value))
}

fn check_any_text(text: &[u8], radix: Option<u32>) {
    let value = read(text, Options { max_bits: MAX_BITS, radix, is_signed: false });
    if let Some(expected) = Natural::parse_bytes(text, radix.unwrap_or(10)).filter(|n| n.bits() <= MAX_BITS) {
        assert_eq!(value, Ok(expected.ours().into()));
    }
}

/// Bytes with hyphens are never read without a word about colons.
fn check_hyphens(input: &mut Input, radix: Option<u32>) {
    let pairs: Vec<_> = (0..2 + input.size(3, 40)).map(|_| format!("{:02X}", input.below(256))).collect();
    let text = pairs.join("-") + input.pick(&["", "\r\n", "-\n  00"]);
    match number::parse(text.as_bytes(), Options { max_bits: MAX_BITS, radix, is_signed: false }) {
        Ok(reading) => assert!(matches!(reading.doubt, Some(Doubt::Hyphens)), "{text}"),
        Err(error) => assert!(error.to_string().contains("colons"), "{text}"),
    }
}

fn check(input: &mut Input) {
    let radix = input.pick(&[None, None, Some(2), Some(16), Some(36)]);
    match input.below(8) {
        0 => check_any_text(input.rest(), radix),
        1 if matches!(radix, None | Some(16)) => check_hyphens(input, radix),
        1..3 => check_any_text(&input.text(WORDS), radix),
        3..6 => check_layout(input),
        _ => {
            let depth = 1 + input.size(3, 6);
            let Some((text, expected)) = expression(input, depth) else { return };
            // Where large values cancel, the estimate may refuse what would have fitted.
            match read(text.as_bytes(), Options { max_bits: MAX_BITS, radix: None, is_signed: true }) {
                Ok(value) => assert_eq!(expected.ours(), value, "{text}"),
                Err(message) => assert!(message.contains("too large"), "{text}"),
            }
        }
    }
}

limbwise_fuzz::target!(check);
