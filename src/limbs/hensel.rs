//! Inverses and exact quotients modulo a power of two, by Hensel's lifting. B is 2^64.

use super::column::Column;
use super::{bitwise, mul};
use crate::kernel::{self, UNROLLED_LIMBS as BLOCK, montgomery};
use crate::system::{self, Limb, LimbVec};

/// 1/`odd` modulo B, in constant time.
///
/// The first guess x is right to five bits. If odd·x = 1 - e, then odd·x·(1 + e) = 1 - e², so each step doubles that.
#[inline]
pub const fn limb_inverse(odd: Limb) -> Limb {
    let mut x = odd.wrapping_mul(3) ^ 2;
    let (mut error, mut bits) = (Limb::wrapping_sub(1, odd.wrapping_mul(x)), 5);
    while bits < Limb::BITS {
        (x, error, bits) = (x.wrapping_mul(error.wrapping_add(1)), error.wrapping_mul(error), 2 * bits);
    }
    x
}

/// 1/`odd` modulo B², in constant time, by one more of Newton's steps.
#[inline]
pub const fn two_limb_inverse(odd: u128) -> u128 {
    let low = limb_inverse(odd as Limb) as u128;
    low.wrapping_mul(u128::wrapping_sub(2, odd.wrapping_mul(low)))
}

/// The low `len` limbs, at least one, of 1/`odd`.
pub fn inverse(odd: &[Limb], len: usize) -> LimbVec {
    let mut inverse = LimbVec::for_overwrite(len);
    system::with_scratch(3 * len, |scratch| lift(&mut inverse, odd, scratch));
    inverse
}

/// Writes the low limbs of -1/`odd` to `inverse`, one at a time and in constant time. `rest` is scratch of that length.
pub fn negated_inverse_secret(inverse: &mut [Limb], odd: &[Limb], rest: &mut [Limb]) {
    // `rest` is 1 + odd·inverse, and each limb of the inverse clears one of it.
    let (len, factor) = (inverse.len(), limb_inverse(odd[0]).wrapping_neg());
    rest.fill(0);
    rest[0] = 1;
    for (i, limb) in inverse.iter_mut().enumerate() {
        *limb = rest[i].wrapping_mul(factor);
        let reach = odd.len().min(len - i);
        let carry = kernel::add_mul_limb(&mut rest[i..i + reach], &odd[..reach], *limb);
        rest.get_mut(i + reach).into_iter().for_each(|above| *above = carry);
    }
}

/// Replaces `a` with `a / odd` modulo its length, from the lowest limb up. That is the quotient, if there is no remainder.
///
/// No limb is estimated or corrected, and the products above the length of `a` are left out.
#[inline]
pub fn divide(a: &mut [Limb], odd: &[Limb]) {
    let (len, inverse) = (a.len(), limb_inverse(odd[0]));
    if len.min(odd.len()) <= BLOCK {
        return divide_by_columns(a, odd, inverse);
    }
    // Montgomery's reduction of -a adds just the quotient's multiple. What it writes above `len` limbs is never used.
    system::with_scratch(len + BLOCK, |t| {
        negate_into(t, a);
        let (cleared, mut carry) = ((len - 1) / BLOCK * BLOCK, 0);
        for done in (0..cleared).step_by(BLOCK) {
            let odd = &odd[..odd.len().min(len - done)];
            carry = montgomery::clear_block(&mut t[done..][..BLOCK + odd.len()], odd, inverse.wrapping_neg(), carry);
        }
        // With both lengths constant, the last block's columns are unrolled.
        let mut last = [0; BLOCK];
        negate_into(&mut last, &t[cleared..][..BLOCK]);
        divide_by_columns(&mut last, &odd[..BLOCK], inverse);
        t[cleared..][..BLOCK].copy_from_slice(&last);
        a.copy_from_slice(&t[..len]);
    });
}

/// Writes the low limbs of -`a`. They go one at a time, as a wider load of limbs that were just written would stall.
#[inline(always)]
fn negate_into(out: &mut [Limb], a: &[Limb]) {
    let mut carry = true;
    out.iter_mut().zip(a).for_each(|(out, limb)| (*out, carry) = (!limb).overflowing_add(carry.into()));
}

/// Sums the product of the quotient and `odd` column by column, and chooses each limb so that its column ends as `a` does.
#[inline(always)]
fn divide_by_columns(a: &mut [Limb], odd: &[Limb], inverse: Limb) {
    let mut column = Column::default();
    for i in 0..a.len() {
        let reach = i.min(odd.len() - 1);
        for (&digit, &limb) in a[i - reach..i].iter().zip(odd[1..=reach].iter().rev()) {
            column.add_product(digit, limb);
        }
        a[i] = a[i].wrapping_sub(column.limbs()[0]).wrapping_mul(inverse);
        column.add_product(a[i], odd[0]);
        column = column.carry();
    }
}

/// Newton's step: if odd·x = 1 + e·B^k, then x - x·e·B^k is the inverse modulo B^2k.
fn lift(inverse: &mut [Limb], odd: &[Limb], scratch: &mut [Limb]) {
    let len = inverse.len();
    if len == 1 {
        inverse[0] = limb_inverse(odd[0]);
        return;
    }
    let (low, high) = inverse.split_at_mut(len.div_ceil(2));
    lift(low, odd, scratch);
    let odd = &odd[..odd.len().min(len)];
    let (product, correction) = scratch.split_at_mut(len + low.len());
    let (written, zeros) = product.split_at_mut(odd.len() + low.len());
    mul::mul(written, odd, low);
    zeros.fill(0);
    mul::mul(&mut correction[..2 * high.len()], &product[low.len()..len], &low[..high.len()]);
    high.copy_from_slice(&correction[..high.len()]);
    bitwise::negate(high);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Operands, reference};
    use alloc::vec;

    #[test]
    fn both_inverses_give_one() {
        let mut operands = Operands(5);
        for (odd_len, len) in (1..30).flat_map(|odd_len| [1, 2, 7, 33].map(|len| (odd_len, len))) {
            let (mut odd, mut negated) = (operands.hard(odd_len), vec![1; len]);
            odd[0] |= 1;
            negated_inverse_secret(&mut negated, &odd, &mut vec![1; len]);
            bitwise::negate(&mut negated);
            assert_eq!(*inverse(&odd, len), *negated);
            assert_eq!(reference(&odd) * reference(&negated) % (reference(&[1]) << (64 * len)), reference(&[1]));
        }
    }
}
