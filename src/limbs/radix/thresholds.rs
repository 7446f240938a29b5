//! The lengths at which conversion turns to divide and conquer.
//!
//! `limbwise crossover --thresholds` measures them. AVX-512's were tuned on Zen 5, and AVX2's and the portable ones on
//! Zen 3. `docs/targets.md` has the origin of the other rows.

use crate::kernel::Row;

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
        match Row::current() {
            Row::Tiny => &Thresholds { print: 6, print_part: 6, parse: 6, parse_part: 6 },
            Row::UnoptimizedAssembly => &Thresholds { print: 80, print_part: 40, parse: 512, parse_part: 128 },
            Row::Unoptimized => &Thresholds { print: 200, print_part: 40, parse: 700, parse_part: 128 },
            Row::HalfLimbs => &Thresholds { print: 46, print_part: 28, parse: 76, parse_part: 28 },
            Row::HalfLimbsAndVectors => &Thresholds { print: 46, print_part: 28, parse: 76, parse_part: 28 },
            Row::Neon => &Thresholds { print: 76, print_part: 76, parse: 84, parse_part: 24 },
            Row::Portable | Row::WithoutDoubles => &Thresholds { print: 48, print_part: 20, parse: 96, parse_part: 14 },
            Row::Avx2 => &Thresholds { print: 32, print_part: 64, parse: 96, parse_part: 44 },
            Row::Avx512 => &Thresholds { print: 32, print_part: 20, parse: 100, parse_part: 36 },
        }
    }
}
