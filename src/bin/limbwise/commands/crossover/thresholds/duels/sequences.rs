//! The thresholds of factorials and binomial coefficients.

use super::{Duel, Search, sides};
use crate::commands::crossover::{operands::limbs, race::Contest};
use crate::failure::Failure;
use limbwise::tuning::sequences::{self, RUN_LIMBS, SIEVE_BELOW_RATIO, SWING_FROM};

pub const ALL: &[Duel] = &[
    Duel::new(Search::limbs("sequence.run_limbs", 8, 192), |_| RUN_LIMBS, run),
    Duel::new(Search::other("sequence.swing_from", "n of n!", 128, 2048), |_| SWING_FROM as usize, factorial),
    Duel::new(
        Search::other("sequence.sieve_below_ratio", "n over k, for n = 2^14", 4, 256),
        |_| SIEVE_BELOW_RATIO as usize,
        binomial,
    ),
];

/// The threshold is the last length that is not split.
fn run(len: usize) -> Result<Contest, Failure> {
    let factors = limbs(3, len + 1).to_u64_digits();
    sides(&format!("a product of {} factors", factors.len()), move |side| sequences::product(side, &factors))
}

fn factorial(n: usize) -> Result<Contest, Failure> {
    let mut runs = vec![1_u64];
    for factor in 2..=n as u64 {
        let last = runs.len() - 1;
        match runs[last].checked_mul(factor) {
            Some(product) => runs[last] = product,
            None => runs.push(factor),
        }
    }
    sides(&format!("{n}!"), move |side| sequences::factorial(side, n as u32, &runs))
}

fn binomial(ratio: usize) -> Result<Contest, Failure> {
    let (n, k) = (1 << 14, (1 << 14) / ratio as u32);
    sides(&format!("{n} choose {k}"), move |side| sequences::binomial(side, n, k))
}
