//! The registers of NEON.

use crate::kernel::arch::portable::Half;
use crate::kernel::simd::{DigitCutter, Vector};
use core::arch::aarch64::*;
use core::mem::transmute;

/// Two lanes. The target has NEON, or this file would not be compiled.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Neon(float64x2_t);

operators! {
    Neon;
    Add: fn add(a, b) on float64x2_t = vaddq_f64(a, b);
    Sub: fn sub(a, b) on float64x2_t = vsubq_f64(a, b);
    Mul: fn mul(a, b) on float64x2_t = vmulq_f64(a, b);
    Neg: fn neg(a) on float64x2_t = vnegq_f64(a);
    BitAnd: fn bitand(a, b) on uint64x2_t = vandq_u64(a, b);
    BitOr: fn bitor(a, b) on uint64x2_t = vorrq_u64(a, b);
    BitXor: fn bitxor(a, b) on uint64x2_t = veorq_u64(a, b);
    Shl<u32>: fn shl(a; count) on uint64x2_t = vshlq_u64(a, vdupq_n_s64(count.into()));
    Shr<u32>: fn shr(a; count) on uint64x2_t = vshlq_u64(a, vdupq_n_s64(-i64::from(count)));
}

// SAFETY: a register is its two lanes.
unsafe impl Vector for Neon {
    instructions! {
        fn mul_add(a, b, c) on float64x2_t = vfmaq_f64(c, a, b);
        fn less(a, b) on float64x2_t = vcltq_f64(a, b);
        fn wrapping_add(a, b) on uint64x2_t = vaddq_u64(a, b);
        fn wrapping_sub(a, b) on uint64x2_t = vsubq_u64(a, b);
        fn slide_up(a, below) on uint64x2_t = vextq_u64::<1>(below, a);
    }
}

impl Half for Neon {
    const FUSED: bool = true;

    #[inline(always)]
    fn splat(value: f64) -> Neon {
        // SAFETY: the target has NEON.
        Neon(unsafe { vdupq_n_f64(value) })
    }

    instructions! {
        fn zip_low(a, b) on float64x2_t = vzip1q_f64(a, b);
        fn zip_high(a, b) on float64x2_t = vzip2q_f64(a, b);
    }

    #[cfg_attr(not(compact), inline(always))]
    fn cut_digits(cutter: &DigitCutter, bytes: &[u8; 32]) -> [f64; 8] {
        // SAFETY: the target has NEON, each load is of 16 bytes that are there, and any bits are lanes.
        unsafe {
            let places = transmute::<[[u8; 4]; 8], [uint8x16_t; 2]>(cutter.windows);
            let bits_above = transmute::<[u32; 8], [int32x4_t; 2]>(cutter.bits_above);
            let mut floats = [[vdupq_n_f64(0.0); 2]; 2];
            for (i, half) in cutter.halves(bytes).into_iter().enumerate() {
                let windows = vreinterpretq_s32_u8(vqtbl1q_u8(vld1q_u8(half.as_ptr()), places[i]));
                // This shift to the right rounds, which adds the bit below.
                let digits = vrshlq_s32(vshlq_s32(windows, bits_above[i]), vdupq_n_s32(-1 - cutter.spare_bits as i32));
                floats[i] = [vcvtq_f64_s64(vmovl_s32(vget_low_s32(digits))), vcvtq_f64_s64(vmovl_high_s32(digits))];
            }
            transmute(floats)
        }
    }
}
