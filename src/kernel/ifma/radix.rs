//! Conversions between limbs and vectors of 52-bit digits.
//!
//! Two digits fill 13 bytes. The even one starts at byte 0, and the odd one four bits into byte 6.

use super::lanes::{DIGIT_BITS, DIGIT_MAX, LANES, Lanes, PACKED_BYTES};
use crate::system::{Filling, LIMB_BITS, Limb};

/// How far into its first byte each digit starts.
const BIT_OFFSETS: [u64; LANES] = [0, 4, 0, 4, 0, 4, 0, 4];

/// Moves to each lane the eight packed bytes from its digit's first.
const SPREAD: [u8; 64] = {
    let (mut sources, mut byte) = ([0; 64], 0);
    while byte < 64 {
        sources[byte] = (byte / 8 * DIGIT_BITS / 8 + byte % 8) as u8;
        byte += 1;
    }
    sources
};

/// Moves the seven low bytes of every other lane, from `lane`, to their packed places. The rest copy a zero byte.
const fn gather(mut lane: usize) -> [u8; 64] {
    let mut sources = [7; 64];
    while lane < LANES {
        let mut byte = 0;
        while byte < 7 {
            sources[lane * DIGIT_BITS / 8 + byte] = (8 * lane + byte) as u8;
            byte += 1;
        }
        lane += 2;
    }
    sources
}

/// The digits that hold `limbs` limbs.
#[cfg_attr(not(compact), inline(always))]
pub const fn digit_len(limbs: usize) -> usize {
    (limbs * LIMB_BITS).div_ceil(DIGIT_BITS)
}

/// Appends `count` vectors of the digits of `limbs`, and then of zeros.
#[cfg_attr(not(compact), inline(always))]
pub fn from_limbs<L: Lanes>(digits: &mut Filling<'_, L>, limbs: &[Limb], count: usize) {
    for index in 0..count {
        digits.push(load_digits(limbs, index));
    }
}

/// Vector `index` of the digits of `limbs`.
#[cfg_attr(not(compact), inline(always))]
pub fn load_digits<L: Lanes>(limbs: &[Limb], index: usize) -> L {
    let bytes = L::load_bytes(limbs, index * PACKED_BYTES).permute_bytes(&SPREAD);
    bytes.shr(L::new(BIT_OFFSETS)).and(L::splat(DIGIT_MAX))
}

/// Writes as much as fits of vector `index` of the digits of `limbs`, and clears the twelve bytes above it.
#[cfg_attr(not(compact), inline(always))]
pub fn store_digits<L: Lanes>(limbs: &mut [Limb], index: usize, digits: L) {
    let digits = digits.shl(L::new(BIT_OFFSETS));
    let packed = digits.permute_bytes(&const { gather(0) }).or(digits.permute_bytes(&const { gather(1) }));
    packed.store_bytes(limbs, index * PACKED_BYTES);
}

/// Writes to `limbs` as much as fits of the sum of `columns[i] * 2^(52 i)`, whose vectors must cover it.
#[cfg_attr(not(compact), inline(always))]
pub fn to_limbs<L: Lanes>(limbs: &mut [Limb], columns: &[L]) {
    let mut carries = Carries::new();
    for (index, &columns) in columns[..size_of_val(limbs).div_ceil(PACKED_BYTES)].iter().enumerate() {
        store_digits(limbs, index, carries.normalise(columns));
    }
}

/// What one vector of columns carries into the next.
pub struct Carries<L> {
    /// The bits above the digit in each of the last columns.
    excess: L,
    /// The carry out of the last digits, once the excess was added to them.
    ripple: u32,
}

impl<L: Lanes> Carries<L> {
    /// No carry.
    #[cfg_attr(not(compact), inline(always))]
    pub fn new() -> Self {
        Carries { excess: L::splat(0), ripple: 0 }
    }

    /// A carry of the top lane of `excess`, which is below 2^52.
    #[cfg_attr(not(compact), inline(always))]
    pub fn of(excess: L) -> Self {
        Carries { excess, ripple: 0 }
    }

    /// `columns`, with what is carried added to the lowest.
    #[cfg_attr(not(compact), inline(always))]
    pub fn add_to(self, columns: L) -> L {
        let sums = columns.add(self.excess.slide_up(self.excess, 1).blend(!1, L::splat(0)));
        sums.blend(self.ripple as u8, sums.add(L::splat(1)))
    }

    /// Turns the next vector of columns into digits, without a branch.
    ///
    /// Once each column's excess has moved up a lane, a lane carries at most one. With one bit a lane, the integer sum
    /// `2 * generates + passes + ripple` differs from `passes` in just the lanes that receive a carry.
    #[cfg_attr(not(compact), inline(always))]
    pub fn normalise(&mut self, columns: L) -> L {
        let max = L::splat(DIGIT_MAX);
        let excess = columns.shr(L::splat(DIGIT_BITS as u64));
        let sums = columns.and(max).add(excess.slide_up(self.excess, 1));
        let (generates, passes) = (sums.greater(max), sums.equal(max));
        let rippled = 2 * u32::from(generates) + u32::from(passes) + self.ripple;
        *self = Carries { excess, ripple: rippled >> LANES };
        sums.blend(rippled as u8 ^ passes, sums.add(L::splat(1))).and(max)
    }
}
