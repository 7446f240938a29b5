//! One power from the low bits of the exponent up, for engines whose products are so short that they wait on latency.
//!
//! Only the squares of the base depend on each other. Every second one is multiplied into the bucket for its two bits of
//! the exponent, beside that chain and with no branch, and the power is b1·b2²·b3³ (Yao's method).

use crate::kernel::Fused;
use crate::kernel::simd::{Simd, vectorized};
use crate::limbs::bit_len;
use crate::limbs::modular::engine::{Engine, Products};
use crate::system::{LIMB_BITS, Limb};

/// Writes the remainder of `base` to the power `exponent`, which has at least four bits.
///
/// The engine's elements have `WIDTH` words, and it takes no scratch.
pub fn pow<const WIDTH: usize>(engine: impl Engine + Copy, remainder: &mut [Limb], base: &[Limb], exponent: &[Limb]) {
    let mut square = [0; WIDTH];
    engine.enter(&mut square, base);
    // The vectors are of no use here, but the instructions that come with them multiply without moving operands about.
    let [_, one, two, three] = match Fused::current() {
        Some(fused) if const { WIDTH > 1 } => vectorized!(fused.narrow(), raise(engine, square, exponent)),
        _ => raise(engine, square, exponent),
    };
    let upper = product(engine, two, three);
    let power = product(engine, product(engine, upper, upper), product(engine, one, three));
    engine.leave(remainder, &power, &mut []);
}

#[inline(always)]
fn product<const WIDTH: usize>(ring: impl Products, mut a: [Limb; WIDTH], b: [Limb; WIDTH]) -> [Limb; WIDTH] {
    ring.mul(&mut a, &b, &mut []);
    a
}

#[cfg_attr(not(compact), inline(always))]
fn raise<const WIDTH: usize>(
    ring: impl Products + Copy,
    mut square: [Limb; WIDTH],
    exponent: &[Limb],
) -> [[Limb; WIDTH]; 4] {
    // Each bucket starts as the base, which saves a division to enter 1, and so the exponent gives up 1 + 2 + 3.
    let (mut buckets, mut owed) = ([square; 4], 6);
    let mut left = bit_len(exponent).div_ceil(2);
    for limb in exponent {
        let (mut limb, borrow) = limb.overflowing_sub(owed);
        owed = borrow.into();
        for _ in 0..left.min(LIMB_BITS as u64 / 2) {
            let squared = product(ring, square, square);
            let next = product(ring, squared, squared);
            let bucket = &mut buckets[limb as usize % 4];
            *bucket = product(ring, *bucket, square);
            (square, limb, left) = (next, limb >> 2, left - 1);
        }
    }
    buckets
}
