//! The registers of WebAssembly's `simd128`.

use crate::kernel::arch::portable::Half;
use crate::kernel::simd::{DigitCutter, Vector};
use core::arch::wasm32::*;
use core::mem::transmute;

/// Two lanes. The target has `simd128`, or this file would not be compiled.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Simd128(v128);

operators! {
    Simd128;
    Add: fn add(a, b) on v128 = f64x2_add(a, b);
    Sub: fn sub(a, b) on v128 = f64x2_sub(a, b);
    Mul: fn mul(a, b) on v128 = f64x2_mul(a, b);
    Neg: fn neg(a) on v128 = f64x2_neg(a);
    BitAnd: fn bitand(a, b) on v128 = v128_and(a, b);
    BitOr: fn bitor(a, b) on v128 = v128_or(a, b);
    BitXor: fn bitxor(a, b) on v128 = v128_xor(a, b);
    Shl<u32>: fn shl(a; count) on v128 = u64x2_shl(a, count);
    Shr<u32>: fn shr(a; count) on v128 = u64x2_shr(a, count);
}

// SAFETY: a register is its two lanes.
unsafe impl Vector for Simd128 {
    instructions! {
        fn less(a, b) on v128 = f64x2_lt(a, b);
        fn wrapping_add(a, b) on v128 = u64x2_add(a, b);
        fn wrapping_sub(a, b) on v128 = u64x2_sub(a, b);
        fn slide_up(a, below) on v128 = u64x2_shuffle::<1, 2>(below, a);
    }
}

impl Half for Simd128 {
    const FUSED: bool = false;

    #[inline(always)]
    fn splat(value: f64) -> Simd128 {
        Simd128(f64x2_splat(value))
    }

    instructions! {
        fn zip_low(a, b) on v128 = u64x2_shuffle::<0, 2>(a, b);
        fn zip_high(a, b) on v128 = u64x2_shuffle::<1, 3>(a, b);
    }

    #[cfg_attr(not(compact), inline(always))]
    fn cut_digits(cutter: &DigitCutter, bytes: &[u8; 32]) -> [f64; 8] {
        // SAFETY: each load is of 16 bytes that are there, and any bits are lanes.
        unsafe {
            let places = transmute::<[[u8; 4]; 8], [v128; 2]>(cutter.windows);
            // All lanes shift by one count, so a product stands in for the shift to the left.
            let scales = transmute::<[u32; 8], [v128; 2]>(cutter.bits_above.map(|bits| 1 << bits));
            let mut floats = [[f64x2_splat(0.0); 2]; 2];
            for (i, half) in cutter.halves(bytes).into_iter().enumerate() {
                let at_top = i32x4_mul(u8x16_swizzle(v128_load(half.as_ptr().cast()), places[i]), scales[i]);
                let digits = i32x4_shr(i32x4_add(i32x4_shr(at_top, cutter.spare_bits), i32x4_splat(1)), 1);
                let high = u64x2_shuffle::<1, 1>(digits, digits);
                floats[i] = [f64x2_convert_low_i32x4(digits), f64x2_convert_low_i32x4(high)];
            }
            transmute(floats)
        }
    }
}
