//! Sums and shifts, several limbs at a time.

use crate::system::Limb;
use core::arch::x86_64::*;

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

/// Each of four limbs of `low` shifted right by `bits`, at most 64, and filled from its limb of `high`.
#[inline]
#[target_feature(enable = "avx2")]
fn funnel(low: &[Limb], high: &[Limb], bits: u32) -> [Limb; 4] {
    let load = |limbs: &[Limb]| _mm256_setr_epi64x(limbs[0] as _, limbs[1] as _, limbs[2] as _, limbs[3] as _);
    let low = _mm256_srlv_epi64(load(low), _mm256_set1_epi64x(bits.into()));
    let high = _mm256_sllv_epi64(load(high), _mm256_set1_epi64x(64 - i64::from(bits)));
    // SAFETY: any 256 bits are four limbs.
    unsafe { core::mem::transmute(_mm256_or_si256(low, high)) }
}

/// A shift of four limbs or more. The loop may stop within the lowest four, so those are shifted first and stored last.
#[target_feature(enable = "avx2,bmi2")]
pub fn shl_assign(a: &mut [Limb], bits: u32) -> Limb {
    let (bottom, out) = (funnel(&[0, a[0], a[1], a[2]], a, 64 - bits), a[a.len() - 1].unbounded_shr(64 - bits));
    let mut rest = &mut *a;
    while let (len, Some(five)) = (rest.len(), rest.last_chunk_mut::<5>()) {
        let limbs = funnel(five, &five[1..], 64 - bits);
        five[1..].copy_from_slice(&limbs);
        rest = &mut rest[..len - 4];
    }
    a[..4].copy_from_slice(&bottom);
    out
}

/// The mirror image of [`shl_assign`].
#[target_feature(enable = "avx2,bmi2")]
pub fn shr_assign(a: &mut [Limb], bits: u32) -> Limb {
    let (last, out) = (a.len() - 4, a[0].unbounded_shl(64 - bits));
    let (top, mut rest) = (funnel(&a[last..], &[a[last + 1], a[last + 2], a[last + 3], 0], bits), &mut *a);
    while let Some(five) = rest.first_chunk_mut::<5>() {
        let limbs = funnel(five, &five[1..], bits);
        five[..4].copy_from_slice(&limbs);
        rest = &mut rest[4..];
    }
    a[last..].copy_from_slice(&top);
    out
}
