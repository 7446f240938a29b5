//! Baillie-PSW for one limb, with no number in memory and both tests side by side.

use super::small::TRIAL_PRIMES;
use crate::limbs::div::join;
use crate::limbs::modular::Word;
use crate::limbs::modular::pow::lucas::Neighbours;
use crate::limbs::{gcd, hensel};
use crate::system::Limb;
use core::hint::select_unpredictable;

/// For each of the first odd primes p: 1/p mod 2^64, which takes just the multiples of p to at most (2^64 - 1) / p.
const DIVISORS: [(Limb, Limb); 16] = {
    let (mut divisors, mut i) = ([(0, 0); 16], 0);
    while i < divisors.len() {
        let prime = TRIAL_PRIMES[i] as Limb;
        divisors[i] = (hensel::limb_inverse(prime), Limb::MAX / prime);
        i += 1;
    }
    divisors
};

/// Whether `n` is prime.
#[inline]
pub fn is_prime(n: Limb) -> bool {
    let untried = Limb::from(TRIAL_PRIMES[DIVISORS.len()]);
    if n.is_multiple_of(2) {
        n == 2
    } else if let Some(&(inverse, _)) = DIVISORS.iter().find(|&&(inverse, most)| n.wrapping_mul(inverse) <= most) {
        n.wrapping_mul(inverse) == 1
    } else {
        n > 1 && (n < untried * untried || strong_tests(n) == [true; 2])
    }
}

/// Whether `n`, which is odd and from 3 to 2^64 - 3, passes [`super::miller_rabin`] to base 2, and [`super::lucas`].
#[inline]
pub fn strong_tests(n: Limb) -> [bool; 2] {
    let engine = Word::<1>::new(&[n]);
    let (registers, enter) = (engine.0, |x: Limb| [(join(x, 0) % u128::from(n)) as Limb]);
    let one = enter(1);
    let (two, minus_one) = (registers.sum(one, one), registers.difference([0], one));
    let inverse_of_q = inverse_of_q(n);
    let first = registers.difference(enter(inverse_of_q.unwrap_or(0)), two);
    let [(mut odd, twos), (lucas_odd, lucas_twos)] =
        [n - 1, n + 1].map(|even| (even >> even.trailing_zeros(), even.trailing_zeros()));

    // The power takes its exponent from the bottom up, so that its two chains are no longer than those of the Lucas terms.
    let (mut power, mut square, mut lucas) = (one, two, Neighbours::new(first, two, [0]));
    for place in (0..=odd.max(lucas_odd).ilog2()).rev() {
        lucas.step(&engine, lucas_odd >> 1 >> place & 1 == 1, [&first, &two], &mut []);
        power = registers.product(power, select_unpredictable(odd % 2 == 1, square, one));
        (square, odd) = (registers.product(square, square), odd >> 1);
    }

    let passes_base_2 = power == one
        || (0..twos).any(|_| {
            let before = power;
            power = registers.product(power, power);
            before == minus_one
        });
    let [low, high] = lucas.terms();
    let mut term = registers.difference(registers.product(low, high), first);
    let passes_lucas = low == high
        || registers.sum(low, high) == [0]
        || (1..lucas_twos).any(|_| {
            let before = term;
            term = registers.difference(registers.product(term, term), two);
            before == [0]
        });
    [passes_base_2, passes_lucas && inverse_of_q.is_some()]
}

/// 1/Q modulo `n` for Selfridge's Q, or `None` if the search for it shows that `n` is composite.
#[inline]
fn inverse_of_q(n: Limb) -> Option<Limb> {
    for magnitude in (5..).step_by(2) {
        // A square has no D, and few other numbers come this far.
        if magnitude == 21 && n.isqrt().pow(2) == n {
            break;
        }
        match jacobi(n % magnitude, magnitude) {
            -1 => {
                // With k·n = -1 modulo |Q|, the inverse of that is (k·n + 1) / |Q|.
                let q = (magnitude + 1) / 4;
                let (whole, rest) = (n / q, n % q);
                let k = (0..q).find(|k| (k * rest + 1) % q == 0)?;
                let inverse = k * whole + (k * rest + 1) / q;
                return Some(if magnitude % 4 == 1 { n - inverse } else { inverse });
            }
            0 if magnitude % n != 0 => break,
            _ => {}
        }
    }
    None
}

/// The symbol of `a` over a small odd `n` above it.
#[inline]
fn jacobi(a: Limb, n: Limb) -> i8 {
    gcd::jacobi(&[a][..usize::from(a != 0)], &[n])
}
