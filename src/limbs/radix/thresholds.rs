//! The lengths at which conversion turns to divide and conquer.
//!
//! `limbwise crossover --thresholds` measures them. AVX-512's were tuned on Zen 5, and the others on Zen 3.

use crate::kernel::Tier;

/// Lengths in groups of digits, each at least 6.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    pub print: usize,
    /// The least part that is split once the table of powers is there.
    pub print_part: usize,
    pub parse: usize,
    /// The least part that is split once the table of powers is there.
    pub parse_part: usize,
}

impl Thresholds {
    /// The table for the current tier.
    #[inline]
    pub fn current() -> &'static Thresholds {
        match Tier::current() {
            _ if cfg!(tiny_thresholds) => &Thresholds { print: 6, print_part: 6, parse: 6, parse_part: 6 },
            Tier::Portable => &Thresholds { print: 48, print_part: 20, parse: 96, parse_part: 14 },
            Tier::Avx2 => &Thresholds { print: 34, print_part: 20, parse: 88, parse_part: 24 },
            Tier::Avx512 => &Thresholds { print: 32, print_part: 20, parse: 100, parse_part: 36 },
        }
    }
}
