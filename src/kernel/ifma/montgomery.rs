//! Montgomery products in radix 2^52, with no branch or address that depends on an operand.
//!
//! Operands have n digits, in whole vectors, and R = 2^(52n) is at least 8m. A product is three steps:
//!
//! 1. t = a·b, or 2·a² at most;
//! 2. q = t·(-1/m) mod R, the low half of a product;
//! 3. (t + q·m) / R, the high half of a product. For operands below 2m this is below (8m² + R·m) / R ≤ 2m.
//!
//! That is as many multiplications as clearing one digit at a time, but no digit of q waits for the one below.
//!
//! A column sums at most 4n halves of products for t and 2n for q·m, and a carry. Each is below 2^52, so 6n + 1 < 2^12
//! cannot overflow it.

use super::lanes::{DIGIT_BITS, DIGIT_MAX, LANES, Lanes, Vector, store};
use super::radix::{self, Carries};
use crate::system::{LIMB_BITS, Limb, secret::Bit};

/// The digits in an operand for a modulus of `limbs` limbs, unless the columns could overflow.
pub fn width(limbs: usize) -> Option<usize> {
    let width = limbs.checked_mul(LIMB_BITS)?.checked_add(3)?.div_ceil(LANES * DIGIT_BITS) * LANES;
    (6 * width + 1 < 1 << (64 - DIGIT_BITS)).then_some(width)
}

/// Fills `digits` with the digits of `limbs`.
#[cfg_attr(not(compact), inline(always))]
pub fn unpack<L: Lanes>(digits: &mut [u64], limbs: &[Limb]) {
    for (index, vector) in digits.as_chunks_mut().0.iter_mut().enumerate() {
        store(vector, radix::load_digits::<L>(limbs, index));
    }
}

/// Writes `digits` to `limbs`, which they cover to within a limb.
#[cfg_attr(not(compact), inline(always))]
pub fn pack<L: Lanes>(limbs: &mut [Limb], digits: &[u64]) {
    for (index, &vector) in digits.as_chunks().0.iter().enumerate() {
        radix::store_digits(limbs, index, L::new(vector));
    }
}

/// Replaces `a` with a + b, or with a - b, modulo a `bound` that both are below. With no `b`, that is `a` itself.
///
/// The first pass finds a + b - bound or a - b in two's complement, and the second adds the bound if that is negative. The
/// bound is at most half of the power of two that the digits end at, so the top bit is the sign.
#[cfg_attr(not(compact), inline(always))]
pub fn add<L: Lanes>(a: &mut [u64], b: Option<&[u64]>, subtract: bool, bound: &[u64]) {
    let (a, b) = (a.as_chunks_mut().0, b.unwrap_or_default().as_chunks().0);
    let bound = &bound.as_chunks().0[..a.len()];
    let (of_b, of_bound) = if subtract { (DIGIT_MAX, 0) } else { (0, DIGIT_MAX) };
    let (of_b, of_bound, mut carries) = (L::splat(of_b), L::splat(of_bound), Carries::of(L::splat(1)));
    for v in 0..a.len() {
        let (b, complement) = (L::new(*b.get(v).unwrap_or(&a[v])), L::new(bound[v]).xor(of_bound).and(of_bound));
        let digits = carries.normalise(L::new(a[v]).add(b.xor(of_b)).add(complement));
        store(&mut a[v], digits);
    }
    let negative = L::splat(Bit::lowest(a[a.len() - 1][LANES - 1] >> (DIGIT_BITS - 1)).mask());
    carries = Carries::new();
    for (a, &bound) in a.iter_mut().zip(bound) {
        store(a, carries.normalise(L::new(*a).add(L::new(bound).and(negative))));
    }
}

/// Replaces `a` with a·b / R. `constants` has the digits of m and then of -1/m, and `scratch` is three operands long.
#[cfg_attr(not(compact), inline(always))]
pub fn mul<L: Lanes>(a: &mut [u64], b: &[u64], constants: &[u64], scratch: &mut [u64]) {
    multiply::<L, false>(a.as_chunks_mut().0, b.as_chunks().0, false, constants, scratch);
}

/// Replaces `a` with a² / R, or twice that if `double`. The rest is as for [`mul`].
#[cfg_attr(not(compact), inline(always))]
pub fn square<L: Lanes>(a: &mut [u64], double: bool, constants: &[u64], scratch: &mut [u64]) {
    multiply::<L, true>(a.as_chunks_mut().0, &[], double, constants, scratch);
}

#[cfg_attr(not(compact), inline(always))]
fn multiply<L: Lanes, const SQUARE: bool>(
    a: &mut [Vector],
    b: &[Vector],
    double: bool,
    constants: &[u64],
    scratch: &mut [u64],
) {
    let len = a.len();
    let (modulus, inverse) = constants.as_chunks().0[..2 * len].split_at(len);
    let (t, rest) = scratch.as_chunks_mut().0[..3 * len].split_at_mut(2 * len);
    let q = &mut rest[..len];

    let (mut below, mut carries) = (Diagonal::<L>::new(), Carries::new());
    for k in 0..2 * len {
        let (mut diagonal, first) = (Diagonal::new(), (k + 1).saturating_sub(len));
        if SQUARE {
            diagonal.add_squares(&a[first..k + 1 - first]);
        } else {
            diagonal.add_blocks(&a[first..k + 1 - first], &b[first..k + 1 - first]);
        }
        let columns = diagonal.columns(&mut below).shl(L::splat(double.into()));
        store(&mut t[k], columns);
        if k < len {
            store(&mut q[k], carries.normalise(columns));
        }
    }

    // The columns of t below the top one of its low half have served, so they make room for q.
    let top_of_low_half = L::new(t[len - 1]);
    let (t_low, (q, t_high)) = (q, t.split_at_mut(len));
    (below, carries) = (Diagonal::new(), Carries::new());
    for k in 0..len {
        let mut diagonal = Diagonal::new();
        diagonal.add_blocks(&t_low[..=k], &inverse[..=k]);
        store(&mut q[k], carries.normalise(diagonal.columns(&mut below)));
    }

    // The low half of t + q·m is a multiple of R, and the columns below its top one carry less than 2^52 into that.
    // So the carry out is the top column over 2^52, rounded up. Only the last sum of diagonal `len - 2` reaches it.
    below = Diagonal::new();
    for k in 0..len - 1 {
        below.0[LANES] = below.0[LANES].add_high_product(L::new(q[k]), L::splat(modulus[len - 2 - k][LANES - 1]));
    }
    let mut diagonal = Diagonal::new();
    diagonal.add_blocks(q, modulus);
    let top = diagonal.columns(&mut below).add(top_of_low_half.add(L::splat(DIGIT_MAX)));
    carries = Carries::of(top.shr(L::splat(DIGIT_BITS as u64)));
    for k in 0..len {
        let mut diagonal = Diagonal::new();
        diagonal.add_blocks(&q[k + 1..], &modulus[k + 1..]);
        store(&mut a[k], carries.normalise(diagonal.columns(&mut below).add(L::new(t_high[k]))));
    }
}

/// The products of vector i of one operand and vector j of the other, for one value of i + j.
///
/// Sum `s` belongs `s` lanes further up. It takes the low halves for digit `s` of vector j, and the high halves for
/// the digit below. So lanes are moved once a diagonal, and never for a product.
#[derive(Clone, Copy)]
struct Diagonal<L>([L; LANES + 1]);

impl<L: Lanes> Diagonal<L> {
    #[cfg_attr(not(compact), inline(always))]
    fn new() -> Self {
        Diagonal([L::splat(0); LANES + 1])
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add_block(&mut self, a: &Vector, b: &Vector) {
        let a = L::new(*a);
        for (sum, &digit) in self.0[..LANES].iter_mut().zip(b) {
            *sum = sum.add_low_product(a, L::splat(digit));
        }
        for (sum, &digit) in self.0[1..].iter_mut().zip(b) {
            *sum = sum.add_high_product(a, L::splat(digit));
        }
    }

    /// Adds the products of `a` from the bottom up with `b` from the top down.
    #[cfg_attr(not(compact), inline(always))]
    fn add_blocks(&mut self, a: &[Vector], b: &[Vector]) {
        for (a, b) in a.iter().zip(b.iter().rev()) {
            self.add_block(a, b);
        }
    }

    /// As `add_blocks(a, a)` on an empty diagonal, with each pair of vectors multiplied once.
    #[cfg_attr(not(compact), inline(always))]
    fn add_squares(&mut self, a: &[Vector]) {
        let (low, rest) = a.split_at(a.len() / 2);
        let (middle, high) = rest.split_at(a.len() % 2);
        self.add_blocks(high, low);
        for sum in &mut self.0 {
            *sum = sum.add(*sum);
        }
        if let [middle] = middle {
            self.add_block(middle, middle);
        }
    }

    /// The vector of columns that this diagonal completes. It then becomes the one `below`.
    #[cfg_attr(not(compact), inline(always))]
    fn columns(self, below: &mut Self) -> L {
        let mut parts = [self.0[0].add(below.0[LANES]); LANES];
        for (count, part) in parts.iter_mut().enumerate().skip(1) {
            *part = self.0[count].slide_up(below.0[count], count);
        }
        *below = self;
        let [a, b, c, d, e, f, g, h] = parts;
        a.add(b).add(c.add(d)).add(e.add(f).add(g.add(h)))
    }
}

#[cfg(test)]
mod tests {
    use super::super::model::Model;
    use super::*;
    use crate::testing::{Operands, Pattern, reference};
    use alloc::{vec, vec::Vec};
    use num_bigint::BigUint;

    #[test]
    fn the_model_multiplies_squares_and_doubles() {
        let mut operands = Operands(416);
        let longest = (1..).take_while(|&len| width(len).is_some()).last().unwrap();
        for len in (1..=40).chain([longest]) {
            let width = width(len).unwrap();
            let digits = |number: &BigUint| {
                let mut digits = vec![1; width];
                unpack::<Model>(&mut digits, &number.to_u64_digits());
                digits
            };
            for modulus in [operands.limbs(Pattern::AllOnes, len), operands.hard(len)] {
                let (one, radix) = (BigUint::from(1u8), BigUint::from(1u8) << (width * DIGIT_BITS));
                let m = reference(&modulus) | &one;
                let constants = [digits(&m), digits(&(&radix - m.modinv(&radix).unwrap()))].concat();
                let (a, b) = (&m * 2u8 - one, reference(&operands.hard(len + 1)) % (&m * 2u8));
                let mut scratch = operands.hard(3 * width);
                let mut results: [Vec<u64>; 3] = [&a, &b, &a].map(digits);
                mul::<Model>(&mut results[0], &digits(&b), &constants, &mut scratch);
                square::<Model>(&mut results[1], false, &constants, &mut scratch);
                square::<Model>(&mut results[2], true, &constants, &mut scratch);
                for (result, product) in results.iter().zip([&a * &b, &b * &b, &a * &a * 2u8]) {
                    let mut limbs = vec![1; len + 1];
                    pack::<Model>(&mut limbs, result);
                    assert!(reference(&limbs) < &m * 2u8, "{len} limbs");
                    assert!(reference(&limbs) * &radix % &m == product % &m, "{len} limbs");
                }
            }
        }
    }
}
