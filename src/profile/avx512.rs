//! x86-64 with the AVX-512 of Ice Lake and Zen 4, IFMA included.

use super::{avx2::AVX2, *};

#[rustfmt::skip]
pub const AVX512: Profile = Profile {
    can: Abilities { fused_lanes: 8, ifma: true, ..AVX2.can },
    linear: Linear { vector_sums: 40, ..AVX2.linear },
    mul: Rungs { digits: 13, karatsuba: 200, toom3: 300, fft: 208, ntt: PAST_THE_FFT },
    square: Rungs { digits: 17, karatsuba: 257, toom3: 700, fft: 220, ntt: PAST_THE_FFT },
    products: Products { early_karatsuba: 0..0, schoolbook_below: 72, uneven_karatsuba: 200, secret_karatsuba: 257,
        lopsided_digits: 5, lopsided_fft: 72, chunks: 5, factor_fft: 138, wrapped_fft: 69, matrix_fft: 104,
        ..AVX2.products },
    div: Division { recursive: 16, barrett: 60, newton: 300, ..AVX2.div },
    radix: Radix { print: 32, print_part: 20, parse: 100, parse_part: 36 },
    gcd: Gcd { half: 64, gcd: 130, extended: 72, ..AVX2.gcd },
    modular: Modular { ladder: 26, ifma: 9, barrett: 400, batch: [3..34, 0..0], ..AVX2.modular },
    ..AVX2
};
