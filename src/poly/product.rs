//! The choice of a method for a product of polynomials.

use super::coefficient::{Sizes, to_big_int};
use super::uneven::{self, Layer};
use super::{cost, kronecker, schoolbook, short};
use crate::{BigInt, system::LIMB_BITS};
use alloc::{vec, vec::Vec};

/// Slots of up to this many bits take no more room than two `BigInt`s of zero, so any coefficients may go in them.
const NARROW_SLOT_BITS: u64 = 512;

/// The coefficients of `a * b`. Equal factors are squared.
#[inline]
pub fn mul(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let b = if a == b { a } else { b };
    let (a_sizes, b_sizes) = (Sizes::of(a), Sizes::of(b));
    let bits = kronecker::slot_bits(a_sizes, b_sizes);
    let (method, dense_cost) = short::route([a.len(), b.len()], [a_sizes, b_sizes]);
    let square = core::ptr::eq(a, b);
    let zeros = || vec![BigInt::ZERO; a.len() + b.len() - 1];

    if bits > NARROW_SLOT_BITS && !(is_even(a.len(), a_sizes) && is_even(b.len(), b_sizes)) {
        let (a, b) = (Layer::split(a), (!square).then(|| Layer::split(b)));
        let b = b.as_ref().unwrap_or(&a);
        if uneven::cost(&a, b) < dense_cost {
            let mut product = zeros();
            uneven::add_product(&mut product, &a, b);
            return product;
        }
    } else if cost::schoolbook(a_sizes, b_sizes) < dense_cost {
        let (a, b) = (schoolbook::terms(a), (!square).then(|| schoolbook::terms(b)));
        let mut product = zeros();
        schoolbook::add_product(&mut product, &a, b.as_ref().unwrap_or(&a), false);
        return product;
    }
    short::mul(a, b, bits, method, to_big_int)
}

/// Whether `len` coefficients have a third of the limbs that they would if all were as long as the longest.
#[inline]
fn is_even(len: usize, sizes: Sizes) -> bool {
    sizes.max_bits.div_ceil(LIMB_BITS as u64).saturating_mul(len as u64) <= 3 * sizes.total_limbs
}
