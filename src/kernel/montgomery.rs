//! Montgomery's reduction of limbs, and sums modulo m, on the current tier. No branch or address depends on a limb's value.
//!
//! With B = 2^64, a modulus m of n limbs, and `inverse` = -1/m mod B, the reduction of t is (t + q·m) / B^n for the
//! q below B^n that makes it whole. For t < m·B^n that is below 2m, and m is subtracted unless it is below m.

pub use super::arch::{
    montgomery_clear_block as clear_block, montgomery_square_unrolled as square_unrolled,
    montgomery_unrolled_limbs as unrolled_limbs,
};
pub use super::arch::{
    montgomery_mul_unrolled as mul_unrolled, montgomery_product as product, montgomery_reduce as reduce,
};

use super::registers::{self, array};
use crate::system::{Limb, secret::Bit};

/// Returns from the function with `a` replaced by `registers::$operation` of the operands, if they are that short.
macro_rules! in_registers {
    ($operation:ident($a:ident, $b:expr, $modulus:ident)) => {
        in_registers!($operation($a, $b, $modulus) for 3 4 5 6 7 8)
    };
    ($operation:ident($a:ident, $b:expr, $modulus:ident) for $($len:literal)*) => {
        match $modulus.len() {
            $($len if !cfg!(compact) => return $a.copy_from_slice(&registers::$operation::<$len>(array($a), array($b), array($modulus))),)*
            _ => {}
        }
    };
}

/// Replaces `a` with `a + b` modulo m. Both are below m.
pub fn add(a: &mut [Limb], b: &[Limb], modulus: &[Limb]) {
    in_registers!(sum(a, b, modulus));
    let carry = super::add_assign(a, b);
    reduce_once(a, Bit::new(carry), modulus);
}

/// Replaces `a`, which is below m, with `a + a` modulo m.
pub fn double(a: &mut [Limb], modulus: &[Limb]) {
    in_registers!(sum(a, a, modulus));
    let carry = super::shl_assign(a, 1) != 0;
    reduce_once(a, Bit::new(carry), modulus);
}

/// Replaces `a` with `a - b` modulo m. Both are below m.
pub fn sub(a: &mut [Limb], b: &[Limb], modulus: &[Limb]) {
    in_registers!(difference(a, b, modulus));
    let borrow = super::sub_assign(a, b);
    add_modulus_if(a, Bit::new(borrow), modulus);
}

/// Replaces `a`, which has a `carry` above it and is below 2m, with its remainder.
pub fn reduce_once(a: &mut [Limb], carry: Bit, modulus: &[Limb]) {
    let borrow = super::sub_assign(a, modulus);
    add_modulus_if(a, Bit::new(borrow) & !carry, modulus);
}

/// Adds m to `a` if `a` is `negative`, and so has wrapped around.
pub fn add_modulus_if(a: &mut [Limb], negative: Bit, modulus: &[Limb]) {
    let _cancelled = super::add_mul_limb(a, modulus, negative.limb());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::portable;
    use crate::profile::for_each_tier;
    use crate::testing::{Operands, Pattern, reference};
    use alloc::vec;
    use num_bigint::BigUint;

    /// The reduction of `t` by its definition, a limb at a time.
    fn reduction(t: BigUint, modulus: &[Limb], inverse: Limb) -> BigUint {
        let m = reference(modulus);
        let step = |t: BigUint, _| (&m * t.iter_u64_digits().next().unwrap_or(0).wrapping_mul(inverse) + t) >> 64;
        let sum = modulus.iter().fold(t, step);
        if sum < m { sum } else { sum - m }
    }

    #[test]
    fn reductions_follow_their_definition_on_every_tier() {
        for_each_tier(|_| {
            let mut operands = Operands(64);
            for (len, round) in (1..=35).flat_map(|len| (0..40).map(move |round| (len, round))) {
                let [a, b, mut m] = [(); 3]
                    .map(|()| if round == 0 { operands.limbs(Pattern::AllOnes, len) } else { operands.hard(len) });
                m[0] |= 1;
                // The odd limbs are a group of order 2^63.
                let inverse = (0..63).fold(1, |power: Limb, _| power.wrapping_mul(power).wrapping_mul(m[0]));
                let inverse = inverse.wrapping_neg();
                for b in [&b, &a] {
                    let (mut t, mut result) = (vec![0; 2 * len], vec![0; len]);
                    portable::mul(&mut t, &a, b);
                    let expected = reduction(reference(&t), &m, inverse);
                    reduce(&mut result, &mut t, &m, inverse);
                    assert_eq!(reference(&result), expected);
                    if (3..=unrolled_limbs()).contains(&len) {
                        result.clone_from(&a);
                        match core::ptr::eq(b, &a) {
                            true => square_unrolled(&mut result, &m, inverse),
                            false => mul_unrolled(&mut result, b, &m, inverse),
                        }
                        assert_eq!(reference(&result), expected);
                    }
                }
            }
        });
    }
}
