//! Many powers at once, each in a lane of its own.
//!
//! All lanes take the same steps, so the windows are fixed, and a batch costs what its longest modulus and its longest
//! exponent cost together. Jobs of like size go together, and those that would not repay a batch go alone.

use super::{bits_at, entry, fixed};
use crate::kernel::{Fused, Ifma};
use crate::limbs::modular::engine::{Batch, FloatBatch, IfmaBatch, in_lane, with_elements};
use crate::limbs::{bit_len, div};
use crate::profile;
use crate::system::{Limb, LimbVec};
use alloc::{vec, vec::Vec};

/// The most bits in a window. A larger table would push the engine's own out of the cache.
const WIDEST: u32 = 5;

/// One power. The modulus is not zero.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub modulus: &'a [Limb],
    pub base: &'a [Limb],
    pub exponent: &'a [Limb],
}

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
    if profile::any!(|it| it.can.ifma) && Ifma::current().is_some() {
        in_batches::<IfmaBatch>(jobs, &mut powers);
    } else if profile::any!(|it| it.can.fused_lanes > 0) {
        in_batches::<FloatBatch>(jobs, &mut powers);
    }
    powers
}

fn in_batches<B: Batch>(jobs: &[Job<'_>], powers: &mut [Option<LimbVec>]) {
    let from = &profile::current().modular;
    // The limbs of the modulus, the bits of the exponent, and the index of each job that suits a batch.
    let sizes = jobs.iter().enumerate().map(|(index, job)| (job.modulus.len(), bit_len(job.exponent), index));
    let mut sizes: Vec<_> = sizes
        .filter(|&(len, bits, index)| {
            ways(len) > 1 && bits >= from.batch_bits as u64 && jobs[index].modulus[0] % 2 == 1
        })
        .collect();
    sizes.sort_unstable();
    while let Some(&(longest, ..)) = sizes.last() {
        let start = sizes.len().saturating_sub(B::WAYS);
        let group = &sizes[start..];
        let cost = |len: usize, bits: u64| u128::from(bits) * (len * len) as u128;
        let apart: u128 = group.iter().map(|&(len, bits, _)| cost(len, bits)).sum();
        let together = cost(longest, group.iter().map(|size| size.1).max().unwrap_or(0)) * B::WAYS as u128;
        let batch: Vec<_> = group.iter().map(|size| jobs[size.2]).collect();
        let moduli: Vec<_> = batch.iter().map(|job| job.modulus).collect();
        if let Some(engine) = (100 * apart >= from.batch_fill as u128 * together).then(|| B::new(&moduli)).flatten() {
            run(&engine, &batch, &mut |way, power| powers[group[way].2] = Some(power));
            sizes.truncate(start);
        } else {
            sizes.pop();
        }
    }
}

/// Calls `deliver` with the lane and the remainder of each of `jobs`.
fn run<B: Batch>(engine: &B, jobs: &[Job<'_>], deliver: &mut dyn FnMut(usize, LimbVec)) {
    let bits = jobs.iter().map(|job| bit_len(job.exponent)).max().unwrap_or(0);
    with_elements(engine, 1, |power, scratch| {
        enter(engine, power, jobs, |_| &[1]);
        if jobs.iter().all(|job| job.base == [2]) {
            for place in (0..bits).rev() {
                let doubled = (0..B::WAYS).map(|way| bits_at(in_lane(jobs, way).exponent, place, 1) << way);
                engine.square_and_double(power, doubled.sum::<Limb>() as u8, scratch);
            }
        } else {
            by_windows(engine, power, jobs, bits);
        }
        engine.leave(power, scratch);
        for (way, job) in jobs.iter().enumerate() {
            let mut remainder = LimbVec::for_overwrite(job.modulus.len());
            engine.store(&mut remainder, power, way, job.modulus);
            remainder.trim();
            deliver(way, remainder);
        }
    });
}

/// Replaces `power`, which is 1, with the powers. The longest exponent has so many `bits`.
fn by_windows<B: Batch>(engine: &B, power: &mut [Limb], jobs: &[Job<'_>], bits: u64) {
    let (width, size) = (engine.width(), fixed::window_size(bits, u64::MAX).min(WIDEST));
    with_elements(engine, 1 + (1 << size), |elements, scratch| {
        let (factor, table) = elements.split_at_mut(width);
        table[..width].copy_from_slice(power);
        enter(engine, &mut table[width..2 * width], jobs, |job| job.base);
        fixed::fill_table(engine, table, scratch);
        let gather = |chosen: &mut [Limb], window: u64| {
            let digit = |way: usize| bits_at(in_lane(jobs, way).exponent, window * u64::from(size), size);
            engine.gather(chosen, |way| entry(table, digit(way) as usize, width));
        };
        let top = (bits - 1) / u64::from(size);
        gather(power, top);
        for window in (0..top).rev() {
            gather(factor, window);
            (0..size).for_each(|_| engine.square(power, scratch));
            engine.mul(power, factor, scratch);
        }
    });
}

/// Writes the element for the `number` of each job.
fn enter<B: Batch>(engine: &B, element: &mut [Limb], jobs: &[Job<'_>], number: for<'a> fn(&Job<'a>) -> &'a [Limb]) {
    let len = jobs.iter().map(|job| job.modulus.len()).max().unwrap_or(1);
    let mut remainders = vec![0; jobs.len() * len];
    for (job, remainder) in jobs.iter().zip(remainders.chunks_exact_mut(len)) {
        div::shifted_remainder(&mut remainder[..job.modulus.len()], number(job), engine.radix_bits(), job.modulus);
    }
    engine.load(element, &remainders.chunks_exact(len).collect::<Vec<_>>());
}
