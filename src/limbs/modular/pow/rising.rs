//! One power from the low bits of the exponent up, for engines whose products are so short that they wait on latency.
//!
//! Only the squares of the base depend on each other. Every second one is multiplied into the bucket for its two bits of
//! the exponent, beside that chain and with no branch, and the power is b1·b2²·b3³ (Yao's method).

use crate::kernel::registers::Registers;
use crate::kernel::simd::{Simd, vectorized};
use crate::kernel::{Fused, LIMB_BITS, Limb};
use crate::limbs::bit_len;
use crate::limbs::modular::engine::{Engine, Word};

/// Shorter exponents do not repay the products at the end.
pub const FEWEST_BITS: u64 = 20;

/// Writes the remainder of `base` to the power `exponent`, which has at least [`FEWEST_BITS`].
pub fn pow<const LEN: usize>(engine: &Word<LEN>, remainder: &mut [Limb], base: &[Limb], exponent: &[Limb]) {
    let mut square = [0; LEN];
    engine.enter(&mut square, base);
    // The vectors are of no use here, but the instructions that come with them multiply without moving operands about.
    let power = match Fused::current().filter(|_| LEN > 1) {
        Some(fused) => vectorized!(fused.narrow(), raise(engine.0, square, exponent)),
        None => raise(engine.0, square, exponent),
    };
    remainder.copy_from_slice(&power);
}

#[cfg_attr(not(unoptimized), inline(always))]
fn raise<const LEN: usize>(registers: Registers<LEN>, mut square: [Limb; LEN], exponent: &[Limb]) -> [Limb; LEN] {
    // Bucket 1 starts as a plain 1 and stays plain, so the power needs no product to leave. Buckets 2 and 3 start as the
    // base, which saves a division to enter 1, and so the exponent gives up 5.
    let (mut buckets, mut owed) = ([square; 4], 5);
    buckets[1] = core::array::from_fn(|index| (index == 0).into());
    let mut left = bit_len(exponent).div_ceil(2);
    for limb in exponent {
        let (mut limb, borrow) = limb.overflowing_sub(owed);
        owed = borrow.into();
        for _ in 0..left.min(LIMB_BITS as u64 / 2) {
            let squared = registers.product(square, square);
            let next = registers.product(squared, squared);
            let bucket = &mut buckets[limb as usize % 4];
            *bucket = registers.product(*bucket, square);
            (square, limb, left) = (next, limb >> 2, left - 1);
        }
    }
    let upper = registers.product(buckets[2], buckets[3]);
    registers.product(registers.product(upper, upper), registers.product(buckets[1], buckets[3]))
}
