//! Pollard's rho, in Brent's form.
//!
//! Modulo a prime p, the sequence x ← x² + 1 repeats after about √p steps, and then p divides the difference of two
//! terms. Each term is compared with the last whose index was a power of two, and many differences share one gcd.

use super::{Method, Search};
use crate::{BigUint, Modulus};
use num_integer::Integer;
use num_traits::One;

/// The longest run of terms. It finds most factors of up to 20 bits, and the curves are faster at larger ones.
const LONGEST_RUN: u64 = 512;

/// A proper factor of `n`, if it has a small one.
pub fn find(n: &BigUint, search: &Search<'_>) -> Option<BigUint> {
    let modulus = Modulus::new(n).expect("the number is not zero");
    let one = modulus.residue(&BigUint::ONE);
    let mut x = &one + &one;
    for len in (5..=LONGEST_RUN.ilog2()).map(|bits| 1 << bits) {
        search.check(Method::Rho, n, 2 * LONGEST_RUN)?;
        let (start, mut product) = (x.clone(), one.clone());
        for _ in 0..len {
            x = &x * &x + &one;
            product *= &x - &start;
        }
        let factor = product.value().gcd(n);
        if factor == *n {
            // The primes may have come at different steps.
            let terms = core::iter::successors(Some(start.clone()), |x| Some(x.square() + &one));
            let first = terms.skip(1).map(|x| (x - &start).value().gcd(n)).find(|factor| !factor.is_one());
            return first.filter(|factor| factor != n);
        } else if !factor.is_one() {
            return Some(factor);
        }
    }
    None
}
