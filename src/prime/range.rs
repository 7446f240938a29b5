//! The primes of a range, by a sieve of Eratosthenes that takes one segment at a time.

use super::word;
use crate::limbs::primes::{odd_primes_below, sieve_segment};
use alloc::vec::Vec;
use core::{iter, ops::Range};

/// A segment has a byte for each odd number. The first is short, so that a few primes come at once, and they double up to
/// the size of a first cache. Where there are many primes to sieve by, they go on to that of a second.
const PLACES: [u64; 3] = [1 << 8, 1 << 15, 1 << 19];

/// A segment is sieved by the primes up to so many times its places. Beyond that it is faster to test what is left.
const DEPTH_PER_PLACE: u64 = 16;

/// The primes in `range`, in order.
///
/// They are found as they are asked for, in at most about 20 MB, so the range may be as long as you like.
///
/// ```
/// assert!(limbwise::primes(10..30).eq([11, 13, 17, 19, 23, 29]));
/// assert_eq!(limbwise::primes(0..1_000_000).count(), 78_498);
/// assert_eq!(limbwise::primes(1 << 63..u64::MAX).next(), Some((1 << 63) + 29));
/// ```
#[inline]
pub fn primes(range: Range<u64>) -> impl Iterator<Item = u64> {
    let [mut length, usual, most] = PLACES;
    let (mut next, mut divisors, mut reach) = (range.start & !1, Vec::new(), 0);
    let two = range.contains(&2).then_some(2);
    let segments = iter::from_fn(move || {
        let (low, places) = (next, length.min(range.end.saturating_sub(next) / 2));
        if places == 0 {
            return None;
        }
        next += 2 * places;
        length = (2 * length).min(next.isqrt().clamp(usual, most));
        let depth = next.isqrt().min(DEPTH_PER_PLACE * places);
        if reach <= depth {
            reach = (depth + 1).next_power_of_two().min(DEPTH_PER_PLACE * most + 1);
            divisors = odd_primes_below(reach as u32);
        }
        let divisors = &divisors[..divisors.partition_point(|&prime| u64::from(prime) <= depth)];
        let survivors = sieve_segment(low, places as usize, divisors).into_iter().map(move |odd| low + u64::from(odd));
        Some(survivors.filter(move |&n| n < (depth + 1).pow(2) || word::is_prime(n)))
    });
    two.into_iter().chain(segments.flatten())
}
