//! The loops that take time linear in their operands, each on the current tier.

use super::chains::{self, ADD, REPLACE, SUBTRACT, row};
use super::vectors;
use crate::kernel::portable;
use crate::profile::{self, reaches};
use crate::system::Limb;
use alloc::vec::Vec;

/// Defines each function as its twin in [`portable`], but for `$tuned` where the profile has carry chains and `$wins`.
///
/// The slices that it names after `where` must have one length.
macro_rules! tuned {
    ($($(#[$must_use:meta])? fn $name:ident$(<$flag:ident>)?($($argument:ident: $type:ty),*) -> $result:ty $(where $first:ident $(== $other:ident)+)? $(, if $wins:expr)? => $tuned:expr;)*) => {$(
        #[inline]
        $(#[$must_use])?
        pub fn $name$(<const $flag: bool>)?($($argument: $type),*) -> $result {
            $(assert!($($first.len() == $other.len())&&+);)?
            if super::has_carry_chains() $(&& $wins)? {
                // SAFETY: the CPU has BMI2, ADX and AVX2, and each loop takes the length that was checked.
                return unsafe { $tuned };
            }
            portable::$name$(::<$flag>)?($($argument),*)
        }
    )*};
}

tuned! {
    #[must_use] fn add(sum: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool where sum == a == b =>
        add_or_sub::<false>(sum.as_mut_ptr(), a.as_ptr(), b.as_ptr(), b.len());
    #[must_use] fn sub(difference: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool where difference == a == b =>
        add_or_sub::<true>(difference.as_mut_ptr(), a.as_ptr(), b.as_ptr(), b.len());
    #[must_use] fn add_assign(a: &mut [Limb], b: &[Limb]) -> bool where a == b =>
        in_place(a, |a| add_or_sub::<false>(a, a, b.as_ptr(), b.len()));
    #[must_use] fn sub_assign(a: &mut [Limb], b: &[Limb]) -> bool where a == b =>
        in_place(a, |a| add_or_sub::<true>(a, a, b.as_ptr(), b.len()));
    #[must_use] fn sub_from(b: &mut [Limb], a: &[Limb]) -> bool where a == b =>
        in_place(b, |b| add_or_sub::<true>(b, a.as_ptr(), b, a.len()));
    #[must_use] fn append_sum<SUBTRACTS>(out: &mut Vec<Limb>, a: &[Limb], b: &[Limb]) -> bool where a == b =>
        append(out, a.len(), |out| add_or_sub::<SUBTRACTS>(out, a.as_ptr(), b.as_ptr(), a.len()));
    #[must_use] fn append_product(out: &mut Vec<Limb>, a: &[Limb], factor: Limb) -> Limb =>
        append(out, a.len(), |out| row::<REPLACE>(out, a.as_ptr(), a.len(), factor, 0));
    #[must_use] fn mul_limb_assign(a: &mut [Limb], factor: Limb, carry: Limb) -> Limb =>
        { let len = a.len(); in_place(a, |a| row::<REPLACE>(a, a, len, factor, carry)) };
    #[must_use] fn add_mul_limb(sum: &mut [Limb], a: &[Limb], factor: Limb) -> Limb where sum == a =>
        row::<ADD>(sum.as_mut_ptr(), a.as_ptr(), a.len(), factor, 0);
    #[must_use] fn sub_mul_limb(difference: &mut [Limb], a: &[Limb], factor: Limb) -> Limb where difference == a =>
        row::<SUBTRACT>(difference.as_mut_ptr(), a.as_ptr(), a.len(), factor, 0);
    fn shl_assign(a: &mut [Limb], bits: u32) -> Limb, if shifts_in_vectors(a) => vectors::shl_assign(a, bits);
    fn shr_assign(a: &mut [Limb], bits: u32) -> Limb, if shifts_in_vectors(a) => vectors::shr_assign(a, bits);
}

/// # Safety
/// As for [`chains::add_or_sub`].
#[cfg_attr(not(compact), inline(always))]
unsafe fn add_or_sub<const SUBTRACTS: bool>(out: *mut Limb, a: *const Limb, b: *const Limb, len: usize) -> bool {
    let profile = profile::current();
    // SAFETY: the CPU has the profile's abilities, and the other conditions are the caller's.
    unsafe {
        if reaches!(len, profile.linear.vector_sums) && profile.can.fused_lanes == 8 {
            vectors::add_or_sub::<SUBTRACTS>(out, a, b, len)
        } else {
            chains::add_or_sub::<SUBTRACTS>(out, a, b, len)
        }
    }
}

#[inline(always)]
fn in_place<R>(limbs: &mut [Limb], work: impl FnOnce(*mut Limb) -> R) -> R {
    work(limbs.as_mut_ptr())
}

#[inline(always)]
fn shifts_in_vectors(a: &[Limb]) -> bool {
    let profile = profile::current();
    reaches!(a.len(), profile.linear.vector_shifts)
}

/// Appends the `len` limbs that `write` writes through its pointer, to a vector that has the room.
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
