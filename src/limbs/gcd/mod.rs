//! Greatest common divisors, modular inverses and Jacobi symbols, by Euclid's algorithm.
//!
//! A step subtracts a multiple of one number from the other. Steps from (a, b) to (a', b') have a matrix M with
//! (a; b) = M·(a'; b'), whose entries are not negative and whose determinant is one. Any steps that leave both numbers
//! positive are a beginning of Euclid's algorithm, with the last quotient perhaps taken only in part. So they may be
//! found from the leading limbs: from two in `lehmer`, and from many in `half`.
//!
//! No operand or result has a zero at its top.

mod binary;
pub mod extended;
mod half;
mod jacobi;
mod lehmer;
mod pair;
mod partial;
#[cfg(feature = "secret")]
pub mod secret;
#[cfg(test)]
mod tests;

pub use binary::limb_inverse;
pub use extended::{extended_gcd, inverse};
pub use jacobi::jacobi;
pub use partial::partial_gcd;

use super::div::remainder;
use super::owned::{shl, shr};
use super::trailing_zeros;
use crate::profile;
use crate::system::{Limb, LimbVec};
use pair::Pair;

/// Something that follows the steps, in order.
trait Observer {
    /// The first number was subtracted from the second, or else the second from the first, a number of times whose
    /// lowest limb is `quotient`.
    fn subtracted(&mut self, from_second: bool, quotient: Limb);

    /// [`Pair::lehmer_step`], which is the one loop that is compiled for each observer.
    fn lehmer_step(&mut self, pair: &mut Pair, rows: &mut [Pair]) -> bool {
        pair.lehmer_step(rows, self)
    }
}

impl Observer for () {
    #[inline(always)]
    fn subtracted(&mut self, _: bool, _: Limb) {}
}

/// The greatest common divisor of `a` and `b`, which is zero only if both are.
#[inline]
pub fn gcd(a: &[Limb], b: &[Limb]) -> LimbVec {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    match (long.len(), short.len()) {
        (_, 0) => LimbVec::from_slice(long),
        (3.., _) if long[0] == 0 || short.len() > 2 && short[0] == 0 => gcd_by_odd_parts(a, b),
        (long_len, short_len) if long_len > short_len => gcd(short, &remainder(long, short)),
        (..=2, _) => LimbVec::from_u128(binary::gcd(a, b)),
        _ => {
            let mut pair = Pair::from_slices(a, b);
            shorten_by_halves(&mut pair, profile::current().gcd.gcd, &mut (), &mut drop);
            shorten_by_limbs(&mut pair, 2, &mut [], &mut ());
            match pair.numbers() {
                [a, b] if pair.len() <= 2 => LimbVec::from_u128(binary::gcd(a, b)),
                [[], gcd] | [gcd, _] => LimbVec::from_slice(gcd),
            }
        }
    }
}

/// Takes out the factors of two, which would cost as many steps as any other bits. Neither number is zero.
#[cold]
#[inline]
fn gcd_by_odd_parts(a: &[Limb], b: &[Limb]) -> LimbVec {
    let [a_twos, b_twos] = [a, b].map(|limbs| trailing_zeros(limbs).unwrap_or(0));
    shl(&gcd(&shr(a, a_twos), &shr(b, b_twos)), a_twos.min(b_twos))
}

/// Takes steps until `pair` is settled or is shorter than `len`, and gives their matrices to `record`.
#[inline]
fn shorten_by_halves(pair: &mut Pair, len: usize, observer: &mut dyn Observer, record: &mut dyn FnMut(half::Matrix)) {
    while pair.len() >= len && !pair.is_settled() {
        record(half::reduce_by_top(pair, pair.len() / 2, None, observer).unwrap_or_else(|| {
            let mut matrix = half::identity(0);
            pair.division_step(0, &mut matrix, observer);
            matrix
        }));
    }
}

/// Takes steps until `pair` is settled or is no longer than `len`, which is not zero, and records them in `rows`.
#[inline]
fn shorten_by_limbs(pair: &mut Pair, len: usize, rows: &mut [Pair], observer: &mut dyn Observer) {
    while pair.len() > len
        && (observer.lehmer_step(pair, rows) || !pair.is_settled() && pair.division_step(0, rows, observer))
    {}
}
