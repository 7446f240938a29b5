//! The thresholds of products, beside those of the rungs.

use super::{Duel, Search, sides};
use crate::commands::crossover::{operands::limbs, race::Contest};
use crate::failure::Failure;
use limbwise::tuning::Tables;
use limbwise::tuning::products::{self, Factor, MATRIX_MAX_RATIO, WRAPPED_MAX_RATIO};
use limbwise::{Algorithm, BigUint};

pub const LOPSIDED_FFT: Duel =
    Duel::new(Search::limbs("lopsided_fft", 12, 192), |it| it.mul.lopsided_fft, lopsided_fft);

pub const ALL: &[Duel] = &[
    Duel::new(Search::limbs("uneven_karatsuba", 10, 400), |it| it.mul.uneven_karatsuba, uneven_karatsuba),
    Duel::new(Search::limbs("secret_karatsuba", 12, 400), |it| it.mul.secret_karatsuba, secret_karatsuba),
    Duel::new(Search::limbs("factor_fft", 16, 400), |it| it.mul.factor_fft(), factor_fft),
    Duel::new(
        Search::limbs("wrapped_fft", 8, 256),
        |it| it.mul.wrapped_fft(),
        |len| difference([false, true], len, len),
    ),
    Duel::new(Search::limbs("wrapped_ntt", 1 << 12, 1 << 19), |it| it.mul.wrapped_ntt(), wrapped_ntt),
    Duel::new(Search::limbs("matrix_fft", 12, 256), |it| it.mul.matrix_fft(), |len| matrices([false, true], len, len)),
    Duel::new(
        Search::other("matrix_max_ratio", "long over short entries, of 128 limbs", 4, 128),
        |_| MATRIX_MAX_RATIO,
        |ratio| matrices([true, false], 128, 128 * ratio),
    ),
    Duel::new(
        Search::other("wrapped_max_ratio", "a result of 1024 limbs over the operand", 4, 128),
        |_| WRAPPED_MAX_RATIO,
        |ratio| difference([true, false], LONG / ratio, LONG),
    ),
    Duel::new(
        Search::other("fills_transform", "percent of a transform for 1024 limbs", 32, 100),
        |_| (0..100).take_while(|&percent| !products::fills_transform(percent, 100)).count(),
        fills_transform,
    ),
];

/// A length well inside the FFT's range.
const LONG: usize = 1024;

fn lopsided_fft(len: usize) -> Result<Contest, Failure> {
    let holder =
        if len < Tables::current().mul.uneven_karatsuba { Algorithm::Schoolbook } else { Algorithm::Karatsuba };
    rungs([holder, Algorithm::Fft], 64 * len, len)
}

fn uneven_karatsuba(len: usize) -> Result<Contest, Failure> {
    rungs([Algorithm::Schoolbook, Algorithm::Karatsuba], 5 * len / 4, len)
}

fn rungs(rungs: [Algorithm; 2], long: usize, short: usize) -> Result<Contest, Failure> {
    let (task, long, short) = (format!("a product of {long} by {short} limbs"), limbs(3, long), limbs(7, short));
    Contest::new(&task, rungs.into(), move |&rung| long.mul_with(&short, rung))
}

fn secret_karatsuba(len: usize) -> Result<Contest, Failure> {
    let (a, b) = (limbs(3, len), limbs(7, len));
    sides(&format!("a secret product of {len} limbs"), move |side| products::secret(side, &a, &b))
}

fn wrapped_ntt(len: usize) -> Result<Contest, Failure> {
    let (a, b) = (limbs(3, len), limbs(7, len));
    sides(&format!("a wrapped product of {len} limbs"), move |side| products::wrapped(side, &a, &b))
}

fn matrices(shared: [bool; 2], short: usize, long: usize) -> Result<Contest, Failure> {
    let [rows, columns] = [(short, [[3, 5], [7, 11]]), (long, [[13, 17], [19, 23]])]
        .map(|(len, bases)| bases.map(|pair| pair.map(|base| limbs(base, len))));
    let task = format!("matrices of {short} and {long} limbs");
    Contest::new(&task, shared.into(), move |&shared| products::matrices(shared, &rows, &columns))
}

fn factor_fft(len: usize) -> Result<Contest, Failure> {
    ready_product(len, len, 2 * len)
}

fn fills_transform(percent: usize) -> Result<Contest, Failure> {
    let room = products::transform_len(LONG);
    ready_product(room * percent / 100 - room / 4, room / 4, room)
}

/// A plain product against one with a transform of b that is ready for a product of `room` limbs.
fn ready_product(a_len: usize, b_len: usize, room: usize) -> Result<Contest, Failure> {
    let (a, b) = (limbs(3, a_len), limbs(7, b_len));
    let ways =
        [false, true].map(|transformed| (Factor::new(transformed, &b, room), padded(&a, transformed, room - b_len)));
    Contest::new(&format!("a product of {a_len} by {b_len} limbs"), ways.into(), |(b, a)| b.mul(a))
}

/// The remainder of a division by b whose quotient a is known, with and without a transform of b.
fn difference(transformed: [bool; 2], a_len: usize, b_len: usize) -> Result<Contest, Failure> {
    let (a, b) = (limbs(3, a_len), limbs(7, b_len));
    let c = &a * &b + limbs(5, b_len - 1);
    let ways = transformed.map(|transformed| (Factor::wrapping(transformed, &b), padded(&a, transformed, b_len)));
    Contest::new(&format!("a remainder of {b_len} limbs"), ways.into(), move |(b, a)| b.difference(&c, a))
}

/// The limbs of `a`, with zeros up to `len` if they are to meet a transform.
fn padded(a: &BigUint, transformed: bool, len: usize) -> Vec<u64> {
    let mut limbs = a.to_u64_digits();
    limbs.resize(if transformed { len } else { limbs.len() }, 0);
    limbs
}
