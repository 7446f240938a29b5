//! What constant-time code needs from below the compiler: values that it cannot reason about, and stores that it keeps.

#![cfg_attr(not(feature = "secret"), allow(dead_code, reason = "`pow_secret` alone needs less"))]

use super::{Limb, host};
use core::mem::MaybeUninit;
use core::ops::{BitAnd, BitOr, BitXor, Deref, Not};

pub use host::opaque;

/// A secret truth value, as a mask of which the compiler knows nothing. Only [`Bit::reveal`] lets code branch on it.
#[derive(Clone, Copy)]
pub struct Bit(Limb);

impl Bit {
    pub const FALSE: Bit = Bit(0);

    /// From a carry or a comparison, which CPUs turn into a number with no branch.
    #[inline(always)]
    pub fn new(flag: bool) -> Bit {
        Bit::lowest(flag.into())
    }

    /// The lowest bit of `limb`.
    #[inline(always)]
    pub fn lowest(limb: Limb) -> Bit {
        Bit(opaque((limb & 1).wrapping_neg()))
    }

    #[inline(always)]
    pub fn is_zero(limb: Limb) -> Bit {
        Bit::lowest((!limb & limb.wrapping_sub(1)) >> 63)
    }

    #[inline(always)]
    pub fn less(a: Limb, b: Limb) -> Bit {
        Bit::lowest((!a & b | !(a ^ b) & a.wrapping_sub(b)) >> 63)
    }

    /// All ones or zero.
    #[inline(always)]
    pub fn mask(self) -> Limb {
        self.0
    }

    /// One or zero. If the compiler knew that, it would turn a product by this into a branch.
    #[inline(always)]
    pub fn limb(self) -> Limb {
        opaque(self.0 >> 63)
    }

    /// `b` if this is true, and else `a`.
    #[inline(always)]
    pub fn select(self, a: Limb, b: Limb) -> Limb {
        a ^ (a ^ b) & self.0
    }

    /// Makes the bit public. The check under Valgrind allows a branch in a function of this name, and in no other.
    #[cfg(feature = "secret")]
    #[inline(never)]
    pub fn reveal(self) -> bool {
        let mut shown = false;
        if self.0 != 0 {
            *core::hint::black_box(&mut shown) = true;
        }
        shown
    }
}

impl Not for Bit {
    type Output = Bit;

    #[inline(always)]
    fn not(self) -> Bit {
        Bit(!self.0)
    }
}

macro_rules! logic {
    ($($Op:ident::$op:ident),*) => {$(
        impl $Op for Bit {
            type Output = Bit;

            #[inline(always)]
            fn $op(self, other: Bit) -> Bit {
                Bit(self.0.$op(other.0))
            }
        }
    )*};
}
logic!(BitAnd::bitand, BitOr::bitor, BitXor::bitxor);

/// Clears `limbs`, even if they are about to be freed.
#[inline]
pub fn wipe(limbs: &mut [Limb]) {
    if limbs.is_empty() {
        return;
    }
    limbs.fill(0);
    // The compiler must take that block to read the memory too, so it keeps the stores before it.
    if !host::feign_write(limbs.as_mut_ptr().cast()) {
        for limb in limbs {
            // SAFETY: the pointer comes from a reference.
            unsafe { core::ptr::write_volatile(limb, 0) };
        }
    }
}

/// Clears so many `BYTES` of the stack below the caller's frame, but for a few words at their top.
#[inline(never)]
pub fn wipe_stack<const BYTES: usize>() {
    core::hint::black_box(&mut [0_u8; BYTES]);
}

/// A value whose place is cleared when it is dropped.
///
/// The bytes that an enum's variant or padding leaves unused hold whatever was on the stack, and move with it.
pub struct Scrubbed<T>(MaybeUninit<T>);

impl<T> Scrubbed<T> {
    pub fn new(value: T) -> Self {
        Scrubbed(MaybeUninit::new(value))
    }
}

impl<T: Clone> Clone for Scrubbed<T> {
    fn clone(&self) -> Self {
        Scrubbed::new(T::clone(self))
    }
}

impl<T> Deref for Scrubbed<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: the value is there from `new` to `drop`.
        unsafe { self.0.assume_init_ref() }
    }
}

impl<T> Drop for Scrubbed<T> {
    fn drop(&mut self) {
        // SAFETY: the value is there until now, and then its bytes may be anything.
        unsafe {
            self.0.assume_init_drop();
            (0..size_of::<T>()).for_each(|index| self.0.as_mut_ptr().cast::<u8>().add(index).write_volatile(0));
        }
    }
}
