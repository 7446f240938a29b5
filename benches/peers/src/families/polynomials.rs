//! Polynomials.

use super::{Family, Operation};
use crate::libraries::Library::{Flint, Limbwise, Malachite};
use crate::libraries::flint::{self, Fmpz, WordRing};
use crate::operands::Random;
use crate::race::Entry;
use limbwise::{Poly, poly::convolve_mod};
use malachite_base::{num::arithmetic::traits::Square, polynomial::Polynomial};
use malachite_nz::integer_polynomial::IntegerPolynomial;

const COEFFICIENTS: &str = "coefficients";

/// A polynomial may have fewer coefficients than a number has bits.
const LENGTHS: (u32, u32) = (2, u32::MAX / 8);

pub const FAMILY: Family = Family {
    name: "polynomials",
    title: "Polynomials",
    operations: &[
        Operation::new("poly", "A product of polynomials with n signed coefficients of 64 bits", product::<64>)
            .unit(COEFFICIENTS)
            .bounds(LENGTHS)
            .curve(3, 18, 3)
            .rows(&[1000, 100_000]),
        Operation::new("poly16", "`poly` with coefficients of 16 bits", product::<16>)
            .unit(COEFFICIENTS)
            .bounds(LENGTHS)
            .curve(3, 18, 3),
        Operation::new("poly-square", "`poly` for a square", square).unit(COEFFICIENTS).bounds(LENGTHS).curve(3, 18, 3),
        Operation::new("poly-mod", "`poly` modulo the prime 2^64 - 59", modular)
            .unit(COEFFICIENTS)
            .bounds(LENGTHS)
            .curve(3, 18, 3),
        Operation::new("from-roots", "The polynomial with n roots of 16 bits", from_roots)
            .unit("roots")
            .bounds(LENGTHS)
            .curve(3, 11, 2),
    ],
};

/// Pairs of lists of `len` words: several if they are short.
fn pairs(len: u32, random: &mut Random) -> Vec<[Vec<u64>; 2]> {
    (0..(1024 / len).max(1)).map(|_| [random.words(len), random.words(len)]).collect()
}

/// Each list as signed numbers of `bits` bits, none of them zero, and then as `build` makes of those.
fn load<N, P>(pairs: &[[Vec<u64>; 2]], bits: u32, number: fn(i64) -> N, build: fn(Vec<N>) -> P) -> Vec<[P; 2]> {
    let signed = |&word: &u64| number(Some(word.cast_signed() >> (64 - bits)).filter(|&value| value != 0).unwrap_or(1));
    pairs.iter().map(|pair| pair.each_ref().map(|words| build(words.iter().map(signed).collect()))).collect()
}

fn fmpz(value: i64) -> Fmpz {
    Fmpz::from(|n| flint::fmpz_set_si(n, value))
}

fn product<const BITS: u32>(len: u32, random: &mut Random) -> Vec<Entry> {
    let pairs = pairs(len, random);
    vec![
        Entry::new(Limbwise, load(&pairs, BITS, From::from, Poly::new), |[a, b]| a * b),
        Entry::new(Flint, load(&pairs, BITS, fmpz, Vec::from), |[a, b]| flint::mul_polynomials(a, b)),
        Entry::new(Malachite, load(&pairs, BITS, From::from, IntegerPolynomial::from_coefficients_asc), |[a, b]| a * b),
    ]
}

fn square(len: u32, random: &mut Random) -> Vec<Entry> {
    let pairs = pairs(len, random);
    vec![
        Entry::new(Limbwise, load(&pairs, 64, From::from, Poly::new), |[a, _]| a * a),
        Entry::new(Flint, load(&pairs, 64, fmpz, Vec::from), |[a, _]| flint::mul_polynomials(a, a)),
        Entry::new(Malachite, load(&pairs, 64, From::from, IntegerPolynomial::from_coefficients_asc), |[a, _]| {
            a.square()
        }),
    ]
}

fn modular(len: u32, random: &mut Random) -> Vec<Entry> {
    const PRIME: u64 = u64::MAX - 58;
    let (mut pairs, ring) = (pairs(len, random), WordRing::new(PRIME));
    pairs.iter_mut().flatten().flatten().for_each(|word| *word %= PRIME);
    vec![
        Entry::new(Limbwise, pairs.clone(), |[a, b]| convolve_mod(a, b, PRIME).expect("the modulus is not zero")),
        Entry::new(Flint, pairs, move |[a, b]| ring.mul_polynomials(a, b)),
    ]
}

fn from_roots(count: u32, random: &mut Random) -> Vec<Entry> {
    let pairs = pairs(count, random);
    vec![
        Entry::new(Limbwise, load(&pairs, 16, From::from, Vec::from), |[roots, _]| Poly::from_roots(roots)),
        Entry::new(Flint, load(&pairs, 16, fmpz, Vec::from), |[roots, _]| flint::polynomial_from_roots(roots)),
    ]
}
