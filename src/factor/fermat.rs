//! Fermat's method: if a² − n is a square b², then n = (a − b)(a + b).
//!
//! From a = √n up, k steps find any two factors that are within √(8k)·n^(1/4) of each other.

use super::{Method, Search};
use crate::BigUint;

/// A proper factor of `n`, which is odd, composite and no square, if so many `steps` find one.
pub fn find(n: &BigUint, steps: u64, search: &Search<'_>) -> Option<BigUint> {
    let first = n.sqrt() + 1u8;
    let (mut excess, mut increase) = (&first * &first - n, 2u8 * &first + 1u8);
    for step in 0..steps {
        if step % 4096 == 0 {
            search.check(Method::Fermat, n, steps)?;
        }
        if excess.is_square() {
            return Some(first + step - excess.sqrt());
        }
        excess += &increase;
        increase += 2u8;
    }
    None
}
