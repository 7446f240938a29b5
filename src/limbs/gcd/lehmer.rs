//! Lehmer's step: nearly a limb's worth of quotients, found from the leading two limbs alone.

use super::Observer;
use crate::system::Limb;
use core::hint::select_unpredictable;

/// The columns of a matrix of steps whose entries are single limbs.
pub type Columns = [[Limb; 2]; 2];

/// Limbs that stay this large have entries of at most 2^32 - 2, which bound the effect of the bits below them.
pub const HALF: Limb = 1 << 32;

/// Where Euclid's algorithm on two limbs stopped.
pub struct Run {
    pub columns: Columns,
    /// The smaller of the two numbers that are left.
    pub smaller: Limb,
    /// Whether that is the first of them.
    pub smaller_is_first: bool,
}

/// Runs Euclid's algorithm on `a` and `b` while both stay at least `floor`, which is not zero.
///
/// With a floor of one, it stops where the smaller divides the larger.
#[cfg_attr(not(compact), inline(always))]
pub fn euclid(a: Limb, b: Limb, floor: Limb, observer: &mut (impl Observer + ?Sized)) -> Run {
    let (mut larger, mut smaller, mut swapped) = (a.max(b), a.min(b), a < b);
    // The columns are kept in the order of the numbers, the larger's first.
    let (mut left, mut right) = ([(!swapped).into(), swapped.into()], [swapped.into(), (!swapped).into()]);
    if smaller >= floor {
        loop {
            // A remainder above half the divisor means that the next quotient is one. Taking that step at once saves
            // three divisions in ten.
            let (quotient, remainder) = (larger / smaller, larger % smaller);
            let twice = remainder > smaller / 2;
            let next = select_unpredictable(twice, smaller - remainder, remainder);
            if next < floor {
                break;
            }
            (larger, smaller) = (select_unpredictable(twice, remainder, smaller), next);
            let grown = |quotient: Limb| [right[0] + quotient * left[0], right[1] + quotient * left[1]];
            (left, right) = (grown(quotient + Limb::from(twice)), select(twice, grown(quotient), left));
            observer.subtracted(swapped, quotient);
            observer.subtracted(!swapped, twice.into());
            swapped ^= !twice;
        }
    }
    let columns = [select(swapped, right, left), select(swapped, left, right)];
    Run { columns, smaller, smaller_is_first: swapped }
}

/// Steps that suit any two numbers whose leading bits, from bit p up, are `a` and `b`, or `None` if the first quotient
/// is too large or too close to call.
///
/// The steps leave both numbers above 2^(p + 64), and the entries are below 2^63.
#[cfg_attr(not(compact), inline(always))]
pub fn steps(a: u128, b: u128, observer: &mut (impl Observer + ?Sized)) -> Option<Columns> {
    let [[m00, m10], [m01, m11]] = euclid((a >> 64) as Limb, (b >> 64) as Limb, HALF, observer).columns;
    if m01 | m10 == 0 {
        return None;
    }
    let difference =
        |x: u128, p: Limb, y: u128, q: Limb| x.wrapping_mul(p.into()).wrapping_sub(y.wrapping_mul(q.into()));
    let (a, b) = (difference(a, m11, b, m01), difference(b, m00, a, m10));
    // Both are now above 2^65, and the second floor keeps them so. That bounds the entries by 2^128 / 2^65.
    let spare = (((a | b) >> 64) as Limb).leading_zeros() % Limb::BITS;
    let leading = |x: u128| (x << spare >> 64) as Limb;
    let second = euclid(leading(a), leading(b), HALF + (2 << spare), observer).columns;
    let times_first = |[x, y]: [Limb; 2]| [m00 * x + m01 * y, m10 * x + m11 * y];
    Some([times_first(second[0]), times_first(second[1])])
}

/// One of two columns, without a branch.
#[inline(always)]
fn select(condition: bool, if_true: [Limb; 2], if_false: [Limb; 2]) -> [Limb; 2] {
    [select_unpredictable(condition, if_true[0], if_false[0]), select_unpredictable(condition, if_true[1], if_false[1])]
}
