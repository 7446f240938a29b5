//! A 2 × 2 matrix of limbs applied to two numbers in one pass.

use super::arch::mix;
use crate::system::Limb;

/// Replaces `x` and `y`, of one length, with p·x + q·y for each [p, q] of `weights`, and returns the limbs above them.
///
/// Each p + q fits a limb.
#[inline]
#[must_use]
pub fn mix_sums(x: &mut [Limb], y: &mut [Limb], weights: [[Limb; 2]; 2]) -> [Limb; 2] {
    mix::<false>(x, y, weights, [0, 0])
}

/// For `weights` [[p, q], [r, s]], replaces `x` and `y`, of one length, with p·x - q·y and s·y - r·x.
///
/// Both results are known to fit. p + q and r + s fit a limb, and p is not zero.
#[inline]
pub fn mix_differences(x: &mut [Limb], y: &mut [Limb], weights: [[Limb; 2]; 2]) {
    // With !x = -x - 1, the results are !(p·!x + q·y + p - 1) and r·!x + s·y + r.
    mix::<true>(x, y, weights, [weights[0][0] - 1, weights[1][0]]);
}
