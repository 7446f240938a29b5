//! Euclid's algorithm, stopped at the first remainder that is within a bound.
//!
//! Steps that leave both numbers above the bound cannot have passed that remainder. Each kind is taken while it is sure to:
//! the half-gcd's, Lehmer's on two limbs, those on one limb, and at last divisions. Only the upper row of the matrix is kept,
//! for the cofactors of b in a' = m11·a - m01·b and b' = m00·b - m10·a.

use super::pair::Pair;
use super::{Observer, half, lehmer};
use crate::limbs::div::join;
use crate::limbs::mul::dot_products;
use crate::limbs::owned::sum;
use crate::limbs::{bit_len, compare};
use crate::profile;
use crate::system::{LIMB_BITS, Limb, LimbVec};

/// The numbers that are left in the places of `a` and `b`, each with the magnitude of its cofactor of `b`. The first
/// cofactor is not positive, and the second is positive. One of the numbers is at most `bound`, which `b` is not.
#[inline]
pub fn partial_gcd(a: &[Limb], b: &[Limb], bound: &[Limb]) -> [[LimbVec; 2]; 2] {
    let mut pair = Pair::from_slices(a, b);
    let mut row = [Pair::unit(0, (pair.len() + 1).saturating_sub(bound.len()))];
    let (bound_bits, halves_from) = (bit_len(bound), profile::current().gcd.extended / 2);
    while let [x, y] = pair.numbers()
        && compare(x, bound).is_gt()
        && compare(y, bound).is_gt()
    {
        // Equal numbers lack one subtraction, from the one that the last step made smaller. Its cofactor is the larger.
        if compare(x, y).is_eq()
            && let [m00, m01] = row[0].numbers()
            && compare(m00, m01).is_gt()
            && a != b
        {
            return [[LimbVec::from_slice(x), LimbVec::from_slice(m01)], [LimbVec::ZERO, sum(m00, m01)]];
        }
        let bits = bit_len(x).max(bit_len(y));
        let spare_limbs = (pair.len() - bound.len()).saturating_sub(1);
        let top_len = (pair.len() / 2).min(2 * spare_limbs + 2);
        if top_len >= halves_from
            && let Some(matrix) = half::reduce_by_top(&mut pair, top_len, None, &mut ())
        {
            let [[m00, m01], [m10, m11]] = matrix.each_ref().map(Pair::numbers);
            let [entries] = dot_products([row[0].numbers()], [[m00, m10], [m01, m11]], [false]);
            row = [Pair::new(entries.map(|entry| entry.magnitude))];
        } else if bits <= bound_bits + LIMB_BITS as u64 || !().lehmer_step(&mut pair, &mut row) {
            match short_steps(pair.numbers(), bound, bits) {
                Some(columns) => pair.take_steps(columns, &mut row),
                None => _ = pair.division_step(0, &mut row, &mut ()),
            }
        }
    }
    let ([x, y], [[m00, m01]]) = (pair.into_numbers(), row.map(Pair::into_numbers));
    [[x, m01], [y, m00]]
}

/// The steps that the leading limb of two numbers of up to `bits` bits decides, and that leave both above `bound`.
/// If there are none, it is as much of one more quotient as is certain, which may leave the remainder that is sought.
#[inline]
fn short_steps([x, y]: [&[Limb]; 2], bound: &[Limb], bits: u64) -> Option<lehmer::Columns> {
    let place = bits.saturating_sub(LIMB_BITS as u64);
    let leading = |n: &[Limb]| {
        let limb = |index| n.get(place as usize / LIMB_BITS + index).copied().unwrap_or(0);
        (join(limb(1), limb(0)) >> (place % LIMB_BITS as u64)) as Limb
    };
    // The bits below the place, if there are any, move a number by less than an entry. With none, a floor of 2
    // keeps the entries below 2^63.
    let margin = if place == 0 { 2 } else { lehmer::HALF + 1 };
    let (x, y) = (leading(x), leading(y));
    let columns @ [[_, m10], [m01, _]] = lehmer::euclid(x, y, leading(bound).saturating_add(margin), &mut ()).columns;
    if m01 | m10 != 0 {
        return Some(columns);
    }
    let quotient = x.max(y) / x.min(y).checked_add(1)?;
    let columns = if x > y { [[1, 0], [quotient, 1]] } else { [[1, quotient], [0, 1]] };
    (1..1 << 63).contains(&quotient).then_some(columns)
}
