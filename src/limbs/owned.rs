//! Sums, differences, products and shifts that allocate their result, for algorithms whose values change length as they run.
//!
//! No operand or result has a zero at its top.

use super::{add_assign, bit_len, fits, mul, sub, trimmed};
use crate::kernel::{self, LIMB_BITS, Limb, LimbVec};
use alloc::boxed::Box;

/// `a + b`.
pub fn sum(a: &[Limb], b: &[Limb]) -> LimbVec {
    if let Some(sum) = LimbVec::small_value(a).and_then(|a| a.checked_add(LimbVec::small_value(b)?)) {
        return LimbVec::from_u128(sum);
    }
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut sum = LimbVec::from_slice(long);
    if add_assign(&mut sum, short) {
        sum.push(1);
    }
    sum
}

/// `a - b`, which is not negative.
pub fn difference(a: &[Limb], b: &[Limb]) -> LimbVec {
    if let (Some(a), Some(b)) = (LimbVec::small_value(a), LimbVec::small_value(b)) {
        return LimbVec::from_u128(a - b);
    }
    let mut difference = LimbVec::for_overwrite(a.len());
    fits(sub(&mut difference, a, b));
    difference.trim();
    difference
}

/// `a * b`, by squaring if both are the same slice.
#[inline]
pub fn product(a: &[Limb], b: &[Limb]) -> LimbVec {
    if let (&[a], &[b]) = (a, b) {
        return LimbVec::from_u128(u128::from(a) * u128::from(b));
    } else if a.is_empty() || b.is_empty() {
        return LimbVec::default();
    }
    let mut product = boxed_product(a, b).into_vec();
    product.truncate(trimmed(&product).len());
    product.into()
}

/// A box comes back in registers, where a [`LimbVec`] would go through memory.
#[inline(never)]
fn boxed_product(a: &[Limb], b: &[Limb]) -> Box<[Limb]> {
    let mut product = kernel::boxed_for_overwrite(a.len() + b.len());
    mul::mul_short(&mut product, a, b);
    product
}

/// `a * 2^bits`, whose length in limbs must fit a `usize`.
pub fn shl(a: &[Limb], bits: u64) -> LimbVec {
    if a.is_empty() {
        return LimbVec::default();
    } else if let Some(shifted) = LimbVec::small_value(a).and_then(|a| shl_small(a, bits)) {
        return LimbVec::from_u128(shifted);
    }
    let mut shifted = LimbVec::for_overwrite((bit_len(a) + bits).div_ceil(LIMB_BITS as u64) as usize);
    let (whole, part) = split_shift(bits);
    let (zeros, rest) = shifted.split_at_mut(whole);
    let (middle, top) = rest.split_at_mut(a.len());
    zeros.fill(0);
    middle.copy_from_slice(a);
    let shifted_out = if part == 0 { 0 } else { kernel::shl_assign(middle, part) };
    if let [top] = top {
        *top = shifted_out;
    }
    shifted
}

/// `a * 2^bits`, if that fits.
#[inline(always)]
pub fn shl_small(a: u128, bits: u64) -> Option<u128> {
    (bits <= (a | 1).leading_zeros().into()).then(|| a << bits)
}

/// `a / 2^bits`, rounded down.
pub fn shr(a: &[Limb], bits: u64) -> LimbVec {
    let (whole, part) = split_shift(bits);
    let a = a.get(whole..).unwrap_or_default();
    if let Some(a) = LimbVec::small_value(a) {
        return LimbVec::from_u128(a >> part);
    }
    let mut shifted = LimbVec::from_slice(a);
    if part != 0 {
        kernel::shr_assign(&mut shifted, part);
    }
    shifted.trim();
    shifted
}

/// A count of bits as whole limbs, saturating, and the bits left over.
#[inline]
pub fn split_shift(bits: u64) -> (usize, u32) {
    (usize::try_from(bits / LIMB_BITS as u64).unwrap_or(usize::MAX), (bits % LIMB_BITS as u64) as u32)
}
