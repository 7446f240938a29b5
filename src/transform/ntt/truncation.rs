//! The steps that a truncated transform takes besides its butterflies.

use super::butterflies::{Butterflies, FORWARD_BOUND, INVERSE_BOUND, map_pairs, twiddled};
use super::digits::Digits;
use super::field::{Field, vectorized};

// The bounds of the steps that end without a reduction.
const _: () = assert!(0.5 + twiddled(FORWARD_BOUND) <= FORWARD_BOUND);
const _: () = assert!(twiddled(INVERSE_BOUND + twiddled(INVERSE_BOUND)) <= INVERSE_BOUND);

/// The loops of the column transforms, each on a row or a pair of rows.
///
/// Coefficients x and y, from the two halves of a block, have the children `left` = (x + root·y) / 2 and
/// `right` = (x - root·y) / 2. Any two of the four give the others.
pub trait ColumnSteps: Butterflies {
    /// As [`Digits::residues`].
    fn residues(&self, digits: Digits<'_>, start: usize, row: &mut [u64]);
    /// Turns `left` and a y of zero into x and `right`.
    fn split_left_alone(&self, low: &mut [u64], high: &mut [u64]);
    /// Turns `left` and y into x and `right`.
    fn split_left(&self, low: &mut [u64], high: &mut [u64], root: f64);
    /// Turns x into `left`, given y.
    fn descend(&self, low: &mut [u64], high: &mut [u64], root: f64, one_half: f64);
    /// Turns `left` into x, given y.
    fn ascend(&self, low: &mut [u64], high: &mut [u64], root: f64);
}

impl<F: Field> ColumnSteps for F {
    fn residues(&self, digits: Digits<'_>, start: usize, row: &mut [u64]) {
        digits.residues(*self, start, row);
    }

    fn split_left_alone(&self, low: &mut [u64], high: &mut [u64]) {
        let field = *self;
        map_pairs!(field, low, high, |left, _| (field.reduce(field.add(left, left)), left));
    }

    fn split_left(&self, low: &mut [u64], high: &mut [u64], root: f64) {
        let field = *self;
        map_pairs!(field, low, high, |left, y| {
            let right = field.sub(left, field.mul(y, field.splat(root)));
            (field.reduce(field.add(left, right)), field.reduce(right))
        });
    }

    fn descend(&self, low: &mut [u64], high: &mut [u64], root: f64, one_half: f64) {
        let field = *self;
        map_pairs!(field, low, high, |x, y| {
            (field.mul(field.add(x, field.mul(y, field.splat(root))), field.splat(one_half)), y)
        });
    }

    fn ascend(&self, low: &mut [u64], high: &mut [u64], root: f64) {
        let field = *self;
        map_pairs!(field, low, high, |left, y| {
            (field.reduce(field.sub(field.add(left, left), field.mul(y, field.splat(root)))), y)
        });
    }
}
