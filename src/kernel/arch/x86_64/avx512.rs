//! Vectors of eight lanes, with AVX-512.

use super::avx2::Avx2;
use crate::kernel::arch::portable::transpose_by_zips;
use crate::kernel::simd::{DigitCutter, Simd, Vector};
use core::arch::x86_64::*;
use core::mem::transmute;

/// The token of AVX-512 F, BW, DQ and VL, and of all that [`Avx2`] has.
#[derive(Clone, Copy, Debug)]
pub struct Avx512(Avx2);

impl Avx512 {
    /// # Safety
    /// The CPU has the instructions.
    #[inline(always)]
    pub(super) unsafe fn assume() -> Avx512 {
        // SAFETY: the condition is the caller's.
        Avx512(unsafe { Avx2::assume() })
    }

    /// The token of vectors half as long.
    #[inline(always)]
    pub fn avx2(self) -> Avx2 {
        self.0
    }
}

impl Simd for Avx512 {
    type Vector = Zmm;
    const FUSED: bool = true;

    #[inline(always)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the instructions.
        unsafe { with_features!("avx512f,avx512bw,avx512dq,avx512vl,bmi2", work) }
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Zmm {
        // SAFETY: `self` proves the instructions.
        Zmm(unsafe { _mm512_set1_pd(value) })
    }

    #[cfg_attr(not(compact), inline(always))]
    fn transpose(self, square: &mut [Zmm]) {
        transpose_by_zips::<_, 8>(
            square,
            #[inline(always)]
            |a, b| (a.zip_low(b), a.zip_high(b)),
        );
    }

    #[cfg_attr(not(compact), inline(always))]
    fn cut_digits(self, cutter: &DigitCutter, bytes: &[u8; 32]) -> [f64; 8] {
        // SAFETY: `self` proves the instructions, and a register is eight floats.
        unsafe { transmute(_mm512_cvtepi32_pd(self.avx2().cut_integers(cutter, bytes))) }
    }
}

/// Eight lanes.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Zmm(__m512d);

impl Zmm {
    instructions! {
        fn zip_low(a, b) on __m512d = _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b);
        fn zip_high(a, b) on __m512d = _mm512_permutex2var_pd(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b);
    }
}

operators! {
    Zmm;
    Add: fn add(a, b) on __m512d = _mm512_add_pd(a, b);
    Sub: fn sub(a, b) on __m512d = _mm512_sub_pd(a, b);
    Mul: fn mul(a, b) on __m512d = _mm512_mul_pd(a, b);
    Neg: fn neg(a) on __m512d = _mm512_sub_pd(_mm512_set1_pd(-0.0), a);
    BitAnd: fn bitand(a, b) on __m512i = _mm512_and_si512(a, b);
    BitOr: fn bitor(a, b) on __m512i = _mm512_or_si512(a, b);
    BitXor: fn bitxor(a, b) on __m512i = _mm512_xor_si512(a, b);
    Shl<u32>: fn shl(a; count) on __m512i = _mm512_sllv_epi64(a, _mm512_set1_epi64(count.into()));
    Shr<u32>: fn shr(a; count) on __m512i = _mm512_srlv_epi64(a, _mm512_set1_epi64(count.into()));
}

// SAFETY: a register is its eight lanes.
unsafe impl Vector for Zmm {
    instructions! {
        fn mul_add(a, b, c) on __m512d = _mm512_fmadd_pd(a, b, c);
        fn mul_sub(a, b, c) on __m512d = _mm512_fmsub_pd(a, b, c);
        fn neg_mul_add(a, b, c) on __m512d = _mm512_fnmadd_pd(a, b, c);
        fn less(a, b) on __m512d = _mm512_movm_epi64(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b));
        fn wrapping_add(a, b) on __m512i = _mm512_add_epi64(a, b);
        fn wrapping_sub(a, b) on __m512i = _mm512_sub_epi64(a, b);
        fn slide_up(a, below) on __m512i = _mm512_alignr_epi64::<7>(a, below);
    }
}
