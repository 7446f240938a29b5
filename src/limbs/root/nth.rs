//! Roots of any degree, by Newton's iteration with doubling precision.

use super::sqrt;
use crate::kernel::{Limb, LimbVec};
use crate::limbs::div::{div_limb_assign, quotient};
use crate::limbs::owned::{product, shl, shr, sum};
use crate::limbs::{bit_len, compare, fits, pow, sub_limb};

/// The root of `a` of the given degree, which is not zero.
pub fn nth_root(a: &[Limb], degree: u32) -> LimbVec {
    match degree {
        1 => LimbVec::from_slice(a),
        2 => sqrt(a),
        _ => settled(nearly(a, degree.into()), a, degree.into()),
    }
}

/// The root, given the root or one more.
fn settled(mut root: LimbVec, a: &[Limb], degree: u64) -> LimbVec {
    if compare(&pow(&root, degree), a).is_gt() {
        fits(sub_limb(&mut root, 1));
        root.trim();
    }
    root
}

/// The root of `a`, or one more.
///
/// Newton's step x ← ((n - 1)·x + a / x^(n-1)) / n stays at or above the root r, and turns an excess e into at most
/// n·e² / 2r. Starting from the root of the top bits, e is at most 2^(k+1), where k is the bits left to find. So one
/// step leaves less than 1 if r has 2k + log2(n) + 3 bits.
fn nearly(a: &[Limb], degree: u64) -> LimbVec {
    let root_bits = bit_len(a).div_ceil(degree);
    let low_bits = root_bits.saturating_sub(u64::from(degree.ilog2()) + 4) / 2;
    if root_bits <= 1 {
        return LimbVec::from_u128(root_bits.into());
    } else if low_bits == 0 {
        // Too few bits are known for Newton's step, so they are found one at a time.
        let high = shr(a, degree);
        return sum(&shl(&settled(nearly(&high, degree), &high, degree), 1), &[1]);
    }
    let high = sum(&nearly(&shr(a, low_bits * degree), degree), &[1]);
    let correction = quotient(&shr(a, low_bits * (degree - 1)), &pow(&high, degree - 1));
    let mut root = sum(&shl(&product(&high, &[degree - 1]), low_bits), &correction);
    div_limb_assign(&mut root, degree);
    root.trim();
    root
}
