//! Multiplication by number-theoretic transforms modulo three primes of 50 bits.
//!
//! The operands' digits are the coefficients of polynomials. Their product is found modulo each prime, and the
//! Chinese remainder theorem gives its coefficients exactly. docs/ntt.md has the bounds and the memory use.

mod butterflies;
mod columns;
mod convolution;
mod digits;
mod field;
mod plan;
mod primes;
mod recombine;
#[cfg(all(test, feature = "cli"))]
mod recorded;
mod rows;
#[cfg(test)]
mod tests;
mod truncation;

use super::workspace::with_words;
use crate::kernel;
use crate::system::{self, Limb, hints};
use convolution::{Second, convolve};
use digits::Digits;
use field::with_fields;
use plan::{Grid, Plan};
use primes::PRIMES;
use recombine::{Garner, Take};
use rows::MIN_ROW_LEN;

/// Writes `a * b` to `product`, whose length is `a.len() + b.len()`. Needs `a.len() >= b.len() >= 1`.
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    debug_assert!(a.len() >= b.len() && !b.is_empty() && product.len() == a.len() + b.len());
    mul_by_plan(product, a, b, Plan::new(a.len(), b.len()));
}

/// Writes `a * a` to `product`, whose length is `2 * a.len()`. Needs `a.len() >= 1`.
pub fn square(product: &mut [Limb], a: &[Limb]) {
    debug_assert!(!a.is_empty() && product.len() == 2 * a.len());
    let Plan { bits, grid, .. } = Plan::new(a.len(), a.len());
    with_words(convolution::scratch_len(grid), |scratch| {
        run(grid, product, Digits { limbs: a, bits }, Second::Same, scratch)
    });
}

/// The most words of scratch that [`mul`] takes for `a_len >= b_len >= 1` limbs, and [`square`] for equal lengths.
pub fn scratch_words(a_len: usize, b_len: usize) -> usize {
    let plan = Plan::new(a_len, b_len);
    convolution::scratch_len(plan.grid) + second_len(plan, a_len, b_len)
}

/// Words of scratch for the short operand: its transforms, and with chunks the overlap of two partial products.
fn second_len(plan: Plan, a_len: usize, b_len: usize) -> usize {
    if plan.chunk_len == a_len {
        convolution::spare_len(plan.grid, a_len + b_len)
    } else {
        PRIMES.len() * plan.grid.len() + b_len
    }
}

fn mul_by_plan(product: &mut [Limb], a: &[Limb], b: &[Limb], plan: Plan) {
    let Plan { bits, chunk_len, grid } = plan;
    with_words(convolution::scratch_len(grid) + second_len(plan, a.len(), b.len()), |scratch| {
        let (scratch, spare) = scratch.split_at_mut(convolution::scratch_len(grid));
        if chunk_len == a.len() {
            run(grid, product, Digits { limbs: a, bits }, Second::Once(b, spare), scratch);
            return;
        }
        let (matrices, overlap) = spare.split_at_mut(PRIMES.len() * grid.len());
        for (index, limbs) in a.chunks(chunk_len).enumerate() {
            let part = &mut product[index * chunk_len..][..limbs.len() + b.len()];
            if index == 0 {
                run(grid, part, Digits { limbs, bits }, Second::Keep(b, matrices), scratch);
            } else {
                overlap.copy_from_slice(&part[..b.len()]);
                run(grid, part, Digits { limbs, bits }, Second::Kept(matrices), scratch);
                add_wrapped(part, overlap);
            }
        }
    });
}

/// The length, from `min_limbs` up, at which [`mul_wrapped`] is cheapest.
///
/// Only a power of two has a transform that wraps around. Past 1.5 times `min_limbs` it saves too little.
pub fn wrap_len(min_limbs: usize) -> usize {
    let padded = min_limbs.next_power_of_two();
    if padded - min_limbs <= min_limbs / 2 && wraps(padded, padded) { padded } else { min_limbs }
}

/// Whether one transform of `len` whole limbs gives a wrapped product with a shorter operand of `short` limbs.
fn wraps(len: usize, short: usize) -> bool {
    len.is_power_of_two() && len >= MIN_ROW_LEN && convolves(short)
}

/// Writes the least residue of `a * b` modulo 2^(64 n) - 1 to `result`, of n limbs.
///
/// Needs `n >= a.len() >= b.len() >= 1`. Any n is right, and one from [`wrap_len`] is fastest. Where no
/// transform wraps around at n, this allocates the whole product and folds it.
pub fn mul_wrapped(result: &mut [Limb], a: &[Limb], b: &[Limb]) {
    debug_assert!(result.len() >= a.len() && a.len() >= b.len() && !b.is_empty());
    let len = result.len();
    if wraps(len, b.len()) {
        let grid = Grid::new(len);
        let carry = with_words(convolution::scratch_len(grid) + convolution::spare_len(grid, len), |scratch| {
            let (scratch, spare) = scratch.split_at_mut(convolution::scratch_len(grid));
            run(grid, result, Digits { limbs: a, bits: Limb::BITS }, Second::Once(b, spare), scratch)
        });
        add_wrapped(result, &[carry as Limb, (carry >> 64) as Limb]);
    } else {
        let mut product = alloc::vec![0; len.max(a.len() + b.len())];
        mul(&mut product[..a.len() + b.len()], a, b);
        result.copy_from_slice(&product[..len]);
        add_wrapped(result, &product[len..]);
    }
    if result.iter().all(|&limb| limb == Limb::MAX) {
        result.fill(0);
    }
}

/// Whether [`convolve_limbs`] takes operands of which the shorter has `short` limbs.
#[inline]
pub fn convolves(short: usize) -> bool {
    plan::digit_bits(short) == Limb::BITS
}

/// Gives the convolution of the limbs of `a` and `b` to `take`. Neither is empty, and one slice given twice is squared.
pub fn convolve_limbs(a: &[Limb], b: &[Limb], take: Take<'_>) {
    assert!(convolves(a.len().min(b.len())));
    let (len, is_square) = (a.len() + b.len() - 1, core::ptr::eq(a, b));
    let (grid, first) = (Grid::new(len), Digits { limbs: a, bits: Limb::BITS });
    with_words(convolution::scratch_len(grid) + if is_square { 0 } else { grid.len() }, |scratch| {
        let (scratch, spare) = scratch.split_at_mut(convolution::scratch_len(grid));
        let second = if is_square { Second::Same } else { Second::Once(b, spare) };
        run_for(grid, &mut [], first, second, scratch, Some((len, take)))
    });
}

/// Writes the product of `first` and `second` to `product`, on the current tier, and returns what is carried out of it.
fn run(grid: Grid, product: &mut [Limb], first: Digits<'_>, second: Second<'_>, scratch: &mut [u64]) -> u128 {
    run_for(grid, product, first, second, scratch, None)
}

/// As [`run`], unless a `taker` wants so many coefficients with no carries.
fn run_for(
    grid: Grid,
    product: &mut [Limb],
    first: Digits<'_>,
    second: Second<'_>,
    scratch: &mut [u64],
    taker: Option<(usize, Take<'_>)>,
) -> u128 {
    hints::prefer_huge_pages(product);
    system::rounding::to_nearest(|| {
        with_fields!(fields => {
            let residues = convolve([&fields[0], &fields[1], &fields[2]], grid, product, first, second, scratch);
            let garner = Garner::new(fields, grid.len().next_power_of_two());
            let Some((len, take)) = taker else { return garner.recombine(product, residues, first.bits, grid.workers) };
            garner.coefficients(residues, len, take);
            0
        })
    })
}

/// Adds `addend` to `sum`, which is at least as long. A carry out of the top comes back in at the bottom.
fn add_wrapped(sum: &mut [Limb], addend: &[Limb]) {
    let mut carry = kernel::add_assign(&mut sum[..addend.len()], addend);
    let mut index = addend.len();
    while carry {
        index %= sum.len();
        (sum[index], carry) = sum[index].overflowing_add(1);
        index += 1;
    }
}
