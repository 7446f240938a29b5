//! The powers at which divide and conquer splits a number.

use crate::kernel;
use crate::limbs::owned::product;
use crate::system::{Limb, LimbVec};

/// A power of the base, without the zero limbs at its bottom. In decimal those are three tenths of it.
pub struct Power<T> {
    pub exponent: usize,
    pub zeros: usize,
    pub value: T,
}

/// Gives `take` the power of `base` for each depth d, from the deepest, and how many parts there are at that depth.
///
/// Its exponent is `groups >> (d + 1)`, and there is a depth as long as `groups >> d` is at least `least_part`.
pub fn for_each_depth(base: Limb, groups: usize, least_part: usize, take: &mut dyn FnMut(Power<LimbVec>, usize)) {
    let (mut value, mut zeros) = (LimbVec::from_u128(base.into()), 0);
    for depth in (0..groups.ilog2() - 1).rev() {
        let exponent = groups >> (depth + 1);
        value = product(&value, &value);
        if exponent % 2 == 1 {
            let top = kernel::mul_limb_assign(&mut value, base, 0);
            value.push(top);
            value.trim();
        }
        // Two limbs are kept, which is the least for a prepared divisor.
        let new_zeros = value[..value.len() - 2].iter().take_while(|&&limb| limb == 0).count();
        zeros = 2 * zeros + new_zeros;
        value.copy_within(new_zeros.., 0);
        value.truncate(value.len() - new_zeros);
        if groups >> depth >= least_part {
            take(Power { exponent, zeros, value: value.clone() }, 1 << depth);
        }
    }
}
