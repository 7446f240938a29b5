//! The choice of kernel tier, made once for the process.

use crate::kernel::host;
use crate::system::sync::Chosen;
use core::fmt;

/// A family of kernels, named for the instructions that it needs.
///
/// The best tier that the CPU supports is detected on first use. The environment variable `LIMBWISE_KERNELS`
/// (`portable`, `avx2` or `avx512`) caps it. Without the `std` feature, the compile-time target features decide.
/// A build at `opt-level` 0, `s` or `z` takes only the limb loops of its tier, and not its vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Tier {
    /// Safe Rust and the target's baseline vectors.
    Portable = 1,
    /// x86-64 with AVX2, FMA, BMI2 and ADX.
    Avx2,
    /// x86-64 with the AVX-512 extensions of Ice Lake and Zen 4, among them IFMA.
    Avx512,
}

impl Tier {
    pub(super) const ALL: [Tier; 3] = [Tier::Portable, Tier::Avx2, Tier::Avx512];

    /// The tier in use. It is never one that the CPU lacks.
    ///
    /// ```
    /// println!("multiplying with the {} kernels", limbwise::Tier::current());
    /// ```
    #[inline]
    pub fn current() -> Tier {
        static CHOSEN: Chosen<Tier> = Chosen::new();
        // The first that is the best or the cap, so a cap never raises it.
        let choose =
            || Tier::ALL.iter().find(|tier| **tier == host::best_tier() || tier.is_cap()).unwrap_or(&Tier::Portable);
        if host::TIERS == 1 { Tier::Portable } else { *CHOSEN.get_or(choose) }
    }

    /// The name that `LIMBWISE_KERNELS` knows this tier by.
    ///
    /// ```
    /// assert_eq!(limbwise::Tier::Avx2.name(), "avx2");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Tier::Portable => "portable",
            Tier::Avx2 => "avx2",
            Tier::Avx512 => "avx512",
        }
    }

    /// Whether the environment names this tier as the cap.
    fn is_cap(self) -> bool {
        #[cfg(feature = "std")]
        return std::env::var("LIMBWISE_KERNELS").is_ok_and(|name| name.trim().eq_ignore_ascii_case(self.name()));
        #[cfg(not(feature = "std"))]
        false
    }
}

impl fmt::Display for Tier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
