//! The strong probable-prime test of Miller and Rabin.
//!
//! Modulo a prime n, the only square roots of 1 are ±1. So with n - 1 = d·2^s and d odd, either a^d = 1 or one of
//! a^d, a^2d, …, a^(d·2^(s-1)) is -1. An odd composite passes for at most a quarter of the bases a.

use super::split_twos;
use crate::limbs::modular::pow::batch::{self, Job};
use crate::{BigUint, Modulus};
use alloc::vec::Vec;
use num_traits::One;

/// Whether the modulus, which is odd and above 1, is a strong probable prime to `base`.
#[inline]
pub fn passes(n: &Modulus, base: &BigUint) -> bool {
    let (odd, twos) = split_twos(&(n.value() - 1u8));
    reaches_minus_one(n, n.pow(base, &odd), twos)
}

/// [`passes`] to base 2 for each of `moduli`. Their powers are made together if that is faster, and else when asked for.
#[inline]
pub fn pass_base_2(moduli: &[Modulus]) -> impl Iterator<Item = bool> {
    let splits: Vec<_> = moduli.iter().map(|n| split_twos(&(n.value() - 1u8))).collect();
    let jobs = moduli.iter().zip(&splits);
    let jobs = jobs.map(|(n, (odd, _))| Job { modulus: n.value().operand(), base: &[2], exponent: odd.operand() });
    let powers = batch::pow(&jobs.collect::<Vec<_>>());
    moduli.iter().zip(splits).zip(powers).map(|((n, (odd, twos)), power)| {
        reaches_minus_one(n, power.map_or_else(|| n.pow(&2u8.into(), &odd), BigUint::from_limbs), twos)
    })
}

/// Whether `power` is 1, or else it or one of its next `twos - 1` squares is -1.
#[inline]
fn reaches_minus_one(n: &Modulus, mut power: BigUint, twos: u64) -> bool {
    // Half of all numbers take no square at all, and comparing residues costs as much as a division.
    let minus_one = n.value() - 1u8;
    power.is_one()
        || power == minus_one
        || (1..twos).any(|_| {
            power = n.mul(&power, &power);
            power == minus_one
        })
}
