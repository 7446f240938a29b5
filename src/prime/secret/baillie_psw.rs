//! The tests of `miller_rabin` and `lucas`, which take the same steps for every prime of one width.
//!
//! They hide the count of twos in n ± 1, and which of Selfridge's parameters serves, by going on under masks up to
//! [`HIDDEN`]. A random prime needs more with a chance of 2^-64 at most, and then shows how many.

use super::trial::{Divisor, TrialDivision};
use crate::limbs::modular::pow::bits_at;
use crate::limbs::secret::Bit;
use crate::prime::word;
use crate::secret::{SecretInt, SecretModulus, SecretResidue, bit, choice};
use subtle::ConstantTimeEq;

const HIDDEN: u64 = 128;

/// Whether `n`, whose bits fill its width, passes the Baillie-PSW test. This counts on its caller's guard.
pub fn is_prime(n: &SecretInt) -> bool {
    let Ok(modulus) = SecretModulus::from_int(n) else { return bit(n.ct_eq(&2.into())).reveal() };
    let is_square = || {
        let root = n.sqrt();
        bit((&root * &root).ct_eq(n)).reveal()
    };
    TrialDivision::new(n.width(), 0, false).passes(n)
        && passes_base_2(n, &modulus).reveal()
        && !is_square()
        && passes_lucas(n, &modulus).reveal()
}

pub(super) fn passes_base_2(n: &SecretInt, modulus: &SecretModulus) -> Bit {
    let (odd, twos) = (n - SecretInt::from(1)).at_width(n.width(), false).split_twos();
    let [one, two] = [1, 2].map(|k| modulus.residue(&[k]));
    let power = two.pow_int(&odd);
    bit(power.ct_eq(&one)) | any_is_zero(power, twos, n.width(), |x| x + &one, SecretResidue::square)
}

pub(super) fn passes_lucas(n: &SecretInt, modulus: &SecretModulus) -> Bit {
    let (two, (inverse_of_q, exists)) = (modulus.residue(&[2]), modulus.residue_of(&selfridge_q(n)).inv());
    let first = inverse_of_q - &two;
    let (odd, twos) = (n + SecretInt::from(1)).split_twos();

    let (mut low, mut high) = (two.clone(), first.clone());
    for place in (1..n.width()).rev() {
        let is_set = choice(Bit::lowest(bits_at(odd.digits(), place, 1)));
        let square = SecretResidue::select(&low, &high, is_set).square() - &two;
        let product = low * high - &first;
        (low, high) =
            (SecretResidue::select(&square, &product, is_set), SecretResidue::select(&product, &square, is_set));
    }
    let at_once = bit(low.ct_eq(&high) | (&low + &high).is_zero());
    let later = any_is_zero(low * high - first, twos.wrapping_sub(1), n.width(), Clone::clone, |x| x.square() - &two);
    bit(exists) & (at_once | later)
}

/// Whether the `view` of any of the first `count` terms of a sequence is zero. That count is at most `most`.
fn any_is_zero(
    mut term: SecretResidue,
    count: u64,
    most: u64,
    view: impl Fn(&SecretResidue) -> SecretResidue,
    next: impl Fn(&SecretResidue) -> SecretResidue,
) -> Bit {
    let mut any = Bit::FALSE;
    for index in (0..most).take_while(|&index| index < HIDDEN || Bit::less(index, count).reveal()) {
        any = any | bit(view(&term).is_zero()) & Bit::less(index, count);
        term = next(&term);
    }
    any
}

/// Q for the first |D| from 5 on modulo which `n`, which is no square, is no square either.
///
/// That is a prime, or else 15, which stands for 3. B is a square, so Montgomery's reduction does no harm.
fn selfridge_q(n: &SecretInt) -> SecretInt {
    let later = (17..).step_by(2).filter(|&p| word::is_prime(p));
    let (mut magnitude, mut found) = (0, Bit::FALSE);
    for (d, index) in [5, 7, 11, 13, 15].into_iter().chain(later).zip(0..) {
        if index >= HIDDEN / 2 && found.reveal() {
            break;
        }
        let p = if d == 15 { 3 } else { d };
        let divisor = Divisor::new(p);
        let rest = divisor.reduce(n.digits().iter().copied());
        let is_square = (0..=p / 2).fold(Bit::FALSE, |any, x| any | divisor.divides(rest.wrapping_add(p - x * x % p)));
        (magnitude, found) = (found.select(d, magnitude), found | !is_square);
    }
    // D is 1 modulo 4, and Q is (1 - D) / 4.
    let quarter = SecretInt::from(magnitude.wrapping_add(1) >> 2);
    SecretInt::select(&-&quarter, &quarter, choice(Bit::lowest(magnitude >> 1)))
}
