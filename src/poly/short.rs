//! Products whose coefficients may fit a limb, and then need no packing.

use super::coefficient::{Coefficient, Sizes};
use super::{columns, cost, kronecker, residues};
use crate::system::{LIMB_BITS, Limb, hints};
use crate::transform::fft::planes::{Extent, Inputs, Outputs, Planes};
use crate::transform::ntt;
use alloc::vec::Vec;
use core::ops::Range;

pub enum Method {
    Columns {
        signed: bool,
    },
    /// Planes of digits in the FFT.
    Planes(Planes),
    Residues {
        signed: bool,
    },
    Packed,
}

/// The method that is estimated to be fastest for factors of these lengths, and its cost.
#[inline]
pub fn route([a_len, b_len]: [usize; 2], [a, b]: [Sizes; 2]) -> (Method, u64) {
    let (bits, len) = (kronecker::slot_bits(a, b), a_len + b_len);
    let (widest, signed) = (a.max_bits.max(b.max_bits), a.has_negative || b.has_negative);
    let fit_words = widest + u64::from(signed) <= LIMB_BITS as u64;
    let by_columns = Method::Columns { signed: signed || bits <= LIMB_BITS as u64 };
    let columns = if fit_words { cost::columns(a_len, b_len, bits) } else { u64::MAX };
    if columns < cost::LEAST_PLANES {
        return (by_columns, columns);
    }
    let extent = |len, sizes: Sizes| Extent { len, terms: sizes.terms, bits: sizes.max_bits };
    let planes = Planes::new(extent(a_len, a), extent(b_len, b)).map(|it| (Method::Planes(it), cost::planes(&it, len)));
    let residues =
        (fit_words && ntt::convolves(a_len.min(b_len))).then(|| (Method::Residues { signed }, cost::residues(len)));
    let others = [planes, residues, Some((by_columns, columns))].into_iter().flatten();
    others.fold(
        (Method::Packed, cost::kronecker(a_len, b_len, bits)),
        |best, other| if other.1 < best.1 { other } else { best },
    )
}

/// As [`kronecker::mul`], by a `method` from [`route`].
pub fn mul<C: Coefficient, T>(
    a: &[C],
    b: &[C],
    bits: u64,
    method: Method,
    finish: impl Fn(bool, &[Limb]) -> T,
) -> Vec<T> {
    let planes = match method {
        Method::Columns { signed: true } => return columns::mul::<true, C, T>(a, b, bits, finish),
        Method::Columns { signed: false } => return columns::mul::<false, C, T>(a, b, bits, finish),
        Method::Residues { signed } => return residues::mul(a, b, signed, finish),
        Method::Packed => return kronecker::mul(a, b, bits, finish),
        Method::Planes(planes) => planes,
    };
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BigInt;
    use crate::poly::coefficient::to_big_int;
    use crate::profile::for_each_tier;
    use crate::testing::Operands;
    use alloc::vec;

    #[test]
    fn columns_and_residues_agree_with_the_packed_product() {
        fn check<C: Coefficient>(a: &[C], b: &[C], signed: bool) {
            let bits = kronecker::slot_bits(Sizes::of(a), Sizes::of(b));
            let by = |method| -> Vec<BigInt> { mul(a, b, bits, method, to_big_int) };
            let packed = by(Method::Packed);
            assert!(by(Method::Columns { signed }) == packed && by(Method::Residues { signed }) == packed);
        }
        for_each_tier(|_| {
            let mut operands = Operands(7);
            for lens in [[1, 1], [1, 6], [2, 3], [5, 4], [7, 7], [70, 3], [150, 131]] {
                let extremes = [1 << 63, Limb::MAX, Limb::MAX >> 1].map(|limb| lens.map(|len| vec![limb; len]));
                for [a, b] in extremes.into_iter().chain([lens.map(|len| operands.hard(len))]) {
                    check(&a, &b, false);
                    check(&a, &a, false);
                    for shift in [0, 33, 37] {
                        let [a, b] = [&a, &b].map(|all| Vec::from_iter(all.iter().map(|&limb| limb as i64 >> shift)));
                        check(&a, &a, true);
                        check(&a, &Vec::from_iter(b.iter().map(|c| !c)), true);
                    }
                }
            }
        });
    }
}
