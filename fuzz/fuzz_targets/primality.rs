//! Baillie-PSW, the search for primes, square roots modulo them and factoring, against Miller-Rabin to fixed bases.

#![no_main]

use limbwise::{BigUint, Modulus, PrimeSearch};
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

/// A random prime among few enough numbers to try them all.
fn check_conditions(input: &mut Input) {
    let (safe, bits, free_bits) = (input.one_in(4), input.size(20, 100) as u64, input.below(10) as u64);
    let [remainder, modulus] = [(); 2].map(|_| u64::try_from(number(input, 6, 64) % u64::MAX).unwrap());
    let (ones, modulus) = (bits.saturating_sub(free_bits).max(1), modulus + 1);
    let meets = |p: &Natural| {
        p.bits() == bits && p % modulus == (remainder % modulus).into() && is_prime(p) && (!safe || is_prime(&(p >> 1)))
    };
    let end = Natural::one() << bits;
    let all: Vec<_> = (1..=1u64 << bits.saturating_sub(ones)).map(|short| &end - short).filter(meets).collect();
    let (search, mut state) = (PrimeSearch::new().safe(safe).top_bits(ones).congruent(remainder, modulus), remainder);
    let mut byte = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as u8
    };
    match search.random_with(bits, |bytes| bytes.fill_with(&mut byte)) {
        Ok(prime) => assert!(all.contains(&reference(prime.as_u64_digits()))),
        Err(_) => assert!(all.is_empty(), "a prime is missing"),
    }
}

/// A product of short primes, which may repeat, and of one of any length, whose length picks the curves' engine.
fn check_factoring(input: &mut Input) {
    let mut primes = vec![prime(input).ours()];
    for _ in 0..input.below(4) {
        primes.extend(vec![number(input, 24, 36).ours().next_prime(); input.pick(&[1, 1, 1, 2, 3])]);
    }
    primes.sort();
    let expected = primes.chunk_by(|p, q| p == q).map(|run| (run[0].clone(), run.len() as u64));
    assert_eq!(primes.iter().product::<BigUint>().factor(), expected.collect::<Vec<_>>());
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
        7 => {
            let n = number(input, 80, 400);
            let below = std::iter::successors(Some(n.clone()), |n| (!n.is_zero()).then(|| n - 1_u8));
            assert_eq!(n.ours().prev_prime(), below.skip(1).find(is_prime).map(|prime| prime.ours()));
        }
        8 => {
            let p = if input.one_in(3) { 2_u8.into() } else { prime(input) };
            let m = p.pow(1 + input.below(1000 / p.bits() as usize + 1) as u32);
            let x = input.natural(3, 20) * p.pow(input.below(4) as u32) % &m;
            let root = Modulus::new(&m.ours()).unwrap().sqrt(&(&x * &x).ours()).expect("a root is missing");
            let root = reference(root.as_u64_digits());
            assert!(root <= x && &root * &root % &m == &x * &x % &m, "not the least root");
        }
        5 => check_conditions(input),
        9 => check_factoring(input),
        6 => {
            let start = u64::try_from(number(input, 40, 64) % u64::MAX).unwrap();
            let range = start..start.saturating_add(input.below(1200) as u64);
            assert!(limbwise::primes(range.clone()).eq(range.filter(|&n| is_prime(&n.into()))));
        }
        _ => {
            let n = number(input, 256, 1500) | Natural::from(!input.one_in(16));
            assert_eq!(n.ours().is_probable_prime(), is_prime(&n), "{n}");
        }
    }
}

limbwise_fuzz::target!(check);
