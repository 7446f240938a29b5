//! The transform lengths, and for each its passes and its safe digit sizes.

use super::bound;
use crate::kernel::Fused;
use crate::kernel::simd::{Simd, with_simd};

/// How many lengths there are.
pub const COUNT: usize = 60;

/// A length is 64 · 2^k times an odd number up to this, so that past 256 each is at most a quarter above the last.
const MAX_ODD_FACTOR: usize = 9;

/// The most passes above the leaves.
pub const MAX_PASSES: usize = 9;

/// What the digits are sized for. Any load is exact, since each product is checked against the error bound first, but
/// a product that is heavier than its load may be refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Load {
    /// One product of random-looking operands, whose lengths sum to at most the plan's.
    Single,
    /// One such product that wraps around, or the sum of two that do not.
    Double,
    /// The sum of two that wrap around. A lone product that does not wrap is never refused, whatever its digits.
    Quadruple,
}

impl Load {
    pub const ALL: [Load; 3] = [Load::Single, Load::Double, Load::Quadruple];

    /// |x|·|y| over the square of the largest digit. A single product has up to `len` + 1 digits in each operand, or
    /// a smaller geometric mean. Random digits have a third of the largest square, give or take `len`^½ / 5 in all.
    const fn digits(self, len: usize) -> usize {
        (len / 3 + len.isqrt()) << self as usize
    }
}

/// A transform length on one tier.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The place in the tier's list.
    pub index: usize,
    /// Complex points. They hold twice as many digits.
    pub len: usize,
    /// Floats in a vector.
    pub lanes: usize,
    /// Whether the error bound counts on fused products.
    pub fused: bool,
    /// The digit size for each load.
    pub digit_bits: [u32; Load::ALL.len()],
    /// See [`bound::norm_limit`].
    pub norm_limit: f64,
    radices: [u8; MAX_PASSES],
    passes: usize,
}

impl Shape {
    /// The shapes for this token, or else for the baseline's, shortest first.
    #[inline]
    pub fn all(fused: Option<Fused>) -> &'static [Shape; COUNT] {
        fn of<S: Simd>(_: S) -> &'static [Shape; COUNT] {
            Shape::for_vectors(S::LANES, S::FUSED)
        }
        with_simd!(fused, simd => of(simd))
    }

    /// The shapes for vectors of 4 lanes, or of 8 with fused products.
    pub const fn for_vectors(lanes: usize, fused: bool) -> &'static [Shape; COUNT] {
        static SHAPES: [[Shape; COUNT]; 3] = [Shape::list(4, false), Shape::list(4, true), Shape::list(8, true)];
        &SHAPES[if lanes == 8 { 2 } else { fused as usize }]
    }

    /// The radix of each pass above the leaves, from the top.
    pub const fn radices(&self) -> &[u8] {
        self.radices.split_at(self.passes).0
    }

    /// The limbs that the digits make up.
    pub const fn limbs(&self, load: Load) -> usize {
        self.len / 32 * self.digit_bits[load as usize] as usize
    }

    const fn list(lanes: usize, fused: bool) -> [Shape; COUNT] {
        let mut shapes = [Shape::new(0, 64, lanes, fused); COUNT];
        let (mut index, mut len) = (1, 128_usize);
        while index < COUNT {
            if len >> len.trailing_zeros() <= MAX_ODD_FACTOR {
                shapes[index] = Shape::new(index, len, lanes, fused);
                index += 1;
            }
            len += 64;
        }
        shapes
    }

    const fn new(index: usize, len: usize, lanes: usize, fused: bool) -> Shape {
        let mut shape = Shape {
            index,
            len,
            lanes,
            fused,
            digit_bits: [0; _],
            norm_limit: 0.0,
            radices: [0; MAX_PASSES],
            passes: 0,
        };
        let mut block = len;
        while block > lanes * lanes {
            let radix = next_radix(block, lanes);
            shape.radices[shape.passes] = radix as u8;
            shape.passes += 1;
            block /= radix;
        }
        shape.norm_limit = bound::norm_limit(bound::relative_error(shape.radices(), lanes, fused));
        let mut load = 0;
        while load < Load::ALL.len() {
            shape.digit_bits[load] = bound::digit_bits(shape.norm_limit, Load::ALL[load].digits(len));
            load += 1;
        }
        shape
    }
}

/// Odd radices go on top, where the first needs no twiddles. Radix 4 has the least arithmetic and the least error.
/// Radix 8 makes fewer trips through the outer caches, but fits only in the 32 registers that come with 8 lanes.
const fn next_radix(block: usize, lanes: usize) -> usize {
    let levels = (block / (lanes * lanes)).trailing_zeros();
    match block >> block.trailing_zeros() {
        9 => 3,
        odd @ 3.. => odd,
        _ if lanes == 8 && levels >= 3 && (levels % 2 == 1 || block >= 1 << 14) => 8,
        _ if levels % 2 == 1 => 2,
        _ => 4,
    }
}
