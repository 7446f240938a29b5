//! Both sides of each threshold of factorials and binomial coefficients.

pub use crate::limbs::sequence::thresholds::{RUN_LIMBS, SIEVE_BELOW_RATIO, SWING_FROM};

use super::Side;
use crate::BigUint;
use crate::kernel::LimbVec;
use crate::limbs::owned;
use crate::limbs::sequence::{self, factors};

fn run(factors: &[u64]) -> LimbVec {
    factors::run_product(factors[1..].iter().copied(), factors[0])
}

/// For [`RUN_LIMBS`]. There are at least two factors, and none is zero.
pub fn product(side: Side, factors: &[u64]) -> BigUint {
    let (low, high) = factors.split_at(factors.len() / 2);
    BigUint::from_limbs(if side == Side::Below { run(factors) } else { owned::product(&run(low), &run(high)) })
}

/// For [`SWING_FROM`]. `runs` are the numbers up to n gathered into limbs, since the library's table ends near there.
pub fn factorial(side: Side, n: u32, runs: &[u64]) -> BigUint {
    BigUint::from_limbs(if side == Side::Below { run(runs) } else { sequence::factorial::by_swing(n) })
}

/// For [`SIEVE_BELOW_RATIO`], with 0 < k ≤ n / 2.
pub fn binomial(side: Side, n: u32, k: u32) -> BigUint {
    BigUint::from_limbs(match side {
        Side::Below => sequence::binomial::from_primes(n, k),
        Side::From => sequence::binomial::by_quotient(n.into(), k.into()),
    })
}
