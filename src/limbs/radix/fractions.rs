//! From limbs to groups by a tree of products (Bernstein, 2004; Bouvier and Zimmermann, 2014).
//!
//! With B = 2^64 and b the base, a part with the value v and n groups is held as a fraction y of n + 1 limbs:
//!
//! ```text
//! y·b^n = v + θ,    1/16 < θ < 15/16.
//! ```
//!
//! Its top k groups are those of the same y, cut short, and the rest are those of the fractional part f of y·b^k. So a
//! split takes the middle of one product, where a division would take two products. Cutting a fraction to its length
//! moves θ by less than 1/B, and f is off by at most twice that. All the steps together stay far below 1/16.
//! The product gives f only modulo 1, but that margin also keeps f at least B/16 of its units away from 0 and 1.
//!
//! The top groups have f for their θ, which may be near 0 or 1. Moving it towards 1/2 by 1/8 to 1/4 restores the margin.
//!
//! All parts at one depth share a power, and so its transform. A part there has from `groups >> depth` to `depth` more
//! groups.

use super::groups::Grouping;
use super::powers::{Power, for_each_depth};
use crate::kernel;
use crate::limbs::div::{self, Divisor};
use crate::limbs::mul::Transformed;
use crate::limbs::{add_limb, bit_len, fits, owned::split_shift, sub_limb, trimmed};
use crate::profile;
use crate::system::{LIMB_BITS, Limb, LimbVec};
use crate::transform::threads;
use alloc::vec::Vec;

/// Writes the groups of `a`, which must fit in them.
#[inline]
pub fn split(groups: &mut [Limb], a: &[Limb], grouping: &Grouping) {
    let from = &profile::current().radix;
    if groups.len() < from.print {
        return grouping.split(groups, a);
    }
    split_in_halves(groups, a, grouping.base, from.print_part.min(groups.len()));
}

/// One division makes two halves, and two more by the same power make their fractions.
fn split_in_halves(groups: &mut [Limb], a: &[Limb], base: Limb, least_part: usize) {
    let (mut top, mut powers) = (None, Vec::new());
    for_each_depth(base, groups.len(), least_part, &mut |Power { exponent, zeros, value }, parts| {
        if parts == 1 {
            let value = Divisor::new(&value, exponent + 4, 3);
            top = Some(Power { exponent, zeros, value });
        } else {
            let low_len = exponent + parts.ilog2() as usize + 2;
            let len = value.len() + low_len;
            powers.insert(
                0,
                Power { exponent, zeros, value: Transformed::wrapping(value, exponent + low_len - zeros, len) },
            );
        }
    });
    let top = top.expect("the whole is no less than the least part");

    let (below, above) = a.split_at(top.zeros.min(a.len()));
    let (high, remainder) = top.value.div_rem(above);
    let workers = threads::workers_for(groups.len());
    let (low_groups, high_groups) = groups.split_at_mut(top.exponent);
    threads::for_each(workers, [(low_groups, below, remainder), (high_groups, &[], high)], |(groups, below, above)| {
        // This is (v + 1/2)·B^(n+1), without as many low limbs as the power has zeros.
        let mut scaled = LimbVec::with_capacity(groups.len() - top.zeros + 1 + below.len() + above.len());
        scaled.resize(groups.len() - top.zeros);
        [&[1 << 63], below, &above].into_iter().for_each(|limbs| scaled.extend_from_slice(limbs));
        drop(above);
        let mut fraction = top.value.quotient(trimmed(&scaled));
        drop(scaled);
        if groups.len() > top.exponent {
            div::div_limb_assign(&mut fraction, base);
        }
        fraction.resize(groups.len() + 1);
        split_fraction(groups, &mut fraction, base, &powers);
    });
}

fn split_fraction(groups: &mut [Limb], fraction: &mut [Limb], base: Limb, powers: &[Power<Transformed>]) {
    let Some((power, lower)) = powers.split_first() else { return split_by_limbs(groups, fraction, base) };
    let (workers, low_len) = (threads::workers_for(groups.len()), groups.len() - power.exponent);
    // Times the power's zeros, the top limbs of the fraction are whole numbers.
    let mut low = LimbVec::for_overwrite(low_len + 1);
    power.value.middle(&mut low, &fraction[..fraction.len() - power.zeros]);

    let high = &mut fraction[low_len..];
    let (whole, part) = split_shift(((high.len() - power.zeros) * LIMB_BITS) as u64 - bit_len(power.value.limbs()) - 2);
    let towards_half = if low[low_len] >> 63 == 0 { add_limb } else { sub_limb };
    fits(towards_half(&mut high[whole..], 1 << part));

    let (low_groups, high_groups) = groups.split_at_mut(low_len);
    threads::for_each(workers, [(low_groups, &mut *low), (high_groups, high)], |(groups, fraction)| {
        split_fraction(groups, fraction, base, lower);
    });
}

/// Each product by the base moves one group before the point. The limbs in use go by fours, which suits the kernel.
fn split_by_limbs(groups: &mut [Limb], fraction: &mut [Limb], base: Limb) {
    for (index, group) in groups.iter_mut().enumerate().rev() {
        let unused = fraction.len().saturating_sub((index + 2).next_multiple_of(4));
        *group = kernel::mul_limb_assign(&mut fraction[unused..], base, 0);
    }
}
