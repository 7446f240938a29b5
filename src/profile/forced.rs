//! Other thresholds for one thread, so that tests and `limbwise crossover` reach both sides of each.

use super::Profile;
use alloc::boxed::Box;
use core::cell::Cell;

std::thread_local!(static FORCED: Cell<Option<&'static Profile>> = const { Cell::new(None) });

#[inline(always)]
pub fn current() -> Option<&'static Profile> {
    FORCED.get()
}

impl Profile {
    /// A copy with some thresholds changed. It is never freed.
    pub fn with(&self, change: impl FnOnce(&mut Profile)) -> &'static Profile {
        let profile = Box::leak(Box::new(self.clone()));
        change(profile);
        profile
    }

    /// Runs `work` with this as the thread's profile.
    #[inline]
    pub fn run<R>(&'static self, work: impl FnOnce() -> R) -> R {
        struct Restore(Option<&'static Profile>);
        impl Drop for Restore {
            fn drop(&mut self) {
                FORCED.set(self.0);
            }
        }
        // The kernels rely on the abilities. Tests have a model of IFMA.
        let (can, best) = (self.can, super::OF_TIERS[super::host::best_tier() as usize - 1].can);
        assert!(can.carry_chains <= best.carry_chains && can.fused_lanes <= best.fused_lanes);
        assert!(can.ifma <= best.ifma || cfg!(test));
        let _restore = Restore(FORCED.replace(Some(self)));
        work()
    }
}

#[cfg(test)]
pub mod tests {
    use crate::profile::*;
    use core::cell::Cell;
    use std::{env, format, io, io::Write, thread};

    /// Runs `test` under the profile of each tier that the CPU has, and says which it skips.
    ///
    /// If `LIMBWISE_TEST_TIER` names a tier, only that one runs, and the CPU must have it.
    pub fn for_each_tier(mut test: impl FnMut(Tier)) {
        std::thread_local!(static IS_FIRST_CALL: Cell<bool> = const { Cell::new(true) });
        let (only, is_first_call) = (env::var("LIMBWISE_TEST_TIER").ok(), IS_FIRST_CALL.replace(false));
        let is_offered = |name| Tier::ALL.iter().any(|tier| *tier <= host::best_tier() && tier.name() == name);
        assert!(only.as_deref().is_none_or(is_offered), "LIMBWISE_TEST_TIER names no tier that this CPU has");
        for (tier, profile) in Tier::ALL.into_iter().zip(OF_TIERS) {
            if tier <= host::best_tier() && only.as_ref().is_none_or(|name| name == tier.name()) {
                profile.run(|| test(tier));
            } else if only.is_none() && is_first_call {
                // The harness would hide what `eprintln!` prints.
                let notice =
                    format!("skipped on {tier}, which this CPU lacks: {}\n", thread::current().name().unwrap_or(""));
                io::stderr().write_all(notice.as_bytes()).unwrap();
            }
        }
    }

    /// Runs `test` with the thresholds of every profile, and those of its abilities that the CPU has.
    pub fn for_each_profile(mut test: impl FnMut(&Profile)) {
        let has = current().can;
        for profile in &ALL {
            let profile = profile.with(|Profile { can, .. }| {
                (can.carry_chains, can.ifma) = (can.carry_chains && has.carry_chains, can.ifma && has.ifma);
                can.fused_lanes = can.fused_lanes.min(has.fused_lanes);
            });
            profile.run(|| test(profile));
        }
    }

    /// As [`for_each_tier`], and once more with a model of IFMA if the CPU lacks that, so that every engine runs.
    pub fn for_each_engine_tier(mut test: impl FnMut(Tier)) {
        for_each_tier(&mut test);
        if host::TIERS == Tier::ALL.len() && host::best_tier() != Tier::Avx512 {
            let can = Abilities { ifma: true, ..current().can };
            avx512::AVX512.with(|it| it.can = can).run(|| test(Tier::Avx512));
        }
    }
}
