//! The lengths at which each engine takes over, for each tier.
//!
//! AVX-512's were measured on Zen 5, and the others on Zen 3.

use crate::kernel::Tier;
use core::ops::Range;

/// Lengths in limbs, of the modulus. An engine that the tier lacks is passed over, whatever its threshold.
#[derive(Clone, Debug)]
pub struct Thresholds {
    /// The engine on limbs takes its products from the ladder, not from the schoolbook.
    pub ladder: usize,
    /// Digits in floats.
    pub float: usize,
    /// Not a length: the fewest products that repay the table of the float engine.
    pub float_products: u64,
    /// Digits of 52 bits in IFMA.
    pub ifma: usize,
    /// Barrett's division by transforms.
    pub barrett: usize,
    /// Where a power in each lane beats one after another.
    pub batch: [Range<usize>; 2],
}

impl Thresholds {
    /// The table for the current tier.
    #[inline]
    pub fn current() -> &'static Thresholds {
        match Tier::current() {
            _ if cfg!(tiny_thresholds) => &TINY,
            _ if cfg!(unoptimized) => &UNOPTIMIZED,
            Tier::Portable => &PORTABLE,
            Tier::Avx2 => &AVX2,
            Tier::Avx512 => &AVX512,
        }
    }
}

const PORTABLE: Thresholds = Thresholds { barrett: 150, ..AVX2 };

const AVX2: Thresholds =
    Thresholds { ladder: 26, float: 9, float_products: 10, ifma: 9, barrett: 136, batch: [4..6, 7..30] };

const AVX512: Thresholds = Thresholds { barrett: 400, batch: [3..34, 0..0], ..AVX2 };

/// For fuzzing: every engine has some lengths below 13 limbs.
const TINY: Thresholds =
    Thresholds { ladder: 3, float: 3, float_products: 10, ifma: 3, barrett: 12, batch: [3..12, 0..0] };

/// Without an optimiser, vector code is far slower than the assembly on limbs.
const UNOPTIMIZED: Thresholds = Thresholds { float: usize::MAX, ifma: usize::MAX, batch: [0..0, 0..0], ..PORTABLE };
