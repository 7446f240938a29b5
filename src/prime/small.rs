//! Small primes, and remainders by them.

use crate::BigUint;
use crate::limbs::div::LimbDivisor;
pub use crate::limbs::primes::{TRIAL_PRIMES, odd_primes_below};
use crate::system::Limb;
use core::iter;
use num_integer::Integer;

/// Whether a little trial division finds a factor of `n`, which has more than one limb.
#[inline]
pub fn has_small_factor(n: &BigUint) -> bool {
    // The longer the number, the more divisions a strong test is worth.
    let count = (n.bits() / 2).min(TRIAL_PRIMES.len() as u64) as usize;
    n.is_even() || remainders(n, &TRIAL_PRIMES[..count]).any(|(_, remainder)| remainder == 0)
}

/// Each of `primes` with the remainder of `n`. One pass over `n` serves as many primes as have a product of one limb.
#[inline]
pub fn remainders<'a>(n: &'a BigUint, mut primes: &'a [u32]) -> impl Iterator<Item = (u32, u32)> + 'a {
    let groups = iter::from_fn(move || {
        let products = primes.iter().scan(1, |product: &mut Limb, &prime| {
            *product = product.checked_mul(prime.into())?;
            Some(*product)
        });
        let (last, product) = products.enumerate().last()?;
        Some((primes.split_off(..=last)?, LimbDivisor::new(product).rem(n.operand())))
    });
    groups.flat_map(|(group, rest)| group.iter().map(move |&prime| (prime, (rest % Limb::from(prime)) as u32)))
}
