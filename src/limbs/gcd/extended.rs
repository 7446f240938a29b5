//! The gcd with a cofactor, and modular inverses.
//!
//! If (a; b) = M·(a'; b'), then a' = m11·a - m01·b and b' = m00·b - m10·a. So once the gcd stands in one place, its
//! cofactors are the other column of M. That column is multiplied out from the last steps back to the first, which
//! keeps the long matrices out of all but one product each.

use super::half::{self, Matrix};
use super::pair::Pair;
use super::{binary, lehmer, shorten_by_halves, shorten_by_limbs};
use crate::kernel;
use crate::limbs::mul::dot_products;
use crate::limbs::{compare, div, fits};
use crate::profile;
use crate::system::{Limb, LimbVec};
use alloc::vec::Vec;

/// The greatest common divisor of `a` and `b`, with the least x for which a·x ≡ gcd (mod b).
pub struct ExtendedGcd {
    pub gcd: LimbVec,
    /// The magnitude of x.
    pub cofactor: LimbVec,
    /// Whether x is negative. A zero may have either sign.
    pub negative: bool,
}

/// Runs Euclid's algorithm on `a` and `b`, keeping the cofactor of `a`.
#[inline]
pub fn extended_gcd(a: &[Limb], b: &[Limb]) -> ExtendedGcd {
    let mut pair = match (a, b) {
        (_, []) => {
            return ExtendedGcd { gcd: LimbVec::from_slice(a), cofactor: LimbVec::from_u128(1), negative: false };
        }
        ([1], [_, _, ..]) => return ExtendedGcd { gcd: LimbVec::ONE, cofactor: LimbVec::ONE, negative: false },
        // A first quotient on this side has no part in the cofactor of `a`.
        _ if a.len() > b.len() => return extended_gcd(&div::remainder(a, b), b),
        (&[a], &[b]) if a != b => {
            let (gcd, [_, cofactor], negative) = last_limb(a, b);
            let [gcd, cofactor] = [gcd, cofactor].map(|limb| LimbVec::from_u128(limb.into()));
            return ExtendedGcd { gcd, cofactor, negative };
        }
        (&[a], [_, _, ..]) => return of_limb(a, b),
        _ => Pair::from_slices(a, b),
    };
    let (mut matrices, halves_from) = (Vec::new(), profile::current().gcd.extended);
    // A long first quotient would otherwise be carried through all the short steps after it.
    if !a.is_empty() && b.len() > 2 * a.len() + halves_from / 2 {
        matrices.push(half::identity(0));
        pair.division_step(0, &mut matrices[0], &mut ());
    }
    if pair.len() >= halves_from {
        // Lehmer's steps will have two rows to keep in place of one, so they take over later.
        shorten_by_halves(&mut pair, halves_from / 2, &mut (), &mut |matrix| matrices.push(matrix));
    }
    if matrices.is_empty() {
        let (gcd, [cofactor], negative) = finish(pair, [Pair::unit(1, b.len())]);
        return ExtendedGcd { gcd, cofactor, negative };
    }
    // `finish` needs to see the last step, so it is given that if it has none left to take.
    let rows = matrices.pop_if(|_| pair.is_settled()).unwrap_or_else(|| half::identity(pair.len()));
    let (gcd, column, negative) = finish(pair, rows);
    ExtendedGcd { gcd, cofactor: last_entry_of_product(matrices, column), negative }
}

/// The x below `modulus`, which is not zero, for which a·x ≡ 1, if there is one.
#[inline]
pub fn inverse(a: &[Limb], modulus: &[Limb]) -> Option<LimbVec> {
    match (a, modulus) {
        (_, [1]) => return Some(LimbVec::ZERO),
        ([], _) => return None,
        ([1], _) => return Some(LimbVec::ONE),
        (&[a], &[modulus]) if modulus % 2 == 1 => {
            return binary::limb_inverse(a, modulus).map(|inverse| LimbVec::from_u128(inverse.into()));
        }
        // A common factor of two shows at once.
        _ if (a[0] | modulus[0]).is_multiple_of(2) => return None,
        _ => {}
    }
    let ExtendedGcd { gcd, cofactor: mut inverse, negative } = extended_gcd(a, modulus);
    (*gcd == [1]).then(|| {
        if negative && !inverse.is_empty() {
            inverse.resize(modulus.len());
            fits(kernel::sub_from(&mut inverse, modulus));
            inverse.trim();
        }
        inverse
    })
}

/// The extended gcd of a limb that is not zero and a longer number: one division, and one product with its quotient.
#[inline]
fn of_limb(a: Limb, b: &[Limb]) -> ExtendedGcd {
    let mut cofactor = LimbVec::from_slice(b);
    let (gcd, [upper, lower], negative) = match div::div_limb_assign(&mut cofactor, a) {
        0 => (a, [0, 1], false),
        remainder => last_limb(a, remainder),
    };
    let above = kernel::mul_limb_assign(&mut cofactor, upper, lower);
    debug_assert_eq!(above, 0, "the cofactor is below b");
    cofactor.trim();
    ExtendedGcd { gcd: LimbVec::from_u128(gcd.into()), cofactor, negative }
}

/// The lower entry of the product of `matrices` and `column`.
#[inline]
fn last_entry_of_product(mut matrices: Vec<Matrix>, mut column: [LimbVec; 2]) -> LimbVec {
    while let Some([upper, lower]) = matrices.pop() {
        let columns = [[&*column[0], &*column[1]]];
        if matrices.is_empty() {
            let [[entry]] = dot_products([lower.numbers()], columns, [false]);
            return entry.magnitude;
        }
        column = dot_products([upper.numbers(), lower.numbers()], columns, [false; 2]).map(|[entry]| entry.magnitude);
    }
    let [_, entry] = column;
    entry
}

/// Takes the remaining steps, recording them in `rows`, which end with the lower row of a matrix.
///
/// Returns the gcd, the column of its cofactors, and whether it ends in the second place.
fn finish<const ROWS: usize>(mut pair: Pair, mut rows: [Pair; ROWS]) -> (LimbVec, [LimbVec; ROWS], bool) {
    shorten_by_limbs(&mut pair, 1, &mut rows, &mut ());
    let (gcd, is_second) = match pair.numbers() {
        [[], gcd] => (LimbVec::from_slice(gcd), true),
        [gcd, []] => (LimbVec::from_slice(gcd), false),
        [&[a], &[b]] if a != b => {
            let (gcd, column, is_second) = last_limb(a, b);
            rows.iter_mut().for_each(|row| row.mul_columns([column; 2]));
            (LimbVec::from_u128(gcd.into()), is_second)
        }
        // The two are equal, so the last quotient lacks one subtraction. That step made its column the larger.
        [gcd, _] => {
            let [m10, m11] = rows[ROWS - 1].numbers();
            (LimbVec::from_slice(gcd), compare(m10, m11).is_lt())
        }
    };
    (gcd, rows.map(|row| row.into_number(usize::from(!is_second))), is_second)
}

/// As [`finish`], for two different limbs that are not zero. The cofactors are at most half of them, or one.
#[inline]
fn last_limb(a: Limb, b: Limb) -> (Limb, [Limb; 2], bool) {
    let run = lehmer::euclid(a, b, 1, &mut ());
    (run.smaller, run.columns[usize::from(run.smaller_is_first)], !run.smaller_is_first)
}
