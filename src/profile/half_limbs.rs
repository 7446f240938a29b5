//! WebAssembly and CPUs of 32 bits, whose limb loops work in halves of limbs.

use super::{portable::PORTABLE, *};

#[rustfmt::skip]
pub const HALF_LIMBS: Profile = Profile {
    mul: Rungs { karatsuba: 24, toom3: 130, fft: 140, ..PORTABLE.mul },
    square: Rungs { karatsuba: 44, toom3: 160, fft: 150, ..PORTABLE.square },
    products: Products { early_karatsuba: 12..33, uneven_karatsuba: 24, secret_karatsuba: 30, lopsided_fft: 32,
        factor_fft: 93, wrapped_fft: 46, matrix_fft: 70, ..PORTABLE.products },
    div: Division { recursive: 30, barrett: 80, newton: 176, ..PORTABLE.div },
    radix: Radix { print: 46, print_part: 28, parse: 76, parse_part: 28 },
    gcd: Gcd { half: 160, gcd: 460, extended: 300, ..PORTABLE.gcd },
    modular: Modular { ladder: 12, barrett: 82, ..PORTABLE.modular },
    ..PORTABLE
};

#[rustfmt::skip]
pub const HALF_LIMBS_AND_VECTORS: Profile = Profile {
    mul: Rungs { fft: 46, ..HALF_LIMBS.mul },
    square: Rungs { fft: 38, ..HALF_LIMBS.square },
    products: Products { lopsided_fft: 22, factor_fft: 30, wrapped_fft: 15, matrix_fft: 23, ..HALF_LIMBS.products },
    div: Division { barrett: 52, newton: 124, ..HALF_LIMBS.div },
    gcd: Gcd { half: 90, gcd: 220, extended: 125, ..HALF_LIMBS.gcd },
    modular: Modular { barrett: 52, ..HALF_LIMBS.modular },
    ..HALF_LIMBS
};
