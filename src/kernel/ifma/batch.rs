//! Montgomery products in radix 2^52 for eight moduli, one in each lane. No branch or address depends on an operand.
//!
//! Operands have n digits, and R = 2^(52n) is at least 8m. For operands below 2m, twice a square gives less than
//! (8m² + R·m) / R ≤ 2m. A column sums at most 4n halves of products for that and 2n for the reduction, and a carry, so
//! 6n + 1 < 2^12 cannot overflow it.
//!
//! Rows are added four or five at a time, with their factors and the columns that they reach in registers. So each digit
//! and each column is loaded once for eight or ten products. n is a multiple of that count of rows.

use super::lanes::{DIGIT_BITS, DIGIT_MAX, LANES, Lanes, Vector, store};
use crate::kernel::digits;
use crate::system::{Limb, secret::opaque};

/// The digits in an operand for moduli of `bits` bits, unless the columns could overflow.
pub fn digits(bits: u64) -> Option<usize> {
    let least = (bits + 3).div_ceil(DIGIT_BITS as u64);
    let digits = least.next_multiple_of(4).min(least.next_multiple_of(5));
    (6 * digits + 1 < 1 << (64 - DIGIT_BITS)).then_some(digits as usize)
}

/// Writes the digits of `limbs` to every eighth of `words`.
pub fn from_limbs(words: &mut [u64], limbs: &[Limb]) {
    for (word, start) in words.iter_mut().step_by(LANES).zip((0..).step_by(DIGIT_BITS)) {
        *word = digits::bits_at(limbs, start, DIGIT_BITS as u32);
    }
}

/// Replaces `a` with a·b / R. With no `b` that is a·a / R, and twice that in the lanes that `doubled` has.
///
/// `constants` has -1/m mod 2^52 and then the digits of m, and `scratch` is two operands long.
#[cfg_attr(not(compact), inline(always))]
pub fn multiply<L: Lanes>(a: &mut [u64], b: Option<&[u64]>, doubled: u8, constants: &[u64], scratch: &mut [u64]) {
    let (t, a) = (scratch[..2 * a.len()].as_chunks_mut().0, a.as_chunks_mut().0);
    // A zero that the compiler cannot see keeps this from becoming a call.
    let zero = L::splat(opaque(0));
    for column in &mut *t {
        store(column, zero);
    }
    match a.len() % 5 {
        0 => in_blocks::<L, 5>(a, b, doubled, constants.as_chunks().0, t),
        _ => in_blocks::<L, 4>(a, b, doubled, constants.as_chunks().0, t),
    }
}

/// So many digits or columns of each number.
type Block<const ROWS: usize> = [Vector; ROWS];

#[cfg_attr(not(compact), inline(always))]
fn in_blocks<L: Lanes, const ROWS: usize>(
    a: &mut [Vector],
    b: Option<&[u64]>,
    doubled: u8,
    constants: &[Vector],
    t: &mut [Vector],
) {
    let (a, t) = (a.as_chunks_mut::<ROWS>().0, t.as_chunks_mut().0);
    if let Some(b) = b {
        for (i, factors) in b.as_chunks().0.as_chunks().0[..a.len()].iter().enumerate() {
            add_rows(load::<L, ROWS>(&t[i]), &mut t[i..], a, load(factors));
        }
    } else {
        square::<L, ROWS>(t, a, doubled);
    }
    reduce::<L, ROWS>(a, t, L::new(constants[0]), &constants[1..].as_chunks().0[..a.len()]);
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

/// Replaces `t`, which is zero, with the columns of a·a: twice the products of digits `i < j`, plus their squares.
#[cfg_attr(not(compact), inline(always))]
fn square<L: Lanes, const ROWS: usize>(t: &mut [Block<ROWS>], a: &[Block<ROWS>], doubled: u8) {
    for i in 0..a.len() {
        let (factors, mut window) = (load::<L, ROWS>(&a[i]), [load::<L, ROWS>(&t[2 * i]), load(&t[2 * i + 1])]);
        let sums = window.as_flattened_mut();
        for r in 0..ROWS {
            for s in r + 1..ROWS {
                sums[r + s] = sums[r + s].add_low_product(factors[r], factors[s]);
                sums[r + s + 1] = sums[r + s + 1].add_high_product(factors[r], factors[s]);
            }
        }
        save(&mut t[2 * i], window[0]);
        add_rows(window[1], &mut t[2 * i + 1..], &a[i + 1..], factors);
    }
    let counts = L::splat(0).blend(doubled, L::splat(1));
    for ([low, high], &digit) in t.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(a.as_flattened()) {
        let digit = L::new(digit);
        store(low, L::new(*low).add(L::new(*low)).add_low_product(digit, digit).shl(counts));
        store(high, L::new(*high).add(L::new(*high)).add_high_product(digit, digit).shl(counts));
    }
}

/// Writes t / R to `a`, from the columns of t.
#[cfg_attr(not(compact), inline(always))]
fn reduce<L: Lanes, const ROWS: usize>(a: &mut [Block<ROWS>], t: &mut [Block<ROWS>], inverse: L, m: &[Block<ROWS>]) {
    let (zero, max, digit_bits) = (L::splat(0), L::splat(DIGIT_MAX), L::splat(DIGIT_BITS as u64));
    let mut carry = zero;
    for i in 0..a.len() {
        let (mut factors, mut window) = ([zero; ROWS], [load::<L, ROWS>(&t[i]), load(&t[i + 1])]);
        let sums = window.as_flattened_mut();
        for r in 0..ROWS {
            let column = sums[r].add(carry);
            factors[r] = zero.add_low_product(column, inverse);
            // The low half of the product rounds the column up to a multiple of 2^52, so the carry need not wait for it.
            carry = column.add(max).shr(digit_bits).add_high_product(L::new(m[0][0]), factors[r]);
            for s in 1..ROWS {
                sums[r + s] = sums[r + s].add_low_product(L::new(m[0][s]), factors[r]);
            }
            for s in 1..ROWS {
                sums[r + s + 1] = sums[r + s + 1].add_high_product(L::new(m[0][s]), factors[r]);
            }
        }
        add_rows(window[1], &mut t[i + 1..], &m[1..], factors);
    }
    for (&column, digit) in t[a.len()..].as_flattened().iter().zip(a.as_flattened_mut()) {
        let sum = L::new(column).add(carry);
        store(digit, sum.and(max));
        carry = sum.shr(digit_bits);
    }
}

/// Adds `x * factors` to `columns`, for whose first block the `window` stands in.
///
/// Each digit of `x` completes the lowest column of the window, whose register then takes the next one above.
#[cfg_attr(not(compact), inline(always))]
fn add_rows<L: Lanes, const ROWS: usize>(
    mut window: [L; ROWS],
    columns: &mut [Block<ROWS>],
    x: &[Block<ROWS>],
    factors: [L; ROWS],
) {
    let columns = &mut columns[..=x.len()];
    for j in 0..x.len() {
        for s in 0..ROWS {
            let digit = L::new(x[j][s]);
            store(&mut columns[j][s], window[s].add_low_product(digit, factors[0]));
            window[s] = L::new(columns[j + 1][s]);
            for r in 1..ROWS {
                window[(s + r) % ROWS] = window[(s + r) % ROWS].add_low_product(digit, factors[r]);
            }
            for r in (0..ROWS).rev() {
                window[(s + r + 1) % ROWS] = window[(s + r + 1) % ROWS].add_high_product(digit, factors[r]);
            }
        }
    }
    save(&mut columns[x.len()], window);
}

#[cfg_attr(not(compact), inline(always))]
fn load<L: Lanes, const ROWS: usize>(block: &Block<ROWS>) -> [L; ROWS] {
    let mut registers = [L::splat(0); ROWS];
    for r in 0..ROWS {
        registers[r] = L::new(block[r]);
    }
    registers
}

#[cfg_attr(not(compact), inline(always))]
fn save<L: Lanes, const ROWS: usize>(block: &mut Block<ROWS>, registers: [L; ROWS]) {
    for r in 0..ROWS {
        store(&mut block[r], registers[r]);
    }
}
