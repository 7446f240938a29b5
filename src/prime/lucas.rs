//! The strong Lucas probable-prime test, with Selfridge's parameters.
//!
//! D is the first of 5, -7, 9, -11, … with (D / n) = -1, P = 1 and Q = (1 - D) / 4. With n + 1 = d·2^s and d odd, a prime
//! n divides U(d) or one of V(d), V(2d), …, V(d·2^(s-1)).
//!
//! We follow W(k) = V(2k) / Q^k, which is the V sequence for the parameters 1/Q - 2 and 1. It needs no powers of Q. With
//! d = 2m + 1, D·U(d) and V(d) are Q^(m+1) times the difference and the sum of W(m + 1) and W(m).

use super::split_twos;
use crate::limbs::root::is_square;
use crate::{BigUint, Modulus};
use num_integer::Integer;

/// Whether the modulus, which is odd and above 1, is a strong Lucas probable prime.
#[inline]
pub fn passes(n: &Modulus) -> bool {
    let Some(inverse_of_q) = selfridge_q(n.value()).and_then(|q| n.inv(&q)) else { return false };
    let two = n.residue(&BigUint::from(2u8));
    let first = n.residue(&inverse_of_q) - &two;
    let (odd, twos) = split_twos(&(n.value() + 1u8));

    let [low, high] = first.lucas_terms(&(odd >> 1));
    if low == high || (&low + &high).is_zero() {
        return true;
    }
    let mut term = low * &high - &first;
    (1..twos).any(|_| {
        let vanishes = term.is_zero();
        term = term.square() - &two;
        vanishes
    })
}

/// Q modulo `n`, or `None` if the search for D shows that `n` is composite.
#[inline]
fn selfridge_q(n: &BigUint) -> Option<BigUint> {
    // A square has no D.
    if is_square(n.operand()) {
        return None;
    }
    let mut magnitude = 5u64;
    loop {
        // Each D is 1 modulo 4, so reciprocity gives (D / n) = (n / |D|).
        let divisor = BigUint::from(magnitude);
        match n.jacobi(&divisor) {
            -1 if magnitude % 4 == 1 => return Some(n - BigUint::from(magnitude / 4) % n),
            -1 => return Some(BigUint::from(magnitude / 4 + 1)),
            0 if !divisor.is_multiple_of(n) => return None,
            _ => magnitude += 2,
        }
    }
}
