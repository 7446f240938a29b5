//! The lengths at which each engine takes over, in each [`Row`].
//!
//! AVX-512's were measured on Zen 5, and AVX2's and the portable ones on Zen 3. `docs/targets.md` has the origin of the
//! other rows.

use crate::kernel::Row;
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
        match Row::current() {
            Row::Tiny => &TINY,
            Row::UnoptimizedAssembly => &Thresholds { ladder: 128, barrett: 800, ..UNOPTIMIZED },
            Row::Unoptimized => &UNOPTIMIZED,
            Row::HalfLimbs => &Thresholds { ladder: 12, barrett: 82, ..PORTABLE },
            Row::HalfLimbsAndVectors => &Thresholds { ladder: 12, barrett: 52, ..PORTABLE },
            Row::Neon => &Thresholds { ladder: 22, float: 15, barrett: 52, batch: [7..30, 0..0], ..PORTABLE },
            Row::Portable | Row::WithoutDoubles => &PORTABLE,
            Row::Avx2 => &AVX2,
            Row::Avx512 => &AVX512,
        }
    }
}

const PORTABLE: Thresholds = Thresholds { ladder: 26, barrett: 150, ..AVX2 };

const AVX2: Thresholds =
    Thresholds { ladder: 49, float: 9, float_products: 10, ifma: 9, barrett: 136, batch: [4..6, 7..30] };

const AVX512: Thresholds = Thresholds { ladder: 26, barrett: 400, batch: [3..34, 0..0], ..AVX2 };

/// For fuzzing: every engine has some lengths below 13 limbs.
const TINY: Thresholds =
    Thresholds { ladder: 3, float: 3, float_products: 10, ifma: 3, barrett: 12, batch: [3..12, 0..0] };

/// Without an optimiser, vector code is far slower than the assembly on limbs.
const UNOPTIMIZED: Thresholds =
    Thresholds { ladder: 56, float: usize::MAX, ifma: usize::MAX, barrett: 80, batch: [0..0, 0..0], ..PORTABLE };
