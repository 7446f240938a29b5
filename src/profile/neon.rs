//! 64-bit ARM: limb loops in Rust, and vectors whose products are fused.

use super::{portable::PORTABLE, *};

#[rustfmt::skip]
pub const NEON: Profile = Profile {
    can: Abilities { fused_lanes: 4, ..Abilities::PLAIN },
    mul: Rungs { karatsuba: 32, fft: 58, ntt: PAST_THE_FFT, ..PORTABLE.mul },
    square: Rungs { karatsuba: 44, fft: 58, ntt: PAST_THE_FFT, ..PORTABLE.square },
    products: Products { early_karatsuba: 14..33, uneven_karatsuba: 32, secret_karatsuba: 48, lopsided_fft: 20,
        factor_fft: 38, wrapped_fft: 19, wrapped_ntt: PAST_THE_FFT / 2, matrix_fft: 29, ..PORTABLE.products },
    div: Division { recursive: 12, barrett: 32, newton: 100, ..PORTABLE.div },
    radix: Radix { print: 76, print_part: 76, parse: 84, parse_part: 24 },
    gcd: Gcd { half: 96, gcd: 120, extended: 92, ..PORTABLE.gcd },
    modular: Modular { ladder: 22, float: 15, barrett: 52, batch: [7..30, 0..0], ..PORTABLE.modular },
    ..PORTABLE
};
