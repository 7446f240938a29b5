//! The lengths at which each division algorithm takes over, in each [`Row`].
//!
//! `limbwise crossover --thresholds` measures them. AVX-512's were tuned on Zen 5, and AVX2's and the portable ones on
//! Zen 3. `docs/targets.md` has the origin of the other rows.

use crate::kernel::Row;

/// The limbs from which a remainder by one limb is found by folding.
pub const FOLDING_FROM: usize = if cfg!(tiny_thresholds) { 4 } else { 20 };

/// The limbs from which a quotient by one limb is found in two halves at once. At least 2.
pub const HALVES_FROM: usize = if cfg!(tiny_thresholds) { 4 } else { 56 };

/// The limbs by which a divisor must be longer than a short quotient for that to be found from the top limbs alone.
/// At least 2.
pub const SHORT_QUOTIENT_MARGIN: usize = if cfg!(tiny_thresholds) { 2 } else { 40 };

/// The limbs of the divisor or the quotient, whichever is shorter, below which an exact quotient is Hensel's.
pub const HENSEL_BELOW: usize = if cfg!(tiny_thresholds) { 12 } else { 160 };

/// The limbs from which an exact quotient is found from both ends. At least 3.
pub const BOTH_ENDS_FROM: usize = if cfg!(tiny_thresholds) { 3 } else { 40 };

/// The limbs from which the last block of a quotient with no remainder is halved, to leave out more of the divisor.
/// At least 2.
pub const HALVING_FROM: usize = if cfg!(tiny_thresholds) { 2 } else { 16 };

/// Lengths in limbs, of the divisor or the quotient, whichever is shorter.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Divide and conquer; at least 4.
    pub recursive: usize,
    /// Multiplying by a reciprocal that serves one division.
    pub newton: usize,
    /// Multiplying by a reciprocal that serves many, and computing a reciprocal by Newton's step; at least 3.
    pub barrett: usize,
}

impl Thresholds {
    /// The table for the current tier.
    #[inline]
    pub fn current() -> &'static Thresholds {
        match Row::current() {
            Row::Tiny => &Thresholds { recursive: 4, newton: 10, barrett: 3 },
            Row::UnoptimizedAssembly => &Thresholds { recursive: 160, newton: 8_000_000, barrett: 4_000_000 },
            Row::Unoptimized => &Thresholds { recursive: 56, newton: 12_000, barrett: 6000 },
            Row::HalfLimbs => &Thresholds { recursive: 30, newton: 176, barrett: 80 },
            Row::HalfLimbsAndVectors => &Thresholds { recursive: 30, newton: 124, barrett: 52 },
            Row::Neon => &Thresholds { recursive: 12, newton: 100, barrett: 32 },
            Row::Portable | Row::WithoutDoubles => &Thresholds { recursive: 14, newton: 290, barrett: 108 },
            Row::Avx2 => &Thresholds { recursive: 40, newton: 176, barrett: 66 },
            Row::Avx512 => &Thresholds { recursive: 16, newton: 300, barrett: 60 },
        }
    }
}
