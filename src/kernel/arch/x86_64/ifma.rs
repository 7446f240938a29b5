//! The [`Lanes`] of radix 2^52 as AVX-512 registers, and the way into code that uses them.

use crate::kernel::ifma;
use crate::kernel::ifma::lanes::{LANES, Lanes};
use crate::profile;
use crate::system::Limb;
use core::arch::x86_64::*;
use core::mem::transmute;

/// Proof that the CPU multiplies vectors of 52-bit digits.
#[derive(Clone, Copy)]
pub struct Ifma(());

impl Ifma {
    /// The proof, if the current profile has the instructions.
    #[inline(always)]
    pub fn current() -> Option<Ifma> {
        profile::current().can.ifma.then_some(Ifma(()))
    }
}

/// Defines each method of [`Ifma`]. Tests may claim the ability on any CPU, and then get the plain model.
macro_rules! with_instructions {
    ($($(#[$attribute:meta])* fn $name:ident($($parameter:ident: $type:ty),*) = $($function:ident)::+ $(in $steps:ident)?;)*) => {
        impl Ifma {$(
            $(#[$attribute])*
            pub fn $name(self, $($parameter: $type),*) {
                #[cfg(test)]
                if super::best_tier() != profile::Tier::Avx512 {
                    return ifma::$($function)::+::<ifma::model::Model>($($parameter),*);
                }
                if profile::any!(|it| it.can.ifma) {
                    with_instructions!(@run ifma::$($function)::+::<Register>($($parameter),*) $(, $steps)?);
                }
            }
        )*}
    };
    (@run $call:expr) => { Register::apart(#[inline(always)] move || $call) };
    (@run $call:expr, steps) => { $call };
}
ifma::entry_points!(with_instructions);

/// Eight lanes. The type is private, and only the methods of the token above give it to other code.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Register(__m512i);

/// Defines methods that are each one expression of intrinsics on registers.
macro_rules! methods {
    ($(fn $name:ident($($parameters:tt)*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($parameters)*) -> $result {
            // SAFETY: only the holder of a token can name a `Register`, and any 64 bytes are one.
            unsafe { $body }
        }
    )*};
}

/// The mask of the lowest `count` bytes, below 64.
#[inline(always)]
fn lowest_bytes(count: usize) -> u64 {
    !(u64::MAX << count)
}

impl Lanes for Register {
    /// A caller that has the instructions would otherwise take in the function that enables them, and its frame.
    #[inline(never)]
    fn apart(work: impl FnOnce()) {
        // SAFETY: only the holder of a token can name a `Register`.
        unsafe { with_features!("avx512f,avx512bw,avx512dq,avx512vbmi,avx512ifma,bmi2", work) }
    }

    methods! {
        fn new(lanes: [u64; LANES]) -> Self = transmute::<[u64; LANES], Self>(lanes);
        fn splat(value: u64) -> Self = Self(_mm512_set1_epi64(value as i64));
        fn add(self, other: Self) -> Self = Self(_mm512_add_epi64(self.0, other.0));
        fn and(self, other: Self) -> Self = Self(_mm512_and_si512(self.0, other.0));
        fn or(self, other: Self) -> Self = Self(_mm512_or_si512(self.0, other.0));
        fn xor(self, other: Self) -> Self = Self(_mm512_xor_si512(self.0, other.0));
        fn shl(self, counts: Self) -> Self = Self(_mm512_sllv_epi64(self.0, counts.0));
        fn shr(self, counts: Self) -> Self = Self(_mm512_srlv_epi64(self.0, counts.0));
        fn add_low_product(self, a: Self, b: Self) -> Self = Self(_mm512_madd52lo_epu64(self.0, a.0, b.0));
        fn add_high_product(self, a: Self, b: Self) -> Self = Self(_mm512_madd52hi_epu64(self.0, a.0, b.0));
        fn greater(self, other: Self) -> u8 = _mm512_cmpgt_epu64_mask(self.0, other.0);
        fn equal(self, other: Self) -> u8 = _mm512_cmpeq_epu64_mask(self.0, other.0);
        fn blend(self, mask: u8, other: Self) -> Self = Self(_mm512_mask_blend_epi64(mask, self.0, other.0));
        fn slide_up(self, below: Self, count: usize) -> Self = {
            let sources = Self::new([8, 9, 10, 11, 12, 13, 14, 15]).add(Self::splat((count as u64).wrapping_neg()));
            Self(_mm512_permutex2var_epi64(below.0, sources.0, self.0))
        };
        fn permute_bytes(self, sources: &[u8; 64]) -> Self =
            Self(_mm512_permutexvar_epi8(transmute::<[u8; 64], __m512i>(*sources), self.0));
    }

    #[inline(always)]
    fn as_words(vectors: &[Self]) -> &[u64] {
        // SAFETY: a register is eight words, and is aligned at least as they are.
        unsafe { core::slice::from_raw_parts(vectors.as_ptr().cast(), vectors.len() * LANES) }
    }

    #[inline(always)]
    fn load_bytes(limbs: &[Limb], offset: usize) -> Self {
        let start = limbs.as_ptr().wrapping_byte_add(offset);
        // SAFETY: the CPU has the instructions, and only bytes within `limbs` are read.
        Self(unsafe {
            match size_of_val(limbs).saturating_sub(offset) {
                64.. => _mm512_loadu_si512(start.cast()),
                left => _mm512_maskz_loadu_epi8(lowest_bytes(left), start.cast()),
            }
        })
    }

    #[inline(always)]
    fn store_bytes(self, limbs: &mut [Limb], offset: usize) {
        let start = limbs.as_mut_ptr().wrapping_byte_add(offset);
        // SAFETY: the CPU has the instructions, and only bytes within `limbs` are written.
        unsafe {
            match size_of_val(limbs).saturating_sub(offset) {
                64.. => _mm512_storeu_si512(start.cast(), self.0),
                left => _mm512_mask_storeu_epi8(start.cast(), lowest_bytes(left), self.0),
            }
        }
    }
}
