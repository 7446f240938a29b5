//! Powers on a chosen engine.

use super::{Engine, NEVER, Tables};
use crate::BigUint;
use crate::kernel::sync::Shared;
use crate::limbs::div::Divisor;
use crate::limbs::modular::{self, Uses, pow::batch};
use alloc::vec::Vec;

impl Engine {
    pub const ALL: [Engine; 4] = [Engine::Limbs, Engine::Float, Engine::Ifma, Engine::Barrett];

    /// Whether the tier has this engine, for a modulus of `len` limbs, at least three.
    pub fn takes(self, len: usize) -> bool {
        if matches!(self, Engine::Limbs | Engine::Barrett) {
            return true;
        }
        let (mut tables, from) = (Tables::current(), |engine| if engine == self { 0 } else { NEVER });
        let table = &mut tables.modular;
        (table.float, table.ifma, table.barrett) = (from(Engine::Float), from(Engine::Ifma), NEVER);
        tables.ring(&((BigUint::ONE << (64 * len)) - 1u8)).engine() == Some(self)
    }
}

impl Tables {
    /// Prepares `modulus`, which is odd, for any number of products.
    pub fn ring(&self, modulus: &BigUint) -> Ring {
        let divisor = || Shared::new(Divisor::for_products(modulus.operand()));
        Ring(modular::Ring::by_thresholds(modulus.operand(), Uses::Many, &self.modular, divisor))
    }
}

/// A modulus with its engine.
pub struct Ring(modular::Ring);

impl Ring {
    /// It is `None` for a modulus of a limb or two.
    pub fn engine(&self) -> Option<Engine> {
        self.0.choice()
    }

    pub fn pow(&self, base: &BigUint, exponent: &BigUint) -> BigUint {
        BigUint::from_limbs(self.0.pow(base.operand(), exponent.operand()))
    }
}

/// The power for each base, exponent and odd modulus, with one in each lane, if the tier can do that.
pub fn pow_in_lanes(jobs: &[[BigUint; 3]]) -> Option<Vec<BigUint>> {
    let jobs = jobs.iter().map(|job| job.each_ref().map(BigUint::operand));
    let jobs: Vec<_> = jobs.map(|[base, exponent, modulus]| batch::Job { modulus, base, exponent }).collect();
    Some(batch::pow_in_lanes(&jobs)?.into_iter().map(BigUint::from_limbs).collect())
}
