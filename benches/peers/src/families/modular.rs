//! Modular arithmetic. Except in `modpow`, each library that can prepare a modulus has done so beforehand.

use super::{Family, Operation, rsa};
use crate::libraries::Library::{Gmp, Limbwise, OpenSsl};
use crate::libraries::flint;
use crate::libraries::gmp::{self, Mpz};
use crate::libraries::openssl::{ALLOCATES, Ring};
use crate::libraries::{Load, Number};
use crate::operands::{Random, Set};
use crate::race::Entry;
use dashu_int::{UBig, fast_div::ConstDivisor, monty::MontgomeryRepr};
use limbwise::{BigUint, Modulus};
use openssl::bn::{BigNum, BigNumContext};

pub const FAMILY: Family = Family {
    name: "modular",
    title: "Modular arithmetic",
    operations: &[
        Operation::new("modpow", "A power with an exponent and an odd modulus of n bits, set-up included", modpow)
            .curve(6, 13, 1)
            .slow_limits(4096, 4096)
            .rows(&[256, 1024, 2048, 4096]),
        Operation::new("modpow65537", "`modpow` with the exponent 65537", public_power).curve(8, 13, 1).rows(&[2048]),
        Operation::new("secret", "A constant-time power", secret).curve(7, 12, 1).rows(&[2048]),
        Operation::new("rsa", "RSA's private operation, blinded and checked", rsa::decrypt)
            .bounds(rsa::BITS)
            .curve(10, 12, 1)
            .rows(&[2048, 4096]),
        Operation::new("residue", "1,000 steps of x·y + y modulo an odd number", residue).curve(6, 12, 1).rows(&[256]),
        Operation::new("batch", "16 powers, each with its own modulus. The peers take them one by one", batch)
            .curve(7, 12, 1)
            .rows(&[1024]),
        Operation::new(
            "fixed-base",
            "A power from a table of its base, made beforehand. The peers have none",
            fixed_base,
        )
        .curve(7, 12, 1)
        .rows(&[2048]),
        Operation::new("pow-product", "A product of two powers. GMP takes them one by one", pow_product)
            .curve(7, 12, 1)
            .rows(&[2048]),
        Operation::new("is-prime", "The Baillie-PSW test of a prime", is_prime).curve(6, 12, 1).rows(&[1024]),
        Operation {
            is_random: true,
            ..Operation::new("keygen", "An RSA key. OpenSSL puts its primes through more tests", rsa::generate)
                .bounds(rsa::BITS)
                .rows(&[2048])
        },
    ],
};

/// OpenSSL's two powers. Either may be the faster.
const OPENSSL_POWERS: [fn(&Ring, &BigNum, &BigNum) -> BigNum; 2] = [Ring::pow, Ring::pow_secret];

fn prepare(modulus: &BigUint) -> Modulus {
    Modulus::new(modulus).expect("the modulus is odd")
}

/// Each base and exponent, with its modulus as `prepare` leaves it.
fn prepared<M, N>(sets: &[Set], prepare: fn(&BigUint) -> M, load: fn(&BigUint) -> N) -> Vec<(M, N, N)> {
    sets.iter().map(|x| (prepare(&x[2]), load(&x[0]), load(&x[1]))).collect()
}

fn gmp_power(x: &[Mpz]) -> Mpz {
    Mpz::modpow(&x[0], &x[1], &x[2])
}

fn modpow(bits: u32, random: &mut Random) -> Vec<Entry> {
    powers(&random.few(bits, |random| random.power(bits)))
}

fn public_power(bits: u32, random: &mut Random) -> Vec<Entry> {
    powers(&random.few(bits, |random| vec![random.number(bits - 1), 65_537_u32.into(), random.odd(bits)]))
}

fn powers(sets: &[Set]) -> Vec<Entry> {
    let mut entries = everyone!(Entry::on(sets, |x| <N as Number>::modpow(&x[0], &x[1], &x[2])));
    entries.extend([false, true].map(|constant_time| {
        let (mut sets, mut scratch) = (BigNum::load_sets(sets), BigNumContext::new().expect(ALLOCATES));
        sets.iter_mut().filter(|_| constant_time).for_each(|x| x[1].set_const_time());
        Entry::new(OpenSsl, sets, move |x| {
            let mut power = BigNum::new().expect(ALLOCATES);
            power.mod_exp(&x[0], &x[1], &x[2], &mut scratch).expect(ALLOCATES);
            power
        })
    }));
    entries
}

fn secret(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.few(bits, |random| random.power(bits));
    vec![
        Entry::new(Limbwise, prepared(&sets, prepare, BigUint::to_bytes_be), |(modulus, base, exponent)| {
            modulus.pow_secret(base, exponent).expect("the modulus is odd")
        }),
        Entry::on(&sets, |x| Mpz::from(|power| gmp::__gmpz_powm_sec(power, &x[0], &x[1], &x[2]))),
        Entry::new(OpenSsl, prepared(&sets, Ring::new, BigNum::load), |(ring, base, e)| ring.pow_secret(base, e)),
    ]
}

fn residue(bits: u32, random: &mut Random) -> Vec<Entry> {
    const STEPS: usize = 1000;
    /// The chain on a type with operators, in a ring that `$enter` takes numbers to.
    macro_rules! chain {
        ($sets:expr, $N:ty, |$value:ident| $enter:expr, $leave:ident) => {
            Entry::on($sets, move |x: &[$N]| {
                let [zero, y] = [&<$N>::ZERO, &x[0]].map(|$value| $enter);
                (0..STEPS).fold(zero, |x, _| x * &y + &y).$leave()
            })
        };
    }
    let (sets, modulus) = ([vec![random.number(bits - 1)]], random.odd(bits));
    let (ours, in_gmp, in_flint, in_openssl) =
        (prepare(&modulus), Mpz::load(&modulus), flint::Ring::new(&modulus), Ring::new(&modulus));
    let (montgomery, barrett) = (MontgomeryRepr::new(UBig::load(&modulus)), ConstDivisor::new(UBig::load(&modulus)));
    vec![
        chain!(&sets, BigUint, |value| ours.residue(value), value),
        chain!(&sets, UBig, |value| montgomery.reduce(value.clone()), residue),
        chain!(&sets, UBig, |value| barrett.reduce(value.clone()), residue),
        Entry::on(&sets, move |y| {
            let [mut x, mut product, mut sum] = [(); 3].map(|()| Mpz::from(|_| ()));
            for _ in 0..STEPS {
                Mpz::assign_product(&mut product, &x, &y[0]);
                gmp::__gmpz_add(&mut sum, &product, &y[0]);
                gmp::__gmpz_mod(&mut x, &sum, &in_gmp);
            }
            x
        }),
        Entry::on(&sets, move |y| in_flint.chain(&y[0], STEPS)),
        Entry::on(&sets, move |y| in_openssl.chain(&y[0], STEPS)),
    ]
}

fn batch(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets: Vec<_> = (0..16).map(|_| random.power(bits)).collect();
    let mut entries = vec![
        Entry::new(Limbwise, vec![prepared(&sets, prepare, BigUint::clone)], |jobs| {
            Modulus::pow_batch(&jobs.iter().map(|(modulus, base, e)| (modulus, base, e)).collect::<Vec<_>>())
        }),
        Entry::new(Gmp, vec![Mpz::load_sets(&sets)], |jobs| jobs.iter().map(|x| gmp_power(x)).collect::<Vec<_>>()),
    ];
    entries.extend(OPENSSL_POWERS.map(|pow| {
        Entry::new(OpenSsl, vec![prepared(&sets, Ring::new, BigNum::load)], move |jobs| {
            jobs.iter().map(|(ring, base, e)| pow(ring, base, e)).collect::<Vec<_>>()
        })
    }));
    entries
}

/// There are enough exponents to reach most of the table.
fn fixed_base(bits: u32, random: &mut Random) -> Vec<Entry> {
    let (base, modulus) = (random.number(bits - 1), random.odd(bits));
    let sets: Vec<_> = (0..8).map(|_| vec![base.clone(), random.number(bits), modulus.clone()]).collect();
    let table = prepare(&modulus).fixed_base(&base, bits.into());
    let mut entries = vec![Entry::on(&sets, move |x| table.pow(&x[1])), Entry::on(&sets, gmp_power)];
    entries.extend(OPENSSL_POWERS.map(|pow| {
        let ring = Ring::new(&modulus);
        Entry::on(&sets, move |x| pow(&ring, &x[0], &x[1]))
    }));
    entries
}

fn pow_product(bits: u32, random: &mut Random) -> Vec<Entry> {
    let sets = random.few(bits, |random| [bits - 1, bits, bits - 1, bits].map(|bits| random.number(bits)).into());
    let modulus = random.odd(bits);
    let (ours, in_gmp, in_openssl) = (prepare(&modulus), Mpz::load(&modulus), Ring::new(&modulus));
    vec![
        Entry::on(&sets, move |x| ours.pow_product(&[(&x[0], &x[1]), (&x[2], &x[3])])),
        Entry::on(&sets, move |x| {
            let product = Mpz::mul(&Mpz::modpow(&x[0], &x[1], &in_gmp), &Mpz::modpow(&x[2], &x[3], &in_gmp));
            Mpz::from(|remainder| gmp::__gmpz_mod(remainder, &product, &in_gmp))
        }),
        Entry::on(&sets, move |x| in_openssl.pow_product([&x[0], &x[1], &x[2], &x[3]])),
    ]
}

fn is_prime(bits: u32, random: &mut Random) -> Vec<Entry> {
    /// Up to here, GMP adds no Miller-Rabin tests to Baillie-PSW.
    const ROUNDS: i32 = 24;
    let sets = random.few(bits, |random| vec![random.number(bits).next_prime()]);
    vec![
        Entry::on(&sets, |x: &[BigUint]| x[0].is_probable_prime()),
        Entry::on(&sets, |x| gmp::__gmpz_probab_prime_p(&x[0], ROUNDS) != 0),
        Entry::on(&sets, |x| flint::fmpz_is_probabprime(&x[0]) != 0),
    ]
}
