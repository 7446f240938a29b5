//! Primes that stay secret. The steps that reject a number may show anything of it, and those that accept it show nothing.

mod baillie_psw;
#[cfg(test)]
mod tests;
mod trial;

pub use baillie_psw::is_prime;

use super::{PrimeSearch, conditions::Candidates};
use crate::Error;
use crate::limbs::modular::pow::batch::{self, Job};
use crate::limbs::secret::{Reach, guarded};
use crate::secret::{SecretInt, SecretModulus, bit};
use alloc::{vec, vec::Vec};
use rand::CryptoRng;
use subtle::ConstantTimeEq;
use trial::TrialDivision;

/// The candidates that are drawn at a time. They fill any batch, so that no tier takes more of the generator than another.
const DRAWN_TOGETHER: usize = 8;

impl PrimeSearch<'_> {
    /// A uniformly random prime of the chosen kind, with exactly `bits` bits and that width, that stays secret.
    ///
    /// Each candidate is drawn afresh, so that rejecting one early shows nothing of the prime that is kept. That passes
    /// the test of [`is_probable_prime`](crate::BigUint::is_probable_prime), in constant time.
    ///
    /// ```
    /// use limbwise::PrimeSearch;
    /// use rand::{SeedableRng, rngs::ChaCha20Rng};
    ///
    /// let search = PrimeSearch::new().top_bits(2).congruent(3, 4);
    /// let prime = search.random_secret(256, &mut ChaCha20Rng::from_seed([7; 32]))?.reveal();
    /// assert!(prime.magnitude().is_probable_prime() && &prime >> 254 == 3.into() && prime % 4 == 3.into());
    /// # Ok::<(), limbwise::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`random`](Self::random).
    pub fn random_secret(&self, bits: u64, rng: &mut (impl CryptoRng + ?Sized)) -> Result<SecretInt, Error> {
        let (safe, Candidates { first, step, count }) = (self.conditions.safe, self.conditions.candidates(bits)?);
        let [first, step, last] = [first, step.into(), count - 1u8].map(|n| SecretInt::from_number(&n));
        // The longer the number, the more divisions a power is worth.
        let trial = TrialDivision::new(bits, bits.saturating_mul(bits) >> if safe { 6 } else { 7 }, safe);
        let mut draw = || loop {
            let index = SecretInt::random_bits(last.width(), rng);
            let n = (&index * &step + &first).at_width(bits, false);
            if trial.passes(&n) && !bit(last.ct_lt(&index)).reveal() {
                return n;
            }
        };
        guarded(Reach::Vectors, || {
            loop {
                let drawn = [(); DRAWN_TOGETHER].map(|()| draw());
                for numbers in drawn.chunks(batch::ways(drawn[0].digits().len())) {
                    for (n, passes) in numbers.iter().zip(pass_fermat(numbers)) {
                        self.progress.inspect(|report| report());
                        if passes && (!safe || is_prime(&(n >> 1))) && is_prime(n) {
                            return Ok(n.clone());
                        }
                    }
                }
            }
        })
    }
}

/// Whether 2^n is 2 modulo each n, as it is for a prime and for next to no other. An even one is left to the full test.
fn pass_fermat(numbers: &[SecretInt]) -> Vec<bool> {
    if !numbers.iter().all(|n| bit(n.is_odd()).reveal()) {
        return vec![true; numbers.len()];
    }
    let (two, mut passes) = (SecretInt::from_limbs(&batch::TWO, 2), vec![None; numbers.len()]);
    let is_two = |power: SecretInt| bit(power.ct_eq(&two)).reveal();
    let jobs: Vec<_> =
        numbers.iter().map(|n| Job { modulus: n.digits(), base: &batch::TWO, exponent: n.digits() }).collect();
    batch::for_each_power::<true>(&jobs, &mut |i, power| {
        passes[i] = Some(is_two(SecretInt::from_limbs(power, numbers[i].width())));
    });
    let alone =
        |n: &SecretInt| is_two(SecretModulus::from_int(n).expect("n is odd").residue_of(&two).pow_int(n).to_int());
    numbers.iter().zip(passes).map(|(n, passes)| passes.unwrap_or_else(|| alone(n))).collect()
}
