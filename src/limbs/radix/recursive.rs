//! From groups to limbs by divide and conquer: a number is high·power + low.
//!
//! All parts at one depth share a power, and so its transform. A part there has from
//! `groups >> depth` to `depth` more groups, and never more limbs than groups.

use super::groups::Grouping;
use super::powers::{Power, for_each_depth};
use crate::limbs::mul::Transformed;
use crate::limbs::{add_assign, fits, trimmed};
use crate::profile;
use crate::system::{self, Limb};
use crate::transform::threads;
use alloc::vec::Vec;

/// Replaces `groups` with the limbs of their value.
#[inline]
pub fn join(groups: &mut [Limb], grouping: &Grouping) {
    let from = &profile::current().radix;
    if groups.len() < from.parse {
        return grouping.join(groups);
    }
    let mut powers = Vec::new();
    for_each_depth(grouping.base, groups.len(), from.parse_part, &mut |Power { exponent, zeros, value }, parts| {
        let high_len = value.len() + zeros + parts.ilog2() as usize + 2;
        powers.insert(0, Power { exponent, zeros, value: Transformed::new(value, high_len) });
    });
    join_part(groups, grouping, &powers);
}

fn join_part(groups: &mut [Limb], grouping: &Grouping, powers: &[Power<Transformed>]) {
    let Some((power, lower)) = powers.split_first() else { return grouping.join(groups) };
    let workers = threads::workers_for(groups.len());
    let (low, high) = groups.split_at_mut(power.exponent);
    threads::for_each(workers, [low, &mut *high], |half| join_part(half, grouping, lower));
    let high_len = trimmed(high).len();
    system::with_scratch(high_len + power.value.limbs().len(), |product| {
        power.value.mul(product, &groups[power.exponent..][..high_len]);
        groups[power.exponent..].fill(0);
        fits(add_assign(&mut groups[power.zeros..], product));
    });
}
