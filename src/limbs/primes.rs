//! The small primes: a table of the first, and a sieve for more.

use alloc::{borrow::Cow, vec, vec::Vec};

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

/// The odd primes up to `n`, from the table if it has them all.
pub fn odd_primes_up_to(n: u32) -> Cow<'static, [u32]> {
    match TRIAL_PRIMES.partition_point(|&prime| prime <= n) {
        count if count < TRIAL_PRIMES.len() => Cow::Borrowed(&TRIAL_PRIMES[..count]),
        // 2^32 - 1 is not prime.
        _ => Cow::Owned(odd_primes_below(n.saturating_add(1))),
    }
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
