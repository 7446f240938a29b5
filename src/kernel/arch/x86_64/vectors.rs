//! Sums and shifts, several limbs at a time.

use crate::system::Limb;
use core::arch::x86_64::*;
use core::mem::transmute;

/// Writes `a + b`, or `a - b` if `SUBTRACT`, to `out` and returns the carry or borrow.
///
/// A lane either generates a carry, or passes on one that it receives, or neither. With one bit a lane, the integer
/// sum `2 * generates + passes + carry` differs from `passes` in just the lanes that receive one.
///
/// # Safety
/// The CPU has AVX-512 F and DQ. All three point to `len` limbs. `out` is `a`, or `b`, or overlaps neither.
#[target_feature(enable = "avx512f,avx512dq")]
pub unsafe fn add_or_sub<const SUBTRACT: bool>(out: *mut Limb, a: *const Limb, b: *const Limb, len: usize) -> bool {
    let minus_one = _mm512_set1_epi64(-1);
    let step = |a: __m512i, b: __m512i, carry: u32| {
        let raw = if SUBTRACT { _mm512_sub_epi64(a, b) } else { _mm512_add_epi64(a, b) };
        let generates = if SUBTRACT { _mm512_cmplt_epu64_mask(a, b) } else { _mm512_cmplt_epu64_mask(raw, a) };
        let passes = if SUBTRACT { _mm512_cmpeq_epu64_mask(a, b) } else { _mm512_cmpeq_epu64_mask(raw, minus_one) };
        let rippled = 2 * u32::from(generates) + u32::from(passes) + carry;
        let receives = rippled as u8 ^ passes;
        match SUBTRACT {
            true => (_mm512_mask_add_epi64(raw, receives, raw, minus_one), rippled >> 8),
            false => (_mm512_mask_sub_epi64(raw, receives, raw, minus_one), rippled >> 8),
        }
    };
    let odd = len % 8;
    // SAFETY: the scalar loop takes the first `odd` limbs, and whole vectors cover the rest exactly.
    unsafe {
        let mut carry = super::chains::add_or_sub::<SUBTRACT>(out, a, b, odd).into();
        for i in (0..len / 8).map(|vector| odd + 8 * vector) {
            let limbs;
            (limbs, carry) = step(_mm512_loadu_si512(a.add(i).cast()), _mm512_loadu_si512(b.add(i).cast()), carry);
            _mm512_storeu_si512(out.add(i).cast(), limbs);
        }
        carry != 0
    }
}

/// Each of `low` shifted right by `bits`, at most 64, and filled from its limb of `high`.
#[inline]
#[target_feature(enable = "avx2")]
fn funnel(low: [Limb; 4], high: [Limb; 4], bits: u32) -> [Limb; 4] {
    // SAFETY: any 256 bits are a vector.
    let [low, high] = unsafe { transmute::<[[Limb; 4]; 2], [__m256i; 2]>([low, high]) };
    let low = _mm256_srlv_epi64(low, _mm256_set1_epi64x(bits.into()));
    let high = _mm256_sllv_epi64(high, _mm256_set1_epi64x(64 - i64::from(bits)));
    // SAFETY: any 256 bits are four limbs.
    unsafe { transmute(_mm256_or_si256(low, high)) }
}

/// The four limbs of `a` from `index`.
#[inline(always)]
fn four(a: &[Limb], index: usize) -> [Limb; 4] {
    *a[index..].first_chunk().expect("the shifts take four limbs or more")
}

/// As [`shl_assign`](crate::kernel::shl_assign), for four limbs or more.
///
/// The loop may stop anywhere within the lowest four limbs, so those are shifted before it and stored after it.
#[target_feature(enable = "avx2,bmi2")]
pub fn shl_assign(a: &mut [Limb], bits: u32) -> Limb {
    let bottom = funnel([0, a[0], a[1], a[2]], four(a, 0), 64 - bits);
    let out = a[a.len() - 1].unbounded_shr(64 - bits);
    let mut rest = &mut *a;
    while let Some(five) = rest.last_chunk_mut::<5>() {
        let limbs = funnel(four(five, 0), four(five, 1), 64 - bits);
        five[1..].copy_from_slice(&limbs);
        let len = rest.len() - 4;
        rest = &mut rest[..len];
    }
    a[..4].copy_from_slice(&bottom);
    out
}

/// As [`shr_assign`](crate::kernel::shr_assign), for four limbs or more: the mirror image of [`shl_assign`].
#[target_feature(enable = "avx2,bmi2")]
pub fn shr_assign(a: &mut [Limb], bits: u32) -> Limb {
    let last = a.len() - 4;
    let top = four(a, last);
    let top = funnel(top, [top[1], top[2], top[3], 0], bits);
    let out = a[0].unbounded_shl(64 - bits);
    let mut rest = &mut *a;
    while let Some(five) = rest.first_chunk_mut::<5>() {
        let limbs = funnel(four(five, 0), four(five, 1), bits);
        five[..4].copy_from_slice(&limbs);
        rest = &mut rest[4..];
    }
    a[last..].copy_from_slice(&top);
    out
}
