//! The lengths at which each engine takes over, for each tier.
//!
//! AVX-512's were measured on Zen 5, and the others on Zen 3.

use crate::kernel::Tier;

/// Lengths in limbs, of the modulus. An engine that the tier lacks is passed over, whatever its threshold.
#[derive(Clone, Copy, Debug)]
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
}

impl Thresholds {
    /// The table for the current tier.
    #[inline]
    pub fn current() -> &'static Thresholds {
        match Tier::current() {
            Tier::Portable => &Thresholds { ladder: 26, float: 10, float_products: 6, ifma: 9, barrett: 150 },
            Tier::Avx2 => &Thresholds { ladder: 26, float: 10, float_products: 6, ifma: 9, barrett: 160 },
            Tier::Avx512 => &Thresholds { ladder: 26, float: 10, float_products: 6, ifma: 9, barrett: 400 },
        }
    }
}
