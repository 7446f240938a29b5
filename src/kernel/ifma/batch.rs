//! Montgomery products in radix 2^52 for eight moduli, one in each lane. No branch or address depends on an operand.
//!
//! Operands have n digits, and R = 2^(52n) is at least 8m. For operands below 2m, twice a square gives less than
//! (8m² + R·m) / R ≤ 2m. A column sums at most 4n halves of products for that and 2n for the reduction, and a carry, so
//! 6n + 1 < 2^12 cannot overflow it.

use super::lanes::{DIGIT_BITS, DIGIT_MAX, LANES, Lanes};
use super::montgomery::store;
use crate::kernel::digits;
use crate::system::Limb;

/// One digit or column of each number.
type Vector = [u64; LANES];

/// The digits in an operand for moduli of `bits` bits, unless the columns could overflow.
pub fn digits(bits: u64) -> Option<usize> {
    let digits = (bits + 3).div_ceil(DIGIT_BITS as u64);
    (6 * digits + 1 < 1 << (64 - DIGIT_BITS)).then_some(digits as usize)
}

/// Writes the digits of `limbs` to every eighth of `words`.
pub fn from_limbs(words: &mut [u64], limbs: &[Limb]) {
    for (word, start) in words.iter_mut().step_by(LANES).zip((0..).step_by(DIGIT_BITS)) {
        *word = digits::bits_at(limbs, start, DIGIT_BITS as u32);
    }
}

/// Replaces `a` with a·b / R. `constants` has -1/m mod 2^52 and then the digits of m, and `scratch` is two operands long.
#[cfg_attr(not(compact), inline(always))]
pub fn mul<L: Lanes>(a: &mut [u64], b: &[u64], constants: &[u64], scratch: &mut [u64]) {
    let (t, a) = (scratch[..2 * a.len()].as_chunks_mut().0, a.as_chunks_mut().0);
    t.fill([0; LANES]);
    for (i, &digit) in b.as_chunks().0[..a.len()].iter().enumerate() {
        add_row(&mut t[i..], a, L::new(digit));
    }
    reduce::<L>(a, t, constants);
}

/// As [`mul`], for a·a / R, and twice that in the lanes that `doubled` has.
#[cfg_attr(not(compact), inline(always))]
pub fn square<L: Lanes>(a: &mut [u64], doubled: u8, constants: &[u64], scratch: &mut [u64]) {
    let (t, a) = (scratch[..2 * a.len()].as_chunks_mut().0, a.as_chunks_mut().0);
    t.fill([0; LANES]);
    for i in 0..a.len() {
        add_row(&mut t[2 * i + 1..], &a[i + 1..], L::new(a[i]));
    }
    let (one, counts) = (L::splat(1), L::splat(0).blend(doubled, L::splat(1)));
    for ([low, high], &digit) in t.as_chunks_mut().0.iter_mut().zip(&*a) {
        let digit = L::new(digit);
        store(low, L::new(*low).shl(one).add_low_product(digit, digit).shl(counts));
        store(high, L::new(*high).shl(one).add_high_product(digit, digit).shl(counts));
    }
    reduce::<L>(a, t, constants);
}

/// Writes a + b, or a - b + 2m. Both are below 2m.
///
/// The result is below 4m. If R is at least 16m, a product of two such is below (16m² + R·m) / R ≤ 2m again.
#[cfg(feature = "factor")]
pub fn add(result: &mut [u64], a: &[u64], b: &[u64], subtract: bool, constants: &[u64]) {
    // The complement of b, and one, make R - b. The last carry takes R away again.
    let (mask, mut carries) = (if subtract { DIGIT_MAX } else { 0 }, [u64::from(subtract); LANES]);
    let terms =
        a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0).zip(&constants.as_chunks::<LANES>().0[1..]);
    for (digits, ((a, b), modulus)) in result.as_chunks_mut::<LANES>().0.iter_mut().zip(terms) {
        for lane in 0..LANES {
            let sum = a[lane] + (b[lane] ^ mask) + 2 * (modulus[lane] & mask) + carries[lane];
            (digits[lane], carries[lane]) = (sum & DIGIT_MAX, sum >> DIGIT_BITS);
        }
    }
}

/// Writes t / R to `a`, from the columns of t.
#[cfg_attr(not(compact), inline(always))]
fn reduce<L: Lanes>(a: &mut [Vector], t: &mut [Vector], constants: &[u64]) {
    let (len, zero) = (a.len(), L::splat(0));
    let (inverse, modulus) = constants.as_chunks().0[..=len].split_first().expect("the inverse comes first");
    let (mut carry, digit_bits) = (zero, L::splat(DIGIT_BITS as u64));
    for i in 0..len {
        let multiplier = zero.add_low_product(L::new(t[i]).add(carry), L::new(*inverse));
        add_row(&mut t[i..], modulus, multiplier);
        carry = L::new(t[i]).add(carry).shr(digit_bits);
    }
    for (digit, &column) in a.iter_mut().zip(&t[len..]) {
        let sum = L::new(column).add(carry);
        store(digit, sum.and(L::splat(DIGIT_MAX)));
        carry = sum.shr(digit_bits);
    }
}

/// Adds `x * factor` to the first `x.len() + 1` of `columns`.
#[cfg_attr(not(compact), inline(always))]
fn add_row<L: Lanes>(columns: &mut [Vector], x: &[Vector], factor: L) {
    let mut below = L::splat(0);
    for (column, &digit) in columns.iter_mut().zip(x) {
        store(column, L::new(*column).add_high_product(below, factor).add_low_product(L::new(digit), factor));
        below = L::new(digit);
    }
    let top = &mut columns[x.len()];
    store(top, L::new(*top).add_high_product(below, factor));
}
