//! The start of a power, on plain numbers with no engine.
//!
//! While a power of a small base is shorter than the modulus, its squares are cheap and need no division. And a few
//! products at full length cost less by division than an engine costs to set up, enter and leave.

use super::{bits_at, sliding::Head};
use crate::limbs::modular::{Ring, Uses};
use crate::limbs::{bit_len, compare, div, mul, trimmed};
use crate::profile::{self, reaches};
use crate::system::{self, Limb, LimbVec};
use core::borrow::Borrow;

/// `base` to the power `exponent`, modulo a `modulus` that is not zero. `ring` is asked only if it is needed.
pub fn pow<R: Borrow<Ring>>(
    base: &[Limb],
    exponent: &[Limb],
    modulus: &[Limb],
    ring: impl FnOnce(Uses) -> R,
) -> LimbVec {
    let reduced;
    let mut base = if exponent.is_empty() { &[1] } else { base };
    if compare(base, modulus).is_ge() {
        reduced = div::remainder(base, modulus);
        base = &reduced;
    }
    let squares = bit_len(exponent).saturating_sub(1);
    if squares == 0 || matches!(base, [] | [1]) {
        return LimbVec::from_slice(base);
    }
    let cheap = u64::from((bit_len(modulus) / bit_len(base)).ilog2()).min(squares);
    let (profile, rest) = (profile::current(), squares - cheap);
    let few = profile.modular.engine_products as u64;
    if rest < few && rest + u64::from(bits_at(exponent, 0, rest as u32).count_ones()) < few {
        return leading(base, exponent, 0, modulus);
    }
    let ring = ring(Uses::About(rest));
    // A head start costs a second entry into the engine.
    let saves_enough = cheap >= 3 && squares.div_ceil(cheap) <= profile.modular.head_start_ratio as u64;
    let head = (reaches!(modulus.len(), profile.modular.head_start) && saves_enough)
        .then(|| leading(base, exponent, rest, modulus));
    ring.borrow().pow(base, exponent, head.as_deref().map(|power| Head { power, rest }))
}

/// Whether a power takes no reduction, but for one of its base.
#[inline]
pub fn is_trivial(base: &[Limb], exponent: &[Limb], modulus: &[Limb]) -> bool {
    match (base, exponent) {
        ([] | [1], _) | (_, [] | [1]) => true,
        (_, &[exponent]) => bit_len(base).saturating_mul(exponent) <= bit_len(modulus),
        _ => false,
    }
}

/// The remainder of `base` to the power that `exponent` is without its low `skipped` bits. The base is below the modulus.
#[inline]
fn leading(base: &[Limb], exponent: &[Limb], skipped: u64, modulus: &[Limb]) -> LimbVec {
    let len = modulus.len();
    system::with_scratch(3 * len, |scratch| {
        let (power, product) = scratch.split_at_mut(len);
        power[..base.len()].copy_from_slice(base);
        let mut used = base.len();
        let mut multiply = |by_base: bool| {
            let factor = if by_base { base } else { &power[..used] };
            let product = &mut product[..used + factor.len()];
            mul::mul(product, &power[..used], factor);
            let product = trimmed(product);
            if compare(product, modulus).is_lt() {
                power[..product.len()].copy_from_slice(product);
                used = product.len();
            } else {
                div::shifted_remainder(power, product, 0, modulus);
                used = trimmed(power).len();
            }
        };
        for bit in (skipped..bit_len(exponent) - 1).rev() {
            multiply(false);
            if bits_at(exponent, bit, 1) == 1 {
                multiply(true);
            }
        }
        LimbVec::from_slice(&power[..used])
    })
}
