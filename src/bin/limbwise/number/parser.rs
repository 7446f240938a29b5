//! The grammar of expressions, by recursive descent.
//!
//! ```text
//! shifted   = sum { ("<<" | ">>") sum }
//! sum       = product { ("+" | "-") product }
//! product   = signed { ("*" | "/" | "%" | "mod") signed }
//! signed    = "-" signed | [ "+" ] power
//! power     = factorial [ ("^" | "**") signed ]
//! factorial = atom [ "!" ]
//! atom      = number | "(" shifted ")"
//! ```

use super::error::{Error, Fault, Place};
use super::expression::{Expression, Step, make_powers_modular};
use super::limits::{self, MAX_DEPTH, MAX_STEPS};
use super::operator::{Binary, Unary, symbol};
use super::scanner::Scanner;
use std::io::Read;

/// Reads all that is left in `scanner` as one expression.
pub fn parse(scanner: &mut Scanner<impl Read>, max_bits: u64) -> Result<Expression, Error> {
    let mut parser = Parser { scanner, steps: Vec::new(), depth: 0, bits: 0.0, max_bits };
    parser.shifted()?;
    match parser.scanner.peek()? {
        None => Ok(Expression { steps: parser.steps }),
        Some(')') => Err(parser.fault(Fault::Unopened)),
        Some(found) => Err(parser.fault(Fault::NoOperator { found })),
    }
}

struct Parser<'a, R> {
    scanner: &'a mut Scanner<R>,
    steps: Vec<Step>,
    depth: usize,
    /// In all the numbers so far.
    bits: f64,
    max_bits: u64,
}

impl<R: Read> Parser<'_, R> {
    fn shifted(&mut self) -> Result<(), Error> {
        self.chain(&[('<', Binary::ShiftLeft), ('>', Binary::ShiftRight)], Self::sum)
    }

    fn sum(&mut self) -> Result<(), Error> {
        self.chain(&[('+', Binary::Add), ('-', Binary::Subtract)], Self::product)
    }

    fn product(&mut self) -> Result<(), Error> {
        self.chain(&[('*', Binary::Multiply), ('/', Binary::Divide), ('%', Binary::Modulo)], Self::signed)
    }

    fn signed(&mut self) -> Result<(), Error> {
        if let Some(place) = self.scanner.take('-')? {
            self.nested(place, Self::signed)?;
            return self.push(Step::Unary(Unary::Negate, place));
        }
        self.scanner.take('+')?;
        self.power()
    }

    fn power(&mut self) -> Result<(), Error> {
        self.factorial()?;
        let Some(place) = self.scanner.take('^')? else { return Ok(()) };
        self.nested(place, Self::signed)?;
        self.push(Step::Binary(Binary::Power, place))
    }

    fn factorial(&mut self) -> Result<(), Error> {
        self.atom()?;
        let Some(place) = self.scanner.take('!')? else { return Ok(()) };
        if self.scanner.take('!')?.is_some() {
            return Err(Fault::DoubleFactorial.at(place));
        }
        self.push(Step::Unary(Unary::Factorial, place))
    }

    fn atom(&mut self) -> Result<(), Error> {
        let Some(opening) = self.scanner.take('(')? else { return self.number() };
        self.nested(opening, Self::shifted)?;
        match self.scanner.peek()? {
            Some(')') => self.scanner.take(')').map(drop),
            Some(found) => Err(self.fault(Fault::NoOperator { found })),
            None => Err(Fault::Unclosed.at(opening)),
        }
    }

    fn number(&mut self) -> Result<(), Error> {
        match self.scanner.peek()? {
            Some(found) if symbol(found).is_some() => return Err(self.fault(Fault::NoNumber { found })),
            None if !self.steps.is_empty() => return Err(self.fault(Fault::Unfinished)),
            _ => {}
        }
        let digits = self.scanner.number()?;
        let [low, _] = digits.log_bounds();
        self.bits += low.max(0.0);
        if self.bits > limits::total_bits(self.max_bits) as f64 {
            return Err(Error::TooMuchWork { max_bits: self.max_bits });
        }
        self.push(Step::Number(digits))
    }

    /// Reads operands that are joined, from the left, by any of the `operators`.
    fn chain(&mut self, operators: &[(char, Binary)], operand: Rule<Self>) -> Result<(), Error> {
        let left = self.steps.len();
        operand(self)?;
        'operands: loop {
            for &(symbol, operator) in operators {
                if let Some(place) = self.scanner.take(symbol)? {
                    let right = self.steps.len();
                    operand(self)?;
                    if let Binary::Modulo = operator {
                        make_powers_modular(&mut self.steps[left..right]);
                        self.steps[left..].rotate_left(right - left);
                    }
                    self.push(Step::Binary(operator, place))?;
                    continue 'operands;
                }
            }
            return Ok(());
        }
    }

    /// Reads by `rule` one level further in, under the symbol at `place`.
    fn nested(&mut self, place: Place, rule: Rule<Self>) -> Result<(), Error> {
        if self.depth == MAX_DEPTH {
            return Err(Fault::TooDeep.at(place));
        }
        self.depth += 1;
        rule(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn push(&mut self, step: Step) -> Result<(), Error> {
        if self.steps.len() == MAX_STEPS {
            return Err(self.fault(Fault::TooLong));
        }
        self.steps.push(step);
        Ok(())
    }

    fn fault(&self, fault: Fault) -> Error {
        fault.at(self.scanner.place())
    }
}

/// A rule of the grammar, as a method of the parser `P`.
type Rule<P> = fn(&mut P) -> Result<(), Error>;
