//! The registers of SSE2.

use super::intrinsics::*;
use crate::kernel::{arch::portable::Half, simd::Vector};

/// Two lanes. The target has SSE2, or this file would not be compiled.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Sse2(__m128d);

operators! {
    Sse2;
    Add: fn add(a, b) on __m128d = _mm_add_pd(a, b);
    Sub: fn sub(a, b) on __m128d = _mm_sub_pd(a, b);
    Mul: fn mul(a, b) on __m128d = _mm_mul_pd(a, b);
    Neg: fn neg(a) on __m128d = _mm_sub_pd(_mm_set1_pd(-0.0), a);
    BitAnd: fn bitand(a, b) on __m128i = _mm_and_si128(a, b);
    BitOr: fn bitor(a, b) on __m128i = _mm_or_si128(a, b);
    BitXor: fn bitxor(a, b) on __m128i = _mm_xor_si128(a, b);
    Shl<u32>: fn shl(a; count) on __m128i = _mm_sll_epi64(a, _mm_cvtsi32_si128(count as i32));
    Shr<u32>: fn shr(a; count) on __m128i = _mm_srl_epi64(a, _mm_cvtsi32_si128(count as i32));
}

// SAFETY: a register is its two lanes.
unsafe impl Vector for Sse2 {
    instructions! {
        fn less(a, b) on __m128d = _mm_cmplt_pd(a, b);
        fn wrapping_add(a, b) on __m128i = _mm_add_epi64(a, b);
        fn wrapping_sub(a, b) on __m128i = _mm_sub_epi64(a, b);
        fn slide_up(a, below) on __m128d = _mm_shuffle_pd::<0b01>(below, a);
    }
}

impl Half for Sse2 {
    const FUSED: bool = false;

    #[inline(always)]
    fn splat(value: f64) -> Sse2 {
        // SAFETY: the target has SSE2.
        Sse2(unsafe { _mm_set1_pd(value) })
    }

    instructions! {
        fn zip_low(a, b) on __m128d = _mm_unpacklo_pd(a, b);
        fn zip_high(a, b) on __m128d = _mm_unpackhi_pd(a, b);
    }
}
