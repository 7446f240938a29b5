//! The Karatsuba square root (Zimmermann, 1999).
//!
//! Write a = a2·β² + a1·β + a0, and let a2 = s² + r. If r·β + a1 = q·2s + u, then a = (s·β + q)² + u·β + a0 - q².
//! When s is at least β/2, the root is s·β + q, or one less if that remainder is negative.

use crate::kernel;
use crate::limbs::div::{CLEAR, div_rem_normalized, join, quotient_normalized};
use crate::limbs::{add_limb, cancels, fits, mul, owned, sub_assign, sub_limb, trimmed};
use crate::profile;
use crate::system::{self, Limb, LimbVec};
use core::cell::Cell;

/// The square root of `a`.
#[inline]
pub fn sqrt(a: &[Limb]) -> LimbVec {
    match *a {
        [] => LimbVec::default(),
        [low] => LimbVec::from_u128(sqrt_limb(low).into()),
        [low, high] => {
            let shift = high.leading_zeros() / 2;
            LimbVec::from_u128((sqrt_rem_pair(join(high, low) << (2 * shift)).0 >> shift).into())
        }
        _ => sqrt_long(a, Wanted::Root).0,
    }
}

/// The square root of `a`, and what its square leaves of `a`.
#[inline]
pub fn sqrt_rem(a: &[Limb]) -> (LimbVec, LimbVec) {
    let Some(small) = LimbVec::small_value(a) else { return sqrt_long(a, Wanted::RootAndRemainder) };
    let root = sqrt(a);
    let square = root.first().map_or(0, |&root| u128::from(root).pow(2));
    (root, LimbVec::from_u128(small - square))
}

/// The root, and the remainder if it is wanted.
#[inline]
fn sqrt_long(a: &[Limb], wanted: Wanted) -> (LimbVec, LimbVec) {
    // Times 4^k, one of the top two bits of an even number of limbs is set.
    let (len, odd) = (a.len().div_ceil(2), a.len() % 2);
    let shift = a[a.len() - 1].leading_zeros() & !1;
    let k = (shift + 64 * odd as u32) / 2;
    let mut root = LimbVec::for_overwrite(len);
    let remainder = system::with_scratch(3 * len, |scratch| {
        let (work, scratch) = scratch.split_at_mut(2 * len);
        work[0] = 0;
        work[odd..].copy_from_slice(a);
        fits(kernel::shl_assign(work, shift) != 0);
        let top = sqrt_normalized(&mut root, work, scratch, wanted);
        if wanted == Wanted::Root {
            return LimbVec::ZERO;
        }
        // If a·4^k = s² + r, and t is the low k bits of s, then a·4^k - (s - t)² = r + 2t·s - t², where t² < 4^k.
        work[len] = Limb::from(top) + kernel::add_mul_limb(&mut work[..len], &root, 2 * (root[0] % (1 << k)));
        owned::shr(trimmed(&work[..=len]), (2 * k).into())
    });
    kernel::shr_assign(&mut root, k);
    (root, remainder)
}

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Root,
    RootAndRemainder,
}

/// Writes the root of `a`, which is twice as long and has one of its top two bits set. If the remainder is wanted,
/// leaves it in the low half of `a` and returns the bit above. `scratch` is as long as the root.
#[inline]
fn sqrt_normalized(root: &mut [Limb], a: &mut [Limb], scratch: &mut [Limb], wanted: Wanted) -> bool {
    let len = root.len();
    if len == 1 {
        let remainder;
        (root[0], remainder) = sqrt_rem_pair(join(a[1], a[0]));
        a[0] = remainder as Limb;
        return remainder >> 64 != 0;
    }
    let (q, s) = root.split_at_mut(len / 2);
    let (low_len, high_len) = (q.len(), s.len());
    let r_top = sqrt_normalized(s, &mut a[2 * low_len..], scratch, Wanted::RootAndRemainder);

    // Divides by s, whose top bit is set, and halves the quotient. As r is at most 2s, that has two bits above q.
    let r = &mut a[2 * low_len..][..high_len];
    let mut q_top = Limb::from(r_top);
    if r_top {
        cancels(kernel::sub_assign(r, s));
    }
    if r.iter().rev().ge(s.iter().rev()) {
        q_top += 1;
        fits(kernel::sub_assign(r, s));
    }
    let (dividend, mut verdict) = (&mut a[low_len..][..len], None);
    if wanted == Wanted::Root && q_top < 2 && high_len >= profile::current().root.quotient_only {
        verdict = divide_and_judge(q, q_top, dividend, s);
    } else {
        divide(q, dividend, s);
    }
    let is_odd = kernel::shr_assign(q, 1) != 0;
    q[low_len - 1] |= q_top << 63;
    if let Some(is_too_large) = verdict {
        fits(sub_limb(root, is_too_large.into()));
        return false;
    }
    let u = &mut a[low_len..len];
    let mut top = i8::from(is_odd && kernel::add_assign(u, s));
    if q_top == 2 {
        // q is β, which is too large. One less adds 2s to u.
        q.fill(Limb::MAX);
        top += i8::from(kernel::add_assign(u, s)) + i8::from(kernel::add_assign(u, s));
    }

    if wanted == Wanted::Root {
        // The top limbs nearly always tell whether u·β + a0 is less than q².
        let q_high = u128::from(q[low_len - 1]);
        let (least, most) = (((q_high * q_high) >> 64) as Limb, ((q_high * (q_high + 2)) >> 64) as Limb);
        if top > 0 || a[2 * low_len..len].iter().any(|&limb| limb != 0) || a[2 * low_len - 1] > most {
            return false;
        } else if a[2 * low_len - 1] < least {
            fits(sub_limb(root, 1));
            return false;
        }
    }
    let square = &mut scratch[..2 * low_len];
    mul::square(square, q);
    let remainder = &mut a[..len];
    top -= i8::from(sub_assign(remainder, square));
    if top < 0 {
        fits(sub_limb(root, 1));
        top += kernel::add_mul_limb(remainder, root, 2) as i8 + i8::from(add_limb(remainder, 1));
    }
    top != 0
}

/// As [`divide`], for the quotient 2q or 2q + 1, which has `q_top` above it. If it can tell from the top limb of u whether
/// u·β + a0 is less than q², it returns that, and leaves no remainder.
#[inline]
fn divide_and_judge(quotient: &mut [Limb], q_top: Limb, a: &mut [Limb], s: &[Limb]) -> Option<bool> {
    // This is q²/β in units of the top limb of u, to within 5. For a shorter quotient it is less than one unit.
    let (s_top, mut square) = (u128::from(s[s.len() - 1]), 0);
    if quotient.len() == s.len() {
        let top = (join(a[a.len() - 1], a[a.len() - 2]) / s_top).min(Limb::MAX.into());
        square = (join(q_top, top as Limb) / 2).pow(2) >> 64;
    }
    let is_less = Cell::new(false);
    let suffices = |lowest: Limb, rest: Limb| {
        let u = u128::from(rest) + u128::from(lowest % 2) * s_top;
        is_less.set(u < square);
        u.abs_diff(square) > 2 * u128::from(CLEAR)
    };
    quotient_normalized(quotient, a, s, &suffices).then(|| is_less.get())
}

/// As [`div_rem_normalized`], for a divisor of any length.
#[inline]
fn divide(quotient: &mut [Limb], a: &mut [Limb], divisor: &[Limb]) {
    if let ([quotient], [low, high], &[divisor]) = (&mut *quotient, &mut *a, divisor) {
        (*quotient, *low) = kernel::div_wide(*high, *low, divisor);
    } else {
        div_rem_normalized(quotient, a, divisor);
    }
}

/// The root and remainder of `a`, which is at least 2^126: the same step, with β = 2^32.
#[inline]
fn sqrt_rem_pair(a: u128) -> (Limb, u128) {
    let high = (a >> 64) as Limb;
    let s = sqrt_limb(high);
    let q = (((high - s * s) << 31 | a as Limb >> 33) / s).min(u32::MAX.into());
    let root = s << 32 | q;
    let root = root - Limb::from(u128::from(root).pow(2) > a);
    (root, a - u128::from(root).pow(2))
}

#[inline]
fn sqrt_limb(a: Limb) -> Limb {
    // In any rounding mode the float is within 2^-19 of the true root, so this is the whole root or one more.
    #[cfg(feature = "std")]
    {
        let root = Limb::from(((a as f64).sqrt() + 0.5) as u32);
        root - Limb::from(root * root > a)
    }
    #[cfg(not(feature = "std"))]
    a.isqrt()
}
