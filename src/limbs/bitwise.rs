//! Bit operations on a sign and a magnitude, as if the value were in two's complement with endless sign bits.
//!
//! Negation keeps the zero limbs at the bottom, negates the next, and inverts the rest, so no carry runs far.

use crate::system::{Limb, LimbVec};
use num_traits::PrimInt;

/// Replaces `a` with `-a` modulo its length, and returns whether it is zero.
#[inline]
pub fn negate(a: &mut [Limb]) -> bool {
    let Some(low) = a.iter().position(|&limb| limb != 0) else { return true };
    a[low] -= 1;
    a[low..].iter_mut().for_each(|limb| *limb = !*limb);
    false
}

/// A function of two bits, applied to all the bits of two integers.
pub trait Operation {
    fn apply<T: PrimInt>(a: T, b: T) -> T;
}

macro_rules! operations {
    ($($Name:ident: $operator:tt),*) => {$(
        #[doc = concat!("`", stringify!($operator), "`.")]
        pub struct $Name;

        impl Operation for $Name {
            #[inline]
            fn apply<T: PrimInt>(a: T, b: T) -> T {
                a $operator b
            }
        }
    )*};
}

operations!(And: &, Or: |, Xor: ^);

/// The magnitude of `a` combined with `b`, and whether it is negative. A negative operand is not zero.
#[inline]
pub fn combine<Op: Operation>(a: &[Limb], a_negative: bool, b: &[Limb], b_negative: bool) -> (LimbVec, bool) {
    let len = result_len::<Op>(a.len(), a_negative, b.len(), b_negative);
    let mut result = LimbVec::with_capacity(len);
    result.extend_from_slice(&a[..len.min(a.len())]);
    let negative = combine_low::<Op>(&mut result, a_negative, b, b_negative, len);
    (result, negative)
}

/// Like [`combine`], but leaves the magnitude in `a`.
#[inline]
pub fn combine_assign<Op: Operation>(a: &mut LimbVec, a_negative: bool, b: &[Limb], b_negative: bool) -> bool {
    combine_low::<Op>(a, a_negative, b, b_negative, result_len::<Op>(a.len(), a_negative, b.len(), b_negative))
}

/// The limbs above which the result has only sign bits. Those of one operand may decide it alone, as zeros do for `&`.
#[inline]
fn result_len<Op: Operation>(a_len: usize, a_negative: bool, b_len: usize, b_negative: bool) -> usize {
    let decides = |negative| Op::apply(sign_bits(negative), 0) == Op::apply(sign_bits(negative), Limb::MAX);
    let longer = a_len.max(b_len);
    (if decides(a_negative) { a_len } else { longer }).min(if decides(b_negative) { b_len } else { longer })
}

/// Combines the lowest `len` limbs of the operands.
#[inline]
fn combine_low<Op: Operation>(a: &mut LimbVec, a_negative: bool, b: &[Limb], b_negative: bool, len: usize) -> bool {
    a.resize(len);
    if a_negative {
        negate(a);
    }
    let b = &b[..len.min(b.len())];
    let (beside, above) = a.split_at_mut(b.len());
    let mut pairs = beside.iter_mut().zip(b);
    if b_negative {
        for (a, &b) in &mut pairs {
            *a = Op::apply(*a, b.wrapping_neg());
            if b != 0 {
                break;
            }
        }
    }
    pairs.for_each(|(a, &b)| *a = Op::apply(*a, b ^ sign_bits(b_negative)));
    above.iter_mut().for_each(|a| *a = Op::apply(*a, sign_bits(b_negative)));
    let negative = Op::apply(sign_bits(a_negative), sign_bits(b_negative)) != 0;
    // Zeros under ones stand for -2^(64·len).
    if negative && negate(a) {
        a.push(1);
    }
    a.shrink();
    negative
}

#[inline]
fn sign_bits(negative: bool) -> Limb {
    Limb::from(negative).wrapping_neg()
}
