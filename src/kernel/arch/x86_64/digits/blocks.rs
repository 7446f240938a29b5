//! From limbs to blocks of digits, and from the columns of a product back to limbs.

use crate::system::{Filling, Limb};
use core::arch::x86_64::*;
use core::mem::MaybeUninit;

/// The limbs in a block.
pub const LIMBS: usize = 3;

/// The digits d0 to d3 of a block, each twice. A left factor is (d0, d0, d2, d2) and (d1, d1, d3, d3), and a right one
/// (d0, d1, d0, d1) and (d2, d3, d2, d3). So the lanes of each of their four products are neighbouring columns.
pub type Block = [__m256d; 2];

/// What the lowest column is taken to get from below.
pub const FIRST_CARRY: u64 = 1 << 12;

/// Added to every column, this makes it positive. Each then passes [`FIRST_CARRY`] on, and no digit changes.
pub const BIAS: u64 = (FIRST_CARRY << 48) - FIRST_CARRY;

/// Fills `room` with the digits of `a`, and zeros above them, as the `LEFT` factor or the right one.
#[inline]
#[target_feature(enable = "avx2,fma")]
pub fn cut<'a, const LEFT: bool>(room: &'a mut [MaybeUninit<Block>], a: &[Limb]) -> &'a [Block] {
    // Each half of a vector takes its digits from two limbs, from these bytes on. An index of 128 or more gives a zero.
    let digits = |[low, high]: [__m128i; 2], starts: [i64; 4]| {
        let window = |lane: usize| 0x8080_0504_0302_0100_u64 as i64 + starts[lane] * 0x0101_0101_0101;
        let windows = _mm256_setr_epi64x(window(0), window(1), window(2), window(3));
        let integers = _mm256_castsi256_pd(_mm256_shuffle_epi8(_mm256_setr_m128i(low, high), windows));
        let offset = _mm256_set1_pd((1u64 << 52) as f64);
        _mm256_sub_pd(_mm256_or_pd(integers, offset), offset)
    };
    let block = |[first, second, third]: [Limb; LIMBS]| {
        let (low, high) = (_mm_set_epi64x(second as i64, first as i64), _mm_set_epi64x(third as i64, second as i64));
        if LEFT {
            [digits([low, high], [0, 0, 4, 4]), digits([low, high], [6, 6, 10, 10])]
        } else {
            [digits([low, low], [0, 6, 0, 6]), digits([high, high], [4, 10, 4, 10])]
        }
    };
    let ((whole, mut rest), len, mut blocks) = (a.as_chunks(), room.len(), Filling::new(room));
    for &limbs in whole {
        blocks.push(block(limbs));
    }
    while blocks.len() < len {
        blocks.push(block([rest.first().copied().unwrap_or(0), rest.get(1).copied().unwrap_or(0), 0]));
        rest = &[];
    }
    blocks.finish([])
}

#[inline]
#[target_feature(enable = "avx2,fma")]
pub fn difference(a: Block, b: Block) -> Block {
    [_mm256_sub_pd(a[0], b[0]), _mm256_sub_pd(a[1], b[1])]
}

/// Fills `limbs` with the sum of the `columns`, which are 48 bits apart and have the [`BIAS`].
#[inline(always)]
pub fn pack(limbs: &mut [Limb], columns: &[__m256i]) {
    // SAFETY: a vector is four words.
    let columns = unsafe { core::slice::from_raw_parts(columns.as_ptr().cast::<[u64; 4]>(), columns.len()) };
    let mut carry = FIRST_CARRY;
    let mut next = |[a, b, c, d]: [u64; 4]| {
        let mut block = [0; LIMBS];
        let [low, middle, high] = &mut block;
        let overflow = add_carrying(0, a + carry, b << 48, low);
        let overflow = add_carrying(overflow, b >> 16, c << 32, middle);
        let overflow = add_carrying(overflow, c >> 32, d << 16, high);
        add_carrying(overflow, d >> 48, 0, &mut carry);
        block
    };
    let (whole, rest) = limbs.as_chunks_mut();
    let (below, above) = columns.split_at(whole.len());
    for (block, &columns) in whole.iter_mut().zip(below) {
        *block = next(columns);
    }
    if let [first, more @ ..] = rest {
        let block = next(above[0]);
        *first = block[0];
        more.first_mut().into_iter().for_each(|second| *second = block[1]);
    }
}

#[inline(always)]
#[allow(unused_unsafe, reason = "the intrinsic is safe only in later versions of Rust")]
fn add_carrying(carry: u8, a: u64, b: u64, sum: &mut u64) -> u8 {
    // SAFETY: every x86-64 CPU has the instruction.
    unsafe { _addcarry_u64(carry, a, b, sum) }
}
