//! Karatsuba's step compiled once for each short length.
//!
//! With loops, the sums of a step on 32 limbs cost a fifth of the whole. In straight code they cost a third of that,
//! and the step beats the schoolbook from about 10 limbs.

use crate::kernel::{self, Limb, Straight};
use core::ops::RangeInclusive;

/// The lengths that [`mul`] takes.
pub const LENGTHS: RangeInclusive<usize> = 9..=32;

/// The shortest part of the shortest operand.
const LEAST: usize = *LENGTHS.start() / 2;

type Product = fn(&mut [Limb], &[Limb], &[Limb]);

macro_rules! products {
    ($($leaf:literal)*; $($len:literal)*) => {
        [$(leaf::<$leaf>,)* $(step::<$len, { usize::div_ceil($len, 2) }>,)*]
    };
}

/// The product for each length from [`LEAST`].
static PRODUCTS: [Product; *LENGTHS.end() + 1 - LEAST] =
    products!(4 5 6 7 8; 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

/// Writes `a * b` to `product`, where both have the same one of [`LENGTHS`], or are parts of such operands.
#[inline(always)]
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    PRODUCTS[a.len() - LEAST](product, a, b);
}

fn leaf<const LEN: usize>(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let [a, b] = [a, b].map(|operand| operand.first_chunk::<LEN>().expect("the table is indexed by length"));
    kernel::mul_unrolled(product, a, b);
}

#[inline(never)]
fn step<const LEN: usize, const HALF: usize>(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let mut cross = [[0; HALF]; 2];
    super::step::<Straight>(&mut product[..2 * LEN], &a[..LEN], &b[..LEN], false, cross.as_flattened_mut(), mul);
}
