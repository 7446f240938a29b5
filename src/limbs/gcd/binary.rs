//! The binary algorithm, for numbers of up to two limbs.
//!
//! Two odd numbers have the same common divisors as the smaller and the odd part of their difference.

use crate::limbs::hensel;
use crate::profile;
use crate::system::Limb;
use core::hint::select_unpredictable;

/// The greatest common divisor of `a` and `b`, of at most two limbs each.
#[inline]
pub fn gcd(a: &[Limb], b: &[Limb]) -> u128 {
    let value = |x: &[Limb]| x.iter().take(2).rfold(0, |above, &limb| above << 64 | u128::from(limb));
    let (a, b) = (value(a), value(b));
    let (mut larger, smaller) = (a.max(b), a.min(b));
    if smaller == 0 {
        return larger;
    }
    if larger >> profile::current().gcd.divide_bits > smaller {
        larger %= smaller;
        if larger == 0 {
            return smaller;
        }
    }
    let twos = [larger.trailing_zeros(), smaller.trailing_zeros()];
    odd_gcd(larger >> twos[0], smaller >> twos[1]) << twos[0].min(twos[1])
}

#[inline]
fn odd_gcd(mut a: u128, mut b: u128) -> u128 {
    while (a | b) >> 64 != 0 {
        if a as Limb == b as Limb {
            let distance = a.abs_diff(b);
            if distance == 0 {
                return a;
            }
            (a, b) = (distance >> distance.trailing_zeros(), a.min(b));
            continue;
        }
        // The low limbs differ, so negating the difference carries nothing into its high limb.
        let difference = a.wrapping_sub(b);
        let (low, high, is_less) = (difference as Limb, (difference >> 64) as Limb, a < b);
        let zeros = low.trailing_zeros();
        let (low, high) =
            (select_unpredictable(is_less, low.wrapping_neg(), low), select_unpredictable(is_less, !high, high));
        b = select_unpredictable(is_less, a, b);
        a = u128::from(high >> zeros) << 64 | u128::from(low >> zeros | high << (zeros.wrapping_neg() % 64));
    }
    odd_limb_gcd(a as Limb, b as Limb).into()
}

#[inline]
fn odd_limb_gcd(mut a: Limb, mut b: Limb) -> Limb {
    while a != b {
        // The zeros of the difference are counted without waiting for it.
        (a, b) = (a.abs_diff(b) >> (a ^ b).trailing_zeros(), a.min(b));
    }
    a
}

/// The inverse of `a`, which is not zero, modulo an odd `modulus` above one, if there is one.
///
/// This is Kaliski's method: the cofactors are doubled in place of each halving, and the twos are divided out last.
#[inline]
pub fn limb_inverse(a: Limb, modulus: Limb) -> Option<Limb> {
    // x·v + y·u is the modulus. Modulo that, a·u is x·2^twos and a·v is -y·2^twos, or both are negated.
    let (mut twos, mut negated) = (a.trailing_zeros(), false);
    let (mut x, mut y, mut u, mut v): (_, _, Limb, Limb) = (a >> twos, modulus, 1, 0);
    while x != y {
        let (zeros, is_less) = ((x ^ y).trailing_zeros(), x < y);
        (u, v) = (u + v, select_unpredictable(is_less, u, v) << zeros);
        (x, y) = (x.abs_diff(y) >> zeros, x.min(y));
        (twos, negated) = (twos + zeros, negated != is_less);
    }
    (x == 1).then(|| divide_by_twos(select_unpredictable(negated, v, u), twos, modulus))
}

/// `a / 2^twos` modulo an odd `modulus` above `a`, for up to 128 twos, by Montgomery's reduction.
#[inline]
fn divide_by_twos(a: Limb, twos: u32, modulus: Limb) -> Limb {
    let inverse = hensel::limb_inverse(modulus);
    [twos / 2, twos - twos / 2].into_iter().fold(a, |a, twos| {
        let wide = u128::from(a) << (Limb::BITS - twos);
        let multiple = u128::from((wide as Limb).wrapping_mul(inverse)) * u128::from(modulus);
        let (high, borrow) = ((wide >> 64) as Limb).overflowing_sub((multiple >> 64) as Limb);
        select_unpredictable(borrow, high.wrapping_add(modulus), high)
    })
}
