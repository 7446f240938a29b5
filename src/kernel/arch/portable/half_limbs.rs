//! Products and quotients in halves of limbs, for a CPU whose widest product has 64 bits.
//!
//! There a product of two `u128` is a call, or at best four products whose carries are found by comparing. With
//! H = 2^32, a product of two halves plus two more is at most (H - 1)² + 2(H - 1) = H² - 1, so no carry is ever lost.

use crate::system::Limb;

/// The low half of a limb, and the high one.
type Split = [u32; 2];

#[inline(always)]
const fn split(limb: Limb) -> Split {
    [limb as u32, (limb >> 32) as u32]
}

#[inline(always)]
const fn join([low, high]: Split) -> Limb {
    low as Limb | (high as Limb) << 32
}

#[inline(always)]
const fn column(half: u32, factor: u32, sum: u32, carry: u32) -> Split {
    split(half as Limb * factor as Limb + sum as Limb + carry as Limb)
}

/// Adds `strip * factor + addend` to `window`, which is as long as the strip, and shifts the lowest half out of it.
#[cfg_attr(not(compact), inline(always))]
fn add_row(window: &mut [u32], strip: &[u32], factor: u32, addend: u32) -> u32 {
    let [lowest, mut carry] = column(strip[0], factor, addend, window[0]);
    for i in 1..strip.len() {
        [window[i - 1], carry] = column(strip[i], factor, window[i], carry);
    }
    window[strip.len() - 1] = carry;
    lowest
}

/// As [`add_row`], for a whole limb.
#[cfg_attr(not(compact), inline(always))]
fn add_two_rows(window: &mut [u32], strip: &[u32], factor: Limb, addend: Limb) -> Limb {
    let (factor, addend) = (split(factor), split(addend));
    join([add_row(window, strip, factor[0], addend[0]), add_row(window, strip, factor[1], addend[1])])
}

/// As [`wide::mul_add`](super::wide::mul_add), in straight code even where loops are not unrolled.
#[inline(always)]
pub fn mul_add(a: Limb, b: Limb, c: Limb, d: Limb) -> (Limb, Limb) {
    let ([a0, a1], [b0, b1], [c0, c1], [d0, d1]) = (split(a), split(b), split(c), split(d));
    let [lowest, carry] = column(b0, a0, c0, d0);
    let [middle, upper] = column(b1, a0, d1, carry);
    let [low, carry] = column(b0, a1, c1, middle);
    (join([lowest, low]), join(column(b1, a1, upper, carry)))
}

/// Adds `long * strip` to `sum`, which is as long as `long`, and returns the limbs that are carried out.
#[cfg_attr(not(compact), inline(always))]
pub fn add_rows<const WIDTH: usize>(sum: &mut [Limb], long: &[Limb], strip: &[Limb; WIDTH]) -> [Limb; WIDTH] {
    let (strip, mut window) = (strip.map(split), [[0; 2]; WIDTH]);
    for (sum, &factor) in sum.iter_mut().zip(long) {
        *sum = add_two_rows(window.as_flattened_mut(), strip.as_flattened(), factor, *sum);
    }
    window.map(join)
}

/// As [`wide::div_wide`](super::wide::div_wide), by two steps of long division.
#[inline]
pub const fn div_wide(high: Limb, low: Limb, divisor: Limb) -> (Limb, Limb) {
    let shift = divisor.leading_zeros();
    let (high, low) = (high << shift | low >> 1 >> (63 - shift), split(low << shift));
    let (upper, rest) = div_step(high, low[1], divisor << shift);
    let (lower, rest) = div_step(rest, low[0], divisor << shift);
    (join([lower, upper]), rest >> shift)
}

/// As [`wide::div_rem_u128`](super::wide::div_rem_u128).
///
/// A divisor of 64 + c bits is cut to its leading 64, which takes at most (1 - 2^-c) / 2^63 of what is left. The quotient
/// is below 2^(65 - c), so it grows by less than 2^(2 - c)·(1 - 2^-c), which is at most one.
#[inline]
pub fn div_rem_u128(a: u128, b: u128) -> (u128, u128) {
    let (high, low, cut) = ((a >> 64) as Limb, a as Limb, Limb::BITS - ((b >> 64) as Limb).leading_zeros());
    if cut == 0 {
        let b = b as Limb;
        let (upper, rest) = if high < b { (0, high) } else { (high / b, high % b) };
        let (lower, rest) = div_wide(rest, low, b);
        return (u128::from(upper) << 64 | u128::from(lower), rest.into());
    }
    let least = div_wide(((a >> cut) >> 64) as Limb, (a >> cut) as Limb, (b >> cut) as Limb).0.saturating_sub(1);
    let rest = a - u128::from(least) * b;
    if rest < b { (least.into(), rest) } else { (u128::from(least) + 1, rest - b) }
}

/// The quotient and remainder of `high`·H + `low` by a divisor that has its top bit set and is above `high`.
///
/// The estimate q from the divisor's high half is not too small, and is at most H + 1, so its product with the low half
/// fits a limb. The remainder is above -H² ≥ -2·`divisor`, so q is at most 2 too large.
#[inline(always)]
const fn div_step(high: Limb, low: u32, divisor: Limb) -> (u32, Limb) {
    let (divisor_low, divisor_high) = (divisor as u32 as Limb, divisor >> 32);
    let estimate = high / divisor_high;
    let (rest, owed) = ((high - estimate * divisor_high) << 32 | low as Limb, estimate * divisor_low);
    let is_over = owed > rest;
    let excess = is_over as Limb + (is_over & (owed.wrapping_sub(rest) > divisor)) as Limb;
    ((estimate - excess) as u32, rest.wrapping_sub(owed).wrapping_add(divisor.wrapping_mul(excess)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Operands, reference};

    /// Every limb whose halves are each at an edge of their range, and some others.
    fn limbs() -> alloc::vec::Vec<Limb> {
        let edges = [0, 1, 2, u32::MAX / 2, u32::MAX / 2 + 1, u32::MAX - 1, u32::MAX];
        edges.iter().flat_map(|&low| edges.map(|high| join([low, high]))).chain(Operands(1).hard(30)).collect()
    }

    #[test]
    fn products_and_quotients_agree_with_u128() {
        let limbs = limbs();
        for (&a, &b) in limbs.iter().flat_map(|a| limbs.iter().map(move |b| (a, b))) {
            for &c in &limbs {
                for d in [0, c, Limb::MAX] {
                    let wide = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
                    assert_eq!(mul_add(a, b, c, d), (wide as Limb, (wide >> 64) as Limb));
                }
                if a < c {
                    let (wide, divisor) = (u128::from(a) << 64 | u128::from(b), u128::from(c));
                    assert_eq!(div_wide(a, b, c), ((wide / divisor) as Limb, (wide % divisor) as Limb));
                }
            }
        }
    }

    #[test]
    fn quotients_of_two_limbs_by_two_agree_with_u128() {
        let limbs = limbs();
        let pairs =
            || limbs.iter().flat_map(|&high| limbs.iter().map(move |&low| u128::from(high) << 64 | u128::from(low)));
        for b in pairs().filter(|&b| b != 0) {
            // The largest multiple, and the number below it, have the least and the greatest remainder.
            let multiple = u128::MAX / b * b;
            for a in pairs().step_by(97).chain([multiple, multiple - 1, b, b - 1, u128::MAX]) {
                assert_eq!(div_rem_u128(a, b), (a / b, a % b));
            }
        }
    }

    #[test]
    fn strips_are_exact_at_every_length() {
        fn check<const WIDTH: usize>(operands: &mut Operands, len: usize) {
            let (before, long, strip) = (operands.hard(len), operands.hard(len), operands.hard(WIDTH));
            let mut sum = before.clone();
            let top = add_rows::<WIDTH>(&mut sum, &long, strip[..].try_into().unwrap());
            sum.extend(top);
            assert_eq!(reference(&sum), reference(&before) + reference(&long) * reference(&strip));
        }
        let mut operands = Operands(2);
        for len in (0..12).cycle().take(600) {
            [check::<1>, check::<2>, check::<3>, check::<4>].iter().for_each(|check| check(&mut operands, len));
        }
    }
}
