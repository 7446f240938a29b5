//! Products in which no branch or address depends on a limb's value: the schoolbook, and Karatsuba's step under masks.
//!
//! With a = a1·B + a0 and b = b1·B + b0, the middle term is a0·b0 + a1·b1 - (a0 - a1)(b0 - b1). Each sign becomes a
//! mask, and each carry runs to the end of its number.

use super::{is_square, longer_first, schoolbook};
use crate::kernel;
use crate::profile;
use crate::system::{Limb, secret};

/// Limbs of scratch that [`mul`] needs for operands of these lengths.
///
/// A step on n limbs takes n + 1 at most, so all levels together take under 2n + 128. The pieces of a longer operand take
/// 2n more at each level. Their lengths are Euclid's remainders, which halve every second level and so sum to under 4n.
pub fn scratch_len(a_len: usize, b_len: usize) -> usize {
    match a_len.min(b_len) {
        len if len < karatsuba_from() => 0,
        len if a_len == b_len => 2 * len + 128,
        len => 10 * len + 128,
    }
}

fn karatsuba_from() -> usize {
    profile::current().products.secret_karatsuba
}

/// Writes `a * b` to `product`, which is as long as both together. One slice given twice is squared.
#[inline]
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    match longer_first(a, b) {
        (_, []) => product.fill(0),
        // The schoolbook takes a square in half the time.
        (_, short) if short.len() < karatsuba_from() << usize::from(is_square(a, b)) => schoolbook(product, a, b),
        (long, short) if long.len() > short.len() => unequal(product, long, short, scratch),
        _ => karatsuba(product, a, b, scratch),
    }
}

/// Takes `long` in pieces as long as `short`.
fn unequal(product: &mut [Limb], long: &[Limb], short: &[Limb], scratch: &mut [Limb]) {
    let len = short.len();
    product.fill(0);
    let (partial, scratch) = scratch.split_at_mut(2 * len);
    for (index, piece) in long.chunks(len).enumerate() {
        let partial = &mut partial[..piece.len() + len];
        mul(partial, piece, short, scratch);
        // The sum so far is the product with the low pieces, which fits.
        let _none = kernel::add_assign(&mut product[index * len..][..partial.len()], partial);
    }
}

/// One step, on operands of one length.
fn karatsuba(product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let half = a.len().div_ceil(2);
    let (cross, scratch) = scratch.split_at_mut(2 * half);
    let (low, high) = product.split_at_mut(2 * half);
    let (a_difference, b_difference) = low.split_at_mut(half);
    let a_sign = abs_diff(a_difference, a);
    let (b_sign, b_difference) =
        if is_square(a, b) { (a_sign, &*a_difference) } else { (abs_diff(b_difference, b), &*b_difference) };
    mul(cross, a_difference, b_difference, scratch);
    mul(low, &a[..half], &b[..half], scratch);
    mul(high, &a[half..], &b[half..], scratch);

    // The middle term is made in `cross`, with `top` above it. Subtracting is adding the complement and one.
    let subtracts = !(a_sign ^ b_sign);
    let mut top = negate_if(cross, subtracts).wrapping_add(subtracts);
    top = top.wrapping_add(kernel::add_assign(cross, low).into()).wrapping_add(add(cross, high));
    let (middle, above) = product[half..].split_at_mut(2 * half);
    let carry = top.wrapping_add(kernel::add_assign(middle, cross).into());
    add_limb(above, carry);
}

/// Writes |a0 - a1| to `difference`, which is as long as a0, and returns all ones if a0 < a1.
fn abs_diff(difference: &mut [Limb], a: &[Limb]) -> Limb {
    let (a0, a1) = a.split_at(difference.len());
    difference[a0.len() - 1] = 0;
    difference[..a1.len()].copy_from_slice(a1);
    let sign = secret::opaque(Limb::from(kernel::sub_from(difference, a0)).wrapping_neg());
    negate_if(difference, sign);
    sign
}

/// Negates `a` if `mask` is all ones, and returns the carry of that: one if it negated zero.
fn negate_if(a: &mut [Limb], mask: Limb) -> Limb {
    a.iter_mut().for_each(|limb| *limb ^= mask);
    add_limb(a, mask & 1)
}

/// Adds `b` to `a`, which is at least as long, and returns the carry.
pub fn add(a: &mut [Limb], b: &[Limb]) -> Limb {
    let (low, high) = a.split_at_mut(b.len());
    add_limb(high, kernel::add_assign(low, b).into())
}

fn add_limb(a: &mut [Limb], limb: Limb) -> Limb {
    a.iter_mut().fold(limb, |carry, a| {
        let overflow;
        (*a, overflow) = a.overflowing_add(carry);
        secret::opaque(overflow.into())
    })
}
