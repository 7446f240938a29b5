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

use crate::kernel::{self, LIMB_BITS, Limb, LimbVec};
use crate::limbs::{add_limb, fits, mul, owned, sub_limb, trimmed};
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

/// F(n), where F(0) is 0 and F(1) is 1.
pub fn fibonacci(n: u64) -> LimbVec {
    if n < SMALL.len() as u64 {
        return LimbVec::from_u128(SMALL[n as usize]);
    }
    let k = n / 2;
    let room = len_with_headroom(k) + 2;
    kernel::with_scratch(4 * room, |scratch| {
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
fn pair(k: u64, scratch: &mut [Limb]) -> [&mut [Limb]; 3] {
    let (numbers, squares) = scratch.split_at_mut(scratch.len() / 2);
    let (mut current, mut previous) = numbers.split_at_mut(numbers.len() / 2);
    let (mut high, mut low) = squares.split_at_mut(squares.len() / 2);
    let steps = (0..).find(|steps| k >> steps < SMALL.len() as u64).expect("halving ends at zero");
    let start = (k >> steps) as usize;
    for (limbs, value) in [(&mut *current, SMALL[start]), (&mut *previous, SMALL[start - 1])] {
        limbs[..3].copy_from_slice(&[value as Limb, (value >> LIMB_BITS) as Limb, 0]);
    }
    let mut len = len_with_headroom(k >> steps);
    for step in (0..steps).rev() {
        // Twice the limbs with headroom hold four times the next number, and are at most two more than it needs.
        let (odd_above, odd_below) = (&mut high[..2 * len], &mut low[..2 * len]);
        mul::mul_short(odd_above, &current[..len], &current[..len]);
        mul::mul_short(&mut current[..2 * len], &previous[..len], &previous[..len]);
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
