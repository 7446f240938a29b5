//! Long division in which even the divisor's length is hidden, and no instruction divides. B is 2^64.
//!
//! Both operands are shifted until the divisor fills its limbs. Each limb of the quotient is then estimated as by Möller
//! and Granlund (2011), with a mask for each of their branches, and the divisor is added back under one more.

use super::{Bit, Wiped, raised, shl, shr};
use crate::kernel::{self, mul_wide};
use crate::limbs::{div::join, owned::split_shift};
use crate::system::Limb;

/// The quotient, as long as `a`, and the remainder, as long as `divisor` or two limbs. By zero they are arbitrary.
#[inline]
pub fn div_rem(a: &[Limb], divisor: &[Limb]) -> (Wiped, Wiped) {
    let len = divisor.len().max(2);
    let (divisor, shift) =
        if divisor.len() == len { raised(divisor) } else { raised(&Wiped::from_limbs(divisor, len)) };
    let (mut rest, mut quotient) = (Wiped::from_limbs(a, a.len() + len), Wiped::for_overwrite(a.len()));
    shl(&mut rest, shift, len);
    divide_raised(&mut quotient, &mut rest, &divisor, 0);
    let mut remainder = Wiped::from_limbs(&rest, len);
    shr(&mut remainder, shift);
    (quotient, remainder)
}

/// Divides `rest`, which is as long as the other two together, by a `divisor` of two limbs or more whose top bit is set.
/// Only the low limbs of the remainder are written.
///
/// While the quotient's limb number k from the top is not zero, the divisor has only zeros below its top k + `more` limbs.
/// That holds for a divisor that was raised: if it had more, it exceeds the dividend's top k limbs.
#[inline]
pub fn divide_raised(quotient: &mut [Limb], rest: &mut [Limb], divisor: &[Limb], more: usize) {
    let len = divisor.len();
    let top = TopLimbs::new(divisor[len - 1], divisor[len - 2]);
    for (k, (place, digit)) in (1..).zip(quotient.iter_mut().enumerate().rev()) {
        let (end, reach) = (place + len, len.min(k + more));
        let (estimate, above) = (top.quotient([rest[end], rest[end - 1], rest[end - 2]]), rest[end]);
        let (row, divisor) = (&mut rest[end - reach..end], &divisor[len - reach..]);
        let too_large = Bit::new(above < kernel::sub_mul_limb(row, divisor, estimate)).limb();
        let _cancelled = kernel::add_mul_limb(row, divisor, too_large);
        *digit = estimate.wrapping_sub(too_large);
    }
}

/// `a`·2^`shift` modulo `modulus`, in as many limbs as that has. The shift is no secret.
#[inline]
pub fn shifted_remainder(a: &[Limb], shift: u64, modulus: &[Limb]) -> Wiped {
    let (whole, part) = split_shift(shift);
    let mut shifted = Wiped::zeroed(whole + a.len() + usize::from(part > 0));
    shifted[whole..][..a.len()].copy_from_slice(a);
    kernel::shl_assign(&mut shifted[whole..], part);
    Wiped::from_limbs(&div_rem(&shifted, modulus).1, modulus.len())
}

/// A number d of two limbs whose top bit is set, with ⌊(B³ - 1) / d⌋ - B.
struct TopLimbs {
    high: Limb,
    low: Limb,
    reciprocal: Limb,
}

impl TopLimbs {
    /// Their algorithm 6, which lowers the reciprocal of the high limb up to four times.
    #[inline]
    fn new(high: Limb, low: Limb) -> TopLimbs {
        let v = limb_reciprocal(high);
        let (p, carry) = high.wrapping_mul(v).overflowing_add(low);
        let (once, twice) = (Bit::new(carry), Bit::new(carry) & !Bit::less(p, high));
        let v = v.wrapping_add(once.mask()).wrapping_add(twice.mask());
        let p = p.wrapping_sub(high & once.mask()).wrapping_sub(high & twice.mask());
        let (sum, carry) = mul_wide(v, low).overflowing_add(join(p, 0));
        let (once, twice) = (Bit::new(carry), Bit::new(carry) & !less(sum, join(high, low)));
        TopLimbs { high, low, reciprocal: v.wrapping_add(once.mask()).wrapping_add(twice.mask()) }
    }

    /// Their algorithm 5: three limbs over d, the highest first, or B - 1 if the first two are d.
    #[inline]
    fn quotient(&self, [u2, u1, u0]: [Limb; 3]) -> Limb {
        let d = join(self.high, self.low);
        let (q, fraction) = split(mul_wide(self.reciprocal, u2).wrapping_add(join(u2, u1)));
        let r =
            join(u1.wrapping_sub(q.wrapping_mul(self.high)), u0).wrapping_sub(mul_wide(q, self.low)).wrapping_sub(d);
        let one_more = Bit::new(split(r).0 < fraction);
        let r = r.wrapping_add(join(self.high & !one_more.mask(), self.low & !one_more.mask()));
        q.wrapping_sub(one_more.mask()).wrapping_sub((!less(r, d)).mask()) | (!less(join(u2, u1), d)).mask()
    }
}

/// Their algorithm 2: ⌊(B² - 1) / d⌋ - B by Newton's steps from 11 bits, which are found one by one and not in a table.
#[inline]
fn limb_reciprocal(d: Limb) -> Limb {
    let (d9, d40, d63) = (d >> 55, (d >> 24).wrapping_add(1), (d >> 1).wrapping_add(d & 1));
    let (v0, _) = (0..11).rfold((0, (1 << 19) - (3 << 8)), |(v, rest): (Limb, Limb), place| {
        let less = rest.wrapping_sub(d9 << place);
        let fits = !Bit::lowest(less >> 63);
        (v | fits.limb() << place, fits.select(rest, less))
    });
    let v1 = (v0 << 11).wrapping_sub(v0.wrapping_mul(v0).wrapping_mul(d40) >> 40).wrapping_sub(1);
    let v2 = (v1 << 13).wrapping_add(v1.wrapping_mul(Limb::wrapping_sub(1 << 60, v1.wrapping_mul(d40))) >> 47);
    let error = (v2 >> 1 & Bit::lowest(d).mask()).wrapping_sub(v2.wrapping_mul(d63));
    let v3 = (v2 << 31).wrapping_add(split(mul_wide(v2, error)).0 >> 1);
    v3.wrapping_sub(split(mul_wide(v3, d).wrapping_add(join(d, d))).0)
}

#[inline(always)]
fn split(value: u128) -> (Limb, Limb) {
    ((value >> Limb::BITS) as Limb, value as Limb)
}

#[inline(always)]
fn less(a: u128, b: u128) -> Bit {
    Bit::new(a.overflowing_sub(b).1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Operands, reference};

    #[test]
    fn reciprocals_and_estimates_are_exact() {
        let mut operands = Operands(15);
        for round in 0..40_000_u64 {
            let [low, high, u0, u1, u2] = operands.hard(5)[..] else { unreachable!() };
            // Every first guess is met at both ends of its range.
            let high = if round < 1024 { ((round / 2) << 55).wrapping_sub(round % 2) } else { high } | 1 << 63;
            let (top, d) = (TopLimbs::new(high, low), reference(&[low, high]));
            assert_eq!(reference(&[top.reciprocal, 1]), reference(&[Limb::MAX; 3]) / &d);
            let (u2, u1) = split(join(u2, u1).min(join(high, low)));
            let expected = (reference(&[u0, u1, u2]) / d).min(Limb::MAX.into());
            assert_eq!(reference(&[top.quotient([u2, u1, u0])]), expected);
        }
    }
}
