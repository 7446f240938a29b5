//! The loop that applies a 2 × 2 matrix of limbs to two numbers.

use crate::kernel::Limb;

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
        let (old_x, old_y) = (u128::from(*x ^ flip), u128::from(*y));
        let sum = |[p, q]: [Limb; 2], carry: Limb| u128::from(p) * old_x + u128::from(q) * old_y + u128::from(carry);
        let (first, second) = (sum(weights[0], carries[0]), sum(weights[1], carries[1]));
        (*x, *y) = (first as Limb ^ flip, second as Limb);
        carries = [(first >> 64) as Limb, (second >> 64) as Limb];
    }
    carries
}
