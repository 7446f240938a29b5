//! The half-gcd: the steps that halve the length of a pair, in the time of about log n products.
//!
//! This is the form without backing up, after Möller, "On Schönhage's algorithm and subquadratic integer gcd
//! computation" (2008). Steps on the top k limbs that leave both tops at least s = ⌊k/2⌋ + 2 limbs long suit the whole
//! numbers too. With B = 2^64, write a = a1·B^p + a0 and b = b1·B^p + b0, where a1, b1 < B^k and a0, b0 < B^p. Let the
//! steps have the matrix M, and take the tops to a1', b1' ≥ B^(s-1).
//!
//! The entries have at most t = k - s + 1 = ⌈k/2⌉ - 1 limbs, and t ≤ s - 2. None is negative, so
//!
//! ```text
//! B^k > a1 = m00·a1' + m01·b1' ≥ (m00 + m01)·B^(s-1),    so    m00 + m01 < B^t,
//! B^k > b1 = m10·a1' + m11·b1' ≥ (m10 + m11)·B^(s-1),    so    m10 + m11 < B^t.
//! ```
//!
//! As the determinant is one, the same steps take the whole numbers to
//!
//! ```text
//! a' = m11·a - m01·b = a1'·B^p + (m11·a0 - m01·b0),
//! b' = m00·b - m10·a = b1'·B^p + (m00·b0 - m10·a0).
//! ```
//!
//! Each bracket is a difference of two products that are not negative and are below B^(p+t) ≤ B^(p+s-2). It moves the
//! first term, which is at least B^(p+s-1), by less than a part in B. Hence
//!
//! ```text
//! a', b' > B^(p+s-1) - B^(p+s-2) ≥ B^(p+s-2).
//! ```
//!
//! Both are positive, and so is every pair on the way, which is (a'; b') times the matrix of the later steps. So the
//! steps begin Euclid's algorithm on a and b. They leave both at least p + s - 1 limbs long, which is t fewer than the
//! p + k of the pair.

use super::Observer;
use super::pair::Pair;
use crate::limbs::mul::{Signed, dot_products};
use crate::limbs::{add_assign, fits, sub_assign};
use crate::profile;
use crate::system::LimbVec;

/// The rows of a matrix of steps.
pub type Matrix = [Pair; 2];

/// No steps yet, with room for entries of `capacity` limbs.
pub fn identity(capacity: usize) -> Matrix {
    [Pair::unit(0, capacity), Pair::unit(1, capacity)]
}

/// Takes the steps that the top `top_len` limbs of `pair` decide. If there are any, returns their matrix, with that of
/// the `earlier` steps multiplied in.
#[inline]
pub fn reduce_by_top(
    pair: &mut Pair,
    top_len: usize,
    earlier: Option<&Matrix>,
    observer: &mut dyn Observer,
) -> Option<Matrix> {
    let place = pair.len() - top_len;
    let mut top = pair.above(place);
    let matrix = halve(&mut top, observer)?;
    // With a difference for a sum, the row (b, a) times the matrix is (b', -a'). So both products share its transforms.
    let [[m00, m01], [m10, m11]] = matrix.each_ref().map(Pair::numbers);
    let (columns, [a, b]) = ([[m00, m10], [m01, m11]], pair.below(place));
    let ([b_low, a_low], matrix) = if let Some([upper, lower]) = earlier {
        let [low, rows @ ..] = dot_products([[b, a], upper.numbers(), lower.numbers()], columns, [true, false, false]);
        (low, rows.map(|row| Pair::new(row.map(|entry| entry.magnitude))))
    } else {
        let [[b_low], [a_low]] = dot_products(columns, [[b, a]], [true; 2]);
        ([b_low, a_low], matrix)
    };
    let join = |top: &[_], low: Signed, negate: bool| {
        let mut whole = LimbVec::zeroed(place + top.len() + 1);
        whole[place..][..top.len()].copy_from_slice(top);
        let apply = if low.negative == negate { add_assign } else { sub_assign };
        fits(apply(&mut whole, &low.magnitude));
        whole
    };
    let [a_top, b_top] = top.numbers();
    *pair = Pair::new([join(a_top, a_low, true), join(b_top, b_low, false)]);
    Some(matrix)
}

/// Takes steps that leave both numbers at least `pair.len() / 2 + 2` limbs long, and returns their matrix if there are
/// any. It stops near that length, or where one more subtraction would pass it.
///
/// Steps on the top k limbs leave both numbers at most ⌈k/2⌉ - 1 limbs shorter than the pair was. So with `left` limbs
/// to spare, any k up to 2·`left` + 2 keeps that length. Lehmer's step needs one limb to spare, and a division checks.
#[inline]
fn halve(pair: &mut Pair, observer: &mut dyn Observer) -> Option<Matrix> {
    let min_len = pair.len() / 2 + 2;
    let goal = pair.len().checked_sub(min_len)?;
    if pair.len() < profile::current().gcd.half {
        let (mut matrix, mut moved) = (identity(goal + 1), false);
        while pair.len() > min_len
            && (observer.lehmer_step(pair, &mut matrix) || pair.division_step(min_len, &mut matrix, observer))
        {
            moved = true;
        }
        return moved.then_some(matrix);
    }
    let mut matrix = None;
    // The last few limbs are left to the caller, whose next call takes them along at no extra cost.
    while let left = pair.len() - min_len
        && left > goal / 4
    {
        let top_len = if 3 * left > 2 * goal { left } else { 2 * left + 2 };
        if let Some(product) = reduce_by_top(pair, top_len, matrix.as_ref(), observer) {
            matrix = Some(product);
        } else {
            let moved = matrix.is_some();
            if !pair.division_step(min_len, matrix.get_or_insert_with(|| identity(0)), observer) {
                return matrix.filter(|_| moved);
            }
        }
    }
    matrix
}
