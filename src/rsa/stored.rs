//! From the numbers that a file stores to a private key, with those that it leaves out derived.

use super::error::{Error, require};
use super::{PrivateKey, PublicKey, Secret};
use crate::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The key with the private `exponent` and the `primes`, if the `stored` dP, dQ and qInv agree with them.
///
/// The key derives its own, so it does no harm that some programs store zeros, or 1/p mod q in place of 1/q mod p.
pub fn private_key(
    public: PublicKey,
    exponent: Secret,
    primes: [Secret; 2],
    stored: [Secret; 3],
) -> Result<PrivateKey, Error> {
    let key = PrivateKey::validated(public, exponent, primes)?;
    let (derived, [p, q]) = (key.remainder_values(), key.primes());
    let [dp, dq, coefficient] = [0, 1, 2].map(|i| stored[i].is_zero() || *stored[i] == *derived[i]);
    let inverts_p = |value: &BigUint| value < q && (&*Secret::new(value * p) % q).is_one();
    let agree = dp && dq && (coefficient || inverts_p(&stored[2]));
    require(agree, "the values for the Chinese remainder theorem do not match the primes")?;
    Ok(key)
}

/// The two factors of the modulus, the larger first, found from the private `exponent`.
///
/// With e·d - 1 = 2^s·t, any g that is prime to n has g^(2^s·t) = 1. For at least half of them, squaring g^t leads to 1
/// through a root x other than ±1. Then n divides (x - 1)(x + 1) but neither part, so gcd(x - 1, n) is a factor.
pub fn recover_primes(public: &PublicKey, exponent: &BigUint) -> Result<[Secret; 2], Error> {
    const BASES: u8 = 100;
    const NO_INVERSE: &str = "the private exponent is not the inverse of the public one";
    let n = public.modulus();
    require(exponent < n, "the private exponent is not below the modulus")?;
    require(exponent.is_odd(), NO_INVERSE)?;
    let order = Secret::new(&*Secret::new(exponent * public.exponent()) - 1u8);
    let twos = order.trailing_zeros().expect("e is over 1");
    let odd_part = Secret::new(&*order >> twos);

    for base in (2..2 + BASES).map(BigUint::from) {
        let mut factor = Secret::new(base.gcd(n));
        if factor.is_one() {
            let root = root_of_one(Secret::new(public.modulus.pow(&base, &odd_part)), twos, n);
            factor = Secret::new(Secret::new(&*root.ok_or(Error::Invalid(NO_INVERSE))? - 1u8).gcd(n));
        }
        if !factor.is_one() && *factor != *n {
            let other = Secret::new(n / &*factor);
            return Ok(if *factor > *other { [factor, other] } else { [other, factor] });
        }
    }
    Err(Error::Invalid("the modulus is not the product of two primes"))
}

/// The first of `x`, x², x⁴, ... whose square is 1 modulo `n`, if `squarings` are enough to reach 1.
fn root_of_one(mut x: Secret, squarings: u64, n: &BigUint) -> Option<Secret> {
    for _ in 0..squarings {
        let square = Secret::new(&*Secret::new(&*x * &*x) % n);
        if square.is_one() {
            return Some(x);
        }
        x = square;
    }
    None
}
