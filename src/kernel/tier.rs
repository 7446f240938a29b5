//! The choice of kernel tier, made once for the process.

use super::arch;
use super::simd::Simd;
use core::fmt;
use core::sync::atomic::{AtomicU8, Ordering};

/// A family of kernels, named for the instructions that it needs.
///
/// The best tier that the CPU supports is detected on first use. The environment variable `LIMBWISE_KERNELS`
/// (`portable`, `avx2` or `avx512`) caps it. Without the `std` feature, the compile-time target features decide.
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
    const ALL: [Tier; 3] = [Tier::Portable, Tier::Avx2, Tier::Avx512];

    /// The tier in use. It is never one that the CPU lacks.
    ///
    /// ```
    /// println!("multiplying with the {} kernels", limbwise::Tier::current());
    /// ```
    #[inline]
    pub fn current() -> Tier {
        #[cfg(test)]
        if let Some(tier) = FORCED.get() {
            return tier;
        }
        match CURRENT.load(Ordering::Relaxed) {
            1 => Tier::Portable,
            2 => Tier::Avx2,
            3 => Tier::Avx512,
            _ => Tier::choose(),
        }
    }

    /// Whether the limb loops run two chains of carries at once, beside products that leave the flags alone.
    pub(crate) const fn has_carry_chains(self) -> bool {
        matches!(self, Tier::Avx2 | Tier::Avx512)
    }

    /// Whether vectors multiply and add with one rounding. If so, [`Fused::current`](super::Fused::current) is a token.
    pub(crate) const fn has_fused_products(self) -> bool {
        matches!(self, Tier::Avx2 | Tier::Avx512) || <arch::Baseline as Simd>::FUSED
    }

    /// Whether vectors multiply digits of 52 bits. If so, [`Ifma::current`](super::Ifma::current) is a token.
    #[allow(dead_code, reason = "only a CPU that may have them asks")]
    pub(crate) const fn has_ifma(self) -> bool {
        matches!(self, Tier::Avx512)
    }

    /// The 64-bit lanes in a vector.
    pub(crate) const fn lanes(self) -> usize {
        if matches!(self, Tier::Avx512) { 8 } else { 4 }
    }

    /// `Tier::current().has_carry_chains()`, in one comparison once a tier that has them is chosen.
    #[allow(dead_code, reason = "only a CPU that may have them asks")]
    #[inline(always)]
    pub(super) fn current_has_carry_chains() -> bool {
        if cfg!(test) {
            return Tier::current().has_carry_chains();
        }
        let chosen = CURRENT.load(Ordering::Relaxed);
        chosen >= Tier::Avx2 as u8 || chosen == 0 && Tier::choose().has_carry_chains()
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

    #[cold]
    fn choose() -> Tier {
        let tier = Tier::ALL.into_iter().find(|tier| tier.is_cap()).unwrap_or(Tier::Avx512).min(arch::best_tier());
        CURRENT.store(tier as u8, Ordering::Relaxed);
        tier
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

/// A row in each table of thresholds: a kind of CPU and of build on which the algorithms cross at lengths of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Row {
    /// For fuzzing, with `--cfg tiny_thresholds`: short operands reach every algorithm.
    Tiny,
    /// Without an optimiser, which leaves only the limb loops in assembly their speed.
    UnoptimizedAssembly,
    /// Without an optimiser, and with limb loops in Rust.
    Unoptimized,
    /// No FFT: kernels, firmware and microcontrollers.
    WithoutDoubles,
    /// Limb loops in halves of limbs, as in WebAssembly and on CPUs of 32 bits, and floats one at a time.
    HalfLimbs,
    /// The same, with vectors.
    HalfLimbsAndVectors,
    /// Limb loops in Rust, and vectors whose products are fused.
    Neon,
    Portable,
    Avx2,
    Avx512,
}

impl Row {
    /// The row for the current tier.
    #[inline(always)]
    pub fn current() -> Row {
        Row::of(Tier::current())
    }

    /// The row for `tier`, in this build for this target.
    #[inline(always)]
    pub fn of(tier: Tier) -> Row {
        match tier {
            _ if cfg!(tiny_thresholds) => Row::Tiny,
            _ if cfg!(unoptimized) && tier.has_carry_chains() => Row::UnoptimizedAssembly,
            _ if cfg!(unoptimized) => Row::Unoptimized,
            _ if !has_doubles() => Row::WithoutDoubles,
            _ if arch::IN_HALF_LIMBS && arch::HAS_VECTORS => Row::HalfLimbsAndVectors,
            _ if arch::IN_HALF_LIMBS => Row::HalfLimbs,
            Tier::Portable if tier.has_fused_products() => Row::Neon,
            Tier::Portable => Row::Portable,
            Tier::Avx2 => Row::Avx2,
            Tier::Avx512 => Row::Avx512,
        }
    }
}

/// The chosen tier's discriminant, or zero before the first use.
static CURRENT: AtomicU8 = AtomicU8::new(0);

/// Whether `f64` arithmetic is done in hardware, and rounds as IEEE 754 says. Outside tests this is a constant.
#[inline(always)]
pub fn has_doubles() -> bool {
    #[cfg(test)]
    if DOUBLES_HIDDEN.get() {
        return false;
    }
    arch::HAS_DOUBLES
}

#[cfg(test)]
std::thread_local!(static DOUBLES_HIDDEN: core::cell::Cell<bool> = const { core::cell::Cell::new(false) });

#[cfg(test)]
std::thread_local!(static FORCED: core::cell::Cell<Option<Tier>> = const { core::cell::Cell::new(None) });

/// Runs `test` once for each tier that the CPU has, with that tier current on this thread.
#[cfg(test)]
pub fn for_each_tier(mut test: impl FnMut(Tier)) {
    for tier in Tier::ALL.into_iter().filter(|&tier| tier <= arch::best_tier()) {
        FORCED.set(Some(tier));
        test(tier);
    }
    FORCED.set(None);
}

/// Runs `test` on this thread as on a target without doubles.
#[cfg(test)]
pub fn without_doubles(test: impl FnOnce()) {
    FORCED.set(Some(Tier::Portable));
    DOUBLES_HIDDEN.set(true);
    test();
    DOUBLES_HIDDEN.set(false);
    FORCED.set(None);
}

/// As [`for_each_tier`], and once more with a model of IFMA if the CPU lacks that, so that every engine runs.
#[cfg(test)]
pub fn for_each_engine_tier(mut test: impl FnMut(Tier)) {
    for_each_tier(&mut test);
    if !arch::best_tier().has_ifma() {
        arch::Ifma::modelled(|| test(Tier::Avx512));
    }
}
