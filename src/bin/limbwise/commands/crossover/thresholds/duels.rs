//! The thresholds that no setting reaches. The two ways that each chooses between are called by name.

use super::Search;
use super::table::{Entry, Finding};
use crate::commands::crossover::operands::{self, limbs};
use crate::commands::crossover::operation::Operation;
use crate::commands::crossover::race::Contest;
use crate::commands::crossover::rung::Rung;
use crate::failure::Failure;
use limbwise::tuning::{Engine, Tables};
use limbwise::{Algorithm, BigUint};

pub struct Duel {
    search: Search,
    built_in: fn(&Tables) -> usize,
    runs_here: fn() -> bool,
    /// The way below the threshold against the way from there on, at this size.
    contest: fn(usize) -> Result<Contest, Failure>,
}

impl Duel {
    const fn new(
        search: Search,
        built_in: fn(&Tables) -> usize,
        contest: fn(usize) -> Result<Contest, Failure>,
    ) -> Duel {
        Duel { search, built_in, runs_here: || true, contest }
    }

    const fn only_if(self, runs_here: fn() -> bool) -> Duel {
        Duel { runs_here, ..self }
    }

    pub fn measure(&self, max_limbs: usize) -> Result<Entry, Failure> {
        let finding = if (self.runs_here)() {
            Finding::Cut(self.search.cut(max_limbs, self.contest)?)
        } else {
            Finding::CannotRun
        };
        Ok(Entry::new(self.search.name, self.search.unit, finding, (self.built_in)(&Tables::current())))
    }
}

pub const LOPSIDED_FFT: Duel =
    Duel::new(Search::limbs("lopsided_fft", 12, 192), |it| it.mul.lopsided_fft, lopsided_fft);

pub const OTHERS: &[Duel] = &[
    Duel::new(Search::limbs("uneven_karatsuba", 10, 400), |it| it.mul.uneven_karatsuba, uneven_karatsuba),
    Duel::new(
        Search::other("modular.float_products", "products modulo 2048 bits", 2, 64),
        |it| it.modular.float_products as usize,
        float_table,
    )
    .only_if(|| Engine::Float.takes(RSA_LIMBS)),
];

const RSA_LIMBS: usize = 32;

fn lopsided_fft(len: usize) -> Result<Contest, Failure> {
    let holder =
        if len < Tables::current().mul.uneven_karatsuba { Algorithm::Schoolbook } else { Algorithm::Karatsuba };
    products([holder, Algorithm::Fft], 64 * len, len)
}

fn uneven_karatsuba(len: usize) -> Result<Contest, Failure> {
    products([Algorithm::Schoolbook, Algorithm::Karatsuba], 5 * len / 4, len)
}

fn products(rungs: [Algorithm; 2], long: usize, short: usize) -> Result<Contest, Failure> {
    let (task, long, short) = (format!("a product of {long} by {short} limbs"), limbs(3, long), limbs(7, short));
    Contest::new(&task, rungs.into(), move |&rung| long.mul_with(&short, rung))
}

/// So many squares, with the making of their engine.
fn float_table(squares: usize) -> Result<Contest, Failure> {
    let ([base, _, modulus], exponent) = (operands::power(RSA_LIMBS), BigUint::ONE << squares);
    let ways = [Engine::Limbs, Engine::Float].map(|engine| Operation::Modpow.forcing(Rung::Engine(engine), RSA_LIMBS));
    Contest::new("a short power", ways.into(), move |tables| tables.ring(&modulus).pow(&base, &exponent))
}
