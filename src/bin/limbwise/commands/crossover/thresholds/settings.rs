//! Each threshold with the work that it decides. They are in order, since each runs with the results of those before it.

use super::search::{Search, search};
use super::table::Unit::{self, Other};
use crate::commands::crossover::operands::{self, groups, leading_bits, limbs, odd};
use crate::commands::crossover::race::Contest;
use crate::commands::crossover::ways::{Ways, lanes};
use crate::failure::Failure;
use limbwise::tuning::{self, NEVER, Profile, abilities};
use limbwise::{Algorithm, BigInt, BigUint, secret::mul_secret};
use num_integer::Integer;

/// How many times longer than its parts a number is, where the threshold is for the parts.
const PARTS: usize = 16;

/// A length well inside the FFT's range.
const LONG: usize = 1024;

/// Like most divisors, it must be shifted.
const LIMB: u64 = 10_u64.pow(18) + 9;

/// Where one algorithm takes over from another.
#[rustfmt::skip]
pub const CROSSOVERS: &[Search] = &[
    search!(products.lopsided_fft, 12..192, |ways, n| ways.product(64 * n, n),
        isolate: |it, n| (it.products.schoolbook_below, it.mul.fft) = (0, n)),
    search!(div.recursive, 8..128, |ways, n| ways.division(2 * n, n)),
    // A long quotient uses one reciprocal many times.
    search!(div.barrett, 12..768, |ways, n| ways.division((PARTS + 1) * n, n), isolate: |it, n| it.div.newton = 2 * n),
    search!(div.newton, 64..2048, |ways, n| ways.division(2 * n, n)),
    search!(radix.print_part, 8..128, |ways, n| ways.on(groups(PARTS * n), |a| a.to_radix_be(10))),
    search!(radix.print, 12..192, |ways, n| ways.on(groups(n), |a| a.to_radix_be(10))),
    search!(radix.parse_part, 8..512, |ways, n| ways.on(groups(PARTS * n).to_radix_be(10), |it| parse(it))),
    search!(radix.parse, 24..1536, |ways, n| ways.on(groups(n).to_radix_be(10), |it| parse(it))),
    // The half-gcd is called once, on the top half, and comes down to n by halving that.
    search!(gcd.half, 24..384, |ways, n| ways.gcd(4 * n), isolate: |it, n| it.gcd.gcd = 4 * n),
    // A step takes off only a quarter, so a setting below n could take two.
    search!(gcd.gcd, 32..1536, |ways, n| ways.gcd(n), settings: |n| [3 * n / 2, n]),
    search!(gcd.extended, 32..1024, extended_gcd, settings: |n| [3 * n / 2, n]),
    search!(modular.ladder, 8..256, power,
        isolate: |it, _| [it.modular.float, it.modular.ifma, it.modular.barrett] = [NEVER; 3]),
    search!(modular.float, 3..48, power, isolate: |it, _| it.modular.ifma = NEVER, runs_here: is_fused),
    search!(modular.ifma, 3..48, power, runs_here: || abilities().ifma),
    search!(modular.barrett, 24..640, power),
];

/// Where a method for operands of some shape takes over.
#[rustfmt::skip]
pub const SPECIAL_CASES: &[Search] = &[
    search!(products.uneven_karatsuba, 10..400, |ways, n| ways.product(5 * n / 4, n),
        isolate: |it, _| (it.products.schoolbook_below, it.products.lopsided_fft, it.mul.toom3) = (0, NEVER, NEVER)),
    search!(products.secret_karatsuba, 12..400,
        |ways, n| ways.on([3, 7].map(|base| limbs(base, n).to_bytes_be()), |[a, b]| mul_secret(a, b))),
    search!(products.factor_fft, 16..400, |ways, n| ways.ready_product(n, n, 2 * n)),
    search!(products.wrapped_fft, 8..256, |ways, n| ways.difference(n, n)),
    search!(products.wrapped_ntt, 4096..524_288, |ways, n| ways.difference(n, n),
        isolate: |it, _| it.products.wrapped_fft = NEVER),
    search!(products.matrix_fft, 12..256, |ways, n| ways.matrices(n, n)),
    search!(products.matrix_max_ratio, 4..128, |ways, n| ways.matrices(128, 128 * n),
        unit: Other("long over short entries, of 128 limbs"), isolate: |it, _| it.products.matrix_fft = 0),
    search!(products.wrapped_max_ratio, 4..128, |ways, n| ways.difference(LONG / n, LONG),
        unit: Other("a result of 1024 limbs over the operand"), isolate: |it, _| it.products.wrapped_fft = 0),
    search!(products.fills_transform, 32..100, fills_transform,
        unit: Other("percent of a transform for 1024 limbs"), isolate: |it, _| it.products.factor_fft = 0),
    search!(div.folding_from, 6..96, |ways, n| ways.on(limbs(3, n), |a| a % LIMB)),
    search!(div.halves_from, 12..256, |ways, n| ways.on(limbs(3, n), |a| a / LIMB)),
    search!(div.short_quotient_margin, 2..192, short_quotient, settings: exactly),
    search!(div.hensel_below, 32..1024, |ways, n| ways.exact_division(n)),
    search!(div.both_ends_from, 8..160, |ways, n| ways.exact_division(n), isolate: |it, _| it.div.hensel_below = NEVER),
    search!(div.halving_from, 4..96, |ways, n| ways.on([limbs(3, 2 * n + 1) >> 1, limbs(7, n + 1)], |[a, b]| a / b)),
    // Each of these factors fills a limb.
    search!(sequence.run_limbs, 8..192, |ways, n| ways.on(n as u64 + 1, |&k| BigUint::binomial(u64::MAX, k))),
    search!(sequence.swing_from, 128..640, |ways, n| ways.on(n as u64, |&n| BigUint::factorial(n)),
        unit: Other("n of n!")),
    search!(sequence.sieve_below_ratio, 4..256, |ways, n| ways.on((1 << 14) / n as u64, |&k| BigUint::binomial(1 << 14, k)),
        unit: Other("n over k, for n = 2^14")),
    search!(modular.float_products, 2..64, |ways, n| ways.squares(limbs(3, 32) >> 1, n, 32),
        unit: Other("products, modulo 32 limbs"), settings: exactly, runs_here: is_fused,
        isolate: |it, _| (it.modular.ifma, it.modular.engine_products) = (NEVER, 0)),

    search!(linear.vector_sums, 8..256, |ways, n| ways.on([limbs(3, n), limbs(7, n)], |[a, b]| a + b),
        runs_here: || abilities().fused_lanes == 8),
    search!(linear.vector_shifts, 4..64, |ways, n| ways.on(limbs(3, n), |a| (a << 5_u8) >> 7_u8),
        settings: |n| [n + 2, n], runs_here: || abilities().carry_chains),
    search!(mul.digits, 9..48, |ways, n| ways.product(n, n), settings: exactly, runs_here: has_digits,
        isolate: |it, _| it.products.early_karatsuba = 0..0),
    search!(square.digits, 9..48, |ways, n| ways.on(limbs(3, n), BigUint::square), settings: exactly, runs_here: has_digits),
    search!(products.lopsided_digits, 2..24, |ways, n| ways.product(256, n), settings: exactly, runs_here: has_digits),
    search!(products.chunks, 2..32,
        |ways, n| ways.on([limbs(3, 8 * LONG), limbs(7, n)], |[a, b]| a.mul_with(b, Algorithm::Schoolbook)), settings: exactly),
    search!(gcd.divide_bits, 4..40, uneven_gcds, unit: Other("bits of a quotient, in one limb")),
    search!(modular.pair, 3..24, |ways, n| ways.powers(2, n, 64 * n, 64 * n), runs_here: || abilities().ifma),
    search!(modular.batch_bits, 4..256, |ways, n| ways.batch(16, n, n), unit: Other("bits of an exponent, modulo 16 limbs"),
        isolate: in_batches, runs_here: is_fused),
    search!(modular.batch_fill, 32..100, |ways, n| ways.batch(16, 400, (4 * n * lanes() - 400) / (lanes() - 1)),
        unit: Other("percent of a batch, modulo 16 limbs"), settings: |_| [101, 0], isolate: in_batches, runs_here: is_fused),
    search!(modular.rising_bits, 6..64, |ways, n| ways.power([limbs(3, 1) >> 1, leading_bits(5, n as u64), odd(7, 1)]),
        unit: Other("bits of an exponent, modulo one limb")),
    search!(modular.engine_products, 1..32, |ways, n| ways.squares(limbs(3, 16) >> 1, n, 16),
        unit: Other("products, modulo 16 limbs"), settings: exactly),
    search!(modular.head_start, 2..32, |ways, n| ways.squares(3_u8.into(), 32, n), settings: exactly),
    // Nine squares of 3 fit in 16 limbs.
    search!(modular.head_start_ratio, 4..128, |ways, n| ways.squares(3_u8.into(), 9 * n, 16),
        unit: Other("all squares over the cheap ones, modulo 16 limbs"), isolate: |it, _| it.modular.head_start = 0),
    search!(root.quotient_only, 2..32, |ways, n| ways.on(limbs(3, 4 * n), BigUint::sqrt), settings: exactly),
    search!(root.guard_bits, 2..30, |ways, _| ways.on(many(256), |all| all.iter().map(BigUint::cbrt).sum::<BigUint>()),
        unit: Other("bits, of a cube root of 4 limbs"), settings: |n| [2 * n, n]),
    search!(threads.share_from, 1024..65_536, on_two_threads, settings: |n| [NEVER, n],
        runs_here: || std::thread::available_parallelism().is_ok_and(|threads| threads.get() > 1)),
];

fn exactly(size: usize) -> [usize; 2] {
    [size + 1, size]
}

fn is_fused() -> bool {
    abilities().fused_lanes > 0
}

fn has_digits() -> bool {
    tuning::profile().mul.digits != NEVER
}

fn in_batches(profile: &mut Profile, _: usize) {
    profile.modular.batch = [0..NEVER, 0..0];
}

fn parse(digits: &[u8]) -> Option<BigUint> {
    BigUint::from_radix_be(digits, 10)
}

/// Too many numbers of so many `bits` for the processor to learn their branches.
fn many(bits: u64) -> Vec<BigUint> {
    (0..256).map(|index| leading_bits(2 * index + 3, bits)).collect()
}

fn power(ways: Ways<'_>, len: usize) -> Result<Contest, Failure> {
    ways.power(operands::power(len))
}

fn extended_gcd(ways: Ways<'_>, len: usize) -> Result<Contest, Failure> {
    ways.on(operands::with_common_factor(len).map(BigInt::from), |[a, b]| a.extended_gcd(b).x)
}

fn uneven_gcds(ways: Ways<'_>, bits: usize) -> Result<Contest, Failure> {
    let operands = [many(64), many(64 - bits as u64)];
    ways.on(operands, |[a, b]| a.iter().zip(b.iter().rev()).map(|(a, b)| a.gcd(b)).sum::<BigUint>())
}

/// The quotient has two limbs.
fn short_quotient(ways: Ways<'_>, margin: usize) -> Result<Contest, Failure> {
    ways.on([limbs(3, margin + 3), limbs(7, margin + 2) >> 30], |[a, divisor]| a.div_rem(divisor))
}

fn fills_transform(ways: Ways<'_>, percent: usize) -> Result<Contest, Failure> {
    let room = tuning::transform_len(LONG);
    ways.ready_product(room * percent / 100 - room / 4, room / 4, room)
}

/// Parsing a number whose halves have `len` groups.
fn on_two_threads(ways: Ways<'_>, len: usize) -> Result<Contest, Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build();
    let pool = pool.map_err(|error| Failure::NoResult(format!("cannot start a thread: {error}")))?;
    ways.on(groups(2 * len + 2).to_radix_be(10), move |digits| {
        let profile = tuning::profile();
        pool.install(|| profile.run(|| parse(digits)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_settings_agree_at_the_ends_of_each_search() {
        for search in CROSSOVERS.iter().chain(SPECIAL_CASES).filter(|search| (search.runs_here)()) {
            for size in search.sizes.map(|size| size.min(1 << 13)) {
                assert!(search.contest_at(tuning::profile(), size).is_ok(), "{} at {size}", search.path);
            }
        }
    }
}
