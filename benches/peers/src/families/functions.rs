//! Functions of a small number.

use super::{Family, Operation, pi};
use crate::libraries::{Load, Sequences, flint::Fmpz, gmp::Mpz};
use crate::race::Entry;
use limbwise::BigUint;
use malachite_nz::natural::Natural;

/// The entries that make `$call` for `$n`, several times in a pass if it is small, to outweigh the clock.
macro_rules! sequence {
    (|$n:ident| $call:expr) => {
        |size, _| {
            let inputs = vec![u64::from(size); (4096 / size as usize).max(1)];
            for_types!(Entry::new(N::LIBRARY, inputs.clone(), |&$n| $call); BigUint, Mpz, Fmpz, Natural)
        }
    };
}

pub const FAMILY: Family = Family {
    name: "functions",
    title: "Functions",
    operations: &[
        Operation::new("factorial", "n!", sequence!(|n| <N as Sequences>::factorial(n))).unit("n").curve(5, 20, 3).rows(&[100_000]),
        Operation::new("binomial", "n choose n/2", sequence!(|n| <N as Sequences>::binomial(n, n / 2)))
            .unit("n")
            .curve(5, 23, 3)
            .rows(&[100_000]),
        Operation::new("fibonacci", "The nth Fibonacci number", sequence!(|n| <N as Sequences>::fibonacci(n)))
            .unit("n")
            .curve(6, 24, 3)
            .rows(&[1_000_000]),
        Operation::new("pi", "n places of π by one algorithm, printing included", |places, _| {
            for_types!(Entry::new(N::LIBRARY, vec![places], |&places| pi::digits::<N>(places)); BigUint, Mpz)
        })
        .unit("places")
        .curve(7, 19, 3)
        .rows(&[1_000_000]),
    ],
};
