//! The lengths at which the half-gcd takes over from Lehmer's steps, in each [`Row`].
//!
//! The three tiers' were measured on Zen 5. `docs/targets.md` has the origin of the other rows.

use crate::kernel::Row;

/// Lengths in limbs. Any values give the same results.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// From here, the half-gcd calls itself.
    pub half: usize,
    /// From here, the gcd and the Jacobi symbol call the half-gcd.
    pub gcd: usize,
    /// From here, the extended gcd calls the half-gcd.
    pub extended: usize,
}

impl Thresholds {
    /// The table for the tier in use.
    #[inline]
    pub fn current() -> &'static Thresholds {
        match Row::current() {
            Row::Tiny => &Thresholds { half: 8, gcd: 4, extended: 4 },
            Row::UnoptimizedAssembly => &Thresholds { half: 300, gcd: 1300, extended: 400 },
            Row::Unoptimized => &Thresholds { half: 300, gcd: 2400, extended: 750 },
            Row::HalfLimbs => &Thresholds { half: 160, gcd: 460, extended: 300 },
            Row::HalfLimbsAndVectors => &Thresholds { half: 90, gcd: 220, extended: 125 },
            Row::Neon => &Thresholds { half: 96, gcd: 120, extended: 92 },
            Row::Portable | Row::WithoutDoubles => &Thresholds { half: 160, gcd: 450, extended: 280 },
            Row::Avx2 => &Thresholds { half: 64, gcd: 160, extended: 100 },
            Row::Avx512 => &Thresholds { half: 64, gcd: 130, extended: 72 },
        }
    }
}
