//! An operand that is transformed once and multiplied many times, in full or with wrap-around.

use super::{longer_first, mul};
use crate::limbs::{add_assign, add_limb, sub_assign, sub_limb};
use crate::profile::{self, NEVER, reaches};
use crate::system::{self, Limb, LimbVec, cache_line::AlignedWords};
use crate::transform::fft::{Load, Plan};
use crate::transform::ntt;
use crate::transform::workspace;

/// Whether any number has a spectrum in this build.
const IS_EVER_KEPT: bool = profile::any!(|it| it.products.factor_fft != NEVER || it.products.wrapped_fft != NEVER);

/// A number with its spectrum, if it is of a size where that pays. Its methods are right for operands of any length,
/// and fast for those that it was made for.
#[derive(Clone)]
pub struct Transformed {
    limbs: LimbVec,
    spectrum: Option<(Plan, AlignedWords)>,
}

impl Transformed {
    /// `limbs`, made ready for [`mul`](Self::mul) by up to `other_len` limbs.
    pub fn new(limbs: LimbVec, other_len: usize) -> Transformed {
        let (profile, len) = (profile::current(), limbs.len() + other_len);
        let pays = reaches!((len / 2).min(2 * limbs.len().min(other_len) + 1), profile.products.factor_fft);
        Transformed::with_plan(pays, len, Load::Single, limbs)
    }

    /// `limbs`, made ready for products that wrap around, by up to `other_len` limbs, with `len` in the result.
    pub fn wrapping(limbs: LimbVec, other_len: usize, len: usize) -> Transformed {
        let (profile, len) = (profile::current(), len.max(limbs.len()).max(other_len) + 1);
        let pays = reaches!(limbs.len().min(other_len), profile.products.wrapped_fft);
        Transformed::with_plan(pays, len, Load::Double, limbs)
    }

    /// `limbs`, with its spectrum for a result of `len` limbs if that `pays`.
    fn with_plan(pays: bool, len: usize, load: Load, limbs: LimbVec) -> Transformed {
        let plan = if IS_EVER_KEPT && pays { Plan::at_least(len, load).next() } else { None };
        Transformed { spectrum: plan.map(|plan| (plan, spectrum(&plan, &limbs))), limbs }
    }

    pub fn limbs(&self) -> &[Limb] {
        &self.limbs
    }

    /// Writes `a * self` to `product`, which is as long as both together.
    pub fn mul(&self, product: &mut [Limb], a: &[Limb]) {
        let percent = profile::current().products.fills_transform;
        let suits = |plan: &Plan| (plan.limbs() * percent / 100..=plan.limbs()).contains(&product.len());
        let plan = self.spectrum.as_ref().filter(|(plan, _)| suits(plan));
        if with_residue(plan, a, |residue| product.copy_from_slice(&residue[..product.len()])).is_none() {
            mul(product, a, &self.limbs);
        }
    }

    /// Fills `out` with the limbs of `a * self` that end at the length of `a`, to within one and modulo its own length.
    ///
    /// What a product wraps around falls below those limbs, if it is as long as `a`, and as `self` and `out` together.
    pub fn middle(&self, out: &mut [Limb], a: &[Limb]) {
        let (window, len) = (a.len() - out.len()..a.len(), self.limbs.len() + out.len());
        let plan = self.spectrum.as_ref().filter(|(plan, _)| len <= plan.limbs());
        let mut take = |product: &mut [Limb]| out.copy_from_slice(&product[window.clone()]);
        if with_residue(plan, a, &mut take).is_none() {
            system::with_scratch(a.len() + self.limbs.len(), |product| {
                mul(product, a, &self.limbs);
                take(product);
            });
        }
    }

    /// Replaces the low `len` limbs of `c` with `c - a * self`, which must fit them in two's complement.
    ///
    /// Because the high limbs are known to cancel, a product that wraps around at about `len` limbs is enough.
    pub fn sub_product(&self, c: &mut [Limb], a: &[Limb], len: usize) {
        let profile = profile::current();
        let suits = |plan: &Plan| len < plan.limbs() && len / profile.products.wrapped_max_ratio < a.len();
        let plan = self.spectrum.as_ref().filter(|(plan, _)| suits(plan));
        if with_residue(plan, a, |residue| sub_residue(c, residue, len, Wrap::Negates)).is_some() {
            return;
        }
        let (long, short) = longer_first(a, &self.limbs);
        if reaches!(short.len(), profile.products.wrapped_ntt)
            && let wrap_len = ntt::wrap_len(long.len().max(len + 1))
            && wrap_len < long.len() + short.len()
        {
            let mut residue = LimbVec::zeroed(wrap_len + 1);
            ntt::mul_wrapped(&mut residue[..wrap_len], long, short);
            return sub_residue(c, &mut residue, len, Wrap::Keeps);
        }
        system::with_scratch(long.len() + short.len(), |product| {
            mul(product, long, short);
            let _sign = sub_assign(&mut c[..len], &product[..len.min(product.len())]);
        });
    }
}

/// The transform of `a`.
pub fn spectrum(plan: &Plan, a: &[Limb]) -> AlignedWords {
    let mut spectrum = AlignedWords::zeroed(plan.spectrum_len());
    workspace::with_words(plan.scratch_len(), |scratch| plan.transform(&mut spectrum, a, scratch));
    spectrum
}

/// Calls `finish` with the product of `a` and a spectrum, if there is one and the FFT takes these operands.
fn with_residue(spectrum: Option<&(Plan, AlignedWords)>, a: &[Limb], finish: impl FnOnce(&mut [Limb])) -> Option<()> {
    let (plan, spectrum) = spectrum.filter(|(plan, _)| IS_EVER_KEPT && a.len() < plan.limbs())?;
    workspace::with_words(plan.scratch_len(), |scratch| plan.mul(a, spectrum, scratch).map(finish))
}

/// What happens to the limbs that pass 2^K.
#[derive(Clone, Copy, PartialEq)]
enum Wrap {
    /// Modulo 2^K - 1.
    Keeps,
    /// Modulo 2^K + 1.
    Negates,
}

/// Replaces the low `len` limbs of `c` with the number nearest to zero that is congruent to `c - residue`.
///
/// `residue` has one limb above 2^K, which serves as a sign here, and K is more than `len` limbs.
fn sub_residue(c: &mut [Limb], residue: &mut [Limb], len: usize, wrap: Wrap) {
    let k = residue.len() - 1;
    for (i, part) in c.chunks(k).enumerate() {
        let _sign =
            if wrap == Wrap::Negates && i % 2 == 1 { add_assign(residue, part) } else { sub_assign(residue, part) };
    }
    // `residue` is now the small negated result plus a few times the modulus, 2^K ± 1. Rounding tells how many.
    let multiple = (residue[k] as i64) + (residue[k - 1] >> 63) as i64;
    let result = &mut c[..len];
    result.iter_mut().zip(&*residue).for_each(|(result, limb)| *result = !limb);
    let addend = 1 + if wrap == Wrap::Negates { multiple } else { -multiple };
    let _sign = if addend < 0 { sub_limb(result, addend.unsigned_abs()) } else { add_limb(result, addend as Limb) };
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limbs::owned;
    use crate::profile::for_each_tier;
    use crate::testing::{Operands, assert_product};
    use alloc::vec;

    #[test]
    fn a_factor_multiplies_operands_of_any_length() {
        for_each_tier(|_| {
            let mut operands = Operands(1);
            for len in [1, 30, 100, 300, 1000].repeat(8) {
                let factor = Transformed::new(LimbVec::from_slice(&operands.hard(len)), len + 7);
                for a_len in [0, 1, len / 2, len, len + 7, 3 * len] {
                    let (a, mut product) = (operands.hard(a_len), vec![1; a_len + len]);
                    factor.mul(&mut product, &a);
                    assert_product(&product, &a, factor.limbs());
                }
            }
        });
    }

    fn assert_recovers_differences(operands: &mut Operands, a_len: usize, b_len: usize) {
        let (a, len) = (operands.hard(a_len), b_len + 1);
        let factor = Transformed::wrapping(LimbVec::from_slice(&operands.hard(b_len)), a_len, len);
        let product = owned::product(&a, factor.limbs());
        for (difference, negative) in
            [(vec![], false), (vec![1], true), (operands.hard(b_len), false), (operands.hard(b_len - 1), true)]
        {
            let (mut c, mut expected) = (product.to_vec(), vec![0; len]);
            c.resize(a_len + len, 0);
            for limbs in [&mut c, &mut expected] {
                let _sign = if negative { sub_assign(limbs, &difference) } else { add_assign(limbs, &difference) };
            }
            factor.sub_product(&mut c, &a, len);
            assert!(c[..len] == expected, "{a_len} by {b_len} limbs");
        }
    }

    #[test]
    fn small_differences_of_either_sign_are_recovered() {
        for_each_tier(|_| {
            let mut operands = Operands(2);
            for (a_len, b_len) in [(1, 2), (9, 20), (70, 140), (300, 300), (500, 1000), (900, 200)].repeat(16) {
                assert_recovers_differences(&mut operands, a_len, b_len);
            }
        });
    }

    #[test]
    fn differences_are_recovered_past_the_range_of_the_fft() {
        assert_recovers_differences(&mut Operands(3), 250_000, 260_000);
    }

    #[test]
    fn a_difference_is_recovered_when_it_wraps_around_many_times() {
        // Modulo B³ + 1, parts of B³ - 1 at even places are each -2, and the 1 is -1. The residue is -18.
        let mut c = [[Limb::MAX; 3], [0; 3]].concat().repeat(5);
        c[3] = 1;
        let mut residue = [Limb::MAX - 16, Limb::MAX, Limb::MAX, 0];
        sub_residue(&mut c, &mut residue, 2, Wrap::Negates);
        assert_eq!(c[..2], [7, 0]);
    }
}
