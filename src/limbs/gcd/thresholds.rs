//! The lengths at which the half-gcd takes over from Lehmer's steps, for each tier. Measured on Zen 5.

use crate::kernel::Tier;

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
        match Tier::current() {
            _ if cfg!(tiny_thresholds) => &Thresholds { half: 8, gcd: 4, extended: 4 },
            Tier::Portable => &Thresholds { half: 160, gcd: 450, extended: 280 },
            Tier::Avx2 => &Thresholds { half: 100, gcd: 220, extended: 100 },
            Tier::Avx512 => &Thresholds { half: 64, gcd: 130, extended: 72 },
        }
    }
}
