//! The algorithms that compete in a sweep.

use super::fit;
use limbwise::{Algorithm, tuning::Engine};
use std::fmt;

/// One way to do an operation. Those of one operation are ordered from the one for the smallest operands upwards.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Rung {
    Product(Algorithm),
    /// Long division, or printing by one short division after another.
    Schoolbook,
    /// Division or printing by divide and conquer.
    Recursive,
    Newton,
    Lehmer,
    HalfGcd,
    Engine(Engine),
}

impl Rung {
    pub fn name(self) -> &'static str {
        match self {
            Rung::Product(algorithm) => algorithm.name(),
            Rung::Schoolbook => "schoolbook",
            Rung::Recursive => "recursive",
            Rung::Newton => "newton",
            Rung::Lehmer => "lehmer",
            Rung::HalfGcd => "half-gcd",
            Rung::Engine(Engine::Limbs) => "limbs",
            Rung::Engine(Engine::Float) => "float",
            Rung::Engine(Engine::Ifma) => "ifma",
            Rung::Engine(Engine::Barrett) => "barrett",
        }
    }

    /// The longest operands that it is timed on. A slow rung drops out far above its range, at some 30 ms a call.
    pub fn max_limbs(self) -> usize {
        match self {
            Rung::Engine(Engine::Limbs) => 1 << 9,
            Rung::Schoolbook | Rung::Lehmer => 1 << 12,
            Rung::Product(Algorithm::Schoolbook) => 1 << 13,
            Rung::Product(Algorithm::Karatsuba) => 1 << 15,
            Rung::Product(Algorithm::Toom3) => 1 << 16,
            _ => usize::MAX,
        }
    }

    /// How its time should grow, and the exponent that this comes to over `sizes`.
    pub fn law(self, sizes: impl Iterator<Item = f64>) -> (&'static str, f64) {
        let with_logarithms = |count| fit::exponent(sizes.map(|bits| (bits, bits * bits.ln().powi(count))));
        match self {
            Rung::Product(Algorithm::Schoolbook) => ("4T(n/2)", 2.0),
            Rung::Product(Algorithm::Karatsuba) => ("3T(n/2)", 3f64.log(2.0)),
            Rung::Product(Algorithm::Toom3) => ("5T(n/3)", 5f64.log(3.0)),
            Rung::Product(_) | Rung::Newton | Rung::Engine(Engine::Barrett) => ("n log n", with_logarithms(1)),
            Rung::Recursive | Rung::HalfGcd => ("n log² n", with_logarithms(2)),
            Rung::Schoolbook | Rung::Lehmer | Rung::Engine(_) => ("n²", 2.0),
        }
    }
}

impl fmt::Display for Rung {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A forced rung, or `None` for the automatic choice.
pub type Contestant = Option<Rung>;

pub fn name(contestant: Contestant) -> &'static str {
    contestant.map_or("auto", Rung::name)
}
