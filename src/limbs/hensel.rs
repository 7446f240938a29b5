//! Inverses and exact quotients modulo a power of two, by Hensel's lifting. B is 2^64.

use super::{add_limb, bitwise, mul};
use crate::kernel::{self, Limb, LimbVec};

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

/// The low `len` limbs, at least one, of 1/`odd`.
pub fn inverse(odd: &[Limb], len: usize) -> LimbVec {
    let mut inverse = LimbVec::for_overwrite(len);
    kernel::with_scratch(3 * len, |scratch| lift(&mut inverse, odd, scratch));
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
/// No limb is estimated or corrected, and products above the length of `a` are never formed.
pub fn divide(a: &mut [Limb], odd: &[Limb]) {
    let inverse = limb_inverse(odd[0]);
    if let [divisor] = *odd {
        let mut owed = 0;
        for limb in a {
            let (rest, borrow) = limb.overflowing_sub(owed);
            *limb = rest.wrapping_mul(inverse);
            owed = ((u128::from(*limb) * u128::from(divisor)) >> Limb::BITS) as Limb + Limb::from(borrow);
        }
        return;
    }
    // Adding is faster than subtracting, so each limb is cleared by a multiple of `odd`. Those make up -a / odd.
    for i in 0..a.len() {
        let (digit, reach) = (a[i].wrapping_mul(inverse.wrapping_neg()), odd.len().min(a.len() - i));
        let (window, above) = a[i..].split_at_mut(reach);
        let _wrapped = add_limb(above, kernel::add_mul_limb(window, &odd[..reach], digit));
        a[i] = digit;
    }
    bitwise::negate(a);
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
