//! Products in which no branch or address depends on a limb's value: the schoolbook, and Karatsuba's step under masks.
//!
//! With a = a1·B + a0 and b = b1·B + b0, the middle term is a0·b0 + a1·b1 - (a0 - a1)(b0 - b1). Each sign becomes a
//! mask, and each carry runs to the end of its number.

use super::{Method, is_square, ladder, longer_first};
use crate::kernel;
use crate::limbs::secret::{Bit, Reach, add_limb, negate_if};
use crate::profile;
use crate::system::Limb;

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

/// What [`mul`] reaches if the shorter operand has `len` limbs. Vectors must repay the clearing of their stack.
#[inline]
pub fn reach(len: usize) -> Reach {
    let profile = profile::current();
    match len {
        _ if len / 4 >= profile.mul.digits && (profile.can.ifma || profile.can.secret_floats) => Reach::Vectors,
        _ if len >= karatsuba_from() => Reach::Engine,
        _ => Reach::Loops,
    }
}

/// Writes `a * b` to `product`, which is as long as both together. One slice given twice is squared.
#[inline]
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    within(reach(a.len().min(b.len())), product, a, b, scratch);
}

/// As [`mul`], in scratch of its own, which it wipes.
#[cfg(feature = "secret")]
#[inline]
pub fn product(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    if a.len() == b.len() && (1..=kernel::UNROLLED_LIMBS).contains(&a.len()) {
        return kernel::mul_unrolled(product, a, b);
    }
    crate::system::with_scratch(scratch_len(a.len(), b.len()), |scratch| {
        mul(product, a, b, scratch);
        crate::system::secret::wipe(scratch);
    });
}

#[inline]
fn within(reach: Reach, product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    match longer_first(a, b) {
        (_, []) => product.fill(0),
        // The schoolbook takes a square in half the time.
        (long, short) if short.len() < karatsuba_from() << usize::from(is_square(a, b)) => {
            let method = match ladder::schoolbook_method(long, short) {
                Method::Floats | Method::Ifma if reach < Reach::Vectors => Method::Rows,
                method => method,
            };
            if method == Method::Rows && is_square(a, b) { Method::Triangle } else { method }
                .in_one_pass(product, long, short);
        }
        (long, short) if long.len() > short.len() => unequal(reach, product, long, short, scratch),
        _ => karatsuba(reach, product, a, b, scratch),
    }
}

/// Takes `long` in pieces as long as `short`.
#[inline]
fn unequal(reach: Reach, product: &mut [Limb], long: &[Limb], short: &[Limb], scratch: &mut [Limb]) {
    let len = short.len();
    product.fill(0);
    let (partial, scratch) = scratch.split_at_mut(2 * len);
    for (index, piece) in long.chunks(len).enumerate() {
        let partial = &mut partial[..piece.len() + len];
        within(reach, partial, piece, short, scratch);
        // The sum so far is the product with the low pieces, which fits.
        let _none = kernel::add_assign(&mut product[index * len..][..partial.len()], partial);
    }
}

/// One step, on operands of one length.
#[inline]
fn karatsuba(reach: Reach, product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb]) {
    let half = a.len().div_ceil(2);
    let (cross, scratch) = scratch.split_at_mut(2 * half);
    let (low, high) = product.split_at_mut(2 * half);
    let (a_difference, b_difference) = low.split_at_mut(half);
    let a_sign = abs_diff(a_difference, a);
    let (b_sign, b_difference) =
        if is_square(a, b) { (a_sign, &*a_difference) } else { (abs_diff(b_difference, b), &*b_difference) };
    within(reach, cross, a_difference, b_difference, scratch);
    within(reach, low, &a[..half], &b[..half], scratch);
    within(reach, high, &a[half..], &b[half..], scratch);

    // The middle term is made in `cross`, with `top` above it. Subtracting is adding the complement and one.
    let subtracts = !(a_sign ^ b_sign);
    let mut top = negate_if(cross, subtracts).wrapping_add(subtracts.mask());
    top = top.wrapping_add(kernel::add_assign(cross, low).into()).wrapping_add(add(cross, high));
    let (middle, above) = product[half..].split_at_mut(2 * half);
    let carry = top.wrapping_add(kernel::add_assign(middle, cross).into());
    add_limb(above, carry);
}

/// Writes |a0 - a1| to `difference`, which is as long as a0, and returns whether a0 < a1.
fn abs_diff(difference: &mut [Limb], a: &[Limb]) -> Bit {
    let (a0, a1) = a.split_at(difference.len());
    difference[a0.len() - 1] = 0;
    difference[..a1.len()].copy_from_slice(a1);
    let sign = Bit::new(kernel::sub_from(difference, a0));
    negate_if(difference, sign);
    sign
}

/// Adds `b` to `a`, which is at least as long, and returns the carry.
fn add(a: &mut [Limb], b: &[Limb]) -> Limb {
    let (low, high) = a.split_at_mut(b.len());
    add_limb(high, kernel::add_assign(low, b).into())
}
