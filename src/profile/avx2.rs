//! x86-64 with AVX2, FMA, BMI2 and ADX.

use super::*;

#[rustfmt::skip]
pub const AVX2: Profile = Profile {
    can: Abilities { carry_chains: true, fused_lanes: 4, ..Abilities::PLAIN },
    linear: Linear { vector_sums: NEVER, vector_shifts: 8 },
    mul: Rungs { digits: 14, karatsuba: 49, toom3: 128, fft: 97, ntt: PAST_THE_FFT },
    square: Rungs { digits: 21, karatsuba: 49, toom3: 160, fft: 76, ntt: PAST_THE_FFT },
    products: Products { early_karatsuba: 10..17, schoolbook_below: 40, uneven_karatsuba: 49,
        secret_karatsuba: 49, lopsided_digits: 10, lopsided_fft: 40, chunks: 17, factor_fft: 64, wrapped_fft: 32,
        wrapped_ntt: PAST_THE_FFT / 2, matrix_fft: 48, matrix_max_ratio: 16, wrapped_max_ratio: 8, fills_transform: 67
        },
    div: Division { recursive: 40, barrett: 66, newton: 176, folding_from: 20, halves_from: 56,
        short_quotient_margin: 40, hensel_below: 600, both_ends_from: 40, halving_from: 16 },
    radix: Radix { print: 32, print_part: 64, parse: 96, parse_part: 44 },
    gcd: Gcd { half: 64, gcd: 160, extended: 100, divide_bits: 16 },
    modular: Modular { ladder: 49, float: 9, float_products: 10, ifma: NEVER, barrett: 136, batch: [4..6, 7..30],
        pair: NEVER, batch_bits: 64, batch_fill: 80, rising_bits: 20, engine_products: 4, head_start: 5,
        head_start_ratio: 16 },
    root: Root { quotient_only: 2, guard_bits: 10 },
    sequence: Sequence { run_limbs: 24, swing_from: 256, sieve_below_ratio: 24 },
    threads: Threads { share_from: 1 << 14 },
};
