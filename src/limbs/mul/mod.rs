//! Multiplication of slices: a ladder of algorithms, each the fastest over some range of lengths.

mod algorithm;
mod factor;
mod karatsuba;
mod ladder;
mod lopsided;
pub mod matrix;
mod schoolbook;
pub mod secret;
#[cfg(test)]
mod tests;
pub mod thresholds;
mod toom3;

pub use algorithm::Algorithm;
pub use factor::Factor;
pub use matrix::{Signed, dot_products};

use crate::kernel::{self, Limb, SCHOOLBOOK_MAX_LIMBS, Tier};
use crate::limbs::low_zeros;
use crate::transform::{fft, ntt};
use ladder::Ladder;
use thresholds::{SCHOOLBOOK_BELOW, Thresholds};

/// Writes `a * b` to `product`, whose length is `a.len() + b.len()`. One slice given twice is squared.
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    mul_inline(product, a, b);
}

/// [`mul`], for the caller whose products are so short that one more call would show.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn mul_inline(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (long, short) = longer_first(a, b);
    if let ([0, ..], [_, ..]) | (_, [0, ..]) = (long, short) {
        mul_above_zeros(product, long, short);
    } else if is_unrolled(long, short) {
        karatsuba::unrolled::mul(product, long, short);
    } else if !(1..SCHOOLBOOK_BELOW).contains(&short.len()) || long.len() > SCHOOLBOOK_MAX_LIMBS {
        climb(product, long, short, None);
    } else if is_square(long, short) {
        kernel::square(product, long);
    } else {
        kernel::mul(product, long, short);
    }
}

/// [`mul`], with straight code for equal lengths at which choosing a rung would be a good part of the time.
#[inline]
pub fn mul_short(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    type Multiplier = fn(&mut [Limb], &[Limb], &[Limb]);
    fn straight<const LEN: usize>(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
        let [a, b] = [a, b].map(|limbs| limbs.first_chunk::<LEN>().expect("the table is indexed by length"));
        kernel::mul_unrolled(product, a, b);
    }
    const BY_LENGTH: &[Multiplier] = &[
        mul,
        mul,
        straight::<2>,
        straight::<3>,
        straight::<4>,
        straight::<5>,
        straight::<6>,
        straight::<7>,
        straight::<8>,
    ];
    match BY_LENGTH.get(a.len()) {
        Some(multiply) if a.len() == b.len() => multiply(product, a, b),
        _ => mul(product, a, b),
    }
}

/// Multiplies what is above the zero limbs at the bottom of each operand.
#[cold]
fn mul_above_zeros(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (a_zeros, b_zeros) = (low_zeros(a), low_zeros(b));
    let (zeros, rest) = product.split_at_mut(a_zeros + b_zeros);
    zeros.fill(0);
    mul(rest, &a[a_zeros..], &b[b_zeros..]);
}

/// Whether the ladder would end in an unrolled Karatsuba step, which is too short to repay the climb.
#[inline(always)]
fn is_unrolled(a: &[Limb], b: &[Limb]) -> bool {
    karatsuba::unrolled::LENGTHS.contains(&a.len())
        && a.len() == b.len()
        && !is_square(a, b)
        && Thresholds::of(Tier::current()).karatsuba_wins(a.len())
}

/// Writes `a * a` to `product`, whose length is `2 * a.len()`.
#[inline]
pub fn square(product: &mut [Limb], a: &[Limb]) {
    mul(product, a, a);
}

/// Like [`mul`], with `algorithm` at the top level if it can split the operands, and no higher rung below it.
pub fn mul_with(product: &mut [Limb], a: &[Limb], b: &[Limb], algorithm: Algorithm) {
    let (long, short) = longer_first(a, b);
    climb(product, long, short, Some(algorithm));
}

/// The most words that [`mul`] allocates for operands of these lengths, neither of them zero, above their low zeros.
pub fn working_words(a_len: usize, b_len: usize, square: bool) -> u64 {
    let (long, short) = (a_len.max(b_len), a_len.min(b_len));
    let ladder = Ladder::up_to(Algorithm::Ntt);
    let rung = ladder.choose(long, short, square);
    // The FFT may try two lengths and build a table for each, and no table is as large as the scratch.
    let fft_words = |long, short| 3 * fft::scratch_words(long, short);
    let transform = match rung {
        Algorithm::Ntt => ntt::scratch_words(long, short),
        Algorithm::Fft => fft_words(long, short),
        // The parts of this product come down into the FFT's range.
        _ if short > fft::MAX_LIMBS => fft_words(long, fft::MAX_LIMBS),
        _ => 0,
    };
    ladder.scratch_len(rung, long, short) as u64 + transform as u64
}

/// Multiplies with the `forced` rung or else the best, in scratch that is sized here for all levels.
fn climb(product: &mut [Limb], long: &[Limb], short: &[Limb], forced: Option<Algorithm>) {
    assert!(product.len() == long.len() + short.len(), "a product is as long as its operands together");
    if short.is_empty() {
        return product.fill(0);
    }
    let ladder = Ladder::up_to(forced.unwrap_or(Algorithm::Ntt));
    let rung = forced.unwrap_or_else(|| ladder.choose(long.len(), short.len(), is_square(long, short)));
    match ladder.scratch_len(rung, long.len(), short.len()) {
        0 => ladder.run(rung, product, long, short, &mut []),
        len => kernel::with_scratch(len, |scratch| ladder.run(rung, product, long, short, scratch)),
    }
}

#[inline(always)]
fn longer_first<'a>(a: &'a [Limb], b: &'a [Limb]) -> (&'a [Limb], &'a [Limb]) {
    if a.len() >= b.len() { (a, b) } else { (b, a) }
}

#[inline(always)]
fn is_square(a: &[Limb], b: &[Limb]) -> bool {
    core::ptr::eq(a, b)
}
