//! Random operands, the same in each run.

use limbwise::BigUint;
use rand::{Rng, SeedableRng, rngs::ChaCha20Rng};

/// The operands of one call.
pub type Set = Vec<BigUint>;

pub struct Random(pub ChaCha20Rng);

impl Random {
    /// A size has the same operands, whatever else is timed.
    pub fn for_size(size: u32) -> Random {
        Random(ChaCha20Rng::seed_from_u64(size.into()))
    }

    pub fn words(&mut self, count: u32) -> Vec<u64> {
        (0..count).map(|_| self.0.next_u64()).collect()
    }

    /// A number of exactly `bits` bits.
    pub fn number(&mut self, bits: u32) -> BigUint {
        let mut words = self.words(bits.div_ceil(64));
        let top = words.last_mut().expect("no size is zero");
        *top = (*top | 1 << 63) >> (bits.wrapping_neg() % 64);
        BigUint::from_u64_digits(&words)
    }

    pub fn odd(&mut self, bits: u32) -> BigUint {
        self.number(bits) | BigUint::ONE
    }

    /// A base, an exponent and an odd modulus.
    pub fn power(&mut self, bits: u32) -> Set {
        vec![self.number(bits - 1), self.number(bits), self.odd(bits)]
    }

    /// Operands for one pass of short calls: so many sets that the branch predictor cannot learn them.
    pub fn many(&mut self, bits: u32, mut set: impl FnMut(&mut Random) -> Set) -> Vec<Set> {
        (0..((1 << 17) / bits).clamp(1, 512)).map(|_| set(self)).collect()
    }

    /// The same for calls that each take a branch or more for each of their `bits`.
    pub fn few(&mut self, bits: u32, set: impl FnMut(&mut Random) -> Set) -> Vec<Set> {
        self.many(bits.saturating_mul(32), set)
    }

    /// [`many`](Self::many) sets of numbers with these multiples of `bits` bits.
    pub fn sets(&mut self, bits: u32, multiples: &[u32]) -> Vec<Set> {
        self.many(bits, |random| multiples.iter().map(|multiple| random.number(multiple * bits)).collect())
    }
}
