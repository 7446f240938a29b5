//! Factoring into primes. There is no sieve, so the time depends mostly on the second largest prime.
//!
//! ```
//! use limbwise::BigUint;
//!
//! let factors = ((BigUint::ONE << 67u32) - 1u8).factor();
//! assert_eq!(factors, [(193_707_721u64.into(), 1), (761_838_257_287u64.into(), 1)]);
//! ```
//!
//! With the feature `rayon`, the elliptic curves run on all cores. Nothing here is constant-time.

mod curve;
mod ecm;
mod fermat;
mod lanes;
mod p_minus_one;
mod plan;
mod rho;
#[cfg(test)]
mod tests;
mod trial;

use crate::BigUint;
use alloc::{vec, vec::Vec};
use core::fmt;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use num_traits::{One, Zero};
use plan::Level;

impl BigUint {
    /// The prime factors in rising order, each with its exponent. 0 and 1 have none.
    ///
    /// A number with two large factors takes for ever. [`Factoring`] can be stopped.
    ///
    /// ```
    /// use limbwise::BigUint;
    ///
    /// assert_eq!(BigUint::from(360u32).factor(), [(2u8.into(), 3), (3u8.into(), 2), (5u8.into(), 1)]);
    /// ```
    pub fn factor(&self) -> Vec<(BigUint, u64)> {
        Factoring::new().run(self).primes
    }
}

/// A way to find a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Division by the first primes.
    TrialDivision,
    /// Pollard's rho in Brent's form, for small factors.
    Rho,
    /// Fermat's method, for two factors that are close.
    Fermat,
    /// Pollard's p − 1, for a prime p where p − 1 has only small factors.
    PMinusOne,
    /// Lenstra's elliptic curves, for any other factor.
    EllipticCurves,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Method::TrialDivision => "trial division",
            Method::Rho => "Pollard's rho",
            Method::Fermat => "Fermat's method",
            Method::PMinusOne => "Pollard's p - 1",
            Method::EllipticCurves => "elliptic curves",
        })
    }
}

/// What a [`Factoring`] is at. Each method is reported before it can find anything.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The method at work.
    pub method: Method,
    /// The bits in the number that it is trying to split.
    pub bits: u64,
    /// How far it will go this time: its count of steps, or the bound on its primes.
    pub bound: u64,
}

/// The factors of a number, each with its exponent, in rising order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factors {
    /// Those that pass [`BigUint::is_probable_prime`].
    pub primes: Vec<(BigUint, u64)>,
    /// What was left when the work was stopped.
    pub composites: Vec<(BigUint, u64)>,
}

type Report<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// Factoring that reports its progress, and can be stopped.
///
/// ```
/// use limbwise::{BigUint, Factoring};
/// use std::ops::ControlFlow;
/// use std::time::{Duration, Instant};
///
/// let hard = ((BigUint::ONE << 521u32) - 1u8) * (BigUint::from(10u8).pow(100) + 267u32);
/// let end = Instant::now() + Duration::from_millis(10);
/// let until_end = |_| if Instant::now() < end { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
/// let factors = Factoring::new().progress(&until_end).run(&(&hard * 49u8));
/// assert_eq!((factors.primes, factors.composites), (vec![(7u8.into(), 2)], vec![(hard, 1)]));
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Factoring<'a> {
    report: Option<Report<'a>>,
}

impl<'a> Factoring<'a> {
    /// Factoring that goes on to the end.
    ///
    /// ```
    /// assert_eq!(limbwise::Factoring::new().run(&3233u32.into()).primes, [(53u8.into(), 1), (61u8.into(), 1)]);
    /// ```
    pub fn new() -> Factoring<'a> {
        Factoring::default()
    }

    /// Has `report` called every few thousand products, on any of the threads at work. It stops the work with `Break`.
    ///
    /// Trial division and the tests for primes and perfect powers are always finished.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let n = (1_000_003u64 * 1_000_033).into();
    /// assert_eq!(limbwise::Factoring::new().progress(&|_| ControlFlow::Break(())).run(&n).composites, [(n, 1)]);
    /// ```
    pub fn progress(self, report: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Factoring<'a> {
        Factoring { report: Some(report) }
    }

    /// The factors of `n`. 0 and 1 have none.
    ///
    /// ```
    /// assert!(limbwise::Factoring::new().run(&1u8.into()).primes.is_empty());
    /// ```
    pub fn run(&self, n: &BigUint) -> Factors {
        let mut factors = Factors::default();
        if n.is_zero() {
            return factors;
        }
        let mut search = Search { report: self.report, is_stopped: AtomicBool::new(false), curves: 0 };
        let rest = trial::divide(n, &mut factors.primes, &search);
        let mut parts = if rest.is_one() { vec![] } else { vec![(rest, 1, Level::FIRST)] };
        while let Some((part, exponent, mut level)) = parts.pop() {
            // Of the two tests, the one that costs less comes first.
            let is_short_prime = part.bits() <= 64 && part.is_probable_prime();
            if !is_short_prime && let Some((root, degree)) = part.perfect_power() {
                parts.push((root, exponent * degree, level));
            } else if is_short_prime || part.bits() > 64 && part.is_probable_prime() {
                // A part that was set aside may have this prime too.
                let shared = factors.composites.extract_if(.., |(other, _)| (&*other % &part).is_zero());
                parts.extend(shared.map(|(other, times)| (other, times, level)));
                let again: u64 = parts.iter_mut().map(|(other, times, _)| trial::remove(other, &part) * *times).sum();
                parts.retain(|(other, ..)| !other.is_one());
                factors.primes.push((part, exponent + again));
            } else if let Some(factor) = search.split(&part, &mut level) {
                let other = part / &factor;
                let (smaller, larger) = if factor < other { (factor, other) } else { (other, factor) };
                parts.extend([(larger, exponent, level), (smaller, exponent, Level::FIRST)]);
            } else {
                factors.composites.push((part, exponent));
            }
        }
        factors.primes.sort_unstable();
        factors.composites.sort_unstable();
        factors
    }
}

impl fmt::Debug for Factoring<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Factoring").finish_non_exhaustive()
    }
}

/// The state of one run.
struct Search<'a> {
    report: Option<Report<'a>>,
    is_stopped: AtomicBool,
    /// How many curves have been tried, so that none is tried twice.
    curves: u64,
}

impl Search<'_> {
    /// A proper factor of `n`, which is composite, no power, and has no small factor. It is `None` after a stop.
    ///
    /// Each `level` gives the methods twice the bounds of the last, and most of its time to the curves.
    fn split(&mut self, n: &BigUint, level: &mut Level) -> Option<BigUint> {
        while !self.is_stopped.load(Relaxed) {
            // On one limb, the curves are done before the two special methods would be.
            let is_long = n.operand().len() > 1;
            let found = is_long
                .then(|| fermat::find(n, level.fermat_steps(n), self))
                .flatten()
                .or_else(|| (*level == Level::FIRST).then(|| rho::find(n, self))?)
                .or_else(|| is_long.then(|| p_minus_one::find(n, level.smooth_bound(n), self))?)
                .or_else(|| ecm::find(n, *level, self));
            *level = match found {
                Some(factor) if factor != *n => return Some(factor),
                // All the primes came at once, so they are small for this level.
                Some(_) => Level::FIRST,
                None => level.next(),
            };
        }
        None
    }

    /// Reports that `method` is at work on `n`, and gives `None` if it should stop.
    fn check(&self, method: Method, n: &BigUint, bound: u64) -> Option<()> {
        let is_stopped = self.is_stopped.load(Relaxed)
            || self.report.is_some_and(|report| report(Progress { method, bits: n.bits(), bound }).is_break());
        if is_stopped {
            self.is_stopped.store(true, Relaxed);
        }
        (!is_stopped).then_some(())
    }
}
