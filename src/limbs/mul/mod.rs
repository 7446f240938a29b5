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
pub use ladder::{Ladder, Method, schoolbook};
pub use matrix::{Signed, dot_products};
pub use transformed::Transformed;

use crate::kernel::{self, UNROLLED_LIMBS};
use crate::limbs::low_zeros;
use crate::profile;
use crate::system::Limb;
use crate::transform::{fft, ntt};

/// Writes `a * b` to `product`, whose length is `a.len() + b.len()`. One slice given twice is squared.
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    routed(product, a, b);
}

/// [`mul`], for the caller that would notice one more call.
#[cfg_attr(not(compact), inline(always))]
pub fn routed(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (long, short) = longer_first(a, b);
    if let ([1..=Limb::MAX, ..], [1..=Limb::MAX, ..]) = (long, short) {
        Ladder::WHOLE.start(Ladder::WHOLE.route(long.len(), short.len(), is_square(a, b)), product, long, short);
    } else {
        mul_above_zeros(product, long, short);
    }
}

/// Where a product goes: into a slice of its length, or into new memory.
pub trait Destination {
    type Result;

    /// Has `write` fill `len` limbs.
    fn fill(self, len: usize, write: impl FnOnce(&mut [Limb])) -> Self::Result;
}

impl Destination for &mut [Limb] {
    type Result = ();

    #[inline(always)]
    fn fill(self, len: usize, write: impl FnOnce(&mut [Limb])) {
        write(&mut self[..len]);
    }
}

/// [`mul`] for operands of one length from 2 to [`UNROLLED_LIMBS`], or else `other`.
///
/// This is the route's first line, compiled once for each length, since so short a product notices every step.
#[cfg_attr(not(compact), inline(always))]
pub fn short_or<D: Destination>(out: D, a: &[Limb], b: &[Limb], other: impl FnOnce(D) -> D::Result) -> D::Result {
    type Of<D> = fn(D, &[Limb], &[Limb]) -> <D as Destination>::Result;
    #[rustfmt::skip]
    fn of<D: Destination, const LEN: usize>(out: D, a: &[Limb], b: &[Limb]) -> D::Result {
        let (a, b) = (&a[..LEN], &b[..LEN]);
        out.fill(2 * LEN, #[inline(always)] |product| kernel::mul_unrolled(product, a, b))
    }
    if const { !cfg!(compact) } && a.len() == b.len() && (2..=UNROLLED_LIMBS).contains(&a.len()) {
        let table: &[Of<D>; UNROLLED_LIMBS - 1] =
            &[of::<D, 2>, of::<D, 3>, of::<D, 4>, of::<D, 5>, of::<D, 6>, of::<D, 7>, of::<D, 8>];
        return table[a.len() - 2](out, a, b);
    }
    other(out)
}

/// [`mul`], for the caller whose products are often short.
#[inline]
pub fn mul_short(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    short_or(product, a, b, |product| mul(product, a, b));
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
        _ if short > fft::MAX_LIMBS && profile::current().can.doubles => fft_words(long, fft::MAX_LIMBS),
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
