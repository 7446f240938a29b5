//! Fibonacci numbers, by doubling the index with two squares:
//!
//! ```text
//! F(2k - 1) = F(k)² + F(k - 1)²
//! F(2k + 1) = 4·F(k)² - F(k - 1)² + 2·(-1)^k
//! F(2k)     = F(2k + 1) - F(2k - 1)
//! ```
//!
//! The last step needs only one number, and so one product:
//!
//! ```text
//! F(2k)     = F(k)·(F(k) + 2·F(k - 1))
//! F(2k + 1) = (2·F(k) + F(k - 1))·(2·F(k) - F(k - 1)) + 2·(-1)^k
//! ```
//!
//! The doubling starts from a number of up to 16 limbs, which is one pass over a pair that the compiler has worked out.

use crate::kernel;
use crate::limbs::{add_limb, fits, mul, owned, sub_limb, trimmed};
use crate::system::{self, LIMB_BITS, Limb, LimbVec};
use core::mem::swap;

/// The Fibonacci numbers that fit two limbs.
static SMALL: [u128; 187] = {
    let (mut table, mut n) = ([0; 187], 2);
    table[1] = 1;
    while n < table.len() {
        table[n] = table[n - 1] + table[n - 2];
        n += 1;
    }
    table
};

/// The indices that one limb spans: F(93) is the last number that fits one, and F(91·j) has j limbs at most.
const STRIDE: usize = 91;

/// The milestones, and so the limbs of any number that is found from one.
const MILESTONE_COUNT: usize = 16;

/// The indices that are found from a milestone.
const NEAR: u64 = (STRIDE * MILESTONE_COUNT) as u64 - 1;

/// F(m - 1) and F(m), for each m that is a multiple of [`STRIDE`].
static MILESTONES: [[[Limb; MILESTONE_COUNT]; 2]; MILESTONE_COUNT] = {
    let (mut table, mut j) = ([[[0; MILESTONE_COUNT]; 2]; MILESTONE_COUNT], 1);
    table[0][0][0] = 1;
    while j < MILESTONE_COUNT {
        let (mut i, mut carries) = (0, [0; 2]);
        while i < 2 * MILESTONE_COUNT {
            let (limb, part) = (i / 2, i % 2);
            let [previous, current] = [table[j - 1][0][limb] as u128, table[j - 1][1][limb] as u128];
            let sum = carries[part] + previous * SMALL[STRIDE - 1 + part] + current * SMALL[STRIDE + part];
            (table[j][part][limb], carries[part], i) = (sum as Limb, sum >> LIMB_BITS, i + 1);
        }
        j += 1;
    }
    table
};

/// Writes F(n) = F(m - 1)·F(r) + F(m)·F(r + 1) to `out`, which holds it, for n = m + r up to [`NEAR`].
#[inline]
fn from_milestone(out: &mut [Limb], n: u64) {
    let ([previous, current], r) = (&MILESTONES[n as usize / STRIDE], n as usize % STRIDE);
    let (factors, mut carry) = ([SMALL[r] as Limb, SMALL[r + 1] as Limb].map(u128::from), 0);
    let (out, above) = out.split_at_mut(out.len().min(MILESTONE_COUNT));
    for ((out, &previous), &current) in out.iter_mut().zip(previous).zip(current) {
        // The factors sum to F(r + 2), which fits a limb.
        let sum = u128::from(previous) * factors[0] + u128::from(current) * factors[1] + carry;
        (*out, carry) = (sum as Limb, sum >> LIMB_BITS);
    }
    above.iter_mut().for_each(|limb| *limb = 0);
}

/// F(n), where F(0) is 0 and F(1) is 1.
#[inline]
pub fn fibonacci(n: u64) -> LimbVec {
    if n < SMALL.len() as u64 {
        return LimbVec::from_u128(SMALL[n as usize]);
    } else if n <= NEAR {
        let mut number = system::boxed_for_overwrite(n as usize / STRIDE + 1).into_vec();
        from_milestone(&mut number, n);
        number.truncate(trimmed(&number).len());
        return number.into();
    }
    let k = n / 2;
    let room = len_with_headroom(k) + 2;
    system::with_scratch(4 * room, |scratch| {
        let [current, previous, spare] = pair(k, scratch);
        if n.is_multiple_of(2) {
            fits(kernel::shl_assign(previous, 1) != 0);
            fits(kernel::add_assign(previous, current));
            return owned::product(trimmed(current), trimmed(previous));
        }
        fits(kernel::shl_assign(current, 1) != 0);
        fits(kernel::add(spare, current, previous));
        fits(kernel::sub_assign(current, previous));
        let mut product = owned::product(trimmed(spare), trimmed(current));
        add_signed_two(&mut product, k);
        product.trim();
        product
    })
}

/// A lower bound on the bits of F(n), which is short by at most 3. F(n) is φ^n / √5, rounded.
pub fn least_fibonacci_bits(n: u64) -> u64 {
    /// 2^64·log2(φ), rounded down.
    const LOG_PHI: u128 = 0xb1b9_d68a_8e53_425d;
    (((u128::from(n) * LOG_PHI) >> 64) as u64).saturating_sub(1)
}

/// Limbs that hold 4·F(k).
fn len_with_headroom(k: u64) -> usize {
    (least_fibonacci_bits(k) + 5).div_ceil(LIMB_BITS as u64) as usize
}

/// F(k), F(k - 1) and a spare, each in [`len_with_headroom`] limbs of `scratch`, whose quarters are two limbs longer.
#[inline]
fn pair(k: u64, scratch: &mut [Limb]) -> [&mut [Limb]; 3] {
    let (numbers, squares) = scratch.split_at_mut(scratch.len() / 2);
    let (mut current, mut previous) = numbers.split_at_mut(numbers.len() / 2);
    let (mut high, mut low) = squares.split_at_mut(squares.len() / 2);
    let steps = (0..).find(|steps| k >> steps <= NEAR).expect("halving ends at zero");
    let mut len = len_with_headroom(k >> steps);
    from_milestone(&mut current[..len], k >> steps);
    from_milestone(&mut previous[..len], (k >> steps) - 1);
    for step in (0..steps).rev() {
        // Twice the limbs with headroom hold four times the next number, and are at most two more than it needs.
        let (odd_above, odd_below) = (&mut high[..2 * len], &mut low[..2 * len]);
        mul::square(odd_above, &current[..len]);
        mul::square(&mut current[..2 * len], &previous[..len]);
        fits(kernel::add(odd_below, odd_above, &current[..2 * len]));
        fits(kernel::shl_assign(odd_above, 2) != 0);
        fits(kernel::sub_assign(odd_above, &current[..2 * len]));
        add_signed_two(odd_above, k >> (step + 1));
        // The even number takes the place of the odd one that is not needed.
        if k >> step & 1 == 1 {
            fits(kernel::sub_from(odd_below, odd_above));
        } else {
            fits(kernel::sub_assign(odd_above, odd_below));
        }
        swap(&mut current, &mut high);
        swap(&mut previous, &mut low);
        len = len_with_headroom(k >> step);
    }
    [current, previous, high].map(|limbs| &mut limbs[..len])
}

/// Adds 2·(-1)^k.
fn add_signed_two(a: &mut [Limb], k: u64) {
    fits(if k.is_multiple_of(2) { add_limb(a, 2) } else { sub_limb(a, 2) });
}
