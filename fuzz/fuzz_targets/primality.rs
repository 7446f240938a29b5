//! Baillie-PSW, the search for primes and square roots modulo them, against Miller-Rabin to fixed bases.

#![no_main]

use limbwise::{Modulus, PrimeSearch};
use limbwise_fuzz::{Input, Natural, Reference, operands::reference};
use num_traits::{One, Zero};

/// No composite below 2^81 is a strong probable prime to all of these. A longer one would have to be made for them.
const BASES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

fn is_prime(n: &Natural) -> bool {
    if n.bits() < 2 || BASES.iter().any(|&base| (n % base).is_zero()) {
        return BASES.iter().any(|&base| *n == base.into());
    }
    let minus_one = n - 1_u8;
    let twos = minus_one.trailing_zeros().unwrap();
    BASES.into_iter().all(|base| {
        let power = Natural::from(base).modpow(&(&minus_one >> twos), n);
        let squares = std::iter::successors(Some(power.clone()), |power| Some(power * power % n));
        power.is_one() || squares.take(twos as usize).any(|power| power == minus_one)
    })
}

fn number(input: &mut Input, usual_bits: usize, most_bits: usize) -> Natural {
    let bits = input.size(usual_bits, most_bits);
    input.bits(bits)
}

/// A prime by the library's word, which the other checks test.
fn prime(input: &mut Input) -> Natural {
    reference(number(input, 100, 500).ours().next_prime().as_u64_digits())
}

fn check(input: &mut Input) {
    match input.below(16) {
        0 => {
            let safe = input.one_in(4);
            let mut n = if safe { number(input, 24, 80) } else { number(input, 80, 500) };
            let found = PrimeSearch::new().safe(safe).above(&n.ours());
            n += 1_u8;
            while !(is_prime(&n) && (!safe || is_prime(&(&n >> 1)))) {
                n += 1_u8;
            }
            assert_eq!(found, n.ours());
        }
        1 | 2 => {
            // Most strong pseudoprimes have this form.
            let p = prime(input);
            assert!(p.ours().is_probable_prime());
            assert!(!(((&p - 1_u8) * (1 + input.below(6)) + 1_u8) * p).ours().is_probable_prime());
        }
        3 | 4 => {
            let p = prime(input);
            let a = input.natural(2, 10) % &p;
            match Modulus::new(&p.ours()).unwrap().sqrt(&a.ours()).map(|root| reference(root.as_u64_digits())) {
                Some(root) => assert!(&root * 2_u8 <= p && &root * &root % p == a, "wrong root"),
                None => assert_eq!(a.modpow(&(&p >> 1), &p) + 1_u8, p, "a root is missing"),
            }
        }
        _ => {
            let n = number(input, 256, 1500) | Natural::from(!input.one_in(16));
            assert_eq!(n.ours().is_probable_prime(), is_prime(&n), "{n}");
        }
    }
}

limbwise_fuzz::target!(check);
