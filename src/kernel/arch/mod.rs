//! What differs between CPUs, and the one switch between them.
//!
//! [`portable`] has a plain version of everything. A CPU's folder passes all of that on, and shadows the names that it
//! has something better for.

#[macro_use]
#[allow(unused_macros, reason = "some targets have no vectors")]
mod instructions;
#[allow(dead_code, unused_imports, unused_macros, reason = "each target shadows other parts")]
pub mod portable;

// At most one condition holds, and without any the module is `native.rs`.
// x86-64's assembly takes pointers and lengths as whole registers.
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2", target_pointer_width = "64"), path = "x86_64/mod.rs")]
#[cfg_attr(all(target_arch = "x86", target_feature = "sse2"), path = "x86/mod.rs")]
#[cfg_attr(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"), path = "aarch64/mod.rs")]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "wasm32/mod.rs")]
mod native;

pub use native::*;

/// Whether products are taken in halves of limbs, because the CPU lacks the high limb of a product of two.
///
/// Without an optimiser, the compiler's own routine for `u128` is faster even there.
pub const IN_HALF_LIMBS: bool = !cfg!(any(unoptimized, target_arch = "x86_64", target_arch = "aarch64"))
    && cfg!(any(target_family = "wasm", not(target_pointer_width = "64")));

/// Whether [`Baseline`]'s vectors are the CPU's registers, and not arrays.
pub const HAS_VECTORS: bool = cfg!(any(
    target_feature = "sse2",
    target_feature = "simd128",
    all(target_arch = "aarch64", target_feature = "neon")
));

/// Whether `f64` arithmetic is done in hardware, and rounds as IEEE 754 says.
///
/// The x87 and the 68881 round to a longer format first. Firmware and ARM's soft-float ABI have no sign of their unit in
/// `cfg`, and seldom one for doubles.
pub const HAS_DOUBLES: bool = if cfg!(any(target_arch = "x86", target_arch = "x86_64")) {
    cfg!(target_feature = "sse2")
} else if cfg!(target_arch = "aarch64") {
    cfg!(target_feature = "neon")
} else {
    cfg!(any(target_family = "wasm", target_os = "android"))
        || !cfg!(any(target_arch = "m68k", target_os = "none", target_os = "espidf", target_abi = "eabi"))
};
