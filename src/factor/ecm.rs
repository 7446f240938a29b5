//! Lenstra's method of elliptic curves.
//!
//! Modulo a prime p, a curve is a group of about p points. If its order divides k, then k·P is zero there, and p divides
//! the Z of that. The first stage takes all the prime powers up to B1 for k. The second allows one more prime, up to B2.

use super::curve::{Curves, Element, Point};
use super::lanes::{Lanes, Single};
use super::plan::{Level, Plan};
use super::{Method, Search};
use crate::kernel::{Fused, Narrow, float::SharedModulus};
use crate::limbs::hensel;
use crate::limbs::modular::engine::{AnyEngine, Batch, FloatBatch, IfmaBatch, Uses, with_elements};
use crate::limbs::modular::pow::batch;
use crate::transform::threads;
use crate::{BigUint, profile};
use alloc::{vec, vec::Vec};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use core::{array::from_fn, mem::swap};
use num_integer::Integer;
use num_traits::One;

/// A factor of `n` above 1, which may be `n` itself, if one of the curves of this `level` finds it.
pub fn find(n: &BigUint, level: Level, search: &mut Search<'_>) -> Option<BigUint> {
    let (limbs, bits) = (n.operand(), n.bits());
    if let Some(simd) = Fused::current().map(Fused::narrow)
        && limbs.len() > 1
    {
        let inverse = hensel::limb_inverse(limbs[0]).wrapping_neg();
        if bits <= SharedModulus::<3, Narrow>::BITS {
            return find_in(&SharedModulus::<3, _>::new(simd, limbs, inverse), n, level, search);
        } else if bits <= SharedModulus::<4, Narrow>::BITS {
            return find_in(&SharedModulus::<4, _>::new(simd, limbs, inverse), n, level, search);
        }
    }
    if batch::ways(limbs.len()) > 1 {
        if profile::any!(|it| it.can.ifma)
            && let Some(lanes) = IfmaBatch::new(&[limbs], bits + 1)
        {
            return find_in(&lanes, n, level, search);
        } else if let Some(lanes) = FloatBatch::new(&[limbs], bits) {
            return find_in(&lanes, n, level, search);
        }
    }
    match AnyEngine::new(limbs, bits, Uses::Many) {
        AnyEngine::Word(engine) => find_in(&Single(&engine), n, level, search),
        AnyEngine::Double(engine) => find_in(&Single(&engine), n, level, search),
        any => find_in(&Single(any.plain()), n, level, search),
    }
}

fn find_in<L: Lanes + Sync>(lanes: &L, n: &BigUint, level: Level, search: &mut Search<'_>) -> Option<BigUint> {
    let (ways, (bound, curves)) = (L::WAYS as u64, level.curves(n));
    search.check(Method::EllipticCurves, n, bound)?;
    let plan = Plan::get(bound);
    let workers = threads::workers_for((bound as usize).saturating_mul(16 * n.operand().len()));
    let mut factors = vec![None; (curves.div_ceil(ways) as usize).next_multiple_of(workers)];
    let seeds = (search.curves..).step_by(ways as usize);
    search.curves += ways * factors.len() as u64;

    let is_found = AtomicBool::new(false);
    let check = || (!is_found.load(Relaxed)).then(|| search.check(Method::EllipticCurves, n, bound))?;
    threads::for_each(workers, factors.iter_mut().zip(seeds), |(factor, seed)| {
        *factor = check().and_then(|()| Attempt { n, plan: &plan, seed, check: &check }.run(lanes));
        if factor.as_ref().is_some_and(|factor| factor != n) {
            is_found.store(true, Relaxed);
        }
    });
    factors.into_iter().flatten().min()
}

/// One curve in each lane of an engine.
struct Attempt<'a> {
    n: &'a BigUint,
    plan: &'a Plan,
    /// The number of the first curve.
    seed: u64,
    /// Gives `None` if the work should stop.
    check: &'a dyn Fn() -> Option<()>,
}

impl Attempt<'_> {
    /// Steps between two checks.
    const STRIDE: u64 = 256;

    fn run<L: Lanes>(&self, lanes: &L) -> Option<BigUint> {
        let starts: Result<Vec<_>, _> = (self.seed..).take(L::WAYS).map(|seed| suyama(seed, self.n)).collect();
        let (xs, a24s): (Vec<_>, Vec<_>) = match starts {
            Ok(starts) => starts.into_iter().unzip(),
            Err(factor) => return Some(factor),
        };
        let points = self.plan.babies.len() + self.plan.pairs.len();
        with_elements(lanes, 16 + 2 * points, |elements, scratch| {
            let mut elements = elements.chunks_exact_mut(lanes.width());
            let mut element = || elements.next().expect("the elements were counted");
            let [one, x, a24] = [&vec![BigUint::ONE; L::WAYS], &xs, &a24s].map(|numbers| {
                let element = element();
                lanes.enter(element, numbers, self.n);
                element
            });
            let mut curves = Curves { lanes, a24, spare: from_fn(|_| element()), scratch };
            let mut point = || from_fn(|_| element());
            let q = self.first_stage(&mut curves, from_fn(|_| point()), x, one)?;
            self.factor_in(&mut curves, q[1]).or_else(|| {
                let (mut table, terms): (Vec<_>, _) = ((0..points).map(|_| point()).collect(), from_fn(|_| point()));
                self.tabulate(&mut curves, &mut table, terms, q)?;
                curves.share_denominator(&mut table, one);
                let product = self.second_stage(&mut curves, &mut table, [one, x])?;
                self.factor_in(&mut curves, product)
            })
        })
    }

    /// The multiple Q of the point with that `x`.
    fn first_stage<'a, L: Lanes>(
        &self,
        curves: &mut Curves<'a, L>,
        mut pair: [Point<'a>; 2],
        x: &[u64],
        one: &[u64],
    ) -> Option<Point<'a>> {
        for point in &mut pair {
            curves.copy(point[0], x);
            curves.copy(point[1], one);
        }
        curves.take_sums(&mut pair[1]);
        curves.double(&mut pair[1]);
        for place in (0..self.plan.multiplier.bits() - 1).rev() {
            if place % Attempt::STRIDE == 0 {
                (self.check)()?;
            }
            curves.climb(&mut pair, self.plan.multiplier.bit(place), x);
        }
        let [q, _] = pair;
        Some(q)
    }

    /// Fills `table` with the baby multiples of `q`, and then the giant ones.
    fn tabulate<'a, L: Lanes>(
        &self,
        curves: &mut Curves<'a, L>,
        table: &mut [Point<'a>],
        mut terms: [Point<'a>; 3],
        mut q: Point<'a>,
    ) -> Option<()> {
        let (babies, giants) = table.split_at_mut(self.plan.babies.len());
        // From −Q and Q, which look alike, by steps of 2Q.
        curves.copy_point(&mut terms[0], &q);
        curves.copy_point(&mut terms[1], &q);
        curves.take_sums(&mut q);
        curves.double(&mut q);
        curves.take_sums(&mut q);
        let mut babies = babies.iter_mut().zip(&self.plan.babies).peekable();
        for b in (1..self.plan.half).step_by(2) {
            if let Some((baby, _)) = babies.next_if(|(_, wanted)| **wanted == b) {
                curves.copy_point(baby, &terms[1]);
            }
            curves.advance(&mut terms, &q);
        }

        // From D·Q and 2D·Q, by steps of D·Q.
        (self.check)()?;
        let [first, second, _] = &mut terms;
        curves.take_sums(second);
        curves.double(second);
        curves.copy_point(first, second);
        curves.take_sums(second);
        curves.copy_point(&mut q, second);
        curves.double(second);
        for giant in giants {
            curves.copy_point(giant, &terms[0]);
            curves.advance(&mut terms, &q);
        }
        Some(())
    }

    /// The product of the differences of all the pairs that make a prime. It starts from two `halves` that are units.
    fn second_stage<'a, L: Lanes>(
        &self,
        curves: &mut Curves<'a, L>,
        table: &mut [Point<'a>],
        halves: [Element<'a>; 2],
    ) -> Option<Element<'a>> {
        let ((babies, giants), [mut product, mut other]) = (table.split_at_mut(self.plan.babies.len()), halves);
        for (index, ([x, difference], places)) in giants.iter_mut().zip(&self.plan.pairs).enumerate() {
            if index % 16 == 15 {
                (self.check)()?;
            }
            for &place in places {
                curves.lanes.difference(difference, x, babies[usize::from(place)][0]);
                curves.mul(product, difference);
                // One product would wait for itself.
                swap(&mut product, &mut other);
            }
        }
        curves.mul(product, other);
        Some(product)
    }

    /// The least factor above 1 that n shares with a lane of `element`.
    fn factor_in<L: Lanes>(&self, curves: &mut Curves<'_, L>, element: &[u64]) -> Option<BigUint> {
        curves.spare[0].copy_from_slice(element);
        let numbers = curves.lanes.leave(curves.spare[0], self.n, curves.scratch);
        numbers.iter().map(|number| number.gcd(self.n)).filter(|factor| !factor.is_one()).min()
    }
}

/// The x of a point and the (A + 2)/4 of Suyama's curve number `seed`, or else a factor of `n`. Twelve divides its order.
///
/// With u = σ² − 5 and v = 4σ, those are u³/v³ and (v − u)³·(3u + v) / (16·u³·v).
fn suyama(seed: u64, n: &BigUint) -> Result<(BigUint, BigUint), BigUint> {
    let sigma = BigUint::from(seed + 6);
    let (u, v) = (sigma.pow(2) - 5u8, sigma * 4u8);
    let (u3, v2) = (u.pow(3), v.pow(2));
    let denominator = 16u8 * &u3 * &v2 * &v;
    let inverse = denominator.modinv(n).ok_or_else(|| denominator.gcd(n))?;
    let a24 = (n - (&u - &v).pow(3) % n) * (3u8 * u + v) * v2 * &inverse;
    Ok((16u8 * u3.pow(2) * inverse % n, a24 % n))
}
