//! Wiener's attack on a private exponent below about n^(1/4).
//!
//! As e·d = 1 + k·λ, and λ = φ/g for a small g, the fraction k/(d·g) is so near e/n that it is one of its convergents. In
//! lowest terms K/D, that gives e·D = G + K·φ for a divisor G of g. And φ gives p + q, and so the primes.

use limbwise::{BigUint, rsa::PublicKey};
use num_integer::Integer;
use num_traits::{CheckedSub, Zero};

/// How many values of G are tried. The first is right unless K, and so d, is below g.
const TRIES: usize = 256;

/// Two factors of the modulus, the smaller first, if its private exponent is small.
pub fn primes(key: &PublicKey) -> Option<[BigUint; 2]> {
    let (n, e) = (key.modulus(), key.exponent());
    let (mut above, mut below) = (n.clone(), e.clone());
    let [mut earlier, mut convergent] = [[BigUint::ONE, BigUint::ZERO], [BigUint::ZERO, BigUint::ONE]];
    while !below.is_zero() {
        let (quotient, remainder) = above.div_rem(&below);
        (above, below) = (below, remainder);
        let next = [0, 1].map(|i| &quotient * &convergent[i] + &earlier[i]);
        earlier = std::mem::replace(&mut convergent, next);
        let [k, d] = &convergent;
        if d.bits() > n.bits() / 4 + 1 {
            break;
        }
        // G divides D too.
        let gs = (0..TRIES).map(|i| e * d % k + k * i).take_while(|g| g <= d).filter(|g| d.is_multiple_of(g));
        let mut sums = gs.filter_map(|g| (n + 1u8).checked_sub(&((e * d - g) / k)));
        if let Some(primes) = sums.find_map(|sum| with_sum(&sum, n)) {
            return Some(primes);
        }
    }
    None
}

/// The two numbers above 1 that have this `sum` and `product`, if there are such.
fn with_sum(sum: &BigUint, product: &BigUint) -> Option<[BigUint; 2]> {
    let distance = sum.pow(2).checked_sub(&(product * 4u8)).filter(BigUint::is_square)?.sqrt();
    Some([(sum - &distance) / 2u8, (sum + distance) / 2u8]).filter(|[smaller, _]| smaller.bits() > 1)
}
