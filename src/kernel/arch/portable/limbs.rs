//! Sums, shifts and schoolbook products in safe Rust.

use super::wide::{add_rows, mul_add, sum_of_products};
use crate::kernel::{arch::IN_HALF_LIMBS, registers::wide_product};
use crate::system::Limb;
use alloc::vec::Vec;

/// `a + b + carry`, and the carry out.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn add_carrying(a: Limb, b: Limb, carry: bool) -> (Limb, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry as Limb);
    (sum, first | second)
}

/// `a - b - borrow`, and the borrow out.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn sub_borrowing(a: Limb, b: Limb, borrow: bool) -> (Limb, bool) {
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow as Limb);
    (difference, first | second)
}

/// Passes a carry through `step` on each limb of `a`, or of `out` if there is none, and of `b`.
///
/// Compilers keep the carry in a flag only within straight code, so the limbs go in blocks.
#[cfg_attr(not(compact), inline(always))]
pub fn chain(
    out: &mut [Limb],
    a: Option<&[Limb]>,
    b: &[Limb],
    step: impl Fn(Limb, Limb, bool) -> (Limb, bool),
) -> bool {
    let (out, a) = (&mut out[..b.len()], a.map(|a| &a[..b.len()]));
    let (mut carry, mut done) = (false, 0);
    macro_rules! blocks_of {
        ($len:expr) => {
            while b.len() - done >= $len {
                let (out, b) = (&mut out[done..done + $len], &b[done..done + $len]);
                let a = a.map(|a| &a[done..done + $len]);
                // Without an optimiser, a range would cost more than the sum.
                let mut i = 0;
                while i < $len {
                    (out[i], carry) = step(if let Some(a) = a { a[i] } else { out[i] }, b[i], carry);
                    i += 1;
                }
                done += $len;
            }
        };
    }
    if const { !cfg!(small) } {
        blocks_of!(16);
        blocks_of!(4);
    }
    blocks_of!(1);
    carry
}

/// Writes `a + b` to `sum` and returns the carry. All three have one length.
#[must_use]
pub fn add(sum: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    chain(sum, Some(a), b, add_carrying)
}

/// Writes `a - b` to `difference` and returns the borrow. All three have one length.
#[must_use]
pub fn sub(difference: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    chain(difference, Some(a), b, sub_borrowing)
}

/// Adds `b` to `a`, of the same length, and returns the carry.
#[must_use]
pub fn add_assign(a: &mut [Limb], b: &[Limb]) -> bool {
    chain(a, None, b, add_carrying)
}

/// Subtracts `b` from `a`, of the same length, and returns the borrow.
#[must_use]
pub fn sub_assign(a: &mut [Limb], b: &[Limb]) -> bool {
    chain(a, None, b, sub_borrowing)
}

/// Replaces `b` with `a - b`, of the same length, and returns the borrow.
#[must_use]
pub fn sub_from(b: &mut [Limb], a: &[Limb]) -> bool {
    chain(b, None, a, |b, a, borrow| sub_borrowing(a, b, borrow))
}

/// Replaces `a` with `a * factor + carry` and returns the limb above it.
#[must_use]
pub fn mul_limb_assign(a: &mut [Limb], factor: Limb, carry: Limb) -> Limb {
    a.iter_mut().fold(carry, |mut carry, a| {
        (*a, carry) = mul_add(*a, factor, 0, carry);
        carry
    })
}

/// Adds `a * factor` to `sum`, of the same length, and returns the limb that is carried out.
#[inline]
#[must_use]
pub fn add_mul_limb(sum: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
    add_rows(sum, a, &[factor])[0]
}

/// Subtracts `a * factor` from `difference`, of the same length, and returns the limb that is borrowed.
#[must_use]
pub fn sub_mul_limb(difference: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
    difference.iter_mut().zip(a).fold(0, |borrow, (difference, &a)| {
        if IN_HALF_LIMBS {
            // With !x = -x - 1, the difference is !(!difference + a·factor), and no borrow needs a comparison.
            let (low, high) = mul_add(a, factor, !*difference, borrow);
            *difference = !low;
            return high;
        }
        let (low, high) = mul_add(a, factor, 0, borrow);
        let under;
        (*difference, under) = difference.overflowing_sub(low);
        high + Limb::from(under)
    })
}

/// Appends `a + b`, or `a - b` if `SUBTRACTS`, to `out` and returns the carry or borrow. Its room need not be cleared.
#[inline]
#[must_use]
pub fn append_sum<const SUBTRACTS: bool>(out: &mut Vec<Limb>, a: &[Limb], b: &[Limb]) -> bool {
    let start = out.len();
    out.extend_from_slice(a);
    if SUBTRACTS { sub_assign(&mut out[start..], b) } else { add_assign(&mut out[start..], b) }
}

/// As [`append_sum`], for `a * factor` without the limb above it, which is returned.
#[inline]
#[must_use]
pub fn append_product(out: &mut Vec<Limb>, a: &[Limb], factor: Limb) -> Limb {
    let mut carry = 0;
    out.extend(a.iter().map(|&a| {
        let low;
        (low, carry) = mul_add(a, factor, 0, carry);
        low
    }));
    carry
}

/// Shifts `a` left by `bits`, below 64, and returns the bits shifted out, at the bottom of a limb.
#[inline]
pub fn shl_assign(a: &mut [Limb], bits: u32) -> Limb {
    // Each limb depends on two of the operand and on no result, so compilers can use vectors.
    let spill = |limb: Limb| limb >> 1 >> (63 - bits);
    spill(a.iter_mut().fold(0, |below, a| core::mem::replace(a, *a << bits | spill(below))))
}

/// Shifts `a` right by `bits`, below 64, and returns the bits shifted out, at the top of a limb.
#[inline]
pub fn shr_assign(a: &mut [Limb], bits: u32) -> Limb {
    let spill = |limb: Limb| limb << 1 << (63 - bits);
    let Some(&lowest) = a.first() else { return 0 };
    let top = a.len() - 1;
    for i in 0..top {
        a[i] = a[i] >> bits | spill(a[i + 1]);
    }
    a[top] >>= bits;
    spill(lowest)
}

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

/// Limbs of one operand that multiply the other in one pass.
#[rustfmt::skip]
const STRIP: usize = if cfg!(small) { 1 } else if IN_HALF_LIMBS { 2 } else { 4 };

/// Writes `long * short` to `product`, which is as long as both together.
pub fn mul(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    product[..long.len()].fill(0);
    let (strips, rest) = short.as_chunks::<STRIP>();
    for (index, strip) in strips.iter().enumerate() {
        add_strip(&mut product[STRIP * index..], long, strip);
    }
    let product = &mut product[STRIP * strips.len()..];
    match *rest {
        [a] if STRIP > 1 => add_strip(product, long, &[a]),
        [a, b] if STRIP > 2 => add_strip(product, long, &[a, b]),
        [a, b, c] if STRIP > 3 => add_strip(product, long, &[a, b, c]),
        _ => {}
    }
}

/// As [`mul`], for two operands of one length, from one to [`UNROLLED_LIMBS`](crate::kernel::UNROLLED_LIMBS).
#[cfg_attr(not(compact), inline(always))]
pub fn mul_unrolled(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    match (a, b) {
        (&[a0, a1], &[b0, b1]) => product.copy_from_slice(wide_product([a0, a1], [b0, b1]).as_flattened()),
        _ => mul(product, a, b),
    }
}

/// Writes `out[..long.len()] + long * strip` to `out`.
#[cfg_attr(not(compact), inline(always))]
fn add_strip<const WIDTH: usize>(out: &mut [Limb], long: &[Limb], strip: &[Limb; WIDTH]) {
    let (out, top) = out.split_at_mut(long.len());
    top[..WIDTH].copy_from_slice(&add_rows(out, long, strip));
}

/// Writes `a * a` to `product`: twice the products of different strips of `a`, plus the square of each strip.
pub fn square(product: &mut [Limb], a: &[Limb]) {
    product.fill(0);
    let (strips, rest) = a.as_chunks::<STRIP>();
    for (index, strip) in strips.iter().enumerate() {
        add_strip(&mut product[STRIP * (2 * index + 1)..], &a[STRIP * (index + 1)..], strip);
    }
    let (mut shifted_out, mut carry) = (0, false);
    let mut double_and_add = |out: &mut [Limb], square: &[Limb]| {
        for (out, &limb) in out.iter_mut().zip(square) {
            let doubled = *out << 1 | shifted_out;
            shifted_out = *out >> 63;
            (*out, carry) = add_carrying(doubled, limb, carry);
        }
    };
    let (blocks, top) = product.as_chunks_mut::<{ 2 * STRIP }>();
    for (block, strip) in blocks.iter_mut().zip(strips) {
        let mut square = [0; 2 * STRIP];
        add_strip(&mut square, strip, strip);
        double_and_add(block, &square);
    }
    let square = &mut [0; 2 * STRIP][..top.len()];
    mul(square, rest, rest);
    double_and_add(top, square);
}
