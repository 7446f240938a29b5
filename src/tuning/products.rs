//! Products that the public [`Algorithm`](crate::Algorithm) cannot force.

pub use crate::limbs::mul::thresholds::{MATRIX_MAX_RATIO, SCHOOLBOOK_BELOW, WRAPPED_MAX_RATIO, fills_transform};

use super::Side;
use crate::BigUint;
use crate::kernel::{self, LimbVec};
use crate::limbs::{add_assign, add_limb, fits, mul, owned};
use crate::transform::fft::{Load, Plan};
use crate::transform::ntt;

/// For `secret_karatsuba`, on operands of one length.
pub fn secret(side: Side, a: &BigUint, b: &BigUint) -> BigUint {
    let (a, b) = (a.operand(), b.operand());
    let mut product = LimbVec::for_overwrite(2 * a.len());
    kernel::with_scratch(3 * a.len() + 128, |scratch| match side {
        Side::Below => kernel::mul(&mut product, a, b),
        Side::From => mul::secret::karatsuba(&mut product, a, Some(b), scratch),
    });
    BigUint::from_limbs(product)
}

/// For `wrapped_ntt`: the product of two operands of one length, modulo B^k - 1 for a k a little above that.
pub fn wrapped(side: Side, a: &BigUint, b: &BigUint) -> BigUint {
    let (a, b) = (a.operand(), b.operand());
    let mut residue = LimbVec::zeroed(ntt::wrap_len(a.len() + 2));
    if side == Side::From {
        ntt::mul_wrapped(&mut residue, a, b);
    } else {
        for part in owned::product(a, b).chunks(residue.len()) {
            let carry = add_assign(&mut residue, part);
            fits(add_limb(&mut residue, carry.into()));
        }
    }
    BigUint::from_limbs(residue)
}

/// The product of two 2 × 2 matrices, given by rows and by columns, with or without shared transforms.
pub fn matrices(shared: bool, rows: &[[BigUint; 2]; 2], columns: &[[BigUint; 2]; 2]) -> [[BigUint; 2]; 2] {
    let [rows, columns] = [rows, columns].map(|it| it.each_ref().map(|pair| pair.each_ref().map(BigUint::operand)));
    let entries = mul::matrix::dot_products_with(rows, columns, [false; 2], |_, _| shared);
    entries.map(|row| row.map(|entry| BigUint::from_limbs(entry.magnitude)))
}

/// The limbs of the longest product that fits the transform for one of `len` limbs.
pub fn transform_len(len: usize) -> usize {
    Plan::at_least(len, Load::Single).next().map_or(len, |plan| plan.limbs())
}

/// An operand for many products, with or without its transform.
///
/// The library passes over the transform if the other operand is short. Zeros at the top of that one prevent it.
pub struct Factor(mul::Factor);

impl Factor {
    /// Ready for [`mul`](Self::mul) with a product of `len` limbs.
    pub fn new(transformed: bool, b: &BigUint, len: usize) -> Factor {
        Factor(mul::Factor::with_plan(transformed, len, Load::Single, LimbVec::from_slice(b.operand())))
    }

    /// Ready for [`difference`](Self::difference).
    pub fn wrapping(transformed: bool, b: &BigUint) -> Factor {
        Factor(mul::Factor::with_plan(
            transformed,
            b.operand().len() + 2,
            Load::Double,
            LimbVec::from_slice(b.operand()),
        ))
    }

    pub fn mul(&self, a: &[u64]) -> BigUint {
        let mut product = LimbVec::for_overwrite(a.len() + self.0.limbs().len());
        self.0.mul(&mut product, a);
        BigUint::from_limbs(product)
    }

    /// `c - a * self`, which is from zero to `self`. `a` is no longer than `self`, and `c` is longer.
    pub fn difference(&self, c: &BigUint, a: &[u64]) -> BigUint {
        let (mut c, len) = (LimbVec::from_slice(c.operand()), self.0.limbs().len() + 1);
        self.0.sub_product(&mut c, a, len);
        c.truncate(len);
        BigUint::from_limbs(c)
    }
}
