//! An expression in postfix order, and its value.

use super::Options;
use super::digits::Digits;
use super::error::{Error, Fault, Place};
use super::operator::{Binary, Unary, modular_power};
use limbwise::BigInt;
use num_traits::Signed;

/// Pushes a number on a stack, or replaces the top of the stack by the result of an operator.
pub enum Step {
    Number(Digits),
    Unary(Unary, Place),
    Binary(Binary, Place),
    /// A power modulo the value that has so many others between it and the base.
    ModularPower(usize, Place),
}

/// Steps that leave one value on an empty stack.
pub struct Expression {
    pub steps: Vec<Step>,
}

impl Expression {
    /// The value, if its size and sign are allowed. The sizes on the way must have been checked.
    pub fn evaluate(self, Options { max_bits, is_signed, .. }: Options) -> Result<BigInt, Error> {
        let if_negative = match self.steps[..] {
            [Step::Number(_), Step::Unary(Unary::Negate, place)] => Fault::Negative.at(place),
            _ => Error::NegativeResult,
        };
        let mut stack = Vec::<BigInt>::new();
        for step in self.steps {
            let value = match step {
                Step::Number(digits) => digits.to_number()?.into(),
                Step::Unary(operator, place) => operator.apply(pop(&mut stack)).map_err(|fault| fault.at(place))?,
                Step::Binary(operator, place) => {
                    let (b, a) = (pop(&mut stack), pop(&mut stack));
                    operator.apply(a, b).map_err(|fault| fault.at(place))?
                }
                Step::ModularPower(depth, place) => {
                    let (exponent, base) = (pop(&mut stack), pop(&mut stack));
                    modular_power(&base, &exponent, &stack[stack.len() - 1 - depth]).map_err(|fault| fault.at(place))?
                }
            };
            stack.push(value);
        }
        match pop(&mut stack) {
            value if value.is_negative() && !is_signed => Err(if_negative),
            value if value.bits() > max_bits => Err(Error::TooLarge { max_bits }),
            value => Ok(value),
        }
    }
}

/// Reduces the powers in a `dividend`, which will run on top of its modulus, wherever that keeps the remainder: under
/// sums, differences, products and the bases of powers.
pub fn make_powers_modular(dividend: &mut [Step]) {
    // For each value on the stack after a step, whether only its remainder matters.
    let mut stack = vec![true];
    for step in dividend.iter_mut().rev() {
        match (pop(&mut stack), &*step) {
            (_, Step::Number(_)) => {}
            (true, Step::Unary(Unary::Negate, _)) => stack.push(true),
            (true, Step::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, _)) => stack.extend([true; 2]),
            (true, &Step::Binary(Binary::Power, place)) => {
                *step = Step::ModularPower(stack.len(), place);
                stack.extend([true, false]);
            }
            (_, Step::Unary(..)) => stack.push(false),
            (_, Step::Binary(..) | Step::ModularPower(..)) => stack.extend([false; 2]),
        }
    }
}

/// Takes the top of a stack on which an expression is run.
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("an operator comes after its operands")
}
