//! The operand lengths at which each rung takes over, in each [`Row`].
//!
//! They come from `limbwise crossover --thresholds`: on Zen 5 for AVX-512, and on Zen 3 for AVX2 and the portable tier.
//! `docs/targets.md` has the origin of the other rows.

use crate::kernel::{Row, Tier};
use crate::transform::fft;

/// The length in limbs, of the shorter operand, from which each rung is used. The highest rung that applies wins.
#[derive(Clone, Copy, Debug)]
pub struct Rungs {
    pub karatsuba: usize,
    pub toom3: usize,
    pub fft: usize,
    pub ntt: usize,
}

/// All the thresholds of one tier.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    pub mul: Rungs,
    pub square: Rungs,
    /// The equal lengths below its threshold at which Karatsuba wins all the same, by its unrolled step: from and below.
    pub early_karatsuba: [usize; 2],
    /// Karatsuba's threshold for operands of different lengths, which have no unrolled step.
    pub uneven_karatsuba: usize,
    /// What the FFT's threshold falls to as the longer operand grows, and shares one transform of the shorter.
    pub lopsided_fft: usize,
    /// The threshold of the Karatsuba step that has no branches. For a square it is twice this.
    pub secret_karatsuba: usize,
}

/// Below this length, the schoolbook is best on every tier for squares and for operands of different lengths.
pub const SCHOOLBOOK_BELOW: usize = if cfg!(tiny_thresholds) { 3 } else { 20 };

/// Past this ratio of lengths, the entries of two matrices are better off multiplied one by one, in chunks.
pub const MATRIX_MAX_RATIO: usize = if cfg!(tiny_thresholds) { 4 } else { 16 };

/// From this ratio of the result's length to the operand's, a full product beats one that wraps around.
pub const WRAPPED_MAX_RATIO: usize = if cfg!(tiny_thresholds) { 3 } else { 8 };

/// Whether a product fills enough of a ready transform. A shorter one is better off with a transform of its own size.
pub const fn fills_transform(product_len: usize, transform_len: usize) -> bool {
    3 * product_len > 2 * transform_len
}

/// Without fused multiply-adds the NTT is slow, so Toom-3 over the FFT carries on past the FFT's own range.
const PORTABLE: Thresholds = Thresholds {
    mul: Rungs { karatsuba: 22, toom3: 150, fft: 194, ntt: 800_000 },
    square: Rungs { karatsuba: 40, toom3: 200, fft: 140, ntt: 800_000 },
    early_karatsuba: [0, 0],
    uneven_karatsuba: 28,
    lopsided_fft: 50,
    secret_karatsuba: 36,
};

/// Without doubles there is no FFT, and the NTT takes over from Toom-3.
const WITHOUT_DOUBLES: Thresholds =
    Thresholds { mul: Rungs { ntt: 5500, ..PORTABLE.mul }, square: Rungs { ntt: 5500, ..PORTABLE.square }, ..PORTABLE };

const NEON: Thresholds = Thresholds {
    mul: Rungs { karatsuba: 14, fft: 58, ntt: fft::MAX_LIMBS + 1, ..PORTABLE.mul },
    square: Rungs { karatsuba: 44, fft: 58, ntt: fft::MAX_LIMBS + 1, ..PORTABLE.square },
    early_karatsuba: [0, 0],
    uneven_karatsuba: 32,
    lopsided_fft: 20,
    secret_karatsuba: 48,
};

const HALF_LIMBS: Thresholds = Thresholds {
    mul: Rungs { karatsuba: 12, toom3: 130, fft: 140, ntt: 800_000 },
    square: Rungs { karatsuba: 44, toom3: 160, fft: 150, ntt: 800_000 },
    early_karatsuba: [0, 0],
    uneven_karatsuba: 24,
    lopsided_fft: 32,
    secret_karatsuba: 30,
};

const HALF_LIMBS_AND_VECTORS: Thresholds = Thresholds {
    mul: Rungs { fft: 46, ..HALF_LIMBS.mul },
    square: Rungs { fft: 38, ..HALF_LIMBS.square },
    lopsided_fft: 22,
    ..HALF_LIMBS
};

/// A threshold that keeps the FFT out, even where only a part of it counts.
const NO_FFT: usize = 8 * fft::MAX_LIMBS;

/// Unoptimised, the FFT is never the fastest, and the unrolled steps of Karatsuba are slower than the looped one.
const UNOPTIMIZED: Thresholds = Thresholds {
    mul: Rungs { karatsuba: 56, toom3: 280, fft: NO_FFT, ntt: 6000 },
    square: Rungs { karatsuba: 112, toom3: 400, fft: NO_FFT, ntt: 6000 },
    early_karatsuba: [0, 0],
    uneven_karatsuba: 56,
    lopsided_fft: NO_FFT - 1,
    secret_karatsuba: 96,
};

/// The NTT's threshold is extrapolated from its times at up to 200,000 limbs.
const UNOPTIMIZED_ASSEMBLY: Thresholds = Thresholds {
    mul: Rungs { karatsuba: 128, toom3: 1800, fft: NO_FFT, ntt: 4_000_000 },
    square: Rungs { karatsuba: 160, toom3: 3000, fft: NO_FFT, ntt: 4_000_000 },
    early_karatsuba: [0, 0],
    uneven_karatsuba: 128,
    lopsided_fft: NO_FFT - 1,
    secret_karatsuba: 512,
};

const AVX2: Thresholds = Thresholds {
    mul: Rungs { karatsuba: 49, toom3: 128, fft: 97, ntt: fft::MAX_LIMBS + 1 },
    square: Rungs { karatsuba: 49, toom3: 160, fft: 76, ntt: fft::MAX_LIMBS + 1 },
    early_karatsuba: [9, 17],
    uneven_karatsuba: 49,
    lopsided_fft: 40,
    secret_karatsuba: 49,
};

const AVX512: Thresholds = Thresholds {
    mul: Rungs { karatsuba: 200, toom3: 300, fft: 208, ntt: fft::MAX_LIMBS + 1 },
    square: Rungs { karatsuba: 257, toom3: 700, fft: 220, ntt: fft::MAX_LIMBS + 1 },
    early_karatsuba: [0, 0],
    uneven_karatsuba: 200,
    lopsided_fft: 72,
    secret_karatsuba: 257,
};

/// For fuzzing. The classical rungs start where the bound on the ladder's scratch does, and squares leave Toom-3 a range.
const TINY: Thresholds = Thresholds {
    mul: Rungs { karatsuba: 3, toom3: 33, fft: 14, ntt: 48 },
    square: Rungs { karatsuba: 3, toom3: 33, fft: 40, ntt: 48 },
    early_karatsuba: [0, 0],
    uneven_karatsuba: 7,
    lopsided_fft: 8,
    secret_karatsuba: 2,
};

impl Thresholds {
    /// The table for `tier`.
    #[inline]
    pub fn of(tier: Tier) -> &'static Thresholds {
        match Row::of(tier) {
            Row::Tiny => &TINY,
            Row::UnoptimizedAssembly => &UNOPTIMIZED_ASSEMBLY,
            Row::Unoptimized => &UNOPTIMIZED,
            Row::WithoutDoubles => &WITHOUT_DOUBLES,
            Row::HalfLimbs => &HALF_LIMBS,
            Row::HalfLimbsAndVectors => &HALF_LIMBS_AND_VECTORS,
            Row::Neon => &NEON,
            Row::Portable => &PORTABLE,
            Row::Avx2 => &AVX2,
            Row::Avx512 => &AVX512,
        }
    }

    /// Whether Karatsuba beats the schoolbook for two different operands of this length.
    #[inline(always)]
    pub const fn karatsuba_wins(&self, len: usize) -> bool {
        len >= self.mul.karatsuba || self.early_karatsuba[0] <= len && len < self.early_karatsuba[1]
    }

    /// The FFT's threshold when one operand is transformed already, which leaves two transforms of three.
    pub const fn factor_fft(&self) -> usize {
        self.mul.fft - self.mul.fft.div_ceil(3)
    }

    /// The FFT's threshold when the product also wraps around, which halves those two transforms.
    pub const fn wrapped_fft(&self) -> usize {
        self.mul.fft / 3
    }

    /// The NTT's threshold for a product that wraps around, which halves its transforms.
    pub const fn wrapped_ntt(&self) -> usize {
        self.mul.ntt / 2
    }

    /// The FFT's threshold for a product of matrices, whose entries share their transforms and so need half as many.
    pub const fn matrix_fft(&self) -> usize {
        self.mul.fft / 2
    }
}
