//! Where each way to multiply many small factors takes over. One table serves every tier.

/// Up to this many limbs are multiplied one after another, and more as a tree.
pub const RUN_LIMBS: usize = if cfg!(tiny_thresholds) { 2 } else { 24 };

/// The n from which n! is made from its prime factors.
pub const SWING_FROM: u32 = if cfg!(tiny_thresholds) { 40 } else { 256 };

/// C(n, k) is made from its prime factors if n / k is less than this, so that the sieve up to n is repaid.
pub const SIEVE_BELOW_RATIO: u64 = if cfg!(tiny_thresholds) { 8 } else { 24 };
