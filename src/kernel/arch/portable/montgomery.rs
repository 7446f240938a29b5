//! [Montgomery's reduction](crate::kernel::montgomery) in safe Rust.

use super::limbs::{add_assign, add_carrying, add_mul_limb, sub};
use super::wide::{add_rows, mul_add};
use crate::kernel::registers::{self, array};
use crate::kernel::{UNROLLED_LIMBS, arch::IN_HALF_LIMBS};
use crate::system::{Limb, secret::opaque};

/// The longest modulus that [`montgomery_mul_unrolled`] takes. The shortest has three limbs.
#[inline]
pub fn montgomery_unrolled_limbs() -> usize {
    4
}

/// Replaces `a` with the reduction of `a * b`, in straight code.
#[inline]
pub fn montgomery_mul_unrolled(a: &mut [Limb], b: &[Limb], modulus: &[Limb], inverse: Limb) {
    match a.len() {
        3 => a.copy_from_slice(&montgomery_product::<3, false>(a, b, modulus, inverse)),
        _ => a.copy_from_slice(&montgomery_product::<4, false>(a, b, modulus, inverse)),
    }
}

/// The same for `a * a`.
#[inline]
pub fn montgomery_square_unrolled(a: &mut [Limb], modulus: &[Limb], inverse: Limb) {
    match a.len() {
        3 => a.copy_from_slice(&montgomery_product::<3, false>(a, a, modulus, inverse)),
        _ => a.copy_from_slice(&montgomery_product::<4, false>(a, a, modulus, inverse)),
    }
}

/// The reduction of the product of the first `LEN` limbs of `a` and `b`. If `SQUARE`, they are equal.
///
/// It adds a row of the product and then clears a limb, so that the sum stays in `LEN` registers and a carry.
pub fn montgomery_product<const LEN: usize, const SQUARE: bool>(
    a: &[Limb],
    b: &[Limb],
    modulus: &[Limb],
    inverse: Limb,
) -> [Limb; LEN] {
    let (b, modulus): ([Limb; LEN], [Limb; LEN]) = (array(b), array(modulus));
    let (mut sum, mut carry) = ([0; LEN], false);
    for &factor in &a[..LEN] {
        let row_top = add_mul_limb(&mut sum, &b, factor);
        let multiplier = sum[0].wrapping_mul(inverse);
        let clearing_top = add_mul_limb(&mut sum, &modulus, multiplier);
        sum = core::array::from_fn(|i| sum[(i + 1) % LEN]);
        (sum[LEN - 1], carry) = add_carrying(row_top, clearing_top, carry);
    }
    registers::reduced(sum, carry, modulus)
}

/// Adds to `t`, which is eight limbs longer than the modulus, the multiple of m that clears eight limbs, and a `carry` of
/// up to one at its top eight. Returns the carry out, and leaves the multiplier in the cleared limbs.
#[inline]
pub fn montgomery_clear_block(t: &mut [Limb], modulus: &[Limb], inverse: Limb, carry: Limb) -> Limb {
    let (len, mut carry) = (modulus.len(), carry != 0);
    for i in 0..UNROLLED_LIMBS {
        let multiplier = t[i].wrapping_mul(inverse);
        let top = add_mul_limb(&mut t[i..i + len], modulus, multiplier);
        ((t[i + len], carry), t[i]) = (add_carrying(t[i + len], top, carry), multiplier);
    }
    carry.into()
}

/// Writes the reduction of `t`, which is twice as long as the modulus and is overwritten, to `out`.
pub fn montgomery_reduce(out: &mut [Limb], t: &mut [Limb], modulus: &[Limb], inverse: Limb) {
    let len = modulus.len();
    // A carry belongs `len` limbs further up, where no multiplier depends on it. It waits in the cleared limb.
    let paired = if IN_HALF_LIMBS && !cfg!(small) { len & !1 } else { 0 };
    for i in (0..paired / 2).map(|pair| 2 * pair) {
        // The second multiplier clears what the first row would leave in the next limb.
        let first = t[i].wrapping_mul(inverse);
        let carry = mul_add(modulus[0], first, t[i], 0).1;
        let second = first.wrapping_mul(modulus[1]).wrapping_add(t[i + 1]).wrapping_add(carry).wrapping_mul(inverse);
        [t[i], t[i + 1]] = add_rows(&mut t[i..i + len], modulus, &[first, second]);
    }
    for i in paired..len {
        let multiplier = t[i].wrapping_mul(inverse);
        t[i] = add_mul_limb(&mut t[i..i + len], modulus, multiplier);
    }
    let (carries, high) = t.split_at_mut(len);
    let carry = add_assign(high, carries);
    let borrow = sub(out, high, modulus);
    let restore = opaque(Limb::from(borrow & !carry).wrapping_neg());
    out.iter_mut().zip(high).for_each(|(out, sum)| *out ^= (*out ^ *sum) & restore);
}
