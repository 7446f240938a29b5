//! What a sweep can time: each operation's rungs and sizes, and how a rung is forced.

use super::operands::{self, GROUP_BITS, LIMB_BITS, limbs};
use super::race::Contest;
use super::rung::{Contestant, Rung};
use super::ways::Ways;
use crate::failure::Failure;
use limbwise::Algorithm;
use limbwise::tuning::{Engine, NEVER, Profile, profile};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Operation {
    /// Products of two numbers of one size
    Mul,
    /// Squares
    Square,
    /// Quotients and remainders, of a number twice as long as the divisor
    Div,
    /// Greatest common divisors of two numbers of one size
    Gcd,
    /// Conversion to decimal digits
    Print,
    /// Powers with an exponent of 128 bits, modulo a prepared odd number
    Modpow,
}

/// The sizes that suit an operation.
pub struct Sizes {
    /// From here, every rung can take the operands.
    pub min_limbs: usize,
    /// Up to here, where most crossovers are, sizes are cheap and so lie closer.
    pub dense_limbs: usize,
    pub default_max_bits: u64,
    /// A run up to here takes minutes, and one of products most of a gigabyte.
    pub greatest_max_bits: u64,
}

impl Operation {
    pub fn name(self) -> &'static str {
        match self {
            Operation::Mul => "mul",
            Operation::Square => "square",
            Operation::Div => "div",
            Operation::Gcd => "gcd",
            Operation::Print => "print",
            Operation::Modpow => "modpow",
        }
    }

    /// What a size measures, and what one call makes.
    pub fn nouns(self) -> [&'static str; 2] {
        match self {
            Operation::Mul | Operation::Square => ["each operand", "product"],
            Operation::Div => ["the divisor", "division"],
            Operation::Gcd => ["each operand", "gcd"],
            Operation::Print => ["the number", "conversion"],
            Operation::Modpow => ["the modulus", "power"],
        }
    }

    pub fn sizes(self) -> Sizes {
        let products = Sizes { min_limbs: 8, dense_limbs: 1024, default_max_bits: 1 << 25, greatest_max_bits: 1 << 28 };
        let others = Sizes { default_max_bits: 1 << 22, greatest_max_bits: 1 << 26, ..products };
        match self {
            Operation::Mul | Operation::Square => products,
            Operation::Modpow => {
                Sizes { min_limbs: 4, dense_limbs: 256, default_max_bits: 1 << 17, greatest_max_bits: 1 << 20 }
            }
            Operation::Div | Operation::Print => others,
            Operation::Gcd => Sizes { min_limbs: 10, ..others },
        }
    }

    /// From the lowest.
    pub fn rungs(self) -> Vec<Rung> {
        match self {
            Operation::Mul | Operation::Square => Algorithm::ALL.iter().copied().map(Rung::Product).collect(),
            Operation::Div => vec![Rung::Schoolbook, Rung::Recursive, Rung::Newton],
            Operation::Gcd => vec![Rung::Lehmer, Rung::HalfGcd],
            Operation::Print => vec![Rung::Schoolbook, Rung::Recursive],
            Operation::Modpow => Engine::ALL.map(Rung::Engine).into(),
        }
    }

    /// The threshold from which `rung` is used, unless a higher one applies. The lowest rung has none.
    pub fn threshold(self, rung: Rung, profile: &mut Profile) -> Option<&mut usize> {
        let products = if self == Operation::Square { &mut profile.square } else { &mut profile.mul };
        Some(match rung {
            Rung::Product(Algorithm::Karatsuba) => &mut products.karatsuba,
            Rung::Product(Algorithm::Toom3) => &mut products.toom3,
            Rung::Product(Algorithm::Fft) => &mut products.fft,
            Rung::Product(Algorithm::Ntt) => &mut products.ntt,
            Rung::Recursive if self == Operation::Print => &mut profile.radix.print,
            Rung::Recursive => &mut profile.div.recursive,
            Rung::Newton => &mut profile.div.newton,
            Rung::HalfGcd => &mut profile.gcd.gcd,
            Rung::Engine(Engine::Float) => &mut profile.modular.float,
            Rung::Engine(Engine::Ifma) => &mut profile.modular.ifma,
            Rung::Engine(Engine::Barrett) => &mut profile.modular.barrett,
            _ => return None,
        })
    }

    /// The library's own [`threshold`](Self::threshold).
    pub fn built_in(self, rung: Rung) -> usize {
        self.threshold(rung, &mut profile().clone()).map_or(0, |threshold| *threshold)
    }

    /// The bits in a unit of its thresholds.
    pub fn unit_bits(self) -> u64 {
        if self == Operation::Print { GROUP_BITS } else { LIMB_BITS }
    }

    /// The profile by which operands of `len` limbs take at least one step of `rung`, and none of a higher one.
    pub fn forcing(self, rung: Rung, len: usize) -> &'static Profile {
        profile().with(|profile| {
            for other in self.rungs().into_iter().filter(|&other| other >= rung) {
                if let Some(threshold) = self.threshold(other, profile) {
                    *threshold = if other == rung { len.min(*threshold) } else { NEVER };
                }
            }
            profile.radix.print_part = len.min(profile.radix.print_part);
        })
    }

    /// Whether this tier has `rung`, and it is worth timing on operands of `len` limbs.
    pub fn times(self, rung: Rung, len: usize) -> bool {
        len <= rung.max_limbs()
            && match rung {
                Rung::Engine(engine @ (Engine::Float | Engine::Ifma)) => {
                    self.forcing(rung, len).run(|| Engine::of(len)) == engine
                }
                _ => true,
            }
    }

    /// The contest on operands of `len` limbs.
    pub fn contest(self, contestants: &[Contestant], len: usize) -> Result<Contest, Failure> {
        let task = format!("a {} of {} bits", self.nouns()[1], len as u64 * LIMB_BITS);
        let profiles: Vec<_> =
            contestants.iter().map(|it| it.map_or(profile(), |rung| self.forcing(rung, len))).collect();
        let ways = Ways { task: &task, profiles: &profiles };
        match self {
            Operation::Mul | Operation::Square => {
                let (a, b) = (limbs(3, len), (self == Operation::Mul).then(|| limbs(7, len)));
                Contest::new(&task, contestants.to_vec(), move |contestant| match contestant {
                    Some(Rung::Product(algorithm)) => a.mul_with(b.as_ref().unwrap_or(&a), *algorithm),
                    _ => &a * b.as_ref().unwrap_or(&a),
                })
            }
            Operation::Div => ways.division(2 * len, len),
            Operation::Gcd => ways.gcd(len),
            Operation::Print => ways.on(limbs(3, len), |a| a.to_radix_be(10)),
            Operation::Modpow => ways.power(operands::power(len)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_forced_engine_is_the_one_that_runs() {
        let can = limbwise::tuning::abilities();
        for len in [4, 9, 64, 500] {
            let has = [true, can.fused_lanes > 0 && len < 500, can.ifma, true];
            for (engine, has) in Engine::ALL.into_iter().zip(has) {
                let chosen = Operation::Modpow.forcing(Rung::Engine(engine), len).run(|| Engine::of(len));
                assert_eq!(chosen == engine, has, "{engine:?} at {len} limbs");
            }
        }
    }

    #[test]
    fn forcing_a_rung_lowers_its_threshold_and_bars_those_above() {
        let forced = |rung| &Operation::Div.forcing(rung, 8).div;
        let thresholds = Operation::Div.rungs().into_iter().map(forced).map(|div| (div.recursive, div.newton));
        assert_eq!(thresholds.collect::<Vec<_>>(), [(NEVER, NEVER), (8, NEVER), (profile().div.recursive, 8)]);
    }
}
