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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::portable;
    use crate::profile::for_each_tier;
    use crate::testing::Operands;

    fn assert_matches_the_twin<const COMPLEMENT: bool>(operands: &mut Operands, len: usize) {
        let (mut x, mut y, limbs) = (operands.hard(len), operands.hard(len), operands.hard(4));
        let (weights, carries) = ([[limbs[0], !limbs[0]], [limbs[1] / 2, limbs[2] / 2]], [limbs[3], limbs[2]]);
        let (mut twin_x, mut twin_y) = (x.clone(), y.clone());
        let above = mix::<COMPLEMENT>(&mut x, &mut y, weights, carries);
        let twin_above = portable::mix::<COMPLEMENT>(&mut twin_x, &mut twin_y, weights, carries);
        assert_eq!((x, y, above), (twin_x, twin_y, twin_above));
    }

    #[test]
    fn each_tier_mixes_as_the_portable_loop_does() {
        for_each_tier(|_| {
            let mut operands = Operands(1);
            for len in (0..20).cycle().take(1000) {
                assert_matches_the_twin::<false>(&mut operands, len);
                assert_matches_the_twin::<true>(&mut operands, len);
            }
        });
    }
}
