//! The vector operations that arithmetic in radix 2^52 is written in.

use crate::system::Limb;

/// Lanes in a vector.
pub const LANES: usize = 8;

/// Bits in a digit.
pub const DIGIT_BITS: usize = 52;

/// The largest digit.
pub const DIGIT_MAX: u64 = (1 << DIGIT_BITS) - 1;

/// Bytes that one vector of digits fills when packed.
pub const PACKED_BYTES: usize = LANES * DIGIT_BITS / 8;

/// Eight digits or columns in memory.
pub type Vector = [u64; LANES];

#[cfg_attr(not(compact), inline(always))]
pub fn store<L: Lanes>(vector: &mut Vector, lanes: L) {
    vector.copy_from_slice(L::as_words(&[lanes]));
}

/// Eight lanes of 64 bits. Sums wrap, and a mask has one bit a lane, from the lowest.
///
/// Code that is generic over this trait is always inlined when optimised, and uses no closures, so that it is compiled
/// with the instructions of its entry point.
pub trait Lanes: Copy {
    /// Runs `work` in a function of its own, which has the instructions.
    fn apart(work: impl FnOnce());

    /// The vector with these lanes.
    fn new(lanes: [u64; LANES]) -> Self;
    /// `value` in every lane.
    fn splat(value: u64) -> Self;
    /// The lanes of `vectors`, in order.
    fn as_words(vectors: &[Self]) -> &[u64];
    /// The 64 bytes of `limbs` from byte `offset`, with zeros for those past the end.
    fn load_bytes(limbs: &[Limb], offset: usize) -> Self;
    /// Writes the 64 bytes to `limbs` from byte `offset`, but for those past the end.
    fn store_bytes(self, limbs: &mut [Limb], offset: usize);

    /// The sum in each lane.
    fn add(self, other: Self) -> Self;
    /// The bits set in both.
    fn and(self, other: Self) -> Self;
    /// The bits set in either.
    fn or(self, other: Self) -> Self;
    /// The bits set in just one.
    fn xor(self, other: Self) -> Self;
    /// Each lane shifted left by its count, below 64.
    fn shl(self, counts: Self) -> Self;
    /// Each lane shifted right by its count, below 64.
    fn shr(self, counts: Self) -> Self;
    /// Adds the low 52 bits of the product of the low 52 bits of `a` and of `b`.
    fn add_low_product(self, a: Self, b: Self) -> Self;
    /// Adds the high 52 bits of the product of the low 52 bits of `a` and of `b`.
    fn add_high_product(self, a: Self, b: Self) -> Self;

    /// The mask of the lanes that are greater than those of `other`.
    fn greater(self, other: Self) -> u8;
    /// The mask of the lanes that equal those of `other`.
    fn equal(self, other: Self) -> u8;
    /// The lanes of `other` where `mask` is set, and those of `self` elsewhere.
    fn blend(self, mask: u8, other: Self) -> Self;
    /// The lanes moved up by `count`, below eight, with the top lanes of `below` moved in.
    fn slide_up(self, below: Self, count: usize) -> Self;
    /// Byte `i` of the result is byte `sources[i]`, below 64.
    fn permute_bytes(self, sources: &[u8; 64]) -> Self;
}
