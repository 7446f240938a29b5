//! Shifts: the functions behind every form of `<<` and `>>`.

use super::{BigUint, assert_fits};
use crate::kernel;
use crate::limbs::owned::{self, shl_small};

/// `a << bits`.
#[inline(always)]
pub fn shl(a: &BigUint, bits: u64) -> BigUint {
    a.small().and_then(|a| shl_small(a, bits)).map_or_else(|| shl_large(a, bits), BigUint::from)
}

fn shl_large(a: &BigUint, bits: u64) -> BigUint {
    if !a.limbs.is_empty() {
        assert_fits(a.bits().saturating_add(bits));
    }
    BigUint { limbs: owned::shl(&a.limbs, bits) }
}

/// Replaces `a` with `a << bits`.
#[inline(always)]
pub fn shl_assign(a: &mut BigUint, bits: u64) {
    a.update(|a| shl_small(a, bits), |a| shl_assign_large(a, bits));
}

fn shl_assign_large(a: &mut BigUint, bits: u64) {
    let len = a.limbs.len();
    if len == 0 || bits == 0 {
        return;
    }
    assert_fits(a.bits().saturating_add(bits));
    let (whole, part) = owned::split_shift(bits);
    let top = if part == 0 { 0 } else { kernel::shl_assign(&mut a.limbs, part) };
    a.limbs.reserve(whole + usize::from(top != 0));
    if whole != 0 {
        a.limbs.resize(len + whole);
        a.limbs.copy_within(..len, whole);
        a.limbs[..whole.min(len)].fill(0);
    }
    if top != 0 {
        a.limbs.push(top);
    }
}

/// `a >> bits`.
#[inline(always)]
pub fn shr(a: &BigUint, bits: u64) -> BigUint {
    a.small().map_or_else(|| BigUint { limbs: owned::shr(&a.limbs, bits) }, |a| shr_small(a, bits).into())
}

#[inline(always)]
fn shr_small(a: u128, bits: u64) -> u128 {
    if bits < u128::BITS.into() { a >> bits } else { 0 }
}

/// Replaces `a` with `a >> bits`.
#[inline(always)]
pub fn shr_assign(a: &mut BigUint, bits: u64) {
    a.update(|a| Some(shr_small(a, bits)), |a| shr_assign_large(a, bits));
}

fn shr_assign_large(a: &mut BigUint, bits: u64) {
    if bits == 0 {
        return;
    }
    let (whole, part) = owned::split_shift(bits);
    let len = a.limbs.len().saturating_sub(whole);
    if whole != 0 && len != 0 {
        a.limbs.copy_within(whole.., 0);
    }
    a.limbs.truncate(len);
    if part != 0 {
        kernel::shr_assign(&mut a.limbs, part);
    }
    a.limbs.shrink();
}
