//! WebAssembly with `simd128`: the portable limb loops, and vectors whose products are not fused.

mod simd128;

pub use super::portable::*;

/// The token of the vectors that every CPU of the target has.
pub type Baseline = Halves<simd128::Simd128>;
