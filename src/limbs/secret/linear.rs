//! Choices, carries that run to the end, and shifts by a secret count.

use super::{Bit, Wiped};
use crate::kernel::{
    self, Fused,
    simd::{Simd, vectorized},
};
use crate::profile::{self, reaches};
use crate::system::{LIMB_BITS, Limb, secret::opaque};
use core::cell::Cell;

#[inline]
pub fn is_zero(a: &[Limb]) -> Bit {
    Bit::is_zero(a.iter().fold(0, |any, limb| any | limb))
}

/// Writes `a`, which is longer than `out`, shifted right by less than a limb.
#[inline]
pub fn shr_into(out: &mut [Limb], a: &[Limb], bits: u32) {
    #[inline(always)]
    fn shift(out: &mut [Limb], a: &[Limb], bits: u32) {
        let (lows, highs) = (&a[..out.len()], &a[1..=out.len()]);
        for i in 0..out.len() {
            out[i] = lows[i] >> bits | highs[i] << 1 << (63 - bits);
        }
    }
    let profile = profile::current();
    match Fused::current() {
        Some(fused) if reaches!(out.len() / 2, profile.linear.vector_shifts) => {
            vectorized!(fused.narrow(), shift(out, a, bits))
        }
        _ => shift(out, a, bits),
    }
}

/// Copies `b` to `a` if `condition`.
#[inline]
pub fn assign_if(a: &mut [Limb], b: &[Limb], condition: Bit) {
    a.iter_mut().zip(b).for_each(|(a, &b)| *a = condition.select(*a, b));
}

#[inline]
pub fn clear_if(a: &mut [Limb], condition: Bit) {
    a.iter_mut().for_each(|a| *a &= !condition.mask());
}

#[inline]
pub fn swap_if(a: &mut [Limb], b: &mut [Limb], condition: Bit) {
    a.iter_mut().zip(b).for_each(|(a, b)| (*a, *b) = (condition.select(*a, *b), condition.select(*b, *a)));
}

/// Negates `a` if `condition`, and returns the carry of that: one if it negated zero.
#[inline]
pub fn negate_if(a: &mut [Limb], condition: Bit) -> Limb {
    a.iter_mut().for_each(|limb| *limb ^= condition.mask());
    add_limb(a, condition.limb())
}

/// Adds `limb` to `a`, and returns the carry.
#[inline]
pub fn add_limb(a: &mut [Limb], limb: Limb) -> Limb {
    a.iter_mut().fold(limb, |carry, a| {
        let overflow;
        (*a, overflow) = a.overflowing_add(carry);
        opaque(overflow.into())
    })
}

/// `a` shifted left until its top bit is set, unless it is zero, and the count of that shift.
#[inline]
pub fn raised(a: &[Limb]) -> (Wiped, u64) {
    let (mut raised, zeros) = (Wiped::from_limbs(a, a.len()), leading_zeros(a));
    shl(&mut raised, zeros, a.len());
    (raised, zeros)
}

/// The zeros above the top bit of `a`, or 63 if there is none.
#[inline]
pub fn leading_zeros(a: &[Limb]) -> u64 {
    let (mut top, mut zeros) = (0, 0);
    for (&limb, above) in a.iter().zip((0..a.len() as u64).rev()) {
        let is_zero = Bit::is_zero(limb);
        (top, zeros) = (is_zero.select(limb, top), is_zero.select(above * LIMB_BITS as u64, zeros));
    }
    for step in [32, 16, 8, 4, 2, 1] {
        let has_room = Bit::is_zero(top >> (LIMB_BITS as u64 - step));
        (top, zeros) = (has_room.select(top, top << step), zeros | step & has_room.mask());
    }
    zeros
}

/// Shifts `a` left by `count`, which is below the bits of `limbs` limbs. Those are no more than it has.
#[inline]
pub fn shl(a: &mut [Limb], count: u64, limbs: usize) {
    let _lost = kernel::mul_limb_assign(a, power_of_two(count), 0);
    a.reverse();
    drop_limbs(a, count, limbs);
    a.reverse();
}

/// Shifts `a` right by `count`, which is below the bits of its limbs.
#[inline]
pub fn shr(a: &mut [Limb], count: u64) {
    let carry = kernel::mul_limb_assign(a, power_of_two(!count), 0);
    kernel::shr_assign(a, Limb::BITS - 1);
    a.last_mut().into_iter().for_each(|top| *top |= carry << 1);
    drop_limbs(a, count, a.len());
}

/// Shifts `a` right by the whole limbs in `count` bits, which are fewer than `limbs`: one pass for each bit of their count.
#[inline]
fn drop_limbs(a: &mut [Limb], count: u64, limbs: usize) {
    for place in 0..limbs.next_power_of_two().ilog2() {
        let (step, condition) = (1 << place, Bit::lowest(count >> (place + LIMB_BITS.ilog2())));
        let cells = Cell::from_mut(&mut *a).as_slice_of_cells();
        cells.iter().zip(&cells[step..]).for_each(|(low, high)| low.set(condition.select(low.get(), high.get())));
        cells[cells.len() - step..].iter().for_each(|top| top.set(top.get() & !condition.mask()));
    }
}

/// 2^(`count` mod 64). A CPU with shorter words would branch on the count of a shift.
#[inline]
fn power_of_two(count: u64) -> Limb {
    if usize::BITS >= Limb::BITS {
        return 1 << (count % LIMB_BITS as u64);
    }
    (0..LIMB_BITS.ilog2()).fold(1, |power, place| Bit::lowest(count >> place).select(power, power << (1 << place)))
}
