//! Which functions stand behind each operator.

use super::{BigInt, Sign, arithmetic, bits, division};
use crate::biguint::product_of;
use core::{iter::Product, ops::Mul};

arithmetic_operators!(BigInt, arithmetic, division, for_integers);
bit_operators!(BigInt, bits);
for_integers!(shift_operators!(BigInt, bits,));
checked_operators!(BigInt, sub: BigInt::checked_sub, mul: BigInt::checked_mul);

/// Long products are multiplied as a balanced tree.
impl<T> Product<T> for BigInt
where
    BigInt: Mul<T, Output = BigInt>,
{
    fn product<I: Iterator<Item = T>>(factors: I) -> BigInt {
        let mut sign = Sign::Plus;
        let magnitude = product_of(factors.map(|factor| {
            let factor = BigInt::ONE * factor;
            sign = sign * factor.sign;
            factor.magnitude
        }));
        BigInt { sign, magnitude }
    }
}
