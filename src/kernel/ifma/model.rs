//! The lanes in plain Rust: what the instructions are tested against, and what runs the algorithms on any CPU.

use super::lanes::{DIGIT_BITS, DIGIT_MAX, LANES, Lanes};
use crate::system::Limb;
use core::array::from_fn;

pub type Model = [u64; LANES];

fn byte(words: &[u64], index: usize) -> u8 {
    words.get(index / 8).map_or(0, |word| word.to_le_bytes()[index % 8])
}

fn from_bytes(byte: impl Fn(usize) -> u8) -> Model {
    from_fn(|lane| u64::from_le_bytes(from_fn(|index| byte(8 * lane + index))))
}

fn mask(is_set: impl Fn(usize) -> bool) -> u8 {
    (0..LANES).map(|lane| u8::from(is_set(lane)) << lane).sum()
}

fn product(a: u64, b: u64) -> u128 {
    u128::from(a & DIGIT_MAX) * u128::from(b & DIGIT_MAX)
}

/// Defines methods that are never inlined: in the unrolled algorithms they would take minutes to compile.
macro_rules! methods {
    ($(fn $name:ident($($parameters:tt)*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(never)]
        fn $name($($parameters)*) -> $result {
            $body
        }
    )*};
}
pub(super) use methods;

impl Lanes for Model {
    methods! {
        fn apart(work: impl FnOnce()) -> () = work();
        fn new(lanes: [u64; LANES]) -> Self = lanes;
        fn splat(value: u64) -> Self = [value; LANES];
        fn as_words(vectors: &[Self]) -> &[u64] = vectors.as_flattened();
        fn load_bytes(limbs: &[Limb], offset: usize) -> Self = from_bytes(|index| byte(limbs, offset + index));
        fn store_bytes(self, limbs: &mut [Limb], offset: usize) -> () =
            for index in offset..size_of_val(limbs).min(offset + 64) {
                let mut bytes = limbs[index / 8].to_le_bytes();
                bytes[index % 8] = byte(&self, index - offset);
                limbs[index / 8] = Limb::from_le_bytes(bytes);
            };
        fn add(self, other: Self) -> Self = from_fn(|lane| self[lane].wrapping_add(other[lane]));
        fn and(self, other: Self) -> Self = from_fn(|lane| self[lane] & other[lane]);
        fn or(self, other: Self) -> Self = from_fn(|lane| self[lane] | other[lane]);
        fn xor(self, other: Self) -> Self = from_fn(|lane| self[lane] ^ other[lane]);
        fn shl(self, counts: Self) -> Self = from_fn(|lane| self[lane] << counts[lane]);
        fn shr(self, counts: Self) -> Self = from_fn(|lane| self[lane] >> counts[lane]);
        fn add_low_product(self, a: Self, b: Self) -> Self =
            self.add(from_fn(|lane| product(a[lane], b[lane]) as u64 & DIGIT_MAX));
        fn add_high_product(self, a: Self, b: Self) -> Self =
            self.add(from_fn(|lane| (product(a[lane], b[lane]) >> DIGIT_BITS) as u64));
        fn greater(self, other: Self) -> u8 = mask(|lane| self[lane] > other[lane]);
        fn equal(self, other: Self) -> u8 = mask(|lane| self[lane] == other[lane]);
        fn blend(self, mask: u8, other: Self) -> Self =
            from_fn(|lane| if mask >> lane & 1 == 1 { other[lane] } else { self[lane] });
        fn slide_up(self, below: Self, count: usize) -> Self =
            from_fn(|lane| [below, self].as_flattened()[LANES + lane - count]);
        fn permute_bytes(self, sources: &[u8; 64]) -> Self = from_bytes(|index| byte(&self, sources[index].into()));
    }
}
