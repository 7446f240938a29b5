//! Sums, differences and comparisons of slices whose lengths may differ.

use crate::kernel::{self, Sums};
use crate::system::{LIMB_BITS, Limb};
use core::cmp::Ordering;

/// `a` without the zeros at its top.
#[inline]
pub fn trimmed(a: &[Limb]) -> &[Limb] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// The number of zero limbs at the bottom of `a`.
pub fn low_zeros(a: &[Limb]) -> usize {
    // Whole blocks are tested without a branch for each limb.
    let in_blocks =
        8 * a.as_chunks::<8>().0.iter().take_while(|block| block.iter().fold(0, |any, limb| any | limb) == 0).count();
    in_blocks + a[in_blocks..].iter().take_while(|&&limb| limb == 0).count()
}

/// The number of zero bits at the bottom of `a`, unless it is zero.
#[inline]
pub fn trailing_zeros(a: &[Limb]) -> Option<u64> {
    let index = if a.first() == Some(&0) { low_zeros(a) } else { 0 };
    Some(index as u64 * LIMB_BITS as u64 + u64::from(a.get(index)?.trailing_zeros()))
}

/// The position of the highest set bit plus one, or zero.
#[inline]
pub fn bit_len(a: &[Limb]) -> u64 {
    let a = trimmed(a);
    a.last().map_or(0, |top| a.len() as u64 * LIMB_BITS as u64 - u64::from(top.leading_zeros()))
}

/// Compares two values, which may have zeros at the top.
#[inline(never)]
pub fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    compare_trimmed(trimmed(a), trimmed(b))
}

/// Compares two values with no zeros at the top.
#[inline]
pub fn compare_trimmed(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Takes whether a step whose result is known to fit carried, borrowed or shifted a bit out. Debug builds check it.
#[inline(always)]
#[track_caller]
pub fn fits(overflow: bool) {
    debug_assert!(!overflow, "the result fits");
}

/// Takes a carry or borrow that is known to cancel a sign or a top bit kept elsewhere. Debug builds check that it came.
#[inline(always)]
#[track_caller]
pub fn cancels(overflow: bool) {
    debug_assert!(overflow, "the carry cancels");
}

/// Adds `limb` to `a` and returns the carry.
#[inline]
#[must_use]
pub fn add_limb(a: &mut [Limb], limb: Limb) -> bool {
    let [low, rest @ ..] = a else { return limb != 0 };
    let carry;
    (*low, carry) = low.overflowing_add(limb);
    carry && ripple(rest, 1, 0)
}

/// Subtracts `limb` from `a` and returns the borrow.
#[inline]
#[must_use]
pub fn sub_limb(a: &mut [Limb], limb: Limb) -> bool {
    let [low, rest @ ..] = a else { return limb != 0 };
    let borrow;
    (*low, borrow) = low.overflowing_sub(limb);
    borrow && ripple(rest, -1, Limb::MAX)
}

/// Adds `step` to one limb after another while they wrap around to `wrapped`, and returns whether they all did.
#[inline(never)]
fn ripple(a: &mut [Limb], step: i64, wrapped: Limb) -> bool {
    a.iter_mut().all(|limb| {
        *limb = limb.wrapping_add_signed(step);
        *limb == wrapped
    })
}

/// Adds `b` to `a`, which is at least as long, and returns the carry.
#[must_use]
pub fn add_assign(a: &mut [Limb], b: &[Limb]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    add_limb(high, kernel::add_assign(low, b).into())
}

/// Subtracts `b` from `a`, which is at least as long, and returns the borrow.
#[must_use]
pub fn sub_assign(a: &mut [Limb], b: &[Limb]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    sub_limb(high, kernel::sub_assign(low, b).into())
}

/// Writes `a + b` to `sum` and returns the carry. `sum` is as long as `a`, and `b` is no longer.
#[inline]
#[must_use]
pub fn add(sum: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let (low, high) = sum.split_at_mut(b.len());
    let carry = kernel::add(low, &a[..b.len()], b);
    if a.len() == b.len() {
        return carry;
    }
    high.copy_from_slice(&a[b.len()..]);
    add_limb(high, carry.into())
}

/// Writes `|a - b|` to `difference` and returns whether `a < b`. `difference` is as long as `a`, and `b` is no longer.
#[cfg_attr(not(compact), inline(always))]
pub fn abs_diff<const STRAIGHT: bool>(difference: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let ((low, high), (a_low, a_high)) = (difference.split_at_mut(b.len()), a.split_at(b.len()));
    // The top limbs nearly always decide.
    let is_less = match (a_high.last(), a_low.last(), b.last()) {
        (Some(1..), _, _) => false,
        (None, Some(a_top), Some(b_top)) if a_top != b_top => a_top < b_top,
        _ => compare(a, b).is_lt(),
    };
    // Which is larger is a coin toss, so the operands are swapped without a branch.
    let (larger, smaller) = core::hint::select_unpredictable(is_less, (b, a_low), (a_low, b));
    let mut borrow = Sums::<STRAIGHT>::sub(low, larger, smaller);
    for (high, &limb) in high.iter_mut().zip(a_high) {
        (*high, borrow) = limb.overflowing_sub(borrow.into());
    }
    fits(borrow);
    is_less
}
