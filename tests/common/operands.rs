//! The seeded generator of hard operands that the unit tests, integration tests and benches share.

#![allow(dead_code, reason = "each user needs a different part")]

extern crate alloc;

use alloc::{vec, vec::Vec};

/// A family of operands that stresses carries, cancellation or rounding.
#[derive(Clone, Copy, Debug)]
pub enum Pattern {
    Random,
    AllOnes,
    /// Only the highest bit.
    OneBit,
    /// Long runs of ones and of zeros.
    Runs,
    ZeroLowHalf,
    /// Zeros from the middle up to a top limb of one.
    ZeroHighHalf,
    /// Each limb is 0, 1, 2^63 or 2^64 - 1, or a neighbour.
    EdgeLimbs,
    /// Each group of this many bits is as far from zero as a balanced digit can be.
    ExtremeDigits(usize),
}

/// SplitMix64, with methods that make operands.
pub struct Operands(pub u64);

impl Operands {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    /// One pattern of each kind.
    pub fn patterns(&mut self) -> [Pattern; 8] {
        use Pattern::*;
        let extreme = ExtremeDigits(12 + self.below(9));
        [Random, AllOnes, OneBit, Runs, ZeroLowHalf, ZeroHighHalf, EdgeLimbs, extreme]
    }

    /// `len` limbs of any pattern.
    pub fn hard(&mut self, len: usize) -> Vec<u64> {
        let shapes = self.patterns();
        let pattern = shapes[self.below(shapes.len())];
        self.limbs(pattern, len)
    }

    /// `len` limbs of the given pattern, of which the top one is not zero.
    pub fn limbs(&mut self, pattern: Pattern, len: usize) -> Vec<u64> {
        let mut limbs = vec![0; len];
        match pattern {
            Pattern::Random => limbs.fill_with(|| self.word()),
            Pattern::AllOnes => limbs.fill(u64::MAX),
            Pattern::OneBit => limbs.last_mut().into_iter().for_each(|top| *top = 1 << self.below(64)),
            Pattern::Runs => {
                let mut run = 0;
                for limb in &mut limbs {
                    *limb = run;
                    if self.below(len / 4 + 2) == 0 {
                        *limb ^= u64::MAX << self.below(64);
                        run = !run;
                    }
                }
            }
            Pattern::ZeroLowHalf => limbs[len / 2..].fill_with(|| self.word()),
            Pattern::ZeroHighHalf => limbs[..len / 2].fill_with(|| self.word()),
            Pattern::EdgeLimbs => limbs
                .fill_with(|| [0, 0, 1, 2, 1 << 63, (1 << 63) - 1, u64::MAX - 1, u64::MAX, u64::MAX][self.below(9)]),
            Pattern::ExtremeDigits(bits) => {
                // Digits of 100..0 stand for 1 - 2^(bits-1), and their complement for 2^(bits-1) - 1.
                let flip = (self.word() & 1).wrapping_neg();
                (bits - 1..len * 64).step_by(bits).for_each(|bit| limbs[bit / 64] |= 1 << (bit % 64));
                limbs.iter_mut().for_each(|limb| *limb ^= flip);
            }
        }
        limbs.last_mut().into_iter().for_each(|top| *top = (*top).max(1));
        limbs
    }
}

/// The reference library's value for `limbs`.
pub fn reference(limbs: &[u64]) -> num_bigint::BigUint {
    num_bigint::BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// Primes that no algorithm in the crate uses: the largest below 2^61, 2^63 and 2^64.
pub const CHECK_PRIMES: [u64; 3] = [(1 << 61) - 1, (1 << 63) - 25, u64::MAX - 58];

/// Asserts that `product` is `a * b`: in full if the reference is quick at that size, and else modulo [`CHECK_PRIMES`].
#[track_caller]
pub fn assert_product(product: &[u64], a: &[u64], b: &[u64]) {
    let lengths = (a.len(), b.len());
    if a.len().saturating_mul(b.len()) <= 1 << 20 {
        assert!(reference(product) == reference(a) * reference(b), "wrong product of {lengths:?} limbs");
        return;
    }
    for prime in CHECK_PRIMES.map(u128::from) {
        let residue = |limbs: &[u64]| limbs.iter().rfold(0, |above, &limb| (above << 64 | u128::from(limb)) % prime);
        assert_eq!(residue(product), residue(a) * residue(b) % prime, "wrong product of {lengths:?} limbs");
    }
}
