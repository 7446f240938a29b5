//! Groups of digits that fit in a limb, and the quadratic conversions between groups and limbs.

use crate::kernel::{self, mul_wide};
use crate::limbs::div::LimbDivisor;
use crate::limbs::trimmed;
use crate::system::{self, Limb, LimbVec};

/// How the digits of one radix are grouped.
#[derive(Clone, Copy)]
pub struct Grouping {
    radix: Limb,
    /// Digits in a group.
    pub len: usize,
    /// The radix to that power.
    pub base: Limb,
    divisor: LimbDivisor,
    /// 2^32 / log2(`base`), rounded up.
    groups_per_bit: u64,
}

/// As a constant, so that its divisions and shifts are compiled away.
const DECIMAL: Grouping = Grouping::new(10);

const EIGHT_DIGITS: Limb = 100_000_000;
const NINE_DIGITS: Limb = 10 * EIGHT_DIGITS;

impl Grouping {
    /// A small build has no room for the table.
    #[cfg(small)]
    pub fn of(radix: u32) -> Grouping {
        if radix == 10 { DECIMAL } else { Grouping::new(radix.into()) }
    }

    #[cfg(not(small))]
    #[inline]
    pub fn of(radix: u32) -> &'static Grouping {
        static ALL: [Grouping; 255] = {
            let (mut all, mut i) = ([DECIMAL; _], 0);
            while i < all.len() {
                all[i] = Grouping::new(i as Limb + 2);
                i += 1;
            }
            all
        };
        &ALL[radix as usize - 2]
    }

    const fn new(radix: Limb) -> Grouping {
        let len = Limb::MAX.ilog(radix);
        let base = radix.pow(len);
        // Squaring a mantissa in [1, 2) doubles its logarithm, and so moves the next bit before the point.
        let (mut log, mut mantissa, mut bits) = (base.ilog2() as u64, base << base.leading_zeros(), 0);
        while bits < 24 {
            let square = mantissa as u128 * mantissa as u128;
            let carry = (square >> 127) as u32;
            (log, mantissa, bits) = (2 * log + carry as u64, (square >> (63 + carry)) as Limb, bits + 1);
        }
        let groups_per_bit = (1_u64 << 56).div_ceil(log);
        Grouping { radix, len: len as usize, base, divisor: LimbDivisor::new(base), groups_per_bit }
    }

    /// Enough groups for any number of `bits` bits. They are at least one, and at least as many as its limbs.
    #[inline]
    pub fn groups_for(&self, bits: u64) -> usize {
        (mul_wide(bits, self.groups_per_bit) >> 32) as usize + 1
    }

    /// Writes the groups of `a`, which must fit in them, by repeated division.
    pub fn split(&self, groups: &mut [Limb], a: &[Limb]) {
        if self.radix == 10 { DECIMAL.split_inline(groups, a) } else { self.split_inline(groups, a) }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn split_inline(&self, groups: &mut [Limb], a: &[Limb]) {
        const AT_ONCE: usize = 3;
        system::with_scratch(
            a.len(),
            #[inline(always)]
            |mut rest| {
                let mut groups = groups;
                rest.copy_from_slice(a);
                while rest.len() > 1 {
                    let found;
                    if rest.len() > AT_ONCE {
                        (found, groups) = groups.split_at_mut(AT_ONCE);
                        found.copy_from_slice(&self.divisor.div_assign_repeatedly::<AT_ONCE>(rest));
                    } else {
                        (found, groups) = groups.split_at_mut(1);
                        found[0] = self.divisor.div_assign(rest);
                    }
                    let len = trimmed(rest).len();
                    rest = &mut rest[..len];
                }
                let mut top = rest.first().copied().unwrap_or(0);
                for group in groups {
                    (*group, top) = if top < self.base { (top, 0) } else { (top % self.base, top / self.base) };
                }
            },
        );
    }

    /// Replaces `groups` with the limbs of their value, by Horner's rule.
    pub fn join(&self, groups: &mut [Limb]) {
        groups.reverse();
        for len in 1..groups.len() {
            let (value, rest) = groups.split_at_mut(len);
            rest[0] = kernel::mul_limb_assign(value, self.base, rest[0]);
        }
    }

    /// Writes the digits of all `groups`, leading zeros included.
    pub fn write_digits(&self, digits: &mut [u8], groups: &[Limb]) {
        if self.radix == 10 {
            for (digits, &group) in digits.as_chunks_mut::<{ DECIMAL.len }>().0.iter_mut().zip(groups.iter().rev()) {
                let (top, high) = (group / NINE_DIGITS.pow(2), group / NINE_DIGITS);
                digits[0] = top as u8;
                write_nine(&mut digits[1..10], high - top * NINE_DIGITS);
                write_nine(&mut digits[10..], group - high * NINE_DIGITS);
            }
            return;
        }
        // A group over the base is a fraction, and each product with the radix moves one digit before the point.
        // Rounded up, the fraction is too large by at most 2^-64, which is less than one in the last digit.
        for (digits, &group) in digits.chunks_exact_mut(self.len).zip(groups.iter().rev()) {
            let mut fraction = [0, group];
            self.divisor.div_assign(&mut fraction);
            let mut fraction = fraction[0] + 1;
            for digit in digits {
                let product = mul_wide(fraction, self.radix);
                (*digit, fraction) = ((product >> 64) as u8, product as Limb);
            }
        }
    }

    /// The groups of `digits`.
    #[inline]
    pub fn read_digits(&self, digits: &[u8]) -> LimbVec {
        if self.radix != 10 {
            let mut groups = LimbVec::for_overwrite(digits.len().div_ceil(self.len));
            let pairs = groups.iter_mut().zip(digits.rchunks(self.len));
            pairs.for_each(|(group, digits)| *group = horner(digits, self.radix));
            return groups;
        }
        let (partial, whole) = digits.as_rchunks::<{ DECIMAL.len }>();
        let mut groups = LimbVec::for_overwrite(whole.len() + usize::from(!partial.is_empty()));
        groups.iter_mut().zip(whole.iter().rev()).for_each(|(group, digits)| *group = read_decimal(digits));
        if let Some(top) = groups.get_mut(whole.len()) {
            *top = read_decimal(partial);
        }
        groups
    }

    /// The value of no more `digits` than a group has.
    #[inline]
    pub fn read_group(&self, digits: &[u8]) -> Limb {
        if self.radix == 10 && digits.len() >= 8 { read_decimal(digits) } else { horner(digits, self.radix) }
    }
}

#[inline(always)]
fn horner(digits: &[u8], radix: Limb) -> Limb {
    digits.iter().fold(0, |value, &digit| value * radix + Limb::from(digit))
}

#[inline(always)]
fn read_decimal(digits: &[u8]) -> Limb {
    let (top, eights) = digits.as_rchunks();
    eights.iter().fold(horner(top, 10), |value, &eight| value * EIGHT_DIGITS + read_eight(eight))
}

/// Writes the nine decimal digits of `value`, three at a time.
///
/// Its quotient by 10^6 is too large by less than 10^9 / 2^54, and so by less than one in the last digit.
#[inline(always)]
fn write_nine(digits: &mut [u8], value: Limb) {
    const POINT: u32 = 54;
    static THREES: [[u8; 4]; 1 << (Limb::BITS - POINT)] = {
        let (mut table, mut i) = ([[0; 4]; _], 0);
        while i < 1000 {
            (table[i], i) = ([(i / 100) as u8, (i / 10 % 10) as u8, (i % 10) as u8, 0], i + 1);
        }
        table
    };
    let first = value * const { (1_u64 << POINT).div_ceil(1_000_000) };
    let second = first % (1 << POINT) * 1000;
    let third = second % (1 << POINT) * 1000;
    digits[..4].copy_from_slice(&THREES[(first >> POINT) as usize]);
    digits[3..7].copy_from_slice(&THREES[(second >> POINT) as usize]);
    digits[6..9].copy_from_slice(&THREES[(third >> POINT) as usize][..3]);
}

/// The value of eight decimal digits. Each step joins all neighbouring fields of one word at once.
#[inline(always)]
fn read_eight(digits: [u8; 8]) -> Limb {
    let ones = Limb::from_le_bytes(digits);
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul((10_000 << 32) + 1) >> 32
}
