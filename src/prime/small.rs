//! Small primes, and remainders by them.

use crate::BigUint;
use crate::kernel::Limb;
use crate::limbs::div::LimbDivisor;
use alloc::{vec, vec::Vec};
use core::iter;
use num_integer::Integer;

/// The first odd primes.
pub static TRIAL_PRIMES: [u32; 512] = first_odd_primes();

const fn first_odd_primes<const N: usize>() -> [u32; N] {
    let mut primes = [3; N];
    let (mut found, mut candidate) = (1, 5);
    while found < N {
        let mut i = 0;
        while primes[i] * primes[i] < candidate && candidate % primes[i] != 0 {
            i += 1;
        }
        if candidate % primes[i] != 0 {
            primes[found] = candidate;
            found += 1;
        }
        candidate += 2;
    }
    primes
}

/// Whether a little trial division finds a factor of `n`, which has more than one limb.
pub fn has_small_factor(n: &BigUint) -> bool {
    // The longer the number, the more divisions a strong test is worth.
    let count = (n.bits() / 2).min(TRIAL_PRIMES.len() as u64) as usize;
    n.is_even() || remainders(n, &TRIAL_PRIMES[..count]).any(|(_, remainder)| remainder == 0)
}

/// The odd primes below `limit`, by the sieve of Eratosthenes.
pub fn odd_primes_below(limit: u32) -> Vec<u32> {
    // Place i stands for 2i + 1.
    let mut is_prime = vec![true; limit as usize / 2];
    for i in 1..(limit.isqrt() as usize).div_ceil(2) {
        if is_prime[i] {
            is_prime.iter_mut().skip(2 * i * (i + 1)).step_by(2 * i + 1).for_each(|multiple| *multiple = false);
        }
    }
    // Every place is written and only a prime is kept, since a branch here could not be predicted.
    let mut primes = vec![0; is_prime.iter().filter(|&&is_prime| is_prime).count()];
    let mut found = 0;
    for (i, &is_prime) in is_prime.iter().enumerate().skip(1) {
        primes[found] = 2 * i as u32 + 1;
        found += usize::from(is_prime);
    }
    primes.truncate(found);
    primes
}

/// Each of `primes` with the remainder of `n`. One pass over `n` serves as many primes as have a product of one limb.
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
