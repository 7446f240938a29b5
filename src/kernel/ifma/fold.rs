//! Montgomery products in radix β = 2^52 that reduce by a fold. No branch or address depends on an operand.
//!
//! Operands have n digits, and R = β^n. Row i is β^(i - n) modulo m, and is at most m. So t / R is congruent to the
//! columns of t from n up, plus each of its n low digits times that digit's row, and no digit waits for another.
//!
//! The sum is below t / R + n·β·m. With n·β·m ≤ R/16, and a bound K from R/8 to R/4, twice the square of an operand
//! below K gives less than 2K²/R + R/16 ≤ K again. `docs/engines.md` has the rest of the proof.

use super::lanes::{DIGIT_BITS, DIGIT_MAX, LANES, Lanes, Vector, store};
use super::radix::Carries;
use super::tiles::{MAX_DIGITS, MIN_DIGITS, for_digits};

// A column sums at most 4n halves of products for twice a square, 2n for the fold, and a carry below β.
const _: () = assert!(6 * MAX_DIGITS + 1 < 1 << (64 - DIGIT_BITS));

/// The most bits in a modulus for which n·β·m ≤ R/16, with n `digits`.
pub const fn modulus_bits(digits: usize) -> u64 {
    ((digits - 1) * DIGIT_BITS - 4) as u64 - digits.next_power_of_two().ilog2() as u64
}

/// The digits in an operand for a modulus of up to `bits` bits, unless that is too many. The rows for more would not
/// fit in the first cache.
pub fn digits(bits: u64) -> Option<usize> {
    (MIN_DIGITS..=MAX_DIGITS).find(|&digits| bits <= modulus_bits(digits))
}

/// The words in a row, which needs one digit less than an operand, and in all of them. A last one of zeros makes their
/// count even.
pub fn rows_len(digits: usize) -> (usize, usize) {
    let row = (digits - 1).next_multiple_of(LANES);
    (row, row * digits.next_multiple_of(2))
}

/// Writes t / R to `result`, for a product `t` of operands with so many `digits`, as the tiles leave it.
#[inline]
pub fn reduce<L: Lanes>(result: &mut [u64], t: &[u64], rows: &[u64], digits: usize) {
    for_digits!(digits, in_vectors(result, t, rows, digits));
}

#[cfg_attr(not(compact), inline(always))]
fn in_vectors<L: Lanes, const LEN: usize>(result: &mut [u64], t: &[u64], rows: &[u64], digits: usize) {
    let (result, t) = (result[..LEN * LANES].as_chunks_mut().0, t[..2 * LEN * LANES].as_chunks().0);
    let (zero, spare) = (L::splat(0), digits.wrapping_neg() % LANES);
    // The sums of low and of high halves, for the even rows and for the odd ones.
    let mut sums = [[[zero; 2]; LEN]; 2];
    for v in 0..LEN {
        sums[0][v][0] = L::new(t[LEN + v]).slide_up(L::new(t[LEN + v - 1]), spare);
    }
    let (factors, rows) = (t.as_flattened().as_chunks().0, rows.as_chunks().0);
    match digits % LANES {
        1 => add_rows(&mut sums, factors, rows, LEN - 1),
        _ => add_rows(&mut sums, factors, rows, LEN),
    }
    let (mut carries, mut below) = (Carries::new(), zero);
    for v in 0..LEN {
        let [low, high] = [sums[0][v][0].add(sums[1][v][0]), sums[0][v][1].add(sums[1][v][1])];
        store(&mut result[v], carries.normalise(low.add(high.slide_up(below, 1))));
        below = high;
    }
}

/// Adds each of the `rows`, which have `len` vectors, times its factor.
#[cfg_attr(not(compact), inline(always))]
fn add_rows<L: Lanes, const LEN: usize>(
    sums: &mut [[[L; 2]; LEN]; 2],
    factors: &[[u64; 2]],
    rows: &[Vector],
    len: usize,
) {
    for (factors, rows) in factors.iter().zip(rows.chunks_exact(2 * len)) {
        for parity in 0..2 {
            // Only a few sums are too few to cover the latency of a product.
            let (sums, factor) = (&mut sums[if LEN <= 3 { parity } else { 0 }], L::splat(factors[parity]));
            for v in 0..len {
                let ([low, high], row) = (sums[v], L::new(rows[parity * len + v]));
                sums[v] = [low.add_low_product(row, factor), high.add_high_product(row, factor)];
            }
        }
    }
}

/// Replaces `a` with (a + q·m) / β, for the digit q that makes that whole. `inverse` is -1/m modulo β.
#[cfg_attr(not(compact), inline(always))]
pub fn divide_by_base<L: Lanes>(a: &mut [u64], modulus: &[u64], inverse: u64) {
    let q = L::splat(a[0].wrapping_mul(inverse));
    // The lowest column is β, unless the lowest digit is zero.
    let mut carries = Carries::of(L::splat(a[0].wrapping_add(DIGIT_MAX) >> DIGIT_BITS));
    let a = a.as_chunks_mut().0;
    let modulus = &modulus.as_chunks().0[..a.len()];
    let mut low = L::new(a[0]).add_low_product(L::new(modulus[0]), q);
    for v in 0..a.len() {
        let above =
            if v + 1 < a.len() { L::new(a[v + 1]).add_low_product(L::new(modulus[v + 1]), q) } else { L::splat(0) };
        store(&mut a[v], carries.normalise(above.slide_up(low, LANES - 1).add_high_product(L::new(modulus[v]), q)));
        low = above;
    }
}
