//! Arithmetic modulo an odd m so short that it stays in registers. No branch or address depends on a value.
//!
//! With R = 2^(64 LEN) and q = t/m mod R, the low halves of t and q·m are equal, so (t - q·m) / R is the difference of
//! the high halves. For t < m·R it lies between -m and m.

use super::portable::{add_carrying, mul_add, sub_borrowing};
use crate::system::{Limb, secret};

/// A modulus of `LEN` limbs. Operands and results are below it.
#[derive(Clone, Copy)]
pub struct Registers<const LEN: usize> {
    pub modulus: [Limb; LEN],
    /// 1/m mod R.
    pub inverse: [Limb; LEN],
}

impl<const LEN: usize> Registers<LEN> {
    /// a·b / R mod m. One factor may be any number below R.
    #[inline(always)]
    pub fn product(&self, a: [Limb; LEN], b: [Limb; LEN]) -> [Limb; LEN] {
        self.product_less(a, b, None)
    }

    /// a·b / R - c mod m. The high half gives up c while it waits for the multiple of m.
    #[inline(always)]
    pub fn product_less(&self, a: [Limb; LEN], b: [Limb; LEN], c: Option<[Limb; LEN]>) -> [Limb; LEN] {
        let [low, high] = wide_product(a, b);
        let high = c.map_or(high, |c| self.difference(high, c));
        let quotient = low_product(low, self.inverse);
        difference(high, wide_product(quotient, self.modulus)[1], self.modulus)
    }

    #[inline(always)]
    pub fn sum(&self, a: [Limb; LEN], b: [Limb; LEN]) -> [Limb; LEN] {
        sum(a, b, self.modulus)
    }

    #[inline(always)]
    pub fn difference(&self, a: [Limb; LEN], b: [Limb; LEN]) -> [Limb; LEN] {
        difference(a, b, self.modulus)
    }
}

/// The first `LEN` of `limbs`.
#[inline(always)]
pub fn array<const LEN: usize>(limbs: &[Limb]) -> [Limb; LEN] {
    *limbs.first_chunk().expect("the operand is as long as the modulus")
}

/// a + b mod m, as a - (m - b).
#[inline(always)]
pub fn sum<const LEN: usize>(a: [Limb; LEN], b: [Limb; LEN], modulus: [Limb; LEN]) -> [Limb; LEN] {
    difference(a, chain(modulus, b, sub_borrowing).0, modulus)
}

/// a - b mod m, where b may also be m.
#[inline(always)]
pub fn difference<const LEN: usize>(a: [Limb; LEN], b: [Limb; LEN], modulus: [Limb; LEN]) -> [Limb; LEN] {
    let (difference, borrow) = chain(a, b, sub_borrowing);
    add_if(difference, borrow, modulus)
}

/// The remainder of `a`, which has a `carry` above it and is below 2m.
#[inline(always)]
pub fn reduced<const LEN: usize>(a: [Limb; LEN], carry: bool, modulus: [Limb; LEN]) -> [Limb; LEN] {
    let (difference, borrow) = chain(a, modulus, sub_borrowing);
    add_if(difference, borrow & !carry, modulus)
}

#[inline(always)]
fn add_if<const LEN: usize>(a: [Limb; LEN], negative: bool, mut modulus: [Limb; LEN]) -> [Limb; LEN] {
    let mask = secret::opaque(Limb::from(negative).wrapping_neg());
    for limb in &mut modulus {
        *limb &= mask;
    }
    chain(a, modulus, add_carrying).0
}

/// The sum or difference that `step` makes of each pair of limbs, and its carry or borrow.
#[inline(always)]
fn chain<const LEN: usize>(
    mut a: [Limb; LEN],
    b: [Limb; LEN],
    step: impl Fn(Limb, Limb, bool) -> (Limb, bool),
) -> ([Limb; LEN], bool) {
    let mut carry = false;
    for i in 0..LEN {
        (a[i], carry) = step(a[i], b[i], carry);
    }
    (a, carry)
}

/// The low half of `a * b`. Of the products that reach its top limb, only the low limbs count.
#[inline(always)]
fn low_product<const LEN: usize>(a: [Limb; LEN], b: [Limb; LEN]) -> [Limb; LEN] {
    let mut low = [0; LEN];
    for i in 0..LEN {
        let mut carry = 0;
        for j in 0..LEN - 1 - i {
            (low[i + j], carry) = mul_add(a[i], b[j], low[i + j], carry);
        }
        low[LEN - 1] = a[i].wrapping_mul(b[LEN - 1 - i]).wrapping_add(low[LEN - 1]).wrapping_add(carry);
    }
    low
}

/// The low and high halves of `a * b`.
#[inline(always)]
pub(super) fn wide_product<const LEN: usize>(a: [Limb; LEN], b: [Limb; LEN]) -> [[Limb; LEN]; 2] {
    let mut halves = [[0; LEN]; 2];
    let product = halves.as_flattened_mut();
    for i in 0..LEN {
        for j in 0..LEN {
            let carry = if j == 0 { 0 } else { product[i + LEN] };
            (product[i + j], product[i + LEN]) = mul_add(a[i], b[j], product[i + j], carry);
        }
    }
    halves
}
