//! Conversion between groups and limbs by divide and conquer: a number is high·power + low.
//!
//! All parts at one depth share a power, and so its reciprocal and its transforms. A part there has from
//! `groups >> depth` to `depth` more groups, and never more limbs than groups.

use super::groups::Grouping;
use super::powers::{Power, table};
use super::thresholds::Thresholds;
use crate::kernel::{self, Limb, LimbVec};
use crate::limbs::div::{self, Divisor};
use crate::limbs::mul::Factor;
use crate::limbs::{add_assign, fits, trimmed};
use crate::transform::threads;

/// Writes the groups of `a`, which must fit in them.
#[inline]
pub fn split(groups: &mut [Limb], a: &[Limb], grouping: &Grouping, thresholds: &Thresholds) {
    if groups.len() < thresholds.print {
        return grouping.split(groups, a);
    }
    let powers =
        table(grouping.base, groups.len(), thresholds.print_part, |Power { exponent, zeros, value }, parts| {
            let quotient_len = value.len() + zeros + parts.ilog2() as usize + 2;
            Power { exponent, zeros, value: Divisor::new(&value, quotient_len, parts, div::Thresholds::current()) }
        });
    split_part(groups, a, grouping, &powers);
}

fn split_part(groups: &mut [Limb], a: &[Limb], grouping: &Grouping, powers: &[Power<Divisor>]) {
    let Some((power, lower)) = powers.split_first() else { return grouping.split(groups, a) };
    let (below, above) = a.split_at(power.zeros.min(a.len()));
    let (high, remainder) = power.value.div_rem(above, div::Thresholds::current());
    let mut low = LimbVec::with_capacity(below.len() + remainder.len());
    low.extend_from_slice(below);
    low.extend_from_slice(&remainder);
    drop(remainder);
    let workers = threads::workers_for(groups.len());
    let (low_groups, high_groups) = groups.split_at_mut(power.exponent);
    let halves = [(low_groups, trimmed(&low)), (high_groups, &high)];
    threads::for_each(workers, halves, |(groups, half)| split_part(groups, half, grouping, lower));
}

/// Replaces `groups` with the limbs of their value.
#[inline]
pub fn join(groups: &mut [Limb], grouping: &Grouping, thresholds: &Thresholds) {
    if groups.len() < thresholds.parse {
        return grouping.join(groups);
    }
    let powers =
        table(grouping.base, groups.len(), thresholds.parse_part, |Power { exponent, zeros, value }, parts| {
            let high_len = value.len() + zeros + parts.ilog2() as usize + 2;
            Power { exponent, zeros, value: Factor::new(value, high_len) }
        });
    join_part(groups, grouping, &powers);
}

fn join_part(groups: &mut [Limb], grouping: &Grouping, powers: &[Power<Factor>]) {
    let Some((power, lower)) = powers.split_first() else { return grouping.join(groups) };
    let workers = threads::workers_for(groups.len());
    let (low, high) = groups.split_at_mut(power.exponent);
    threads::for_each(workers, [low, &mut *high], |half| join_part(half, grouping, lower));
    let high_len = trimmed(high).len();
    kernel::with_scratch(high_len + power.value.limbs().len(), |product| {
        power.value.mul(product, &groups[power.exponent..][..high_len]);
        groups[power.exponent..].fill(0);
        fits(add_assign(&mut groups[power.zeros..], product));
    });
}
