//! Builds at `opt-level` `s` or `z`: no transform, no vector, and none of the methods that need those to pay.

use super::{portable::PORTABLE, *};

#[rustfmt::skip]
pub const SMALL: Profile = Profile {
    mul: Rungs { ntt: NEVER, ..PORTABLE.mul },
    square: Rungs { ntt: NEVER, ..PORTABLE.square },
    products: Products { early_karatsuba: 0..0, chunks: NEVER, wrapped_ntt: NEVER, ..PORTABLE.products },
    div: Division { recursive: 40, barrett: NEVER, newton: NEVER, folding_from: NEVER, halves_from: NEVER,
        ..PORTABLE.div },
    modular: Modular { barrett: NEVER, rising_bits: NEVER, head_start: NEVER, ..PORTABLE.modular },
    ..PORTABLE
}
.without_the_fft();

#[rustfmt::skip]
pub const SMALL_ASSEMBLY: Profile = Profile {
    can: Abilities { carry_chains: true, ..Abilities::PLAIN },
    mul: Rungs { karatsuba: 48, toom3: 300, ..SMALL.mul },
    square: Rungs { karatsuba: 80, toom3: 400, ..SMALL.square },
    products: Products { uneven_karatsuba: 48, secret_karatsuba: 96, ..SMALL.products },
    ..SMALL
};
