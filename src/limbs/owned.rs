//! Sums, differences, products and shifts that allocate their result, for algorithms whose values change length as they run.
//!
//! No operand or result has a zero at its top.

use super::mul::Destination;
use super::{add_limb, bit_len, mul, sub_limb, trimmed};
use crate::kernel;
use crate::system::{self, LIMB_BITS, Limb, LimbVec, spares};
use alloc::{boxed::Box, vec::Vec};

/// `a + b`.
pub fn sum(a: &[Limb], b: &[Limb]) -> LimbVec {
    if let Some(sum) = LimbVec::small_value(a).and_then(|a| a.checked_add(LimbVec::small_value(b)?)) {
        return LimbVec::from_u128(sum);
    }
    without_top_zero(boxed_sum(a, b))
}

/// `a + b`, with one limb above the longer. A box comes back in registers, where a [`LimbVec`] would go through memory.
pub fn boxed_sum(a: &[Limb], b: &[Limb]) -> Box<[Limb]> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (mut sum, carry) = appended::<false>(long, short, long.len() + 1);
    sum.push(carry.into());
    sum.into()
}

/// `long` plus or minus `short`, with room for `capacity` limbs, and the carry or borrow.
#[inline(always)]
fn appended<const SUBTRACTS: bool>(long: &[Limb], short: &[Limb], capacity: usize) -> (Vec<Limb>, bool) {
    let (mut limbs, (beside, above)) = (spares::with_capacity(capacity), long.split_at(short.len()));
    let mut carry = kernel::append_sum::<SUBTRACTS>(&mut limbs, beside, short);
    if !above.is_empty() {
        limbs.extend_from_slice(above);
        carry = if SUBTRACTS { sub_limb } else { add_limb }(&mut limbs[short.len()..], carry.into());
    }
    (limbs, carry)
}

/// The value of `limbs`, of which only the top one may be a leading zero. It often is, so this does not branch.
#[cfg_attr(not(compact), inline(always))]
pub fn without_top_zero(limbs: Box<[Limb]>) -> LimbVec {
    let mut limbs = limbs.into_vec();
    limbs.truncate(limbs.len() - usize::from(limbs.last() == Some(&0)));
    limbs.into()
}

/// `a - b`, which is not negative.
pub fn difference(a: &[Limb], b: &[Limb]) -> LimbVec {
    if let (Some(a), Some(b)) = (LimbVec::small_value(a), LimbVec::small_value(b)) {
        return LimbVec::from_u128(a - b);
    }
    let mut difference = LimbVec::from(boxed_difference(a, b).expect("the difference is not negative").into_vec());
    difference.trim();
    difference
}

/// `a - b`, as long as `a`, unless that is negative.
#[inline]
pub fn boxed_difference(a: &[Limb], b: &[Limb]) -> Option<Box<[Limb]>> {
    let (difference, borrow) = appended::<true>(a, Some(b).filter(|b| b.len() <= a.len())?, a.len());
    (!borrow).then(|| difference.into())
}

/// `a * b`, by squaring if both are the same slice.
#[inline]
pub fn product(a: &[Limb], b: &[Limb]) -> LimbVec {
    if let (&[a], &[b]) = (a, b) {
        return LimbVec::from_u128(u128::from(a) * u128::from(b));
    } else if a.is_empty() || b.is_empty() {
        return LimbVec::default();
    }
    let mut product = boxed_product(a, b, || {}).into_vec();
    product.truncate(trimmed(&product).len());
    product.into()
}

/// `a * b`, neither of them empty, as long as both together. `check` is called first unless they are short.
#[cfg_attr(not(compact), inline(always))]
pub fn boxed_product(a: &[Limb], b: &[Limb], check: impl FnOnce()) -> Box<[Limb]> {
    #[inline(never)]
    fn long(a: &[Limb], b: &[Limb]) -> Box<[Limb]> {
        match (a, b) {
            (long, short @ ([_] | [_, _])) | (short @ ([_] | [_, _]), long) => boxed_multiple(long, short),
            _ => {
                let mut product = system::boxed_for_overwrite(a.len() + b.len());
                mul::routed(&mut product, a, b);
                product
            }
        }
    }
    mul::short_or(NewMemory, a, b, |_| {
        check();
        long(a, b)
    })
}

struct NewMemory;

impl Destination for NewMemory {
    type Result = Box<[Limb]>;

    #[inline(always)]
    fn fill(self, len: usize, write: impl FnOnce(&mut [Limb])) -> Box<[Limb]> {
        let mut limbs = system::boxed_for_overwrite(len);
        write(&mut limbs);
        limbs
    }
}

/// A product by a limb or two is so fast that it would notice the clearing of its memory.
#[inline(never)]
fn boxed_multiple(long: &[Limb], short: &[Limb]) -> Box<[Limb]> {
    let mut product = spares::with_capacity(long.len() + short.len());
    let top = kernel::append_product(&mut product, long, short[0]);
    product.push(top);
    if let &[_, high] = short {
        let top = kernel::add_mul_limb(&mut product[1..], long, high);
        product.push(top);
    }
    product.into()
}

/// `a * 2^bits`, whose length in limbs must fit a `usize`.
pub fn shl(a: &[Limb], bits: u64) -> LimbVec {
    if a.is_empty() {
        return LimbVec::default();
    } else if let Some(shifted) = LimbVec::small_value(a).and_then(|a| shl_small(a, bits)) {
        return LimbVec::from_u128(shifted);
    }
    let mut shifted = spares::with_capacity((bit_len(a) + bits).div_ceil(LIMB_BITS as u64) as usize);
    let (whole, part) = split_shift(bits);
    shifted.resize(whole, 0);
    shifted.extend_from_slice(a);
    if let top @ 1.. = if part == 0 { 0 } else { kernel::shl_assign(&mut shifted[whole..], part) } {
        shifted.push(top);
    }
    shifted.into()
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
