//! The loop that applies a 2 × 2 matrix of limbs to two numbers.

use super::wide::sum_of_products;
use crate::system::Limb;

/// Replaces `x` and `y` with p·x + q·y + carry, for each [p, q] of `weights`, and returns the limbs above them.
/// If `COMPLEMENT`, `x` is complemented as it is read and as it is written.
#[inline]
pub fn mix<const COMPLEMENT: bool>(
    x: &mut [Limb],
    y: &mut [Limb],
    weights: [[Limb; 2]; 2],
    mut carries: [Limb; 2],
) -> [Limb; 2] {
    assert!(x.len() == y.len());
    let flip = if COMPLEMENT { Limb::MAX } else { 0 };
    for (x, y) in x.iter_mut().zip(y) {
        let old = [*x ^ flip, *y];
        let first = sum_of_products(weights[0], old, carries[0]);
        let second = sum_of_products(weights[1], old, carries[1]);
        (*x, *y, carries) = (first.0 ^ flip, second.0, [first.1, second.1]);
    }
    carries
}
