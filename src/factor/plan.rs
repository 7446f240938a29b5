//! How far each method goes, and what all the curves with one bound have in common.

use crate::system::sync::Once;
use crate::{BigUint, primes};
use alloc::{borrow::Cow, vec, vec::Vec};
use core::{iter, mem};

/// An amount of effort, named by the B1 that it allows: the bound on the primes in a curve's first stage.
#[derive(Clone, Copy, PartialEq)]
pub struct Level(u64);

impl Level {
    pub const FIRST: Level = Level(1 << 7);
    /// This is repeated for ever.
    const LAST: Level = Level(1 << 26);

    pub fn next(self) -> Level {
        Level((2 * self.0).min(Level::LAST.0))
    }

    /// B1, and the count of curves. B1 stops at the best for the largest factor that `n` may need, or for 40 digits.
    pub fn curves(self, n: &BigUint) -> (u64, u64) {
        let bound = self.0.min(1 << (4 + n.bits() / 14).clamp(7, 22));
        (bound, self.work() / bound)
    }

    /// The sum of the curves' bounds. They are about half of those that a factor which suits them is expected to take.
    fn work(self) -> u64 {
        self.0 * self.0.isqrt().div_ceil(4)
    }

    /// The bound of p − 1, which takes a few hundredths of the time on a short `n`, and a quarter on one as long as a key.
    pub fn smooth_bound(self, n: &BigUint) -> u64 {
        (self.work() * n.bits().div_ceil(64).min(32).pow(2) / 512).max(self.0)
    }

    /// The steps of Fermat's method on `n`, which then takes a few hundredths.
    pub fn fermat_steps(self, n: &BigUint) -> u64 {
        self.0 * n.bits().div_ceil(64).min(64).pow(2) / 8
    }
}

/// The multiples of its point that a curve computes.
///
/// Each prime from B1 to B2 is g·D ± b, with b below D/2. The x of the *giant* multiple g·D·Q and of the *baby* b·Q
/// agree modulo p just if one of those two numbers takes Q to zero there.
#[derive(Clone)]
pub struct Plan {
    /// The lcm of the numbers up to B1.
    pub multiplier: BigUint,
    /// D/2, which is odd.
    pub half: u64,
    /// Each b that is prime to D.
    pub babies: Vec<u64>,
    /// For each g from 1 up, the places of the babies with which it makes a prime.
    pub pairs: Vec<Vec<u16>>,
}

impl Plan {
    /// The plan for `b1`, a power of two. The first few are kept, in under 400 kB, since a short number would notice them.
    pub fn get(b1: u64) -> Cow<'static, Plan> {
        static KEPT: [Once<Plan>; 7] = [const { Once::new() }; 7];
        match KEPT.get((b1 / Level::FIRST.0).ilog2() as usize) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(|| Plan::new(b1))),
            None => Cow::Owned(Plan::new(b1)),
        }
    }

    fn new(b1: u64) -> Plan {
        // The second stage then takes over half as long as the first.
        let b2 = b1 * u64::from(b1.ilog2().pow(2) * 2 / 3).min(150);
        // This D balances the two kinds of step. Its small factors leave few babies, and so many pairs make two primes.
        let balanced = b2.isqrt();
        let wheel = if balanced < 105 { 15 } else { 105 };
        let half = wheel * ((balanced / wheel) | 1);
        debug_assert!(half <= b1);
        let babies: Vec<_> = (1..half).step_by(2).filter(|&b| num_integer::gcd(b, half) == 1).collect();
        let mut places = vec![0; half as usize];
        babies.iter().enumerate().for_each(|(place, &b)| places[b as usize] = place as u16);

        let mut primes = primes(2..b2).peekable();
        let multiplier = iter::from_fn(|| primes.next_if(|&p| p <= b1)).map(|p| p.pow(b1.ilog(p))).product();
        let (mut pairs, mut is_paired) = (Vec::new(), vec![false; babies.len()]);
        for giant in (2 * half..b2 + half).step_by(2 * half as usize) {
            let mut row = Vec::with_capacity(babies.len());
            while let Some(prime) = primes.next_if(|&p| p < giant + half) {
                let place = places[prime.abs_diff(giant) as usize];
                if !mem::replace(&mut is_paired[usize::from(place)], true) {
                    row.push(place);
                }
            }
            is_paired.fill(false);
            pairs.push(row);
        }
        Plan { multiplier, half, babies, pairs }
    }
}
