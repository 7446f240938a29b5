//! Roots of any degree n, by Newton's iteration with doubling precision, from an estimate in a double.
//!
//! The iteration finds a few bits past the point. They nearly always show which way to round, with no full power.

use super::{sqrt, sqrt_rem};
use crate::kernel::{self, mul_wide};
use crate::limbs::div::quotient;
use crate::limbs::log::leading_bits;
use crate::limbs::owned::{difference, shl, shr, split_shift, sum};
use crate::limbs::{add_assign, bit_len, compare_trimmed, fits, float, mul, pow, sub_assign, sub_limb, trimmed};
use crate::profile;
use crate::system::{self, Limb, LimbVec};
use num_integer::Roots;

/// The bits of a root that a double gives. Its relative error is below 2^-48.
const FLOAT_BITS: u64 = 47;

/// The bits that one step from there gives, and the logarithm of the degree.
const REFINED_BITS: u64 = 95;

/// The root of `a` of the given degree, which is not zero.
#[inline]
pub fn nth_root(a: &[Limb], degree: u32) -> LimbVec {
    match (a, degree) {
        ([], _) | (_, 1) => LimbVec::from_slice(a),
        (_, 2) => sqrt(a),
        (&[limb], _) => LimbVec::from_u128(limb.nth_root(degree).into()),
        _ if bit_len(a) <= degree.into() => LimbVec::ONE,
        _ => Root { a, degree: degree.into(), bits: bit_len(a).div_ceil(degree.into()) }.rounded_down(),
    }
}

/// The root of `a` of the given degree, which is not zero, and what its power leaves of `a`.
#[inline]
pub fn nth_root_rem(a: &[Limb], degree: u32) -> (LimbVec, LimbVec) {
    if degree == 2 {
        return sqrt_rem(a);
    }
    let root = nth_root(a, degree);
    let remainder = difference(a, &pow(&root, degree.into()));
    (root, remainder)
}

/// The real root of `a`, which has `bits` bits before the point.
struct Root<'a> {
    a: &'a [Limb],
    degree: u64,
    bits: u64,
}

impl Root<'_> {
    #[inline]
    fn rounded_down(&self) -> LimbVec {
        let usual = profile::current().root.guard_bits as u64;
        let guard = if self.bits + 2 <= FLOAT_BITS { FLOAT_BITS - self.bits } else { usual };
        // The root's leading bits are those of `most`, or up to 3 less.
        let most = sum(&self.leading(self.bits + guard), &[1]);
        let root = shr(&most, guard);
        let is_certain = most[0] % (1 << guard) >= 3;
        if is_certain || compare_trimmed(&pow(&root, self.degree), self.a).is_le() {
            root
        } else {
            difference(&root, &[1])
        }
    }

    /// A number that is less than 2 away from r, the root scaled to have `bits` bits before the point.
    ///
    /// From an x that is e below r, Newton's step x + (r^n - x^n) / (n·x^(n-1)) lands above r by about n·e² / 2r at most.
    /// Here x is h·2^k, where h is the leading bits less 2, so e is below 2^(k+2). The excess is then below 1 if r has
    /// 2k + ⌊log2(n)⌋ + 6 bits. The step adds (r^n / 2^kn - h^n) / (n·h^(n-1) / 2^k). Both of those have bits to spare,
    /// so rounding them and their quotient down takes off less than 2, and adds next to nothing.
    #[inline]
    fn leading(&self, bits: u64) -> LimbVec {
        if bits <= FLOAT_BITS {
            return LimbVec::from_u128(((self.mantissa() * (1u64 << (bits - 1)) as f64) as u64).into());
        }
        if bits + u64::from(self.degree.ilog2()) <= REFINED_BITS {
            return LimbVec::from_u128(self.refined_mantissa() >> (127 - bits));
        }
        let k = (bits - u64::from(self.degree.ilog2()) - 6) / 2;
        let mut high = self.leading(bits - k);
        fits(sub_limb(&mut high, 2));
        high.trim();
        let (lower_power, mut residual) = (pow(&high, self.degree - 1), self.scaled_power(bits - k));
        let correction = system::with_scratch(lower_power.len() + high.len(), |scratch| {
            mul::mul(scratch, &lower_power, &high);
            fits(sub_assign(&mut residual, trimmed(scratch)));
            let (whole, part) = split_shift(k);
            let slope = &mut scratch[..=lower_power.len()];
            mul::mul(slope, &lower_power, &[self.degree]);
            kernel::shr_assign(&mut slope[whole..], part);
            quotient(trimmed(&residual), trimmed(&slope[whole..]))
        });
        let mut root = shl(&high, k);
        if add_assign(&mut root, &correction) {
            root.push(1);
        }
        root
    }

    /// `a`, scaled so that its root has `bits` bits before the point, and rounded down.
    fn scaled_power(&self, bits: u64) -> LimbVec {
        let shift = self.bits.abs_diff(bits) * self.degree;
        if bits <= self.bits { shr(self.a, shift) } else { shl(self.a, shift) }
    }

    /// The mantissa times 2^126, by one of Newton's steps on the leading 128 bits of `a` and of the double's power.
    ///
    /// If the double is off by a factor 1 + e, their ratio less 1, over n, is e + n·e²/2 and a trifle, and e² < 2^-96. The
    /// roundings add under 2^-98.
    fn refined_mantissa(&self) -> u128 {
        let normalized = |x: u128| x << x.leading_zeros();
        let product = |a: u128, b: u128| {
            let (a_high, b_high) = ((a >> 64) as Limb, (b >> 64) as Limb);
            let middle = (mul_wide(a_high, b as Limb) >> 64) + (mul_wide(a as Limb, b_high) >> 64);
            normalized(mul_wide(a_high, b_high) + middle)
        };
        let mantissa = self.mantissa();
        let start = u128::from((mantissa * (1u64 << 62) as f64) as u64) << 64;
        let power = (0..self.degree.ilog2()).rfold(normalized(start), |power, bit| {
            let square = product(power, power);
            if self.degree >> bit & 1 == 1 { product(square, normalized(start)) } else { square }
        });
        let a = normalized(shr(self.a, bit_len(self.a).saturating_sub(128)).value().expect("it has 128 bits"));
        // The two are close, unless a power of two lies between them.
        let halved = |x: u128, other: u128| x >> (1 + u32::from(x.saturating_sub(other) >> 126 != 0));
        let (a, power) = (halved(a, power), halved(power, a));
        let ratio = (a as i128 - power as i128) as f64 / (power >> 64) as u64 as f64;
        start.wrapping_add_signed((mantissa * ratio * (1u64 << 62) as f64 / self.degree as f64) as i128)
    }

    /// The root, scaled to lie between 1 and 2.
    fn mantissa(&self) -> f64 {
        let whole = bit_len(self.a) - 1 - (self.bits - 1) * self.degree;
        let fraction = float::log2(leading_bits(self.a) as f64 / (1u64 << 63) as f64);
        float::exp2((whole as f64 + fraction) / self.degree as f64)
    }
}
