//! The constant thresholds of division.

use super::{Duel, Search, sides};
use crate::commands::crossover::{operands::limbs, race::Contest};
use crate::failure::Failure;
use limbwise::tuning::quotients::{
    self, BOTH_ENDS_FROM, FOLDING_FROM, HALVES_FROM, HALVING_FROM, HENSEL_BELOW, SHORT_QUOTIENT_MARGIN,
};
use limbwise::{BigUint, tuning::Side};

pub const ALL: &[Duel] = &[
    Duel::new(Search::limbs("div.folding_from", 6, 96), |_| FOLDING_FROM, folding),
    Duel::new(Search::limbs("div.halves_from", 12, 256), |_| HALVES_FROM, halves),
    Duel::new(Search::limbs("div.short_quotient_margin", 2, 192), |_| SHORT_QUOTIENT_MARGIN, short_quotient),
    Duel::new(Search::limbs("div.hensel_below", 32, 1024), |_| HENSEL_BELOW, |len| exact(quotients::div_exact, len)),
    Duel::new(
        Search::limbs("div.both_ends_from", 8, 160),
        |_| BOTH_ENDS_FROM,
        |len| exact(quotients::div_exact_by_hensel, len),
    ),
    Duel::new(Search::limbs("div.halving_from", 4, 96), |_| HALVING_FROM, halving),
];

/// Like most divisors, it must be shifted.
const LIMB: u64 = 10_u64.pow(18) + 9;

fn folding(len: usize) -> Result<Contest, Failure> {
    let a = limbs(3, len);
    sides(&format!("{len} limbs modulo one"), move |side| quotients::rem_by_limb(side, &a, LIMB))
}

fn halves(len: usize) -> Result<Contest, Failure> {
    let a = limbs(3, len);
    sides(&format!("{len} limbs over one"), move |side| quotients::div_rem_by_limb(side, &a, LIMB))
}

/// The quotient has two limbs.
fn short_quotient(margin: usize) -> Result<Contest, Failure> {
    let (a, divisor) = (limbs(3, margin + 3), limbs(7, margin + 2) >> 30);
    sides("a short quotient", move |side| quotients::short_div_rem(side, &a, &divisor))
}

fn exact(divide: fn(Side, &BigUint, &BigUint) -> BigUint, len: usize) -> Result<Contest, Failure> {
    let divisor = limbs(7, len) >> 30;
    let a = limbs(3, len) * &divisor;
    sides(&format!("an exact quotient of {len} limbs"), move |side| divide(side, &a, &divisor))
}

fn halving(len: usize) -> Result<Contest, Failure> {
    let (a, divisor) = (limbs(3, 2 * len) >> 1, limbs(7, len));
    sides(&format!("a quotient of {len} limbs"), move |side| quotients::quotient(side, &a, &divisor))
}
