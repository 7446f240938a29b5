//! Multiplication by a complex floating-point FFT, exact by the worst-case bound in `docs/fft.md`.
//!
//! An operand is cut into 2N balanced digits of b bits, a polynomial to be read at x = 2^b. Modulo x^N - i, its low
//! and high halves are the real and imaginary parts of N complex points. Splitting that modulus into linear factors
//! is the transform. Going back up after a pointwise product gives the product modulo x^2N + 1.

#![expect(clippy::needless_range_loop, reason = "butterflies index small arrays in step, as their formulas do")]

mod bound;
mod butterfly;
mod carry;
mod complex;
mod cut;
mod leaves;
mod passes;
mod plan;
pub mod planes;
#[cfg(all(test, feature = "cli"))]
mod recorded;
mod roots;
mod shape;
#[cfg(test)]
mod tests;
mod twiddles;

pub use plan::Plan;
pub use shape::Load;

use super::workspace;
use crate::kernel;
use crate::system::Limb;

/// The longest that the shorter operand may be. Products that are not fused leave the narrowest digits.
pub const MAX_LIMBS: usize = shape::Shape::for_vectors(4, false)[shape::COUNT - 1].limbs(Load::Quadruple) / 2;

const _: () = assert!(MAX_LIMBS + 1 == crate::profile::PAST_THE_FFT);

/// Writes `a * b` to `product`, whose length is `a.len() + b.len()`. `b` is the shorter, and is not empty.
///
/// A much longer `a` is cut into chunks, which share the transform of `b`.
pub fn mul(product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    with_widest_digits(|load| mul_by_plan(product, a, b, plan_for(a.len(), b.len(), load)));
}

/// Writes the square of `a`, which is not empty, to `product`, which is twice as long.
pub fn square(product: &mut [Limb], a: &[Limb]) {
    with_widest_digits(|load| {
        let plan = plan_for(a.len(), a.len(), load);
        workspace::with_words(plan.scratch_len(), |scratch| {
            plan.square(a, scratch).map(|square| product.copy_from_slice(&square[..2 * a.len()]))
        })
    });
}

/// The most words of scratch that [`mul`] or [`square`] takes.
pub fn scratch_words(long: usize, short: usize) -> usize {
    let words = |plan: Plan| plan.spectrum_len() + plan.scratch_len();
    words(plan_for(long, short, Load::Single)).max(words(plan_for(long, short, Load::Quadruple)))
}

/// Tries the digit size that suits most operands, and then the one that suits all.
fn with_widest_digits(mut attempt: impl FnMut(Load) -> Option<()>) {
    [Load::Single, Load::Quadruple]
        .into_iter()
        .find_map(&mut attempt)
        .expect("no digits are too large for a quadruple load");
}

fn mul_by_plan(product: &mut [Limb], a: &[Limb], b: &[Limb], plan: Plan) -> Option<()> {
    let chunk_len = plan.limbs() - b.len();
    workspace::with_words(plan.spectrum_len() + plan.scratch_len(), |words| {
        let (spectrum, scratch) = words.split_at_mut(plan.spectrum_len());
        plan.transform(spectrum, b, scratch);
        for (i, chunk) in a.chunks(chunk_len).enumerate() {
            let partial = &mut plan.mul(chunk, spectrum, scratch)?[..chunk.len() + b.len()];
            let place = &mut product[i * chunk_len..][..partial.len()];
            if i > 0 {
                let (low, high) = partial.split_at_mut(b.len());
                carry::add_signed(high, kernel::add_assign(low, &place[..b.len()]).into());
            }
            place.copy_from_slice(partial);
        }
        Some(())
    })
}

/// The cheapest plan for a product, with the longer operand whole or in chunks.
fn plan_for(long: usize, short: usize, load: Load) -> Plan {
    // Two chunks take five transforms to the whole's three, which pays only from about three to one.
    let least = if long <= 2 * short { (long + short).min(2 * MAX_LIMBS) } else { 2 * short };
    let mut plans = Plan::at_least(least.max(2 * short), load);
    let mut best = plans.next().expect("the shorter operand is within the FFT's range");
    let cost = |plan: Plan| plan.cost() * (1 + 2 * long.div_ceil(plan.limbs() - short) as u64);
    let mut last = best;
    while last.limbs() < long + short
        && let Some(plan) = plans.next()
    {
        last = plan;
        if cost(plan) < cost(best) {
            best = plan;
        }
    }
    best
}
