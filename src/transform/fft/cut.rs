//! Cuts a number into balanced digits.
//!
//! A digit is its b bits read as a signed number, plus the bit below them. That bit is the sign of the digit below,
//! so the digits sum to the number with no carry chain, and each is at most 2^(b-1) in size.

use super::complex::Points;
use crate::kernel::simd::{DigitCutter, Simd, Vector, vectorized};
use crate::system::{Limb, bytes_of};

const GROUP: usize = DigitCutter::GROUP;

/// Zero limbs above the operand, which the last group reads.
const PADDING: usize = 6;

/// Limbs of staging that [`cut`] needs for an operand of `limbs` limbs.
pub const fn staging_len(limbs: usize) -> usize {
    1 + limbs + PADDING
}

/// Writes the digits of `a` to the real parts of `data` and on into the imaginary parts, with zeros above.
/// Returns the sum of their squares, which is exact.
pub fn cut<S: Simd, const W: usize>(
    simd: S,
    data: &mut [Points<W>],
    a: &[Limb],
    digit_bits: u32,
    staging: &mut [Limb],
) -> f64 {
    let bits = digit_bits as usize;
    let groups = a.len() * 8 / bits + 1;
    assert!(groups * GROUP <= 2 * W * data.len(), "the operand overfills the transform");
    vectorized!(simd, {
        let staging = &mut staging[..staging_len(a.len())];
        staging[0] = 0;
        staging[1..].iter_mut().zip(a).for_each(|(staged, limb)| *staged = limb.to_le());
        staging[1 + a.len()..][..PADDING].fill(0);
        // Each group is read from the byte below it.
        let (bytes, cutter) = (&bytes_of(staging)[7..], DigitCutter::new(digit_bits));

        let real_groups = data.len() * W / GROUP;
        let (real, imaginary) = (bytes, bytes.get(real_groups * bits..).unwrap_or_default());
        let (both, rest) = data.split_at_mut(groups.saturating_sub(real_groups) * GROUP / W);
        let (real_only, zeros) = rest.split_at_mut(groups.min(real_groups) * GROUP / W - both.len());
        let (mut start, mut squares) = (0, [[simd.splat(0.0); 2]; 2]);
        for points in both.chunks_exact_mut(GROUP / W) {
            cut_group(simd, &cutter, &real[start..], points, 0, &mut squares[0]);
            cut_group(simd, &cutter, &imaginary[start..], points, 1, &mut squares[1]);
            start += bits;
        }
        for points in real_only.chunks_exact_mut(GROUP / W) {
            cut_group(simd, &cutter, &real[start..], points, 0, &mut squares[0]);
            points.iter_mut().for_each(|[_, imaginary]| *imaginary = [0; W]);
            // Taking turns halves the chain of sums.
            squares = [squares[1], squares[0]];
            start += bits;
        }
        zeros.fill([[0; W]; 2]);

        let mut sums = [0.0; W];
        (squares[0][0] + squares[0][1] + (squares[1][0] + squares[1][1])).store(&mut sums);
        sums.iter().sum()
    })
}

/// Writes the group that starts in the second of `bytes` to one `part` of `points`, and adds its squares to `squares`.
#[cfg_attr(not(compact), inline(always))]
fn cut_group<S: Simd, const W: usize>(
    simd: S,
    cutter: &DigitCutter,
    bytes: &[u8],
    points: &mut [Points<W>],
    part: usize,
    squares: &mut [S::Vector; 2],
) {
    let digits = simd.cut_digits(cutter, bytes.first_chunk().expect("the padding covers the last group"));
    for i in 0..GROUP / W {
        let digits = simd.load(&digits[i * W..]);
        digits.store(&mut points[i][part]);
        squares[i] = digits.mul_add(digits, squares[i]);
    }
}
