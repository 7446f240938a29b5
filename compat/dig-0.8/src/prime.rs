//! Tests for primes, and the search for the next one. They are not constant-time.

use crate::{BigUint, RandBigInt};
use core::iter::successors;
use limbwise::{BigInt, Modulus};
use num_traits::One;
use rand::{SeedableRng, rngs::StdRng};

/// Whether `x` passes Baillie-PSW, which is certain below 2^64, and above that `n` rounds of Miller-Rabin too.
pub fn probably_prime(x: &BigUint, n: usize) -> bool {
    x.0.is_probable_prime() && (x.bits() <= 64 || probably_prime_miller_rabin(x, n, false))
}

/// The least prime above `n`, by Baillie-PSW.
pub fn next_prime(n: &BigUint) -> BigUint {
    BigUint(n.0.next_prime())
}

/// Whether `n` is a strong probable prime to `reps` bases, of which the last is 2 if `force2`.
///
/// The bases follow from the low digit of `n`, so a composite can be made to pass.
///
/// # Panics
/// If `n` is below 3.
pub fn probably_prime_miller_rabin(n: &BigUint, reps: usize, force2: bool) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().expect("Miller-Rabin needs a number above 2");
    let (odd, bases) = (&minus_one >> twos, n - 2u8);
    let mut rng = StdRng::seed_from_u64(n.get_limb(0) as _);
    (1..=reps).all(|round| {
        let base = if force2 && round == reps { 2u8.into() } else { rng.gen_biguint_below(&bases) + 2u8 };
        let power = base.modpow(&odd, n);
        power.is_one() || successors(Some(power), |x| Some(x * x % n)).take(twos.max(1)).any(|x| x == minus_one)
    })
}

/// Whether `n` is an odd, extra strong Lucas probable prime (Grantham).
///
/// Q is 1, and P is the least from 3 for which (P² - 4 / n) = -1. With n + 1 = d·2^s and d odd, a prime has U(d) = 0 and
/// V(d) = ±2, or else V(d·2^t) = 0 for some t below s - 1.
pub fn probably_prime_lucas(n: &BigUint) -> bool {
    // A square has no P.
    let n = &n.0;
    if !n.bit(0) || n.is_square() {
        return false;
    }
    let signed = BigInt::from(n.clone());
    let mut symbols = (3u64..).map(|p| (p, BigInt::from(p * p - 4).kronecker(&signed)));
    let (p, symbol) = symbols.find(|&(_, symbol)| symbol != 1).expect("there is no last P");
    if symbol == 0 {
        // The factor that is new in (P - 2)(P + 2) is the second.
        return *n == (p + 2).into();
    }

    let (modulus, above) = (Modulus::new(n).expect("n is odd"), n + 1u8);
    let twos = above.trailing_zeros().expect("n + 1 is not zero");
    let [two, p] = [2, p].map(|small| modulus.residue(&small.into()));
    // V(2k) = V(k)² - 2, and V(2k + 1) = V(k)·V(k + 1) - P.
    let (term, next) = (twos..above.bits()).rev().fold((two.clone(), p.clone()), |(low, high), bit| {
        let middle = &low * &high - &p;
        if above.bit(bit) { (middle, high.square() - &two) } else { (low.square() - &two, middle) }
    });
    // (P² - 4)·U(d) = 2·V(d + 1) - P·V(d).
    (term == two || term == -&two) && next * &two == p * &term
        || successors(Some(term), |term| Some(term.square() - &two)).take(twos as usize - 1).any(|term| term.is_zero())
}

/// The one candidate for a prime that `drawn` gives. With its top two of `bits` bits set, it is the first odd number from
/// there that has no factor up to 53 but itself.
pub(crate) fn candidate(BigUint(mut drawn): BigUint, bits: usize) -> BigUint {
    const PRIMES: [u64; 15] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
    [0, bits - 2, bits - 1].into_iter().for_each(|bit| drawn.set_bit(bit as u64, true));
    let rest = u64::try_from(&drawn % PRIMES.iter().product::<u64>()).expect("a remainder is below its divisor");
    // Only a short number is its own remainder.
    let is_rough = |n: u64| PRIMES.iter().all(|&prime| !n.is_multiple_of(prime) || n == prime && bits < 64);
    BigUint(drawn + (0..).step_by(2).find(|gap| is_rough(rest + gap)).expect("the gaps never end"))
}
