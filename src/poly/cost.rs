//! Rough running times, by which a product's method is chosen. The unit is one product of limbs.

use super::coefficient::Sizes;
use crate::profile::{self, NEVER};
use crate::system::LIMB_BITS;
use crate::transform::fft::planes::Planes;

/// Making and adding one term of a schoolbook product, beyond the arithmetic.
const TERM: u64 = 50;

/// Packing and unpacking one slot, beyond the work on each of its limbs.
const SLOT: u64 = 25;

/// Packing and unpacking one limb.
const PACKED_LIMB: u64 = 8;

/// The buffers of one packed product.
const PACKED_PRODUCT: u64 = 300;

/// No product by planes costs less.
pub const LEAST_PLANES: u64 = 1200;

/// Multiplying factors of `len` coefficients together by these planes of digits.
#[inline]
pub fn planes(planes: &Planes, len: usize) -> u64 {
    let (count, points) = planes.transforms();
    LEAST_PLANES + (count * points) as u64 * u64::from(points.ilog2()) / 2 + SLOT * len as u64 / 2
}

/// Multiplying each term of one factor by each of the other.
#[inline]
pub fn schoolbook(a: Sizes, b: Sizes) -> u64 {
    let [a_len, b_len] = [a, b].map(|sizes| sizes.total_limbs.div_ceil(sizes.terms.max(1)));
    a.terms.saturating_mul(b.terms).saturating_mul(TERM + a_len + b_len + integer_product(a_len, b_len))
}

/// Multiplying factors of these lengths column by column, into sums of `bits` bits.
#[inline]
pub fn columns(a_len: usize, b_len: usize, bits: u64) -> u64 {
    let quarters = if bits <= LIMB_BITS as u64 { 3 } else { 6 };
    (a_len as u64).saturating_mul(b_len as u64).saturating_mul(quarters) / 4 + SLOT * (a_len + b_len) as u64 / 2
}

/// Multiplying factors of `len` coefficients together by the NTT.
#[inline]
pub fn residues(len: usize) -> u64 {
    let profile = profile::current();
    let per_level = if profile.can.fused_lanes > 0 && profile.mul.ntt != NEVER { 4 } else { 20 };
    4 * LEAST_PLANES + len as u64 * (per_level * u64::from(len.ilog2()) + SLOT / 2)
}

/// Multiplying factors of these many slots, each of `bits` bits, as integers.
#[inline]
pub fn kronecker(a_slots: usize, b_slots: usize, bits: u64) -> u64 {
    let [a_len, b_len] = [a_slots, b_slots].map(|slots| limbs(bits.saturating_mul(slots as u64)));
    let packing = PACKED_PRODUCT + SLOT * (a_slots + b_slots) as u64 + PACKED_LIMB * (a_len + b_len);
    packing.saturating_add(integer_product(a_len, b_len))
}

/// The lesser of a quadratic product and a transform.
#[inline]
fn integer_product(a_len: u64, b_len: u64) -> u64 {
    let levels = (a_len.min(b_len) + 1).ilog2();
    a_len.saturating_mul(b_len).min((a_len + b_len).saturating_mul(u64::from(2 * levels)))
}

#[inline]
fn limbs(bits: u64) -> u64 {
    bits.div_ceil(LIMB_BITS as u64)
}
