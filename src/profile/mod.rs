//! What each kind of CPU or of build can do, and every threshold. A poor threshold costs time, and changes no result.
//!
//! `limbwise crossover --thresholds` measures them, and `docs/targets.md` has the origin of each profile's.

mod avx2;
mod avx512;
#[allow(dead_code, reason = "only some CPUs' kernels read some fields")]
mod fields;
#[cfg(any(test, feature = "cli"))]
mod forced;
mod half_limbs;
mod neon;
mod portable;
mod small;
mod tier;
mod tiny;
mod unoptimized;

pub use fields::*;
#[cfg(test)]
pub use forced::tests::{for_each_engine_tier, for_each_profile, for_each_tier};
pub use tier::Tier;

use crate::kernel::host;
use crate::system::sync::Chosen;

/// The profile of each tier that this target has, in this build. None has an ability that its tier lacks.
pub const OF_TIERS: &[Profile] = {
    const TIERS: &[Profile; 3] = &if cfg!(tiny_thresholds) {
        [tiny::on(BASELINE.can), tiny::on(avx2::AVX2.can), tiny::on(avx512::AVX512.can)]
    } else if cfg!(unoptimized) {
        [unoptimized::UNOPTIMIZED, unoptimized::UNOPTIMIZED_ASSEMBLY, unoptimized::UNOPTIMIZED_ASSEMBLY]
    } else if cfg!(small) {
        [small::SMALL, small::SMALL_ASSEMBLY, small::SMALL_ASSEMBLY]
    } else {
        [BASELINE, avx2::AVX2, avx512::AVX512]
    };
    TIERS.split_at(host::TIERS).0
};

/// The profile of [`Tier::Portable`] in a build that is optimised for speed.
const BASELINE: Profile = match (host::HAS_DOUBLES, host::IN_HALF_LIMBS) {
    (false, _) => portable::WITHOUT_DOUBLES,
    (true, true) if host::HAS_VECTORS => half_limbs::HALF_LIMBS_AND_VECTORS,
    (true, true) => half_limbs::HALF_LIMBS,
    (true, false) if host::BASELINE_IS_FUSED => neon::NEON,
    (true, false) => portable::PORTABLE,
};

/// Every profile, whether or not the CPU could run it. The manual has tables for the first three.
#[cfg(test)]
#[rustfmt::skip]
pub static ALL: [Profile; 12] = [
    portable::PORTABLE, avx2::AVX2, avx512::AVX512, neon::NEON, portable::WITHOUT_DOUBLES, tiny::on(avx512::AVX512.can),
    half_limbs::HALF_LIMBS, half_limbs::HALF_LIMBS_AND_VECTORS, small::SMALL, small::SMALL_ASSEMBLY,
    unoptimized::UNOPTIMIZED, unoptimized::UNOPTIMIZED_ASSEMBLY,
];

/// The profile in use.
#[inline(always)]
pub fn current() -> &'static Profile {
    #[cfg(any(test, feature = "cli"))]
    if let Some(profile) = forced::current() {
        return profile;
    }
    static CHOSEN: Chosen<Profile> = Chosen::new();
    if host::TIERS == 1 { &OF_TIERS[0] } else { CHOSEN.get_or(|| &OF_TIERS[Tier::current() as usize - 1]) }
}

/// Whether `$holds` for any profile that this build can have. It is a constant, so that code behind it is not even
/// compiled where no profile picks it.
macro_rules! any {
    (|$profile:ident| $holds:expr) => {
        const {
            let (mut rest, mut any) = ($crate::profile::OF_TIERS, cfg!(any(test, feature = "cli")));
            while let [$profile, others @ ..] = rest {
                (rest, any) = (others, any || $holds);
            }
            any
        }
    };
}
pub(crate) use any;

/// Whether `$len` is at least a threshold of `$profile`. As with [`any!`], it is never so if no profile has that one.
macro_rules! reaches {
    ($len:expr, $profile:ident $(.$field:ident)+) => {
        $crate::profile::any!(|it| it$(.$field)+ != $crate::profile::NEVER) && $len >= $profile$(.$field)+
    };
}
pub(crate) use reaches;
