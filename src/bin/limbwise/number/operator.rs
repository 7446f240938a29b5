//! The operators, how they are spelled, and their exact arithmetic.

use super::error::Fault;
use limbwise::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Signed, ToPrimitive, Zero};

/// The ASCII spelling of `character`, if it is an operator or a parenthesis.
pub fn symbol(character: char) -> Option<char> {
    match character {
        '+' | '-' | '*' | '/' | '%' | '^' | '!' | '(' | ')' => Some(character),
        // The minus sign, and the en dash that word processors put in its place.
        '\u{2212}' | '\u{2013}' => Some('-'),
        '×' | '\u{22c5}' => Some('*'),
        '÷' => Some('/'),
        _ => None,
    }
}

/// The symbol that `text` starts with, and how many characters spell it. A shift goes by its first.
pub fn symbol_at(text: &str) -> Option<(char, usize)> {
    match text.as_bytes() {
        [b'*', b'*', ..] => Some(('^', 2)),
        [b'<', b'<', ..] => Some(('<', 2)),
        [b'>', b'>', ..] => Some(('>', 2)),
        [b'm', b'o', b'd', ..] => Some(('%', 3)),
        _ => Some((symbol(text.chars().next()?)?, 1)),
    }
}

#[derive(Clone, Copy)]
pub enum Unary {
    Negate,
    Factorial,
}

#[derive(Clone, Copy)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The second operand modulo the first, which comes first so that the powers in the second can use it.
    Modulo,
    Power,
    ShiftLeft,
    ShiftRight,
}

impl Unary {
    /// The result, whose size the caller has bounded.
    pub fn apply(self, a: BigInt) -> Result<BigInt, Fault> {
        match self {
            Unary::Negate => Ok(-a),
            Unary::Factorial => a.to_u64().map(|n| BigUint::factorial(n).into()).ok_or(Fault::NegativeFactorial),
        }
    }
}

impl Binary {
    /// The result, whose size the caller has bounded.
    pub fn apply(self, a: BigInt, b: BigInt) -> Result<BigInt, Fault> {
        match self {
            Binary::Add => Ok(a + b),
            Binary::Subtract => Ok(a - b),
            Binary::Multiply => Ok(a * b),
            Binary::Divide if b.is_zero() => Err(Fault::DivisionByZero),
            Binary::Divide => {
                let (quotient, remainder) = a.div_rem(&b);
                if remainder.is_zero() { Ok(quotient) } else { Err(Fault::Remainder) }
            }
            Binary::Modulo if a.is_zero() => Err(Fault::DivisionByZero),
            Binary::Modulo => Ok(b.mod_floor(&a)),
            Binary::ShiftLeft | Binary::ShiftRight if b.is_negative() => Err(Fault::NegativeShift),
            Binary::ShiftLeft => Ok(a << b.to_u64().unwrap_or(u64::MAX)),
            Binary::ShiftRight => Ok(a >> b.to_u64().unwrap_or(u64::MAX)),
            Binary::Power if b.is_negative() => Err(Fault::NegativeExponent),
            Binary::Power => Ok(Pow::pow(a, b.magnitude())),
        }
    }
}

/// `base`^`exponent` modulo `modulus`, whose sign it has. A negative exponent takes the inverse.
pub fn modular_power(base: &BigInt, exponent: &BigInt, modulus: &BigInt) -> Result<BigInt, Fault> {
    if modulus.is_zero() {
        Err(Fault::DivisionByZero)
    } else if exponent.is_negative() {
        Ok(base.modinv(modulus).ok_or(Fault::NoInverse)?.modpow(&-exponent, modulus))
    } else {
        Ok(base.modpow(exponent, modulus))
    }
}
