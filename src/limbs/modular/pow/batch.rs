//! Many powers at once, each in a lane of its own.
//!
//! All lanes take the same steps, so the windows are fixed, and a batch costs what its longest modulus and its longest
//! exponent cost together. Jobs of like size go together, and those that would not repay a batch go in pairs
//! or alone.

use super::fixed::{self, Term};
use super::{bits_at, entry};
use crate::kernel::{Fused, Ifma};
use crate::limbs::modular::engine::{Batch, FloatBatch, IfmaBatch, IfmaPair, MAX_ENTRIES, in_lane, with_elements};
use crate::limbs::secret::{self, Wiped};
use crate::limbs::{bit_len, div, trimmed};
use crate::profile::{self, reaches};
use crate::system::{LIMB_BITS, Limb, LimbVec, secret::wipe};
use alloc::{vec, vec::Vec};

/// One power. The modulus is not zero.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub modulus: &'a [Limb],
    pub base: &'a [Limb],
    pub exponent: &'a [Limb],
}

/// The base whose powers take only squares and doublings. Among secrets it is known by its address.
pub static TWO: [Limb; 1] = [2];

/// How many powers with moduli of `len` limbs fill a batch, or one if those are best done alone.
pub fn ways(len: usize) -> usize {
    match profile::current().modular.batch.iter().any(|lengths| lengths.contains(&len)) {
        true if Ifma::current().is_some() => IfmaBatch::WAYS,
        true if Fused::current().is_some() => FloatBatch::WAYS,
        _ => 1,
    }
}

/// The remainder of each power, in order, or `None` for one that is best done alone.
#[inline]
pub fn pow(jobs: &[Job<'_>]) -> Vec<Option<LimbVec>> {
    let mut powers = vec![None; jobs.len()];
    for_each_power::<false>(jobs, &mut |index, power| powers[index] = Some(LimbVec::from_slice(trimmed(power))));
    powers
}

/// Takes the index of a job, and the remainder of its power in as many limbs as its modulus has.
type Deliver<'a> = &'a mut dyn FnMut(usize, &[Limb]);

/// Delivers each power that is not best done alone.
///
/// If they are `SECRET`, the moduli are odd, any number may have zeros at its top, and only their lengths show.
pub fn for_each_power<const SECRET: bool>(jobs: &[Job<'_>], deliver: Deliver<'_>) {
    let (profile, from) = (profile::current(), &profile::current().modular);
    let sizes = jobs.iter().enumerate().map(|(index, job)| (job.modulus.len(), bits::<SECRET>(job.exponent), index));
    let mut sizes: Vec<Size> = sizes
        .filter(|&(_, bits, index)| bits >= from.batch_bits as u64 && (SECRET || jobs[index].modulus[0] % 2 == 1))
        .collect();
    sizes.sort_unstable();
    let (in_lanes, mut rest): (Vec<Size>, _) = sizes.iter().partition(|size| ways(size.0) > 1);
    if profile::any!(|it| it.can.ifma) && Ifma::current().is_some() {
        rest.append(&mut in_batches::<IfmaBatch, SECRET>(jobs, in_lanes, deliver));
        rest.retain(|size| reaches!(size.0, profile.modular.pair));
        rest.sort_unstable();
        in_batches::<IfmaPair, SECRET>(jobs, rest, deliver);
    } else if profile::any!(|it| it.can.fused_lanes > 0) && (!SECRET || profile.can.secret_floats) {
        in_batches::<FloatBatch, SECRET>(jobs, in_lanes, deliver);
    }
}

/// The limbs of a job's modulus, the bits of its exponent, and its index.
type Size = (usize, u64, usize);

/// The bits that `number` is known to have at most.
fn bits<const SECRET: bool>(number: &[Limb]) -> u64 {
    if SECRET { (number.len() * LIMB_BITS) as u64 } else { bit_len(number) }
}

/// Delivers those of the jobs with these sorted `sizes` that repay a batch, and returns the others.
fn in_batches<B: Batch, const SECRET: bool>(jobs: &[Job<'_>], mut sizes: Vec<Size>, deliver: Deliver<'_>) -> Vec<Size> {
    let (from, mut rest) = (&profile::current().modular, Vec::new());
    while let Some(&(longest, ..)) = sizes.last() {
        let start = sizes.len().saturating_sub(B::WAYS);
        let group = &sizes[start..];
        let cost = |len: usize, bits: u64| u128::from(bits) * (len * len) as u128;
        let apart: u128 = group.iter().map(|&(len, bits, _)| cost(len, bits)).sum();
        let together = cost(longest, group.iter().map(|size| size.1).max().unwrap_or(0)) * B::WAYS as u128;
        let batch: Vec<_> = group.iter().map(|size| jobs[size.2]).collect();
        let moduli: Vec<_> = batch.iter().map(|job| job.modulus).collect();
        let most_bits = moduli.iter().map(|modulus| bits::<SECRET>(modulus)).max().unwrap_or(0);
        if 100 * apart >= from.batch_fill as u128 * together
            && let Some(mut engine) = B::new(&moduli, most_bits)
        {
            run::<B, SECRET>(&engine, &batch, &mut |way, power| deliver(group[way].2, power));
            engine.wipe();
            sizes.truncate(start);
        } else {
            rest.extend(sizes.pop());
        }
    }
    rest
}

/// Delivers the power of each of `jobs`, which fit the engine's lanes.
fn run<B: Batch, const SECRET: bool>(engine: &B, jobs: &[Job<'_>], deliver: Deliver<'_>) {
    let bits = jobs.iter().map(|job| bits::<SECRET>(job.exponent)).max().unwrap_or(0);
    let digit = |way: usize, place: u64, size: u32| bits_at(in_lane(jobs, way).exponent, place, size);
    with_elements(engine, 2, |elements, scratch| {
        let (power, base) = elements.split_at_mut(engine.width());
        enter::<B, SECRET>(engine, power, jobs, |_| &[1]);
        if jobs.iter().all(|job| if SECRET { core::ptr::eq(job.base, &TWO) } else { job.base == TWO }) {
            for place in (0..bits).rev() {
                let doubled: Limb = (0..B::WAYS).map(|way| digit(way, place, 1) << way).sum();
                engine.square_and_double(power, doubled as u8, scratch);
            }
        } else {
            enter::<B, SECRET>(engine, base, jobs, |job| job.base);
            let scanned = if SECRET { engine.scanned_per_product() } else { u64::MAX };
            let size = fixed::window_size(bits, scanned).min(MAX_ENTRIES.ilog2());
            fixed::by_windows(engine, power, &[Term { base, exponent: &[], bits }], size, |chosen, table, _, place| {
                match SECRET {
                    true => engine.select(chosen, table, |way| digit(way, place, size)),
                    false => {
                        engine.gather(chosen, |way| entry(table, digit(way, place, size) as usize, engine.width()))
                    }
                }
            });
        }
        engine.leave(power, scratch);
        for (way, job) in jobs.iter().enumerate() {
            let remainder = &mut base[..job.modulus.len()];
            engine.store(remainder, power, way, job.modulus);
            deliver(way, remainder);
        }
        wipe(elements);
        wipe(scratch);
    });
}

/// Writes the element for the `number` of each job.
fn enter<B: Batch, const SECRET: bool>(
    engine: &B,
    element: &mut [Limb],
    jobs: &[Job<'_>],
    number: for<'a> fn(&Job<'a>) -> &'a [Limb],
) {
    let remainder = |job: &Job<'_>| {
        if SECRET {
            return secret::shifted_remainder(number(job), engine.radix_bits(), job.modulus);
        }
        let mut remainder = Wiped::for_overwrite(job.modulus.len());
        div::shifted_remainder(&mut remainder, number(job), engine.radix_bits(), job.modulus);
        remainder
    };
    let remainders: Vec<_> = jobs.iter().map(remainder).collect();
    engine.load(element, &remainders.iter().map(|remainder| &**remainder).collect::<Vec<_>>());
}
