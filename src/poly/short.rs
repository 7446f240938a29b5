//! Products whose coefficients fit a limb, and go straight into the transform.

use super::coefficient::{Coefficient, Sizes};
use super::{cost, kronecker};
use crate::system::{LIMB_BITS, Limb, hints};
use crate::transform::fft::planes::{Extent, Inputs, Outputs, Planes};
use alloc::vec::Vec;
use core::ops::Range;

/// As [`kronecker::mul`], by planes of digits if the coefficients are short and that is estimated to be faster.
pub fn mul<C: Coefficient, T>(a: &[C], b: &[C], sizes: [Sizes; 2], finish: impl Fn(bool, &[Limb]) -> T) -> Vec<T> {
    let bits = kronecker::slot_bits(sizes[0], sizes[1]);
    let Some(planes) = plan([a.len(), b.len()], sizes) else { return kronecker::mul(a, b, bits, finish) };
    let mut product = Vec::with_capacity(a.len() + b.len() - 1);
    hints::prefer_huge_pages(product.spare_capacity_mut());
    let [read_a, read_b] = [a, b].map(|all| move |range: Range<usize>, inputs: &mut Inputs| read(&all[range], inputs));
    let mut write = |outputs: &Outputs, len: usize| match bits.div_ceil(LIMB_BITS as u64) {
        1 => write::<1, T>(&mut product, outputs, len, &finish),
        2 => write::<2, T>(&mut product, outputs, len, &finish),
        _ => write::<3, T>(&mut product, outputs, len, &finish),
    };
    planes.convolve(&read_a, (!core::ptr::eq(a, b)).then_some(&read_b), &mut write);
    product
}

/// The planes for factors of these lengths, if they beat one packed product.
#[inline]
fn plan([a_len, b_len]: [usize; 2], [a, b]: [Sizes; 2]) -> Option<Planes> {
    let packed_cost = cost::kronecker(a_len, b_len, kronecker::slot_bits(a, b));
    if packed_cost < cost::LEAST_PLANES {
        return None;
    }
    let extent = |len, sizes: Sizes| Extent { len, terms: sizes.terms, bits: sizes.max_bits };
    Planes::new(extent(a_len, a), extent(b_len, b)).filter(|planes| cost::planes(planes, a_len + b_len) < packed_cost)
}

fn read<C: Coefficient>(coefficients: &[C], inputs: &mut Inputs) {
    for ((coefficient, magnitude), sign) in coefficients.iter().zip(&mut inputs.magnitudes).zip(&mut inputs.signs) {
        *magnitude = coefficient.limb().unwrap_or(0);
        *sign = u64::from(coefficient.is_negative()) << 63;
    }
}

/// Appends the first `len` of `outputs`, each of which fits `LIMBS` limbs with its sign.
#[inline]
fn write<const LIMBS: usize, T>(
    product: &mut Vec<T>,
    outputs: &Outputs,
    len: usize,
    finish: impl Fn(bool, &[Limb]) -> T,
) {
    product.extend((0..len.min(outputs[0].len())).map(|index| {
        let mut limbs: [Limb; LIMBS] = core::array::from_fn(|limb| outputs[limb][index]);
        let negative = (limbs[LIMBS - 1] as i64) < 0;
        let mut carry = negative;
        for limb in &mut limbs {
            (*limb, carry) = (*limb ^ kronecker::mask(negative)).overflowing_add(carry.into());
        }
        finish(negative, &limbs)
    }));
}
