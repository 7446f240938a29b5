//! The names of the ladder's rungs.

use super::Ladder;
use crate::system::LIMB_BITS;
use core::fmt;

/// A rung of the multiplication ladder. Rungs are ordered from the one for the smallest operands upwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Every limb times every limb.
    Schoolbook,
    /// Three half-size products.
    Karatsuba,
    /// Five third-size products.
    Toom3,
    /// A complex floating-point transform, exact by a worst-case error bound. On a target without IEEE doubles it is
    /// never chosen, and forcing it gives [`Ntt`](Self::Ntt).
    Fft,
    /// Number-theoretic transforms modulo several primes.
    Ntt,
}

impl Algorithm {
    /// Every rung, from the lowest.
    pub const ALL: &[Algorithm] =
        &[Algorithm::Schoolbook, Algorithm::Karatsuba, Algorithm::Toom3, Algorithm::Fft, Algorithm::Ntt];

    /// The rung's name in lower case, as [`Display`](fmt::Display) prints it.
    ///
    /// ```
    /// assert_eq!(limbwise::Algorithm::Toom3.name(), "toom3");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Algorithm::Schoolbook => "schoolbook",
            Algorithm::Karatsuba => "karatsuba",
            Algorithm::Toom3 => "toom3",
            Algorithm::Fft => "fft",
            Algorithm::Ntt => "ntt",
        }
    }

    /// The rung that multiplies two different operands of these sizes on the current [`Tier`](crate::Tier).
    ///
    /// ```
    /// use limbwise::Algorithm;
    ///
    /// assert_eq!(Algorithm::for_sizes(256, 1 << 20), Algorithm::Schoolbook);
    /// ```
    pub fn for_sizes(a_bits: u64, b_bits: u64) -> Algorithm {
        let limbs = |bits: u64| usize::try_from(bits.div_ceil(LIMB_BITS as u64)).unwrap_or(usize::MAX);
        Ladder::WHOLE.route(limbs(a_bits.max(b_bits)), limbs(a_bits.min(b_bits)), false).rung()
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
