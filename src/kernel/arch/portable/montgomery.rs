//! [Montgomery's reduction](crate::kernel::montgomery) in safe Rust.

use super::limbs::{add_assign, add_mul_limb, sub};
use crate::kernel::Limb;
use crate::kernel::secret::opaque;

/// Replaces `a` with the reduction of `a * b`, or of `a * a` if there is no `b`, if the tier has straight code for this
/// length. Returns whether it has.
#[inline(always)]
#[must_use]
pub fn montgomery_mul_unrolled(_a: &mut [Limb], _b: Option<&[Limb]>, _modulus: &[Limb], _inverse: Limb) -> bool {
    false
}

/// Writes the reduction of `t`, which is twice as long as the modulus and is overwritten, to `out`.
pub fn montgomery_reduce(out: &mut [Limb], t: &mut [Limb], modulus: &[Limb], inverse: Limb) {
    let len = modulus.len();
    for i in 0..len {
        // The carry belongs `len` limbs further up, where no multiplier depends on it. It waits in the cleared limb.
        let multiplier = t[i].wrapping_mul(inverse);
        t[i] = add_mul_limb(&mut t[i..i + len], modulus, multiplier);
    }
    let (carries, high) = t.split_at_mut(len);
    let mask = opaque(Limb::from(add_assign(high, carries)).wrapping_neg());
    carries.iter_mut().zip(modulus).for_each(|(masked, limb)| *masked = limb & mask);
    let _cancelled = sub(out, high, carries);
}
