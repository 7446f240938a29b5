//! From the numbers that a file stores to a private key, with those that it leaves out derived.

use super::error::{Error, require};
use super::private::{hidden, holds};
use super::{PrivateKey, PublicKey, Secret};
use crate::BigUint;
use crate::limbs::secret::{Reach, guarded};
use crate::secret::{SecretInt, SecretModulus, SecretResidue};
use num_integer::Integer;
use num_traits::One;
use subtle::ConstantTimeEq;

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
    let ([p, q], derived) = (key.primes().map(hidden), key.remainder_values().map(hidden));
    let stored = stored.each_ref().map(|value| hidden(value));
    let [dp, dq, coefficient] = [0, 1, 2].map(|i| stored[i].is_zero() | stored[i].ct_eq(&derived[i]));
    let agree = holds(dp & dq) && (holds(coefficient) || holds(stored[2].ct_eq(&p.inv_mod(&q).0)));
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
    guarded(Reach::Engine, || {
        let ([n, e, d], one) = ([public.modulus(), public.exponent(), exponent].map(hidden), SecretInt::from(1));
        require(holds(d.ct_lt(&n)), "the private exponent is not below the modulus")?;
        require(holds(d.is_odd()), NO_INVERSE)?;
        let ((odd_part, twos), modulus) =
            ((d * e - &one).abs().split_twos(), SecretModulus::from_int(&n).expect("n is odd"));

        for base in 2..2 + BASES {
            let factor = match BigUint::from(base).gcd(public.modulus()) {
                shared if !shared.is_one() => SecretInt::from_number(&shared),
                _ => {
                    let root = root_of_one(modulus.residue(&[base]).pow_int(&odd_part), twos);
                    (root.ok_or(Error::Invalid(NO_INVERSE))?.to_int() - &one).gcd(&n)
                }
            };
            if holds(!factor.ct_eq(&one) & !factor.ct_eq(&n)) {
                let other = n.div_rem_euclid(&factor).0;
                let primes = if holds(other.ct_lt(&factor)) { [factor, other] } else { [other, factor] };
                return Ok(primes.map(|prime| Secret::new(prime.reveal_magnitude())));
            }
        }
        Err(Error::Invalid("the modulus is not the product of two primes"))
    })
}

/// The first of `x`, x², x⁴, ... whose square is 1, if `squarings` are enough to reach 1.
fn root_of_one(x: SecretResidue, squarings: u64) -> Option<SecretResidue> {
    let one = x.modulus().residue(&[1]);
    core::iter::successors(Some(x), |x| Some(x.square()))
        .take(squarings as usize)
        .find(|x| holds(x.square().ct_eq(&one)))
}
