//! The sizes of an expression's values, found without computing any that is large.
//!
//! The expression is run on bounds for log2 |x|. Small values are also carried exactly, because they become exponents
//! and factorials, where a loose bound would count for much.

use super::digits::Digits;
use super::error::{Error, Fault, Place};
use super::expression::{Expression, Step, pop};
use super::limits::{self, LOG_MARGIN};
use super::operator::{Binary, Unary, modular_power};
use limbwise::BigInt;
use num_traits::ToPrimitive;
use std::f64::consts::{E, TAU};

/// Values of up to this many bits are computed. They cost next to nothing, and are within the range of an `f64`.
const SMALL_BITS: f64 = 1000.0;

/// Refuses an expression whose result, values on the way or sum of sizes may be over their limits.
pub fn check(expression: &Expression, max_bits: u64) -> Result<(), Error> {
    let admit = |size: Size, place: Place| {
        if size.high <= limits::step_bits(max_bits) { Ok(size) } else { Err(Fault::TooLarge { max_bits }.at(place)) }
    };
    let (mut stack, mut total_bits) = (Vec::<Estimate>::new(), 0.0);
    for step in &expression.steps {
        let estimate = match *step {
            Step::Number(ref digits) => Estimate::of_digits(digits)?,
            Step::Unary(operator, place) => {
                let a = pop(&mut stack);
                let size = admit(a.size.after(operator), place)?;
                Estimate::refined(size, || Some(operator.apply(a.value?))).map_err(|fault| fault.at(place))?
            }
            Step::Binary(operator, place) => {
                let (b, a) = (pop(&mut stack), pop(&mut stack));
                let size = admit(a.size.with(operator, b.size), place)?;
                Estimate::refined(size, || Some(operator.apply(a.value?, b.value?))).map_err(|fault| fault.at(place))?
            }
            Step::ModularPower(depth, place) => {
                let (exponent, base) = (pop(&mut stack), pop(&mut stack));
                let modulus = &stack[stack.len() - 1 - depth];
                // Each bit of the exponent makes a square on the way.
                total_bits += exponent.size.high.max(0.0) * modulus.size.high.max(0.0);
                let power = || Some(modular_power(&base.value?, &exponent.value?, modulus.value.as_ref()?));
                Estimate::refined(Size::up_to(modulus.size.high), power).map_err(|fault| fault.at(place))?
            }
        };
        total_bits += estimate.size.high.max(0.0);
        stack.push(estimate);
    }
    if total_bits > limits::total_bits(max_bits) as f64 {
        return Err(Error::TooMuchWork { max_bits });
    }
    if pop(&mut stack).size.low < max_bits as f64 + LOG_MARGIN { Ok(()) } else { Err(Error::TooLarge { max_bits }) }
}

/// What is known of a value: its size, and the value itself if it came from small ones alone.
struct Estimate {
    size: Size,
    value: Option<BigInt>,
}

impl Estimate {
    fn exact(value: BigInt) -> Estimate {
        let log = value.magnitude().to_f64().expect("the value is small").log2();
        Estimate { size: Size { low: log, high: log }, value: Some(value) }
    }

    fn of_digits(digits: &Digits) -> Result<Estimate, Error> {
        let [low, high] = digits.log_bounds();
        Estimate::refined(Size { low, high }, || Some(digits.to_number().map(BigInt::from)))
    }

    /// The exact value if `size` is small and `compute` has its operands, and otherwise `size` alone.
    fn refined<F>(size: Size, compute: impl FnOnce() -> Option<Result<BigInt, F>>) -> Result<Estimate, F> {
        let value = (size.high <= SMALL_BITS).then(compute).flatten().transpose()?;
        Ok(value.map_or(Estimate { size, value: None }, Estimate::exact))
    }
}

/// Bounds on log2 |x|, which is minus infinity for zero. No other integer has a negative one.
#[derive(Clone, Copy)]
struct Size {
    low: f64,
    high: f64,
}

impl Size {
    fn up_to(high: f64) -> Size {
        Size { low: f64::NEG_INFINITY, high }
    }

    fn after(self, operator: Unary) -> Size {
        // n! is from 1 to 2 times Stirling's √(2πn)·(n/e)^n, and 0! is 1!.
        let stirling = |log: f64| {
            let n = log.exp2().max(1.0);
            (TAU * n).log2() / 2.0 + n * (n / E).log2()
        };
        match operator {
            Unary::Negate => self,
            Unary::Factorial => Size { low: stirling(self.low), high: stirling(self.high) + 1.0 },
        }
    }

    fn with(self, operator: Binary, other: Size) -> Size {
        match operator {
            Binary::Add | Binary::Subtract if self.high < other.high => other.plus_or_minus(self),
            Binary::Add | Binary::Subtract => self.plus_or_minus(other),
            Binary::Multiply => Size { low: self.low + other.low, high: self.high + other.high },
            // A divisor that gives a result is at least 1.
            Binary::Divide => Size { low: self.low - other.high.max(0.0), high: self.high - other.low.max(0.0) },
            Binary::Modulo => Size::up_to(self.high),
            Binary::ShiftLeft if self.high == f64::NEG_INFINITY => self,
            Binary::ShiftLeft => Size { low: self.low + other.low.exp2(), high: self.high + other.high.exp2() },
            // A negative number rounds away from zero.
            Binary::ShiftRight => Size::up_to((self.high - other.low.exp2()).max(0.0) + 1.0),
            // The powers of 0, 1 and -1 are among those three.
            Binary::Power => Size {
                low: if self.low > 0.0 { self.low * other.low.exp2() } else { f64::NEG_INFINITY },
                high: if self.high > 0.0 { self.high * other.high.exp2() } else { 0.0 },
            },
        }
    }

    /// |a ± b| lies within |a|·(1 ± |b/a|). Unless b is under half of a, it is taken that they may cancel.
    fn plus_or_minus(self, smaller: Size) -> Size {
        if smaller.high == f64::NEG_INFINITY {
            return self;
        }
        let ratio = |log: f64| (smaller.high - log).exp2();
        let low = if ratio(self.low) < 0.5 { self.low + (1.0 - ratio(self.low)).log2() } else { f64::NEG_INFINITY };
        Size { low, high: self.high + (1.0 + ratio(self.high)).log2() }
    }
}
