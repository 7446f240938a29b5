//! Which functions stand behind each operator.

use super::{BigUint, arithmetic, bits, division, product_of, shift};
use core::{iter::Product, ops::Mul};
use num_traits::ToPrimitive;

arithmetic_operators!(BigUint, arithmetic, division, for_unsigned);
bit_operators!(BigUint, bits);
for_integers!(shift_operators!(BigUint, shift,));
checked_operators!(BigUint, sub: |a, b| (a >= b).then(|| a - b), mul: BigUint::mul_within_limit);

/// `%=` on a primitive, whose remainder always fits it.
macro_rules! primitive_remainder {
    ($P:ty) => {
        form!(RemAssign::rem_assign, |a: &mut $P, b: BigUint| { *a %= &b });
        form!(RemAssign::rem_assign, |a: &mut $P, b: &BigUint| {
            if let Some(divisor) = b.to_u128() {
                assert!(divisor != 0, "attempt to divide by zero");
                let remainder = (a.abs_diff(0) as u128 % divisor) as $P;
                *a = if *a > 0 { remainder } else { remainder.wrapping_neg() };
            }
        });
    };
}

for_integers!(primitive_remainder!());

/// Long products are multiplied as a balanced tree.
impl<T> Product<T> for BigUint
where
    BigUint: Mul<T, Output = BigUint>,
{
    fn product<I: Iterator<Item = T>>(factors: I) -> BigUint {
        product_of(factors.map(|factor| BigUint::ONE * factor))
    }
}
