//! Rounds a convolution's coefficients and carries them into limbs.
//!
//! The coefficients are split into 2W runs, W in the real parts and W in the imaginary. Each run gets a lane, where
//! it is carried on its own. What the runs carry out is added at the end.

use super::complex::{Complex, Points, points_mut};
use crate::kernel::simd::{Simd, Vector, vectorized};
use crate::system::{Limb, bytes_of};

/// Limbs of staging that [`carry`] needs for a result of `limbs` limbs: each run is padded to whole vectors.
pub const fn staging_len(limbs: usize) -> usize {
    limbs + 2 * 8 * 8
}

/// Adding this to a small float leaves the nearest integer in the low bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// Replaces the inverse transform in `work` with the sum of its coefficients at their places, modulo 2^K + 1, where
/// K is the bits in all digits. That residue, from 0 to 2^K, takes one limb more than K.
pub fn carry<S: Simd, const W: usize>(simd: S, work: &mut [u64], digit_bits: u32, staging: &mut [Limb]) {
    let run_bytes = work.len() / (2 * W) / 8 * digit_bits as usize;
    let limbs = 2 * W * run_bytes / 8;
    let (words, data) = (&mut points_mut::<W>(staging)[..run_bytes.div_ceil(8 * W) * W], &mut *work);
    let carries = vectorized!(simd, {
        let carries = carry_runs(simd, words, points_mut(data), digit_bits);
        join_runs(simd, bytes_of(data), words, run_bytes);
        carries
    });

    let residue = &mut work[..limbs + 2];
    residue.iter_mut().for_each(|limb| *limb = Limb::from_le(*limb));
    residue[limbs..].fill(0);
    for (run, &carry) in carries.as_flattened().iter().enumerate() {
        let end = (run + 1) * run_bytes;
        add_signed(&mut residue[end / 8..], i128::from(carry as i64) << (end % 8 * 8));
    }
    // 2^K is -1. After one fold the top limb is -1, 0 or 1, and a second leaves it 0, or 1 for 2^K itself.
    let residue = &mut residue[..=limbs];
    let top = core::mem::take(&mut residue[limbs]) as i64;
    add_signed(residue, -i128::from(top));
    if residue[limbs] != 0 && (residue[limbs] != 1 || residue[..limbs].iter().any(|&limb| limb != 0)) {
        let top = core::mem::take(&mut residue[limbs]) as i64;
        add_signed(residue, -i128::from(top));
    }
}

/// Writes the limbs of each run to its lane of `words`, and returns the signed carry out of each.
///
/// The bits of a rounded coefficient are its value plus a constant, chosen to be k·(2^b - 1). With k carried in at
/// the bottom, that constant hands k on from each digit to the next, so all sums stay positive and no digit changes.
#[cfg_attr(not(compact), inline(always))]
fn carry_runs<S: Simd, const W: usize>(
    simd: S,
    words: &mut [Points<W>],
    mut data: &[Points<W>],
    bits: u32,
) -> Points<W> {
    let mask = (1 << bits) - 1;
    let excess = ROUNDER.to_bits() / mask;
    let rounder = Complex::splat(simd, [f64::from_bits(excess * mask); 2]);
    let scale = simd.splat(1.0 / (data.len() * W) as f64);
    let run_len = data.len() / W;
    let mut runs = [data; W];
    for run in &mut runs {
        (*run, data) = data.split_at(run_len);
    }

    let (mask, excess) = (simd.splat_bits(mask), simd.splat_bits(excess));
    let mut carries = [excess; 2];
    let mut pending = [simd.splat_bits(0); 2];
    let (mut filled, mut written) = (0, 0);
    for i in 0..run_len {
        let mut rounded = [rounder; W];
        for lane in 0..W {
            rounded[lane] = Complex::load(simd, &runs[lane][i]).scale_add(scale, rounder);
        }
        for [even, odd] in Complex::transpose(simd, rounded).as_chunks().0 {
            let mut pairs = pending;
            for (part, (even, odd)) in [(even.re, odd.re), (even.im, odd.im)].into_iter().enumerate() {
                let low = even.wrapping_add(carries[part]);
                let high = odd.wrapping_add(low >> bits);
                carries[part] = high >> bits;
                pairs[part] = (low & mask) | ((high & mask) << bits);
                pending[part] = pending[part] | pairs[part] << filled;
            }
            filled += 2 * bits;
            if filled >= 64 {
                filled -= 64;
                for part in 0..2 {
                    pending[part].store(&mut words[written][part]);
                    pending[part] = pairs[part] >> (2 * bits - filled);
                }
                written += 1;
            }
        }
    }
    let mut carried_out = [[0; W]; 2];
    for part in 0..2 {
        if filled > 0 {
            pending[part].store(&mut words[written][part]);
        }
        carries[part].wrapping_sub(excess).store(&mut carried_out[part]);
    }
    carried_out
}

/// Lays the runs end to end. Their last vectors overhang the runs above, so those are written first, lowest run first.
#[cfg_attr(not(compact), inline(always))]
fn join_runs<S: Simd, const W: usize>(simd: S, bytes: &mut [u8], words: &[Points<W>], run_bytes: usize) {
    for (i, square) in words.as_chunks::<W>().0.iter().enumerate().rev() {
        for part in 0..2 {
            let mut rows = [simd.splat(0.0); W];
            for (row, vector) in rows.iter_mut().zip(square) {
                *row = simd.load(&vector[part]);
            }
            simd.transpose(&mut rows);
            for (lane, limbs) in rows.iter().enumerate() {
                limbs.store_le_bytes(&mut bytes[(part * W + lane) * run_bytes + i * 8 * W..][..8 * W]);
            }
        }
    }
}

/// Adds `value` to the two's-complement number in `limbs`.
#[inline]
pub fn add_signed(limbs: &mut [Limb], mut value: i128) {
    for (i, limb) in limbs.iter_mut().enumerate() {
        // Testing only after the second limb keeps the branch predictable.
        if i >= 2 && value == 0 {
            break;
        }
        value += i128::from(*limb);
        *limb = value as Limb;
        value >>= 64;
    }
}
