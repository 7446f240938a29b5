//! Vectors of four lanes, with AVX2 and FMA.

use crate::kernel::simd::{DigitCutter, Simd, Vector};
use core::arch::x86_64::*;
use core::mem::transmute;

/// The token of AVX2, FMA and BMI2.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    /// # Safety
    /// The CPU has the instructions.
    #[inline(always)]
    pub(super) unsafe fn assume() -> Avx2 {
        Avx2(())
    }

    /// [`DigitCutter::cut`], as 32-bit integers.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn cut_integers(self, cutter: &DigitCutter, bytes: &[u8; 32]) -> __m256i {
        let [low, high] = cutter.halves(bytes);
        // SAFETY: `self` proves the instructions, each half has 16 bytes, and any 32 bytes are a register.
        unsafe {
            let halves = _mm256_loadu2_m128i(high.as_ptr().cast(), low.as_ptr().cast());
            let windows = _mm256_shuffle_epi8(halves, transmute::<[[u8; 4]; 8], __m256i>(cutter.windows));
            let at_top = _mm256_sllv_epi32(windows, transmute::<[u32; 8], __m256i>(cutter.bits_above));
            let doubled = _mm256_srav_epi32(at_top, _mm256_set1_epi32(cutter.spare_bits as i32));
            _mm256_srai_epi32::<1>(_mm256_add_epi32(doubled, _mm256_set1_epi32(1)))
        }
    }
}

impl Simd for Avx2 {
    type Vector = Ymm;
    const FUSED: bool = true;

    #[inline(always)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the instructions.
        unsafe { with_features!("avx2,fma,bmi2", work) }
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Ymm {
        // SAFETY: `self` proves the instructions.
        Ymm(unsafe { _mm256_set1_pd(value) })
    }

    #[cfg_attr(not(compact), inline(always))]
    fn transpose(self, square: &mut [Ymm]) {
        let (a, b, c, d) = (square[0].0, square[1].0, square[2].0, square[3].0);
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (ac_low, ac_high) = (_mm256_permute2f128_pd::<0x20>(a, c), _mm256_permute2f128_pd::<0x31>(a, c));
            let (bd_low, bd_high) = (_mm256_permute2f128_pd::<0x20>(b, d), _mm256_permute2f128_pd::<0x31>(b, d));
            square[0] = Ymm(_mm256_unpacklo_pd(ac_low, bd_low));
            square[1] = Ymm(_mm256_unpackhi_pd(ac_low, bd_low));
            square[2] = Ymm(_mm256_unpacklo_pd(ac_high, bd_high));
            square[3] = Ymm(_mm256_unpackhi_pd(ac_high, bd_high));
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn cut_digits(self, cutter: &DigitCutter, bytes: &[u8; 32]) -> [f64; 8] {
        let digits = self.cut_integers(cutter, bytes);
        // SAFETY: `self` proves the instructions, and two registers are eight floats.
        unsafe {
            let (low, high) = (_mm256_castsi256_si128(digits), _mm256_extracti128_si256::<1>(digits));
            transmute([_mm256_cvtepi32_pd(low), _mm256_cvtepi32_pd(high)])
        }
    }
}

/// Four lanes.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Ymm(__m256d);

operators! {
    Ymm;
    Add: fn add(a, b) on __m256d = _mm256_add_pd(a, b);
    Sub: fn sub(a, b) on __m256d = _mm256_sub_pd(a, b);
    Mul: fn mul(a, b) on __m256d = _mm256_mul_pd(a, b);
    Neg: fn neg(a) on __m256d = _mm256_sub_pd(_mm256_set1_pd(-0.0), a);
    BitAnd: fn bitand(a, b) on __m256i = _mm256_and_si256(a, b);
    BitOr: fn bitor(a, b) on __m256i = _mm256_or_si256(a, b);
    BitXor: fn bitxor(a, b) on __m256i = _mm256_xor_si256(a, b);
    Shl<u32>: fn shl(a; count) on __m256i = _mm256_sllv_epi64(a, _mm256_set1_epi64x(count.into()));
    Shr<u32>: fn shr(a; count) on __m256i = _mm256_srlv_epi64(a, _mm256_set1_epi64x(count.into()));
}

// SAFETY: a register is its four lanes.
unsafe impl Vector for Ymm {
    instructions! {
        fn mul_add(a, b, c) on __m256d = _mm256_fmadd_pd(a, b, c);
        fn mul_sub(a, b, c) on __m256d = _mm256_fmsub_pd(a, b, c);
        fn neg_mul_add(a, b, c) on __m256d = _mm256_fnmadd_pd(a, b, c);
        fn less(a, b) on __m256d = _mm256_cmp_pd::<_CMP_LT_OQ>(a, b);
        fn wrapping_add(a, b) on __m256i = _mm256_add_epi64(a, b);
        fn wrapping_sub(a, b) on __m256i = _mm256_sub_epi64(a, b);
        fn slide_up_two(a, below) on __m256d = _mm256_permute2f128_pd::<0x21>(below, a);
        fn slide_up(a, below) on __m256d = _mm256_shuffle_pd::<0b0101>(_mm256_permute2f128_pd::<0x21>(below, a), a);
    }
}
