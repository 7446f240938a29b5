//! The fuzzer's bytes as choices, sizes and operands.

use crate::operands::{Operands, reference};
use crate::{Integer, Natural};

/// A cursor over one input. Past its end the choices are pseudorandom, so that no input is trivial for being short.
pub struct Input<'a> {
    bytes: &'a [u8],
    filler: Operands,
    /// How often the usual sizes are doubled: k times or more for one input in 2·4^k.
    ///
    /// It comes from a hash of all the bytes. The fuzzer favours long operands for their coverage, and would breed them
    /// if a part of the input could ask for them.
    doublings: u32,
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Input<'a> {
        let hash = bytes.iter().fold(1, |hash, &byte| Operands(hash ^ u64::from(byte)).word());
        Input { bytes, filler: Operands(hash), doublings: hash.trailing_zeros().saturating_sub(1) / 2 }
    }

    pub fn byte(&mut self) -> u8 {
        self.bytes.split_off_first().copied().unwrap_or_else(|| self.filler.word() as u8)
    }

    /// A number below `bound`, from as few bytes as it takes.
    pub fn below(&mut self, bound: usize) -> usize {
        let len = (usize::BITS - (bound - 1).leading_zeros()).div_ceil(8);
        (0..len).fold(0, |high, _| high << 8 | usize::from(self.byte())) % bound
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A limb: any, a short one, or one near a power of two.
    pub fn limb(&mut self) -> u64 {
        let (kind, shift) = (self.below(4), self.below(64));
        match kind {
            0 => (1_u64 << shift << 1).wrapping_add(self.below(5) as u64).wrapping_sub(3),
            1 => self.generator().word() >> shift,
            _ => u64::from_le_bytes([(); 8].map(|()| self.byte())),
        }
    }

    /// A generator with a seed from the input.
    pub fn generator(&mut self) -> Operands {
        Operands(self.below(1 << 24) as u64)
    }

    /// A size up to `usual`, or for a rare input up to `most`.
    pub fn size(&mut self, usual: usize, most: usize) -> usize {
        let bound = most.min(usual << self.doublings.min(16));
        self.below(bound + 1).div_ceil(self.pick(&[1, 1, 2, 6]))
    }

    /// A number of exactly `len` limbs: one of the hard shapes, with a few limbs overwritten.
    pub fn natural_of(&mut self, len: usize) -> Natural {
        if len == 0 {
            return Natural::ZERO;
        }
        let mut generator = self.generator();
        let mut limbs = generator.hard(len);
        for _ in 0..self.pick(&[0, 0, 1, 3]) {
            limbs[self.below(len)] = self.limb();
        }
        limbs[len - 1] = limbs[len - 1].unbounded_shr(self.below(128).saturating_sub(64) as u32).max(1);
        reference(&limbs)
    }

    /// A number whose count of limbs is a [`size`](Self::size).
    pub fn natural(&mut self, usual: usize, most: usize) -> Natural {
        let len = self.size(usual, most);
        self.natural_of(len)
    }

    /// As [`natural`](Self::natural), but not zero.
    pub fn positive(&mut self, usual: usize, most: usize) -> Natural {
        let len = self.size(usual, most);
        self.natural_of(len.max(1))
    }

    /// As [`natural`](Self::natural), with either sign.
    pub fn integer(&mut self, usual: usize, most: usize) -> Integer {
        let magnitude = self.natural(usual, most);
        self.signed(magnitude)
    }

    pub fn signed(&mut self, magnitude: Natural) -> Integer {
        if self.one_in(2) { -Integer::from(magnitude) } else { magnitude.into() }
    }

    /// A number of up to `bits` bits.
    pub fn bits(&mut self, bits: usize) -> Natural {
        let number = self.natural_of(bits.div_ceil(64));
        let excess = number.bits().saturating_sub(bits as u64);
        number >> excess
    }

    /// `number`, or one of the two on either side of it.
    pub fn near(&mut self, number: Natural) -> Natural {
        (number + self.below(5)).max(2_u8.into()) - 2_u8
    }

    /// The bytes that are left.
    pub fn rest(&mut self) -> &'a [u8] {
        std::mem::take(&mut self.bytes)
    }

    /// A short text, mostly of `words`, with any byte here and there.
    pub fn text(&mut self, words: &[&str]) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..self.size(16, 200) {
            match self.one_in(32) {
                true => text.push(self.byte()),
                false => text.extend(self.pick(words).bytes()),
            }
        }
        text
    }

    /// Overwrites, inserts, removes or cuts off a few bytes. What it inserts is one of `words`.
    pub fn damage(&mut self, text: &mut Vec<u8>, words: &[&str]) {
        for _ in 0..self.pick(&[1, 1, 2, 4]) {
            let place = self.below(text.len() + 1);
            match self.below(8) {
                0..4 if place < text.len() => text[place] = self.byte(),
                4 => drop(text.drain(place..text.len().min(place + 1 + self.below(8)))),
                5 => text.truncate(place),
                _ => drop(text.splice(place..place, self.pick(words).bytes())),
            }
        }
    }
}
