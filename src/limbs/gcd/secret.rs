//! Gcds and modular inverses in constant time, by the division steps of Bernstein and Yang (2019).
//!
//! From δ = 1/2, an odd f and any g, one step is
//!
//! ```text
//! (δ, f, g) → (1 - δ, g, (g - f) / 2)                if δ > 0 and g is odd,
//!             (1 + δ, f, (g + (g mod 2)·f) / 2)      otherwise.
//! ```
//!
//! It keeps the gcd, and for 0 ≤ g ≤ f ≤ 2^b it reaches g = 0 within (9437·b + 1) / 4096 steps. That bound is a
//! machine-checked theorem, `DIVSTEP_ENDTOEND_BITS_SIMPLE` in HOL Light. Then f is ± the gcd.
//!
//! The low 60 bits of f and g decide 60 steps. Those make one matrix, which is then applied to the whole numbers, in
//! digits of 60 bits whose top one has the sign.

use crate::kernel::digits::{bits_at, pack};
use crate::kernel::montgomery;
use crate::limbs::hensel;
use crate::limbs::secret::{Bit, negate_if};
use crate::system::{self, Limb, secret};

const DIGIT_BITS: u32 = 60;
const DIGIT_MAX: i64 = (1 << DIGIT_BITS) - 1;

/// The rows that give 2^60 times the new f and g from the old. The magnitudes in a row sum to at most 2^60.
type Matrix = [[i64; 2]; 2];

/// Replaces `f` with its gcd with `g`, for g ≤ f < 2^`bits`, where f is odd or zero.
pub fn gcd(f: &mut [Limb], g: &[Limb], bits: u64) {
    system::with_scratch(2 * digits(bits), |memory| {
        let numbers = memory.as_chunks_mut::<2>().0;
        take_steps(numbers, [f, g], bits, |_| {});
        let negative = pack(f, numbers.iter().map(|&[f, _]| f as i64), DIGIT_BITS);
        negate_if(f, negative);
        secret::wipe(memory);
    });
}

/// Replaces `a`, which is below the odd `modulus` of at most `bits` bits, with its inverse, or with zero if it has none.
/// Returns whether it has one.
///
/// Modulo m, d·a is f·2^60 and e·a is g·2^60. A round adds at most m/2 to the larger magnitude of d and e, so 32 spare
/// bits hold them, and the last division by 2^60 leaves less than m, or at most 1.
pub fn invert(a: &mut [Limb], modulus: &[Limb], bits: u64) -> Bit {
    let len = digits(bits);
    let inverse = hensel::limb_inverse(modulus[0]).wrapping_neg() as i64;
    system::with_scratch(5 * len, |memory| {
        let (m, pairs) = memory.split_at_mut(len);
        let (numbers, cofactors) = pairs.as_chunks_mut::<2>().0.split_at_mut(len);
        for index in 0..len {
            (m[index], cofactors[index]) = (digit(modulus, index), [0, (index == 1).into()]);
        }
        take_steps(numbers, [modulus, a], bits, |matrix| apply_modulo(matrix, cofactors, m, inverse));

        // f is 1 or -1 if it differs from its own sign bits only in the lowest bit, or not at all.
        let sign = secret::opaque((numbers[len - 1][0] as i64 >> 63) as Limb);
        let rest =
            numbers[1..].iter().fold((numbers[0][0] ^ sign) & !1, |rest, [f, _]| rest | (f ^ sign)) & DIGIT_MAX as Limb;
        let exists = Bit::is_zero(rest);
        apply_modulo([[(sign as i64 | 1) & exists.mask() as i64, 0], [0, 0]], cofactors, m, inverse);
        let negative = pack(a, cofactors.iter().map(|&[d, _]| d as i64), DIGIT_BITS);
        montgomery::add_modulus_if(a, negative, modulus);
        secret::wipe(memory);
        exists
    })
}

fn digits(bits: u64) -> usize {
    ((bits + 32).div_ceil(DIGIT_BITS.into()) as usize).max(2)
}

fn digit(limbs: &[Limb], index: usize) -> Limb {
    bits_at(limbs, index as u64 * u64::from(DIGIT_BITS), DIGIT_BITS)
}

/// Takes the digits in `numbers` from f and g to ± the gcd and zero, and tells `follow` each matrix on the way.
fn take_steps(numbers: &mut [[Limb; 2]], [f, g]: [&[Limb]; 2], bits: u64, mut follow: impl FnMut(Matrix)) {
    numbers.iter_mut().enumerate().for_each(|(index, pair)| *pair = [digit(f, index), digit(g, index)]);
    let mut key = -1;
    for _ in 0..(9437 * u128::from(bits) + 1).div_ceil(4096 * u128::from(DIGIT_BITS)) {
        let matrix = sixty_steps(&mut key, numbers[0].map(|digit| digit as i64));
        apply(matrix, numbers, |_| [0; 2]);
        follow(matrix);
    }
}

/// The matrix of the next 60 steps, from the low digits of f and g. `key` is -δ - 1/2, which is negative if δ > 0.
#[inline]
fn sixty_steps(key: &mut i64, mut pair: [i64; 2]) -> Matrix {
    let [[a, b], [c, d]] = thirty_steps(key, &mut pair);
    let times = |x: i64, y: i64, z: i64, w: i64| x.wrapping_mul(y).wrapping_add(z.wrapping_mul(w));
    thirty_steps(key, &mut pair).map(|[u, v]| [times(u, a, v, c), times(u, b, v, d)])
}

/// Takes 30 steps on the low bits of f and g, and returns their matrix times 2^30.
///
/// Its entries are at most 2^30 in magnitude, so each row is one word, with its second entry from bit 32.
#[inline(always)]
fn thirty_steps(key: &mut i64, [f, g]: &mut [i64; 2]) -> Matrix {
    let opaque = |mask: i64| secret::opaque(mask as Limb) as i64;
    let (mut f_row, mut g_row) = (1i64, 1i64 << 32);
    for _ in 0..DIGIT_BITS / 2 {
        let (positive, odd) = (opaque(*key >> 63), opaque((*g & 1).wrapping_neg()));
        let (swap, signed) = (positive & odd, |x: i64| (x ^ positive).wrapping_sub(positive) & odd);
        *g = g.wrapping_add(signed(*f));
        g_row = g_row.wrapping_add(signed(f_row));
        // After a subtraction, adding g to f makes it the old g.
        *f = f.wrapping_add(*g & swap);
        f_row = f_row.wrapping_add(g_row & swap) << 1;
        (*g, *key) = (*g >> 1, (*key ^ swap).wrapping_sub(1));
    }
    [f_row, g_row].map(|row| [i64::from(row as i32), row.wrapping_add(1 << 31) >> 32])
}

/// Replaces `pairs` with their product by `matrix`, plus the digits that `addend` gives, over 2^60. That is exact.
#[inline(always)]
fn apply(matrix: Matrix, pairs: &mut [[Limb; 2]], addend: impl Fn(usize) -> [i128; 2]) {
    let mut sums = [0i128; 2];
    for index in 0..pairs.len() {
        let ([x, y], addend) = (pairs[index].map(|digit| i128::from(digit as i64)), addend(index));
        for (row, [u, v]) in matrix.into_iter().enumerate() {
            let products = i128::from(u).wrapping_mul(x).wrapping_add(i128::from(v).wrapping_mul(y));
            let sum = sums[row].wrapping_add(products).wrapping_add(addend[row]);
            // The first digit is zero, and the second overwrites it.
            (pairs[index.saturating_sub(1)][row], sums[row]) = ((sum as i64 & DIGIT_MAX) as Limb, sum >> DIGIT_BITS);
        }
    }
    pairs[pairs.len() - 1] = sums.map(|sum| sum as Limb);
}

/// [`apply`] modulo m, with the multiples of it nearest to zero that make the division exact. `inverse` is -1/m.
fn apply_modulo(matrix: Matrix, pairs: &mut [[Limb; 2]], modulus: &[Limb], inverse: i64) {
    let (modulus, [x, y], spare) =
        (&modulus[..pairs.len()], pairs[0].map(|digit| digit as i64), i64::BITS - DIGIT_BITS);
    let times =
        matrix.map(|[u, v]| u.wrapping_mul(x).wrapping_add(v.wrapping_mul(y)).wrapping_mul(inverse) << spare >> spare);
    apply(matrix, pairs, |index| times.map(|times| i128::from(times).wrapping_mul((modulus[index] as i64).into())));
}
