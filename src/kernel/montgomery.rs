//! Montgomery's reduction of limbs, and sums modulo m, on the current tier. No branch or address depends on a limb's value.
//!
//! With B = 2^64, a modulus m of n limbs, and `inverse` = -1/m mod B, the reduction of t is (t + q·m) / B^n for the
//! q below B^n that makes it whole. For t < m·B^n that is below 2m, and m is subtracted unless it is below m.

pub use super::arch::{montgomery_mul_unrolled as mul_unrolled, montgomery_reduce as reduce};

use super::Limb;
use super::registers::{self, array};
use super::secret::opaque;

/// The lengths that [`mul_unrolled`] takes on every tier.
pub const ALWAYS_UNROLLED: core::ops::RangeInclusive<usize> = 3..=4;

/// Returns from the function with `a` replaced by `registers::$operation` of the operands, if they are that short.
macro_rules! in_registers {
    ($operation:ident($a:ident, $b:expr, $modulus:ident)) => {
        in_registers!($operation($a, $b, $modulus) for 3 4 5 6 7 8)
    };
    ($operation:ident($a:ident, $b:expr, $modulus:ident) for $($len:literal)*) => {
        match $modulus.len() {
            $($len => return $a.copy_from_slice(&registers::$operation::<$len>(array($a), array($b), array($modulus))),)*
            _ => {}
        }
    };
}

/// Replaces `a` with `a + b` modulo m, or `a + a` if there is no `b`. Both are below m.
pub fn add(a: &mut [Limb], b: Option<&[Limb]>, modulus: &[Limb]) {
    in_registers!(sum(a, b.unwrap_or(a), modulus));
    let carry = match b {
        Some(b) => super::add_assign(a, b),
        None => super::shl_assign(a, 1) != 0,
    };
    reduce_once(a, carry, modulus);
}

/// Replaces `a` with `a - b` modulo m. Both are below m.
pub fn sub(a: &mut [Limb], b: &[Limb], modulus: &[Limb]) {
    in_registers!(difference(a, b, modulus));
    let borrow = super::sub_assign(a, b);
    add_modulus_if(a, borrow, modulus);
}

/// Replaces `a`, which has a `carry` above it and is below 2m, with its remainder.
pub fn reduce_once(a: &mut [Limb], carry: bool, modulus: &[Limb]) {
    let borrow = super::sub_assign(a, modulus);
    add_modulus_if(a, borrow & !carry, modulus);
}

/// Adds m to `a` if `a` is `negative`, and so has wrapped around.
pub fn add_modulus_if(a: &mut [Limb], negative: bool, modulus: &[Limb]) {
    let _cancelled = super::add_mul_limb(a, modulus, opaque(negative.into()));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{for_each_tier, portable};
    use crate::testing::{Operands, Shape};
    use alloc::vec;

    #[test]
    fn every_tier_matches_the_portable_reduction() {
        for_each_tier(|_| {
            let mut operands = Operands(64);
            for (len, round) in (1..=35).flat_map(|len| (0..40).map(move |round| (len, round))) {
                let [a, b, mut m] =
                    [(); 3].map(|()| if round == 0 { operands.limbs(Shape::AllOnes, len) } else { operands.hard(len) });
                m[0] |= 1;
                // The odd limbs are a group of order 2^63.
                let inverse = (0..63).fold(1, |power: Limb, _| power.wrapping_mul(power).wrapping_mul(m[0]));
                let inverse = inverse.wrapping_neg();
                for b in [Some(&b[..]), None] {
                    let (mut t, mut expected, mut result) = (vec![0; 2 * len], vec![0; len], vec![0; len]);
                    portable::mul(&mut t, &a, b.unwrap_or(&a));
                    portable::montgomery_reduce(&mut expected, &mut t.clone(), &m, inverse);
                    reduce(&mut result, &mut t, &m, inverse);
                    assert_eq!(result, expected);
                    result.clone_from(&a);
                    let unrolled = mul_unrolled(&mut result, b, &m, inverse);
                    assert_eq!(&result, if unrolled { &expected } else { &a });
                }
            }
        });
    }
}
