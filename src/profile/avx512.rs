//! x86-64 with the AVX-512 of Ice Lake and Zen 4, IFMA included.

use super::{avx2::AVX2, *};

#[rustfmt::skip]
pub const AVX512: Profile = Profile {
    can: Abilities { fused_lanes: 8, ifma: true, ..AVX2.can },
    linear: Linear { vector_sums: 40, ..AVX2.linear },
    mul: Rungs { digits: 13, karatsuba: 200, toom3: 300, fft: 208, ntt: 65_536 },
    square: Rungs { digits: 17, karatsuba: 257, toom3: 700, fft: 220, ntt: PAST_THE_FFT },
    products: Products { early_karatsuba: 0..0, schoolbook_below: 72, uneven_karatsuba: 200, secret_karatsuba: 257,
        lopsided_digits: 5, lopsided_fft: 72, chunks: 5, factor_fft: 114, wrapped_fft: 69, wrapped_ntt: 23_170,
        matrix_fft: 104, matrix_max_ratio: 57, wrapped_max_ratio: 16, ..AVX2.products },
    div: Division { recursive: 36, barrett: 21, newton: 72, folding_from: 12, halves_from: 24, short_quotient_margin: 7,
        hensel_below: 512, both_ends_from: 91, ..AVX2.div },
    radix: Radix { print: 32, print_part: 51, parse: 100, parse_part: 36 },
    gcd: Gcd { half: 64, gcd: 81, extended: 72, ..AVX2.gcd },
    modular: Modular { ladder: 228, ifma: 9, barrett: 242, batch: [3..48, 0..0], pair: 8, ..AVX2.modular },
    sequence: Sequence { run_limbs: 11, swing_from: 406, sieve_below_ratio: 13 },
    ..AVX2
};
