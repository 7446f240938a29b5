//! One power from the low bits of the exponent up, for engines whose products are so short that they wait on latency.
//!
//! Only the squares of the base depend on each other. Every second one is multiplied into the bucket for its two bits of
//! the exponent, beside that chain and with no branch, and the power is b1·b2²·b3³ (Yao's method).

use crate::kernel::{LIMB_BITS, Limb};
use crate::limbs::bit_len;
use crate::limbs::modular::engine::{Engine, Word};

/// Shorter exponents do not repay the products at the end.
pub const FEWEST_BITS: u64 = 20;

/// Writes the remainder of `base` to the power `exponent`.
pub fn pow<const LEN: usize>(engine: &Word<LEN>, remainder: &mut [Limb], base: &[Limb], exponent: &[Limb]) {
    let (mut square, mut one, registers) = ([0; LEN], [0; LEN], engine.0);
    engine.enter(&mut square, base);
    // Bucket 1 starts as a plain 1 and stays plain, so the power needs no product to leave.
    one[0] = 1;
    let mut buckets = [one; 4];
    engine.enter(&mut buckets[2], &[1]);
    buckets[3] = buckets[2];
    let mut left = bit_len(exponent).div_ceil(2);
    for &(mut limb) in exponent {
        for _ in 0..left.min(LIMB_BITS as u64 / 2) {
            let fourth = registers.product(square, square);
            let bucket = &mut buckets[limb as usize % 4];
            *bucket = registers.product(*bucket, square);
            (square, limb, left) = (registers.product(fourth, fourth), limb >> 2, left - 1);
        }
    }
    let upper = registers.product(buckets[2], buckets[3]);
    let power = registers.product(registers.product(upper, upper), registers.product(buckets[1], buckets[3]));
    remainder.copy_from_slice(&power);
}
