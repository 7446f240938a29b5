//! Montgomery's reduction of limbs, on the current tier. No branch or address depends on a limb's value.
//!
//! With B = 2^64, a modulus m of n limbs, and `inverse` = -1/m mod B, the reduction of t is (t + q·m) / B^n for the
//! q below B^n that makes it whole. m is subtracted from it only if it would not fit n limbs.

pub use super::arch::{montgomery_mul_unrolled as mul_unrolled, montgomery_reduce as reduce};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{Limb, for_each_tier, portable};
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
