//! Toom-3 multiplication: five third-size products in place of nine.
//!
//! The operands are read as quadratics in B. Their product c4·x⁴ + … + c0 is evaluated at 0, 1, -1, 2 and ∞, and
//! interpolated in steps in which only the value at -1 can be negative. A square evaluates one operand,
//! and its five products are squares.

use super::{Ladder, is_square};
use crate::kernel;
use crate::limbs::{abs_diff, add, add_assign, add_limb, fits, sub_assign, trimmed};
use crate::system::Limb;

/// Whether both operands reach past the second split, at two thirds of the longer one.
#[inline]
pub fn splits(long: usize, short: usize) -> bool {
    short > 2 * long.div_ceil(3)
}

/// Writes `a * b` to `product`, where `a` is no shorter than `b` and [`splits`] holds.
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb], scratch: &mut [Limb], ladder: Ladder) {
    let third = a.len().div_ceil(3);
    let (at_one, scratch) = scratch.split_at_mut(2 * third + 2);
    let (at_minus_one, scratch) = scratch.split_at_mut(2 * third + 2);
    let (at_two, scratch) = scratch.split_at_mut(2 * third + 2);
    let (a_value, scratch) = scratch.split_at_mut(third + 1);
    let (b_value, scratch) = scratch.split_at_mut(third + 1);

    // The values at -1 wait where the product at 2 will go.
    let (a_at_minus_one, b_at_minus_one) = at_two.split_at_mut(third + 1);
    let square = is_square(a, b);
    let a_is_negative = evaluate_at_ones(a_value, a_at_minus_one, a);
    let is_negative = !square && a_is_negative != evaluate_at_ones(b_value, b_at_minus_one, b);
    let mut mul_values = |out: &mut [Limb], a: &[Limb], b: &[Limb]| {
        ladder.mul(out, a, if square { a } else { b }, scratch);
    };
    mul_values(at_minus_one, a_at_minus_one, b_at_minus_one);
    mul_values(at_one, a_value, b_value);
    move_from_one_to_two(a_value, a);
    if !square {
        move_from_one_to_two(b_value, b);
    }
    mul_values(at_two, a_value, b_value);
    mul_values(&mut product[..2 * third], &a[..third], &b[..third]);
    mul_values(&mut product[4 * third..], &a[2 * third..], &b[2 * third..]);
    interpolate(product, at_one, at_minus_one, is_negative, at_two);
}

/// Writes a(1) and |a(-1)|, and returns whether a(-1) is negative.
fn evaluate_at_ones(at_one: &mut [Limb], at_minus_one: &mut [Limb], a: &[Limb]) -> bool {
    let third = at_one.len() - 1;
    let (a0, a1, a2) = (&a[..third], &a[third..2 * third], &a[2 * third..]);
    at_one[third] = add(&mut at_one[..third], a0, a2).into();
    let is_negative = abs_diff::<false>(at_minus_one, at_one, a1);
    fits(add_assign(at_one, a1));
    is_negative
}

/// Replaces a(1) with a(2) = a(1) + a1 + 3·a2.
fn move_from_one_to_two(value: &mut [Limb], a: &[Limb]) {
    let third = value.len() - 1;
    let (a1, a2) = a[third..].split_at(third);
    fits(add_assign(value, a1));
    let (low, high) = value.split_at_mut(a2.len());
    fits(add_limb(high, kernel::add_mul_limb(low, a2, 3)));
}

/// Completes a `product` that holds c0 and c4, from its values at 1, at -1 (with its sign apart) and at 2.
fn interpolate(product: &mut [Limb], one: &mut [Limb], minus_one: &mut [Limb], is_negative: bool, two: &mut [Limb]) {
    let third = one.len() / 2 - 1;
    let (c0, c4) = (&product[..2 * third], &product[4 * third..]);
    let sub_minus_one = |value: &mut [Limb]| {
        fits(if is_negative { add_assign(value, minus_one) } else { sub_assign(value, minus_one) });
    };

    // two = (c(2) - c(-1)) / 3 = 5c4 + 3c3 + c2 + c1
    sub_minus_one(two);
    divide_by_three(two);
    // odd = (c(1) - c(-1)) / 2 = c3 + c1
    sub_minus_one(one);
    fits(kernel::shr_assign(one, 1) != 0);
    let odd = one;
    // even = odd + c(-1) - c0 = c4 + c2
    let even = minus_one;
    fits(if is_negative { kernel::sub_from(even, odd) } else { add_assign(even, odd) });
    fits(sub_assign(even, c0));
    // c3 = (two - odd - even) / 2 - 2c4
    let c3 = two;
    fits(sub_assign(c3, odd) | sub_assign(c3, even));
    fits(kernel::shr_assign(c3, 1) != 0);
    fits(sub_assign(c3, c4) | sub_assign(c3, c4));
    let (c2, c1) = (even, odd);
    fits(sub_assign(c2, c4) | sub_assign(c1, c3));

    product[2 * third..4 * third].copy_from_slice(&c2[..2 * third]);
    fits(add_assign(&mut product[4 * third..], &c2[2 * third..]));
    fits(add_assign(&mut product[third..], trimmed(c1)));
    fits(add_assign(&mut product[3 * third..], trimmed(c3)));
}

/// Divides `a`, a multiple of three, by three.
///
/// With m = (B - 1) / 3 and B = 2^64, the quotient q satisfies q·B - q = a·m. So q = q·B - a·m, in which each limb
/// depends only on those below it, and no multiplication waits for another.
fn divide_by_three(a: &mut [Limb]) {
    let mut pending: Limb = 0;
    for limb in a {
        let wide = u128::from(*limb) * u128::from(Limb::MAX / 3);
        let borrow;
        (*limb, borrow) = pending.overflowing_sub(wide as Limb);
        pending = limb.wrapping_sub((wide >> 64) as Limb).wrapping_sub(borrow.into());
    }
}
