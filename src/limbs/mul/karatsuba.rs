//! Karatsuba multiplication: three half-size products in place of four.
//!
//! With a = a1·B + a0 and b = b1·B + b0, the middle term is a0·b0 + a1·b1 - (a0 - a1)(b0 - b1).
//! Differences, unlike sums, fit in half the limbs. A square needs one difference, and its three products are squares.

use super::{Ladder, is_square};
use crate::kernel::{self, Sums, UNROLLED_LIMBS};
use crate::limbs::{abs_diff, add_limb, fits};
use crate::profile;
use crate::system::Limb;

/// Whether both operands reach past the split, at half of the longer one.
#[inline]
pub fn splits(long: usize, short: usize) -> bool {
    short > long.div_ceil(2)
}

/// Writes `a * b` to `product`, where `a` is no shorter than `b` and [`splits`] holds.
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb], ladder: Ladder) {
    let (cross, scratch) = scratch.split_at_mut(2 * a.len().div_ceil(2));
    step::<false>(product, a, b, is_square(a, b), cross, |product, a, b| ladder.mul(product, a, b, scratch));
}

/// Whether [`unrolled`] takes this length. The step gains little at any other, unless that is seldom met.
#[inline(always)]
pub fn is_unrolled(len: usize) -> bool {
    matches!(len, 10..=16 | 24 | 32)
}

/// As [`mul`] for two different operands of one length, in straight code.
///
/// With loops, the sums of so short a step would cost more than the product that it saves.
pub fn unrolled(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    #[inline(never)]
    #[rustfmt::skip]
    fn of<const LEN: usize>(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
        let (product, mut cross) = (&mut product[..2 * LEN], [[0; 2]; LEN]);
        let cross = cross[..LEN.div_ceil(2)].as_flattened_mut();
        step::<true>(product, &a[..LEN], &b[..LEN], false, cross, #[inline(always)] |out, a, b| {
            if const { LEN > 2 * UNROLLED_LIMBS } { unrolled(out, a, b) } else { kernel::mul_unrolled(out, a, b) }
        });
    }
    if profile::any!(|it| it.products.early_karatsuba.end > 0) {
        match a.len() {
            24 => of::<24>(product, a, b),
            32 => of::<32>(product, a, b),
            len => [of::<10>, of::<11>, of::<12>, of::<13>, of::<14>, of::<15>, of::<16>][len - 10](product, a, b),
        }
    }
}

/// One level, whose three products go to `mul`. `cross` is room for the product of the differences.
#[cfg_attr(not(compact), inline(always))]
fn step<const STRAIGHT: bool>(
    product: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
    square: bool,
    cross: &mut [Limb],
    mut mul: impl FnMut(&mut [Limb], &[Limb], &[Limb]),
) {
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let (low, high) = product.split_at_mut(2 * half);

    let (a_difference, b_difference) = low.split_at_mut(half);
    let a_is_negative = abs_diff::<STRAIGHT>(a_difference, a0, a1);
    let (b_difference, b_is_negative) = if square {
        (&*a_difference, a_is_negative)
    } else {
        let is_negative = abs_diff::<STRAIGHT>(b_difference, b0, b1);
        (&*b_difference, is_negative)
    };
    mul(cross, a_difference, b_difference);
    mul(low, a0, b0);
    mul(high, a1, b1);
    add_middle_term::<STRAIGHT>(product, cross, a_is_negative != b_is_negative);
}

/// Adds the middle term to a `product` that holds a0·b0 = L1·B + L0 and, above it, a1·b1 = H1·B + H0.
///
/// ```text
///    B^3  B^2  B^1  B^0
///     H1   H0   L1   L0
///  +       L1   L0
///  +       H1   H0
///  -       cross term
/// ```
///
/// Both middle columns contain L1 + H0, which is summed once. The middle term is a0·b1 + a1·b0, which is not
/// negative, so the carries into H1 cover the cross term's borrow.
#[cfg_attr(not(compact), inline(always))]
fn add_middle_term<const STRAIGHT: bool>(product: &mut [Limb], cross: &[Limb], cross_is_negative: bool) {
    let half = cross.len() / 2;
    let (l0, rest) = product.split_at_mut(half);
    let (middle, h1) = rest.split_at_mut(2 * half);
    let (l1, h0) = middle.split_at_mut(half);

    let shared_carry = Limb::from(Sums::<STRAIGHT>::add_assign(h0, l1));
    let low_carry = shared_carry + Limb::from(Sums::<STRAIGHT>::add(l1, h0, l0));
    let (under_h1, past_h1) = h0.split_at_mut(h1.len());
    let mut high_carry =
        shared_carry + Limb::from(add_limb(past_h1, Sums::<STRAIGHT>::add_assign(under_h1, h1).into()));
    high_carry += Limb::from(add_limb(h0, low_carry));
    if cross_is_negative {
        high_carry += Limb::from(Sums::<STRAIGHT>::add_assign(middle, cross));
    } else {
        high_carry -= Limb::from(Sums::<STRAIGHT>::sub_assign(middle, cross));
    }
    fits(add_limb(h1, high_carry));
}
