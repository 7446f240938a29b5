//! An expression in postfix order, and its value.

use super::digits::Digits;
use super::error::{Error, Fault, Place};
use super::operator::{Binary, Unary};
use limbwise::{BigInt, BigUint, Sign};

/// Pushes a number on a stack, or replaces the top of the stack by the result of an operator.
pub enum Step {
    Number(Digits),
    Unary(Unary, Place),
    Binary(Binary, Place),
}

/// Steps that leave one value on an empty stack.
pub struct Expression {
    pub steps: Vec<Step>,
}

impl Expression {
    /// The value, if it is a natural number of at most `max_bits`. The sizes on the way must have been checked.
    pub fn evaluate(self, max_bits: u64) -> Result<BigUint, Error> {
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
            };
            stack.push(value);
        }
        match pop(&mut stack).into_parts() {
            (Sign::Minus, _) => Err(if_negative),
            (_, value) if value.bits() > max_bits => Err(Error::TooLarge { max_bits }),
            (_, value) => Ok(value),
        }
    }
}

/// Takes the top of a stack on which an expression is run.
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("an operator comes after its operands")
}
