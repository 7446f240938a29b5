//! For fuzzing, with `--cfg tiny_thresholds`: short operands reach every method.

use super::{avx2::AVX2, *};

/// The profile for a tier that `can` do this. Toom-3 has a range in the squares, and each engine some below 13 limbs.
#[rustfmt::skip]
pub const fn on(can: Abilities) -> Profile {
    Profile {
        can,
        linear: Linear { vector_sums: 8, vector_shifts: 4 },
        mul: Rungs { digits: 9, karatsuba: 11, toom3: 33, fft: 14, ntt: 48 },
        square: Rungs { digits: 9, karatsuba: 12, toom3: 33, fft: 40, ntt: 48 },
        products: Products { early_karatsuba: 10..13, schoolbook_below: 7, uneven_karatsuba: 7,
            secret_karatsuba: 2, lopsided_digits: 5, lopsided_fft: 8, chunks: 3, factor_fft: 9, wrapped_fft: 4,
            wrapped_ntt: 24, matrix_fft: 7, matrix_max_ratio: 4, wrapped_max_ratio: 3, fills_transform: 67 },
        div: Division { recursive: 4, barrett: 3, newton: 10, folding_from: 4, halves_from: 4, short_quotient_margin: 2,
            hensel_below: 12, both_ends_from: 3, halving_from: 2 },
        radix: Radix { print: 6, print_part: 6, parse: 6, parse_part: 6 },
        gcd: Gcd { half: 8, gcd: 4, extended: 4, divide_bits: 16 },
        modular: Modular { ladder: 3, float: 3, ifma: 3, barrett: 12, batch: [3..12, 0..0], pair: 3, ..AVX2.modular },
        root: Root { quotient_only: 2, guard_bits: 4 },
        sequence: Sequence { run_limbs: 2, swing_from: 40, sieve_below_ratio: 8 },
        threads: AVX2.threads,
    }
}
