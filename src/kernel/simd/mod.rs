//! Vectors of 64-bit lanes, for code that is written once and runs with the instructions of each tier.
//!
//! [`with_simd!`] or [`with_fused!`] picks a token, and code gets its instructions inside [`vectorized!`]. Whatever that
//! code calls has to be inlined into it, so it has no closures and is marked
//! `#[cfg_attr(not(compact), inline(always))]`. The build script sets `compact`.

mod digits;
#[cfg(all(test, feature = "cli"))]
pub mod symbolic;
#[cfg(test)]
mod tests;

pub use digits::DigitCutter;

use crate::system::hints;
use core::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Shl, Shr, Sub};

/// The most lanes in any vector.
pub const MAX_LANES: usize = 8;

/// A set of vector instructions. A value of such a type, a *token*, is proof that the CPU has them.
pub trait Simd: Copy + Send + Sync {
    /// Only a token makes one, so a vector is proof as well.
    type Vector: Vector;
    /// 4 or 8.
    const LANES: usize = size_of::<Self::Vector>() / size_of::<u64>();
    /// Whether [`Vector::mul_add`] and its kin round once. If not, they round the product and then the sum.
    const FUSED: bool;

    /// Runs `work` with these instructions, and with a stack that suits their vectors.
    #[inline(never)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        hints::align_stack();
        work()
    }

    /// `value` in every lane.
    fn splat(self, value: f64) -> Self::Vector;

    /// Swaps the rows and columns of [`Self::LANES`] vectors.
    fn transpose(self, square: &mut [Self::Vector]);

    /// As [`DigitCutter::cut`].
    #[cfg_attr(not(compact), inline(always))]
    fn cut_digits(self, cutter: &DigitCutter, bytes: &[u8; 32]) -> [f64; DigitCutter::GROUP] {
        cutter.cut(bytes)
    }

    /// `bits` in every lane.
    #[inline(always)]
    fn splat_bits(self, bits: u64) -> Self::Vector {
        self.splat(f64::from_bits(bits))
    }

    /// The bits of the first [`Self::LANES`] of `lanes`.
    #[cfg_attr(not(compact), inline(always))]
    fn load<T: Lane>(self, lanes: &[T]) -> Self::Vector {
        assert!(lanes.len() >= Self::LANES);
        // SAFETY: the length was checked.
        unsafe { self.read(lanes.as_ptr()) }
    }

    /// As [`Self::load`].
    ///
    /// # Safety
    /// `lanes` is valid for reading [`Self::LANES`] values.
    #[cfg_attr(not(compact), inline(always))]
    unsafe fn read<T: Lane>(self, lanes: *const T) -> Self::Vector {
        // SAFETY: the memory is the caller's to vouch for, any bits are a vector, and `self` proves its instructions.
        unsafe { (*lanes.cast::<Unaligned<Self::Vector>>()).0 }
    }
}

/// Lanes of 64 bits. `+`, `-` and `*` take them as `f64`, and `&`, `|`, `^` and shifts by less than 64 as `u64`.
///
/// # Safety
/// The type consists of its lanes, in order, and any bits are a value of it.
pub unsafe trait Vector:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// `self * factor + addend`.
    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    /// `self * factor - subtrahend`.
    #[inline(always)]
    fn mul_sub(self, factor: Self, subtrahend: Self) -> Self {
        self.mul_add(factor, -subtrahend)
    }

    /// `minuend - self * factor`.
    #[inline(always)]
    fn neg_mul_add(self, factor: Self, minuend: Self) -> Self {
        (-self).mul_add(factor, minuend)
    }

    /// All ones where `self` is less than `other` as `f64`, and zero elsewhere.
    fn less(self, other: Self) -> Self;

    /// The sums as `u64`.
    fn wrapping_add(self, other: Self) -> Self;

    /// The differences as `u64`.
    fn wrapping_sub(self, other: Self) -> Self;

    /// The lanes moved up by one, with the top lane of `below` moved in.
    fn slide_up(self, below: Self) -> Self;

    /// The lanes moved up by two, with the top two lanes of `below` moved in.
    #[inline(always)]
    fn slide_up_two(self, below: Self) -> Self {
        self.slide_up(below).slide_up(below.slide_up(below))
    }

    /// Writes the bits of the lanes to the start of `lanes`.
    #[cfg_attr(not(compact), inline(always))]
    fn store<T: Lane>(self, lanes: &mut [T]) {
        assert!(size_of_val(lanes) >= size_of::<Self>());
        // SAFETY: the length was checked.
        unsafe { self.write(lanes.as_mut_ptr()) }
    }

    /// As [`Self::store`].
    ///
    /// # Safety
    /// `lanes` is valid for writing all the lanes.
    #[cfg_attr(not(compact), inline(always))]
    unsafe fn write<T: Lane>(self, lanes: *mut T) {
        // SAFETY: the memory is the caller's to vouch for, and any bits are a `T`.
        unsafe { *lanes.cast() = Unaligned(self) }
    }

    /// Writes the lanes to the start of `bytes`, each with its least significant byte first.
    #[cfg_attr(not(compact), inline(always))]
    fn store_le_bytes(self, bytes: &mut [u8]) {
        let bytes = &mut bytes[..size_of::<Self>()];
        // SAFETY: the slice has the size of a vector, which has no padding.
        unsafe { *bytes.as_mut_ptr().cast() = Unaligned(self) };
        if cfg!(target_endian = "big") {
            bytes.chunks_exact_mut(size_of::<u64>()).for_each(<[u8]>::reverse);
        }
    }
}

/// What a lane is in memory.
///
/// # Safety
/// The type has 64 bits, and any bits are a value of it.
pub unsafe trait Lane: Copy {}

// SAFETY: any 64 bits are an integer.
unsafe impl Lane for u64 {}

// SAFETY: any 64 bits are a float.
unsafe impl Lane for f64 {}

/// A vector at any address.
#[repr(C, packed)]
struct Unaligned<V: Copy>(V);

/// Compiles `$body`, and all that is inlined into it, with the instructions of `$token`.
macro_rules! vectorized {
    ($token:expr, $body:expr) => {
        $token.vectorize(
            #[inline(always)]
            move || $body,
        )
    };
}
pub(crate) use vectorized;

/// Evaluates `$body` with `$simd` bound to the token in `$fused`, an `Option<Fused>`, or else to the baseline's.
macro_rules! with_simd {
    ($fused:expr, $simd:ident => $body:expr) => {
        match $fused {
            Some(fused) => $crate::kernel::with_fused!(fused, $simd => $body),
            None => {
                let $simd = <$crate::kernel::Baseline as Default>::default();
                $body
            }
        }
    };
}
pub(crate) use with_simd;
