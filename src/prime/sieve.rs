//! The terms of a progression that have no small factor, found a window at a time.

use super::small::{odd_primes_below, remainders};
use crate::BigUint;
use crate::limbs::gcd::limb_inverse;
use alloc::{vec, vec::Vec};

/// Bounds the sieve's memory, at about 20 MB.
const MAX_DEPTH: u64 = 1 << 24;

/// The places `next`, `next + prime`, and so on, counted from the start of the coming window.
struct Stride {
    prime: u32,
    next: u32,
}

/// Yields each i for which start + step·i has no small factor. It never ends.
pub struct Sieve {
    strides: Vec<Stride>,
    survives: Vec<bool>,
    /// The next i to look at.
    place: u64,
}

impl Sieve {
    /// A sieve from the odd number `start`, by an even `step`. If `safe`, it also drops each n for which 2n + 1 has a small
    /// factor. It passes over the factors of the step, which divide every term or none.
    #[inline]
    pub fn new(start: &BigUint, step: u128, safe: bool) -> Sieve {
        let (twos, odd) = (step.trailing_zeros(), (step >> step.trailing_zeros()) as u64);
        let depth = depth(start.bits(), safe);
        let primes = odd_primes_below(depth);
        let mut strides = Vec::with_capacity(primes.len() << u8::from(safe));
        remainders(start, &primes).for_each(|(prime, remainder)| {
            let inverse = match odd {
                1 => Some(1),
                _ if odd.is_multiple_of(prime.into()) => None,
                _ => limb_inverse(odd % u64::from(prime), prime.into()),
            };
            let Some(inverse) = inverse else { return };
            // The least i with start + step·i ≡ target.
            let stride = |target: u32| {
                let gap = target + prime * u32::from(target < remainder) - remainder;
                let gap = if inverse == 1 { gap } else { (u64::from(gap) * inverse % u64::from(prime)) as u32 };
                Stride { prime, next: (0..twos).fold(gap, |gap, _| (gap + gap % 2 * prime) / 2) }
            };
            strides.push(stride(0));
            if safe {
                strides.push(stride(prime / 2));
            }
        });
        let window = (depth as usize / 32).max(64).next_power_of_two();
        Sieve { strides, survives: vec![true; window], place: 0 }
    }

    #[inline]
    fn sieve_next_window(&mut self) {
        self.survives.fill(true);
        for Stride { prime, next } in &mut self.strides {
            while let Some(survives) = self.survives.get_mut(*next as usize) {
                *survives = false;
                *next += *prime;
            }
            *next -= self.survives.len() as u32;
        }
    }
}

impl Iterator for Sieve {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        loop {
            let place = self.place;
            self.place += 1;
            // The window's length is a power of 2.
            let within = place as usize & (self.survives.len() - 1);
            if within == 0 {
                self.sieve_next_window();
            }
            if self.survives[within] {
                return Some(place);
            }
        }
    }
}

/// The strides give away the start, and with it the prime that was found.
#[cfg(feature = "zeroize")]
impl Drop for Sieve {
    #[inline]
    fn drop(&mut self) {
        use zeroize::Zeroize;
        self.strides.iter_mut().for_each(|stride| stride.next.zeroize());
        self.survives.zeroize();
    }
}

/// The bound on the primes to sieve by. It is below every number of `bits` bits, so no prime strikes itself out.
///
/// A prime r costs one remainder and spares 1/r of the tests, so the best bound is about the cost of all the tests over
/// that of a remainder. A search for a safe prime takes more tests, by a factor in proportion to `bits`.
#[inline]
pub fn depth(bits: u64, safe: bool) -> u32 {
    let bits = bits.min(1 << 14);
    let depth = (bits * bits * (bits + 1024)) >> 14;
    (if safe { depth * bits / 16 } else { depth }).min(MAX_DEPTH) as u32
}
