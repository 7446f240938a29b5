//! Multiplication of slices: a ladder of algorithms, each the fastest over some range of lengths.

mod algorithm;
mod karatsuba;
mod ladder;
mod lopsided;
mod matrix;
pub mod secret;
#[cfg(test)]
mod tests;
mod toom3;
mod transformed;

pub use algorithm::Algorithm;
pub use ladder::schoolbook;
pub use matrix::{Signed, dot_products};
pub use transformed::Transformed;

use crate::kernel::UNROLLED_LIMBS;
use crate::limbs::low_zeros;
use crate::system::Limb;
use crate::transform::{fft, ntt};
use ladder::{Ladder, Method};

/// Writes `a * b` to `product`, whose length is `a.len() + b.len()`. One slice given twice is squared.
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (long, short) = longer_first(a, b);
    if let ([1..=Limb::MAX, ..], [1..=Limb::MAX, ..]) = (long, short) {
        Ladder::WHOLE.start(Ladder::WHOLE.route(long.len(), short.len(), is_square(a, b)), product, long, short);
    } else {
        mul_above_zeros(product, long, short);
    }
}

/// [`mul`], for the caller whose products are often so short that one more call would show.
#[cfg_attr(not(compact), inline(always))]
pub fn mul_inline(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    if !cfg!(compact) && a.len() == b.len() && (2..=UNROLLED_LIMBS).contains(&a.len()) {
        Ladder::WHOLE.route(a.len(), a.len(), is_square(a, b)).in_one_pass(product, a, b);
    } else {
        mul(product, a, b);
    }
}

/// Multiplies what is above the zero limbs at the bottom of each operand.
#[cold]
fn mul_above_zeros(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (a_zeros, b_zeros) = (low_zeros(a), low_zeros(b));
    if a_zeros == a.len() || b_zeros == b.len() {
        return product.fill(0);
    }
    let (zeros, rest) = product.split_at_mut(a_zeros + b_zeros);
    zeros.fill(0);
    mul(rest, &a[a_zeros..], &b[b_zeros..]);
}

/// Writes `a * a` to `product`, whose length is `2 * a.len()`.
#[inline]
pub fn square(product: &mut [Limb], a: &[Limb]) {
    mul(product, a, a);
}

/// Like [`mul`], with `algorithm` at the top level if it can split the operands, and no higher rung below it.
#[inline]
pub fn mul_with(product: &mut [Limb], a: &[Limb], b: &[Limb], algorithm: Algorithm) {
    let ((long, short), ladder) = (longer_first(a, b), Ladder::forcing(algorithm));
    match ladder.route(long.len(), short.len(), is_square(a, b)) {
        _ if short.is_empty() => product.fill(0),
        // A build in which no profile picks a transform reaches it only from here.
        method @ (Method::Fft | Method::Ntt) => method.transform(product, long, short),
        method => ladder.start(method, product, long, short),
    }
}

/// The most words that [`mul`] allocates for operands of these lengths, neither of them zero, above their low zeros.
#[inline]
pub fn working_words(a_len: usize, b_len: usize, square: bool) -> u64 {
    let (long, short) = (a_len.max(b_len), a_len.min(b_len));
    let method = Ladder::WHOLE.route(long, short, square);
    // The FFT may try two lengths and build a table for each, and no table is as large as the scratch.
    let fft_words = |long, short| 3 * fft::scratch_words(long, short);
    let transform = match method {
        Method::Ntt => ntt::scratch_words(long, short),
        Method::Fft => fft_words(long, short),
        // The parts of this product come down into the FFT's range.
        _ if short > fft::MAX_LIMBS && crate::profile::current().can.doubles => fft_words(long, fft::MAX_LIMBS),
        _ => 0,
    };
    method.scratch_len(long, short) as u64 + transform as u64
}

#[inline(always)]
fn longer_first<'a>(a: &'a [Limb], b: &'a [Limb]) -> (&'a [Limb], &'a [Limb]) {
    if a.len() >= b.len() { (a, b) } else { (b, a) }
}

#[inline(always)]
fn is_square(a: &[Limb], b: &[Limb]) -> bool {
    core::ptr::eq(a, b)
}
