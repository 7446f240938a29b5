//! The small primes: a table of the first, and a sieve for more.

use alloc::{borrow::Cow, vec::Vec};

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

/// Whether 2i + 1 is prime to 3, 5 and 7, for each i of one period.
static WHEEL: [u8; 105] = {
    let (mut wheel, mut i) = ([0; 105], 0);
    while i < wheel.len() {
        let odd = 2 * i + 1;
        wheel[i] = (odd % 3 != 0 && odd % 5 != 0 && odd % 7 != 0) as u8;
        i += 1;
    }
    wheel
};

/// The odd primes below `limit`, by the sieve of Eratosthenes.
pub fn odd_primes_below(limit: u32) -> Vec<u32> {
    // Place i stands for 2i + 1, and ends as 1 if that is prime.
    let places = limit as usize / 2;
    let mut sieve = WHEEL.repeat(places / WHEEL.len() + 2);
    sieve[..4].copy_from_slice(&[0, 1, 1, 1]);
    sieve[places..].fill(0);
    for i in 5..(limit.isqrt() as usize).div_ceil(2) {
        if sieve[i] == 1 {
            (2 * i * (i + 1)..places).step_by(2 * i + 1).for_each(|multiple| sieve[multiple] = 0);
        }
    }
    survivors(&sieve)
}

/// Each 2i + 1, for i below `places`, for which `low` + 2i + 1 is prime, or is above 1 and has no factor among `primes`.
/// Those are the first odd primes, and `low` is even.
#[inline]
pub fn sieve_segment(low: u64, places: usize, primes: &[u32]) -> Vec<u32> {
    let (first_place, mut wheels) = (low / 2, WHEEL.repeat(places / WHEEL.len() + 3));
    let sieve = &mut wheels[(first_place % WHEEL.len() as u64) as usize..];
    sieve.iter_mut().zip([0, 1, 1, 1].iter().skip(first_place.min(4) as usize)).for_each(|(place, &is)| *place = is);
    sieve[places..].fill(0);
    for prime in primes.iter().skip(3).map(|&prime| u64::from(prime)) {
        // Its odd multiples are `prime` places apart, and the first to strike is its square.
        let square = prime * prime / 2;
        let first = square.checked_sub(first_place).unwrap_or_else(|| prime - 1 - (first_place - square - 1) % prime);
        let multiples = sieve[..places].iter_mut().skip(first.min(places as u64) as usize);
        multiples.step_by(prime as usize).for_each(|multiple| *multiple = 0);
    }
    survivors(sieve)
}

/// Each 2i + 1 for which place i of `sieve` is 1. Past the last whole 64 places are only zeros.
fn survivors(sieve: &[u8]) -> Vec<u32> {
    // A branch for each place could not be predicted, so 64 are read at a time.
    let mut primes = Vec::with_capacity(sieve.iter().map(|&place| usize::from(place)).sum());
    for (index, places) in sieve.as_chunks().0.iter().enumerate() {
        let mut bits = as_bits(places);
        primes.extend((0..bits.count_ones()).map(|_| {
            let place = 64 * index as u32 + bits.trailing_zeros();
            bits &= bits - 1;
            2 * place + 1
        }));
    }
    primes
}

/// The word whose bit i is `bytes[i]`, which is 0 or 1.
fn as_bits(bytes: &[u8; 64]) -> u64 {
    // The factor moves bit 8j to bit 56 + j. No two terms of the product meet, so nothing carries.
    let gather = |&eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    bytes.as_chunks().0.iter().rev().fold(0, |bits, eight| bits << 8 | gather(eight))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_agrees_with_trial_division_at_every_limit() {
        for limit in 0..=TRIAL_PRIMES[TRIAL_PRIMES.len() - 1] {
            assert_eq!(odd_primes_below(limit), TRIAL_PRIMES[..TRIAL_PRIMES.partition_point(|&prime| prime < limit)]);
        }
        assert_eq!(odd_primes_below(1_000_000).len(), 78_498 - 1);
    }
}
