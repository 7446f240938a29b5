//! The loops that take time linear in their operands, each on the current tier.

use super::{chains, vectors};
use crate::kernel::portable;
use crate::profile::{self, reaches};
use crate::system::Limb;
use alloc::vec::Vec;

/// Returns `$tuned` from the function on the tiers that have BMI2, ADX and AVX2.
macro_rules! above_portable {
    ($tuned:expr) => {
        if super::has_carry_chains() {
            // SAFETY: the CPU has the instructions, and the function has checked that the slices' lengths are equal.
            return unsafe { $tuned };
        }
    };
}

/// # Safety
/// As for [`chains::add_or_sub`].
#[cfg_attr(not(compact), inline(always))]
unsafe fn add_or_sub<const SUBTRACT: bool>(out: *mut Limb, a: *const Limb, b: *const Limb, len: usize) -> bool {
    let profile = profile::current();
    // SAFETY: the CPU has the profile's abilities, and the other conditions are the caller's.
    unsafe {
        if reaches!(len, profile.linear.vector_sums) && profile.can.fused_lanes == 8 {
            vectors::add_or_sub::<SUBTRACT>(out, a, b, len)
        } else {
            chains::add_or_sub::<SUBTRACT>(out, a, b, len)
        }
    }
}

/// Writes `a + b` to `sum` and returns the carry. All three have one length.
#[inline]
#[must_use]
pub fn add(sum: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    assert!(sum.len() == a.len() && a.len() == b.len());
    above_portable!(add_or_sub::<false>(sum.as_mut_ptr(), a.as_ptr(), b.as_ptr(), b.len()));
    portable::add(sum, a, b)
}

/// Writes `a - b` to `difference` and returns the borrow. All three have one length.
#[inline]
#[must_use]
pub fn sub(difference: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    assert!(difference.len() == a.len() && a.len() == b.len());
    above_portable!(add_or_sub::<true>(difference.as_mut_ptr(), a.as_ptr(), b.as_ptr(), b.len()));
    portable::sub(difference, a, b)
}

/// Adds `b` to `a`, of the same length, and returns the carry.
#[inline]
#[must_use]
pub fn add_assign(a: &mut [Limb], b: &[Limb]) -> bool {
    assert!(a.len() == b.len());
    above_portable!({
        let a = a.as_mut_ptr();
        add_or_sub::<false>(a, a, b.as_ptr(), b.len())
    });
    portable::add_assign(a, b)
}

/// Subtracts `b` from `a`, of the same length, and returns the borrow.
#[inline]
#[must_use]
pub fn sub_assign(a: &mut [Limb], b: &[Limb]) -> bool {
    assert!(a.len() == b.len());
    above_portable!({
        let a = a.as_mut_ptr();
        add_or_sub::<true>(a, a, b.as_ptr(), b.len())
    });
    portable::sub_assign(a, b)
}

/// Replaces `b` with `a - b`, of the same length, and returns the borrow.
#[inline]
#[must_use]
pub fn sub_from(b: &mut [Limb], a: &[Limb]) -> bool {
    assert!(a.len() == b.len());
    above_portable!({
        let b = b.as_mut_ptr();
        add_or_sub::<true>(b, a.as_ptr(), b, a.len())
    });
    portable::sub_from(b, a)
}

/// Replaces `a` with `a * factor + carry` and returns the limb above it.
#[inline]
#[must_use]
pub fn mul_limb_assign(a: &mut [Limb], factor: Limb, carry: Limb) -> Limb {
    above_portable!({
        let (len, a) = (a.len(), a.as_mut_ptr());
        chains::mul_limb(a, a, len, factor, carry)
    });
    portable::mul_limb_assign(a, factor, carry)
}

/// Adds `a * factor` to `sum`, of the same length, and returns the limb that is carried out.
#[inline]
#[must_use]
pub fn add_mul_limb(sum: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
    assert!(sum.len() == a.len());
    above_portable!(chains::accumulate::<false>(sum.as_mut_ptr(), a.as_ptr(), a.len(), factor));
    portable::add_mul_limb(sum, a, factor)
}

/// Subtracts `a * factor` from `difference`, of the same length, and returns the limb that is borrowed.
#[inline]
#[must_use]
pub fn sub_mul_limb(difference: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
    assert!(difference.len() == a.len());
    above_portable!(chains::accumulate::<true>(difference.as_mut_ptr(), a.as_ptr(), a.len(), factor));
    portable::sub_mul_limb(difference, a, factor)
}

/// Appends the `len` limbs that `write` writes through its pointer.
///
/// # Safety
/// It does write them all.
#[inline(always)]
unsafe fn append<R>(out: &mut Vec<Limb>, len: usize, write: impl FnOnce(*mut Limb) -> R) -> R {
    let result = write(out.spare_capacity_mut()[..len].as_mut_ptr().cast());
    // SAFETY: there was room for the limbs, and the caller has written them.
    unsafe { out.set_len(out.len() + len) };
    result
}

/// As [`portable::append_sum`], to a vector that has the room.
#[inline]
#[must_use]
pub fn append_sum(out: &mut Vec<Limb>, a: &[Limb], b: &[Limb]) -> bool {
    assert!(a.len() == b.len());
    above_portable!(append(out, a.len(), |out| add_or_sub::<false>(out, a.as_ptr(), b.as_ptr(), a.len())));
    portable::append_sum(out, a, b)
}

/// As [`portable::append_difference`], to a vector that has the room.
#[inline]
#[must_use]
pub fn append_difference(out: &mut Vec<Limb>, a: &[Limb], b: &[Limb]) -> bool {
    assert!(a.len() == b.len());
    above_portable!(append(out, a.len(), |out| add_or_sub::<true>(out, a.as_ptr(), b.as_ptr(), a.len())));
    portable::append_difference(out, a, b)
}

/// As [`portable::append_product`], to a vector that has the room.
#[inline]
#[must_use]
pub fn append_product(out: &mut Vec<Limb>, a: &[Limb], factor: Limb) -> Limb {
    above_portable!(append(out, a.len(), |out| chains::mul_limb(out, a.as_ptr(), a.len(), factor, 0)));
    portable::append_product(out, a, factor)
}

/// Shifts `a` left by `bits`, below 64, and returns the bits shifted out, at the bottom of a limb.
#[inline]
pub fn shl_assign(a: &mut [Limb], bits: u32) -> Limb {
    debug_assert!(bits < Limb::BITS);
    let profile = profile::current();
    if reaches!(a.len(), profile.linear.vector_shifts) {
        above_portable!(vectors::shl_assign(a, bits));
    }
    portable::shl_assign(a, bits)
}

/// Shifts `a` right by `bits`, below 64, and returns the bits shifted out, at the top of a limb.
#[inline]
pub fn shr_assign(a: &mut [Limb], bits: u32) -> Limb {
    debug_assert!(bits < Limb::BITS);
    let profile = profile::current();
    if reaches!(a.len(), profile.linear.vector_shifts) {
        above_portable!(vectors::shr_assign(a, bits));
    }
    portable::shr_assign(a, bits)
}
