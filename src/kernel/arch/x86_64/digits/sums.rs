//! Exact sums of products of blocks, each in a high and a low part, and the columns that they add up to.
//!
//! Both parts stay within one binade, its upper end included, so the bits of each are an integer plus a constant.

use super::blocks::Block;
use crate::kernel::float::ROUNDER;
use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::{MaybeUninit, replace};

/// The most products in a sum, or twice as many as there may be if they are signed or doubled.
pub const MAX_TERMS: usize = 16;

pub const BASE: u128 = 1 << 48;

// A term moves the high part, whose binade spans 2^52·β, by at most this, and the low part by at most β/2.
const _: () = assert!(MAX_TERMS as u128 * ((BASE - 1).pow(2) + BASE / 2) < BASE << 52);
const _: () = assert!(MAX_TERMS as u128 * BASE / 2 <= 1 << 51);

/// The four sums of a diagonal, whose terms may be negative if `SIGNED`. Sum s starts s digits into the block.
#[derive(Clone, Copy)]
pub struct Sums<const SIGNED: bool> {
    high: [__m256d; 4],
    low: [__m256d; 4],
}

impl<const SIGNED: bool> Sums<SIGNED> {
    /// Where a high part starts: in the binade whose last place is β. A low part starts at [`ROUNDER`].
    pub const START: f64 = BASE as f64 * if SIGNED { ROUNDER } else { (1u64 << 52) as f64 };

    /// The product of a left and a right factor.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn new(x: Block, y: Block) -> Self {
        let mut sums = Self::empty();
        for s in 0..4 {
            let (x, y) = (x[s % 2], y[s / 2]);
            sums.high[s] = _mm256_fmadd_pd(x, y, sums.high[s]);
            sums.low[s] = _mm256_fmsub_pd(x, y, _mm256_sub_pd(sums.high[s], _mm256_set1_pd(Self::START + ROUNDER)));
        }
        sums
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn empty() -> Self {
        Sums { high: [_mm256_set1_pd(Self::START); 4], low: [_mm256_set1_pd(ROUNDER); 4] }
    }

    /// Adds the product of a left and a right factor. Left to itself, the compiler moves the sums between registers.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn add_product(&mut self, x: Block, y: Block) {
        for s in 0..4 {
            // SAFETY: the function has the instructions, and they touch only these registers.
            unsafe {
                asm!(
                    exact_product!("{high}", "{low}", "{rest}", "{x}", "{y}"),
                    high = inout(ymm_reg) self.high[s], low = inout(ymm_reg) self.low[s], rest = out(ymm_reg) _,
                    x = in(ymm_reg) x[s % 2], y = in(ymm_reg) y[s / 2],
                    options(pure, nomem, nostack),
                );
            }
        }
    }
}

/// The sums of one diagonal after another as integers, in four rows of parts, each of which starts with an empty one.
///
/// Part s is the low part of sum s and the high part of the sum before, and belongs s digits further up. A load from s
/// words earlier moves it there. That waits for a pass of its own, since the sums alone fill the processor's window.
pub struct Parts<'a, const SIGNED: bool, const ROOM: usize> {
    /// The first `len` of each have been written.
    rows: &'a mut [[MaybeUninit<__m256i>; ROOM]; 4],
    len: usize,
    last_high: __m256i,
}

impl<'a, const SIGNED: bool, const ROOM: usize> Parts<'a, SIGNED, ROOM> {
    /// The bits of a part whose value is zero.
    const EMPTY: u64 = Sums::<SIGNED>::START.to_bits() + ROUNDER.to_bits();

    /// `ROOM` is at least two more than there will be diagonals.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn new(rows: &'a mut [[MaybeUninit<__m256i>; ROOM]; 4]) -> Self {
        let mut parts = Parts { rows, len: 0, last_high: _mm256_castpd_si256(Sums::<SIGNED>::empty().high[3]) };
        parts.push(Sums::empty());
        parts
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn push(&mut self, Sums { high, low }: Sums<SIGNED>) {
        for s in 0..4 {
            let high = replace(&mut self.last_high, _mm256_castpd_si256(high[s]));
            self.rows[s][self.len].write(_mm256_add_epi64(_mm256_castpd_si256(low[s]), high));
        }
        self.len += 1;
    }

    /// The four columns of each diagonal, and the four above the last, each with `bias` added.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn columns(mut self, bias: u64) -> impl Iterator<Item = __m256i> {
        self.push(Sums::empty());
        let offset = _mm256_set1_epi64x(bias.wrapping_sub(Self::EMPTY.wrapping_mul(4)) as i64);
        (1..self.len).map(move |k| {
            // SAFETY: each load is within vectors k - 1 and k of a row, which were written.
            let part = |s: usize| unsafe { _mm256_loadu_si256(self.rows[s].as_ptr().add(k).byte_sub(8 * s).cast()) };
            _mm256_add_epi64(
                _mm256_add_epi64(_mm256_add_epi64(offset, part(0)), part(1)),
                _mm256_add_epi64(part(2), part(3)),
            )
        })
    }
}
