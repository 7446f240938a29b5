//! Conversion in a radix that is a power of two, which only regroups bits and takes linear time.

use crate::system::{Limb, LimbVec};

/// Fills `digits`, of `width` bits each, with those of `a` and leading zeros.
pub fn write_digits(digits: &mut [u8], a: &[Limb], width: u32) {
    let mut limbs = a.iter();
    let (mut window, mut filled) = (0_u128, 0);
    let mut next_eight = || {
        if filled < 8 * width {
            window |= u128::from(limbs.next().copied().unwrap_or(0)) << filled;
            filled += Limb::BITS;
        }
        let eight = spread(window as Limb, width);
        (window, filled) = (window >> (8 * width), filled - 8 * width);
        eight.to_be_bytes()
    };
    let (top, eights) = digits.as_rchunks_mut();
    eights.iter_mut().rev().for_each(|eight| *eight = next_eight());
    top.copy_from_slice(&next_eight()[8 - top.len()..]);
}

/// The value of `digits`, of `width` bits each, of which the first is not zero.
pub fn from_digits(digits: &[u8], width: u32) -> LimbVec {
    let mut limbs = LimbVec::with_capacity((digits.len() as u64 * u64::from(width)).div_ceil(64) as usize);
    let (top, eights) = digits.as_rchunks();
    let top = top.iter().fold(0, |word, &digit| word << 8 | Limb::from(digit));
    let (mut window, mut filled) = (0_u128, 0);
    for eight in eights.iter().rev().map(|&eight| Limb::from_be_bytes(eight)) {
        window |= u128::from(gather(eight, width)) << filled;
        filled += 8 * width;
        if filled >= Limb::BITS {
            limbs.push(window as Limb);
            (window, filled) = (window >> Limb::BITS, filled - Limb::BITS);
        }
    }
    limbs.extend_from_slice(&LimbVec::from_u128(window | u128::from(gather(top, width)) << filled));
    limbs
}

/// The lowest bit of each field of 16, 32 and 64 bits, with the digits that half of such a field holds.
const FIELDS: [(Limb, u32); 3] = [(0x0001_0001_0001_0001, 1), (0x0000_0001_0000_0001, 2), (1, 4)];

/// The eight lowest digits of `bits`, one in each byte.
#[inline(always)]
fn spread(bits: Limb, width: u32) -> Limb {
    FIELDS.iter().rfold(bits, |bits, &(ones, digits)| {
        let mask = (ones << (digits * width)) - ones;
        (bits & mask) | (((bits >> (digits * width)) & mask) << (8 * digits))
    })
}

/// The inverse of [`spread`].
#[inline(always)]
fn gather(bytes: Limb, width: u32) -> Limb {
    FIELDS.iter().fold(bytes, |bits, &(ones, digits)| {
        let mask = (ones << (digits * width)) - ones;
        (bits & mask) | (((bits >> (8 * digits)) & mask) << (digits * width))
    })
}
