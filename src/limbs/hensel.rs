//! Inverses and exact quotients modulo a power of two, by Hensel's lifting. B is 2^64.

use super::column::Column;
use super::{bitwise, mul, sub_assign};
use crate::kernel;
use crate::system::{self, Limb, LimbVec};
use core::array::from_fn;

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
pub fn divide(a: &mut [Limb], odd: &[Limb]) {
    /// The limbs of the quotient that are found at once: a strip of a schoolbook product.
    const BLOCK: usize = 8;
    let inverse = limb_inverse(odd[0]);
    if a.len() < BLOCK || odd.len() <= 2 {
        return divide_by_columns(a, odd, inverse);
    }
    // With both lengths constant, the columns of a block are unrolled.
    let low: [Limb; BLOCK] = from_fn(|i| odd.get(i).copied().unwrap_or(0));
    system::with_scratch(odd.len() + BLOCK, |scratch| {
        let mut rest = a;
        while rest.len() >= BLOCK {
            let odd = &odd[..odd.len().min(rest.len())];
            let (block, above) = rest.split_at_mut(BLOCK);
            divide_by_columns(block, &low, inverse);
            if above.is_empty() {
                return;
            }
            // The product's low limbs are what the block held, so they cancel with no borrow.
            mul::mul(&mut scratch[..BLOCK + odd.len()], block, odd);
            let _wrapped = sub_assign(above, &scratch[BLOCK..][..odd.len().min(above.len())]);
            rest = above;
        }
        divide_by_columns(rest, odd, inverse);
    });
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
