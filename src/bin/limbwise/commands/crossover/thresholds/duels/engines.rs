//! The threshold of the engines that is not a length.

use super::{Duel, Search};
use crate::commands::crossover::{operands, operation::Operation, race::Contest, rung::Rung};
use crate::failure::Failure;
use limbwise::{BigUint, tuning::Engine};

const LEN: usize = 32;

pub const ALL: &[Duel] = &[Duel::new(
    Search::other("modular.float_products", "products, modulo 32 limbs", 2, 64),
    |it| it.modular.float_products as usize,
    float_table,
)
.only_if(|| Engine::Float.takes(LEN))];

/// So many squares, with the making of their engine.
fn float_table(squares: usize) -> Result<Contest, Failure> {
    let ([base, _, modulus], exponent) = (operands::power(LEN), BigUint::ONE << squares);
    let ways = [Engine::Limbs, Engine::Float].map(|engine| Operation::Modpow.forcing(Rung::Engine(engine), LEN));
    Contest::new("a short power", ways.into(), move |tables| tables.ring(&modulus).pow(&base, &exponent))
}
