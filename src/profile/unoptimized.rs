//! Builds at `opt-level = 0`, where vector code and unrolled steps are slower than plain loops.

use super::{portable::PORTABLE, *};

#[rustfmt::skip]
pub const UNOPTIMIZED: Profile = Profile {
    mul: Rungs { karatsuba: 56, toom3: 280, ntt: 6000, ..PORTABLE.mul },
    square: Rungs { karatsuba: 112, toom3: 400, ntt: 6000, ..PORTABLE.square },
    products: Products { early_karatsuba: 0..0, schoolbook_below: 56, uneven_karatsuba: 56, secret_karatsuba: 96,
        wrapped_ntt: 3000, ..PORTABLE.products },
    div: Division { recursive: 56, barrett: 6000, newton: 12_000, ..PORTABLE.div },
    radix: Radix { print: 200, print_part: 40, parse: 700, parse_part: 128 },
    gcd: Gcd { half: 300, gcd: 2400, extended: 750, ..PORTABLE.gcd },
    modular: Modular { ladder: 56, barrett: 80, ..PORTABLE.modular },
    ..PORTABLE
}
.without_the_fft();

/// The limb loops in assembly keep their speed. The NTT's threshold is extrapolated from its times at up to 200,000 limbs.
#[rustfmt::skip]
pub const UNOPTIMIZED_ASSEMBLY: Profile = Profile {
    can: Abilities { carry_chains: true, ..Abilities::PLAIN },
    mul: Rungs { karatsuba: 128, toom3: 1800, ntt: 4_000_000, ..UNOPTIMIZED.mul },
    square: Rungs { karatsuba: 160, toom3: 3000, ntt: 4_000_000, ..UNOPTIMIZED.square },
    products: Products { schoolbook_below: 128, uneven_karatsuba: 128, secret_karatsuba: 512,
        wrapped_ntt: 2_000_000, ..UNOPTIMIZED.products },
    div: Division { recursive: 160, barrett: 4_000_000, newton: 8_000_000, ..UNOPTIMIZED.div },
    radix: Radix { print: 80, print_part: 40, parse: 512, parse_part: 128 },
    gcd: Gcd { half: 300, gcd: 1300, extended: 400, ..UNOPTIMIZED.gcd },
    modular: Modular { ladder: 128, barrett: 800, ..UNOPTIMIZED.modular },
    ..UNOPTIMIZED
};
