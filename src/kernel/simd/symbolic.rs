//! Vectors that write down their operations, so that `proofs/` reasons about the code and not about a copy of it.
//!
//! A lane is a number, or a *symbol*: a NaN that holds a place on this thread's tape. Loads, stores and shuffles move
//! symbols like any other bits. An operation on numbers alone is carried out, and any other goes on the tape.

use super::{Simd, Vector};
use crate::kernel::float::Loops;
use alloc::{collections::BTreeMap, format, string::String, vec::Vec};
use core::cell::RefCell;
use core::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Shl, Shr, Sub};
use num_traits::float::FloatCore;

/// The bits of the first symbol, a quiet NaN.
const FIRST_SYMBOL: u64 = 0x7ffc << 48;

/// An operation, under its name in Coq. An input has no operands.
#[derive(Clone, Copy)]
pub struct Step {
    pub name: &'static str,
    operands: [u64; 3],
    count: usize,
}

impl Step {
    pub fn operands(&self) -> &[u64] {
        &self.operands[..self.count]
    }
}

std::thread_local!(static TAPE: RefCell<Vec<Step>> = const { RefCell::new(Vec::new()) });

/// Puts an operation on the tape, and returns the symbol for its result.
pub fn record(name: &'static str, operands: &[u64]) -> u64 {
    let mut step = Step { name, operands: [0; 3], count: operands.len() };
    step.operands[..operands.len()].copy_from_slice(operands);
    TAPE.with_borrow_mut(|tape| {
        tape.push(step);
        FIRST_SYMBOL + tape.len() as u64 - 1
    })
}

/// The symbol for an input, which Coq will know by `name`.
pub fn input(name: impl Into<String>) -> u64 {
    record(name.into().leak(), &[])
}

/// Where on the tape `lane` is from, unless it is a number.
pub fn place(lane: u64) -> Option<usize> {
    (lane >> 48 == FIRST_SYMBOL >> 48).then(|| (lane - FIRST_SYMBOL) as usize)
}

/// Shows the tape to `read`, and empties it.
pub fn take_tape<T>(read: impl FnOnce(&[Step]) -> T) -> T {
    TAPE.with_borrow_mut(|tape| {
        let result = read(tape);
        tape.clear();
        result
    })
}

/// The numerator and the denominator of a float, in lowest terms.
pub fn fraction(number: f64) -> (i128, u128) {
    assert!(number == 0.0 || (1e-20..1e36).contains(&number.abs()), "{number} is out of range");
    if number.fract() == 0.0 {
        return (number as i128, 1);
    }
    let (mantissa, exponent, sign) = number.integer_decode();
    let zeros = mantissa.trailing_zeros();
    (i128::from(sign) * i128::from(mantissa >> zeros), 1 << (-i32::from(exponent) - zeros as i32))
}

/// Takes the tape, and returns the Coq term `shape` with one of the `results` for each `_` in it. Numbers are written
/// out exactly, unless they are among those `named`. Coq reads a long term slowly unless it is told its type.
pub fn term(shape: &str, results: &[u64], named: &[(f64, &str)]) -> String {
    assert_eq!(shape.matches('_').count(), results.len());
    take_tape(|tape| {
        let (mut needed, mut pending) = (BTreeMap::new(), results.to_vec());
        while let Some(lane) = pending.pop() {
            if let Some(place) = place(lane).filter(|&place| tape[place].count > 0)
                && needed.insert(place, 0).is_none()
            {
                pending.extend(tape[place].operands());
            }
        }
        needed.values_mut().enumerate().for_each(|(index, number)| *number = index);
        let show = |&lane: &u64| match (place(lane), named.iter().find(|(number, _)| number.to_bits() == lane)) {
            (Some(place), _) => needed.get(&place).map_or(tape[place].name.into(), |number| format!("v{number}")),
            (None, Some(&(_, name))) => name.into(),
            (None, None) => match fraction(f64::from_bits(lane)) {
                (integer, 1) => format!("({integer})"),
                (numerator, denominator) => format!("({numerator} / {denominator})"),
            },
        };
        let mut text = String::from("\n");
        for (&place, number) in &needed {
            let operands: Vec<_> = tape[place].operands().iter().map(show).collect();
            text += &format!("  let v{number} := {} {} in\n", tape[place].name, operands.join(" "));
        }
        let values = results.iter().map(show).chain([String::new()]);
        shape.split('_').zip(values).fold(text + "  ", |text, (piece, value)| text + piece + &value)
    })
}

/// The Coq list of `items`.
pub fn list(items: impl IntoIterator<Item: core::fmt::Display>) -> String {
    format!("[{}]", items.into_iter().map(|item| format!("{item}")).collect::<Vec<_>>().join("; "))
}

/// Writes the Coq module `name` to the folder that `proofs/run` gives, if it is the caller.
pub fn save(name: &str, text: &str) {
    if let Some(folder) = std::env::var_os("LIMBWISE_RECORDINGS") {
        let path = std::path::Path::new(&folder).join(format!("{name}.v"));
        std::fs::write(path, format!("Require Import Language.\n{text}")).expect("the folder can be written to");
    }
}

/// The token of four symbolic lanes.
#[derive(Clone, Copy)]
pub struct Symbolic<const FUSED: bool>;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Symbols<const FUSED: bool>(pub [u64; 4]);

impl<const FUSED: bool> Symbols<FUSED> {
    /// One input in every lane.
    pub fn input(name: impl Into<String>) -> Self {
        Symbols([input(name); 4])
    }

    #[inline(never)]
    fn apply(name: &'static str, vectors: &[Self], on_numbers: fn([f64; 3]) -> f64) -> Self {
        Symbols(core::array::from_fn(|lane| {
            let operands = [0, 1, 2].map(|index| vectors.get(index).map_or(0, |vector| vector.0[lane]));
            if operands.iter().any(|&operand| place(operand).is_some()) {
                record(name, &operands[..vectors.len()])
            } else {
                on_numbers(operands.map(f64::from_bits)).to_bits()
            }
        }))
    }
}

impl<const FUSED: bool> Simd for Symbolic<FUSED> {
    type Vector = Symbols<FUSED>;
    const FUSED: bool = FUSED;

    fn splat(self, value: f64) -> Symbols<FUSED> {
        Symbols([value.to_bits(); 4])
    }

    fn transpose(self, _: &mut [Symbols<FUSED>]) {
        no_model()
    }
}

impl Loops for Symbolic<true> {}

fn no_model() -> ! {
    panic!("the proofs have no model of this operation")
}

macro_rules! operators {
    ($($operator:ident $(<$count:ty>)?: fn $name:ident($($parameters:tt)*) = $body:expr;)*) => {$(
        impl<const FUSED: bool> $operator$(<$count>)? for Symbols<FUSED> {
            type Output = Self;

            fn $name($($parameters)*) -> Self {
                $body
            }
        }
    )*};
}

operators! {
    Add: fn add(self, other: Self) = Self::apply("add", &[self, other], |[a, b, _]| a + b);
    Sub: fn sub(self, other: Self) = Self::apply("sub", &[self, other], |[a, b, _]| a - b);
    Mul: fn mul(self, other: Self) = Self::apply("mul", &[self, other], |[a, b, _]| a * b);
    Neg: fn neg(self) = Self::apply("-", &[self], |[a, ..]| -a);
    BitAnd: fn bitand(self, _: Self) = no_model();
    BitOr: fn bitor(self, _: Self) = no_model();
    BitXor: fn bitxor(self, _: Self) = no_model();
    Shl<u32>: fn shl(self, _: u32) = no_model();
    Shr<u32>: fn shr(self, _: u32) = no_model();
}

// SAFETY: the type is an array of words.
unsafe impl<const FUSED: bool> Vector for Symbols<FUSED> {
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        if FUSED {
            Self::apply("fma", &[self, factor, addend], |[a, b, c]| a.mul_add(b, c))
        } else {
            self * factor + addend
        }
    }

    fn less(self, _: Self) -> Self {
        no_model()
    }

    fn wrapping_add(self, _: Self) -> Self {
        no_model()
    }

    fn wrapping_sub(self, _: Self) -> Self {
        no_model()
    }

    fn slide_up(self, below: Self) -> Self {
        Symbols([below.0[3], self.0[0], self.0[1], self.0[2]])
    }
}
