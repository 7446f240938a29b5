//! A CPU of 64 bits with limb loops in Rust, and no fused products.

use super::{avx2::AVX2, *};

/// Without fused products the NTT is slow, so Toom-3 over the FFT carries on past the FFT's own range.
#[rustfmt::skip]
pub const PORTABLE: Profile = Profile {
    can: Abilities::PLAIN,
    linear: Linear { vector_sums: NEVER, vector_shifts: NEVER },
    mul: Rungs { digits: NEVER, karatsuba: 28, toom3: 150, fft: 194, ntt: 800_000 },
    square: Rungs { digits: NEVER, karatsuba: 40, toom3: 200, fft: 140, ntt: 800_000 },
    products: Products { early_karatsuba: 24..33, schoolbook_below: 20, uneven_karatsuba: 28,
        secret_karatsuba: 36, lopsided_digits: NEVER, lopsided_fft: 50, factor_fft: 129, wrapped_fft: 64,
        wrapped_ntt: 400_000, matrix_fft: 97, ..AVX2.products },
    div: Division { recursive: 14, barrett: 108, newton: 290, ..AVX2.div },
    radix: Radix { print: 48, print_part: 20, parse: 96, parse_part: 14 },
    gcd: Gcd { half: 160, gcd: 450, extended: 280, ..AVX2.gcd },
    modular: Modular { ladder: 26, float: NEVER, barrett: 150, batch: [0..0, 0..0], ..AVX2.modular },
    ..AVX2
};

/// Operating systems' kernels, firmware and microcontrollers have no FFT, so the NTT takes over from Toom-3.
pub const WITHOUT_DOUBLES: Profile = {
    let mut profile = PORTABLE.without_the_fft();
    (profile.can.doubles, profile.mul.ntt, profile.square.ntt, profile.products.wrapped_ntt) =
        (false, 5500, 5500, 2750);
    profile
};

impl Profile {
    /// The same, but nothing picks the FFT.
    pub(super) const fn without_the_fft(mut self) -> Profile {
        let Products { lopsided_fft, factor_fft, wrapped_fft, matrix_fft, .. } = &mut self.products;
        [self.mul.fft, self.square.fft, *lopsided_fft, *factor_fft, *wrapped_fft, *matrix_fft] = [NEVER; _];
        self
    }
}
