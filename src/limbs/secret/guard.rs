//! The guard at the entry of each secret operation: it sets the CPU's mode, and clears what the work leaves behind.

use crate::kernel::host::{SecretMode, clear_registers};
use crate::profile;
use crate::system::secret::wipe_stack;
use core::{hint::black_box, mem::MaybeUninit};

/// What an operation calls, which bounds the stack that it writes. One that it calls behind a guard does not count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// A few limbs, on which clearing would take longer than the work. Spills and registers are left.
    Short,
    /// One pass over limbs, with no allocation.
    Pass,
    /// Loops over limbs.
    Loops,
    /// An engine's products and schedules.
    Engine,
    /// Products in vectors, which keep their operands on the stack, and batches.
    Vectors,
}

impl Reach {
    /// The most limbs in an operand of [`Reach::Short`].
    pub const SHORT_LIMBS: usize = 8;

    /// This reach, or [`Reach::Short`] if no operand has more than `len` limbs and those are few.
    #[inline(always)]
    pub fn unless_short(self, len: usize) -> Reach {
        if len <= Reach::SHORT_LIMBS { Reach::Short } else { self }
    }
}

/// The bytes that each reach clears. `tests/heap.rs` fails if they are too few.
const PASS: usize = if IS_LEAN { 256 } else { LOOSE };
const LOOPS: usize = if IS_LEAN { KIB } else { LOOSE } + SCRATCH;
const ENGINE: usize = if IS_LEAN { 3 * KIB } else { 2 * LOOSE } + SCRATCH;
const VECTORS: usize = ENGINE + SCRATCH + if cfg!(compact) { 0 } else { 32 * KIB };

/// What loops take where frames are not lean.
const LOOSE: usize = if cfg!(unoptimized) { 10 * KIB } else { 4 * KIB };

/// What IFMA's longest tiles spill.
const TILES: usize = if cfg!(compact) { 0 } else { 4 * KIB };

/// Whether frames are as small as an optimiser for speed makes them.
const IS_LEAN: bool = !cfg!(any(debug_assertions, compact));

/// What scratch takes of the stack, where it is not the thread's.
const SCRATCH: usize = if cfg!(any(compact, not(feature = "std"))) { 4 * KIB } else { 0 };

const KIB: usize = 1024;

/// Runs `work`. Even after a panic, none of its secrets is left on the stack or in a register, but for its result.
///
/// That is written straight to its place. If it holds a secret inline, the caller must return it as it is.
#[inline(always)]
pub fn guarded<R>(reach: Reach, work: impl FnOnce() -> R) -> R {
    struct Clearing(Reach);
    impl Drop for Clearing {
        #[inline(always)]
        fn drop(&mut self) {
            // The registers come first, since a call may push one.
            clear_registers();
            match self.0 {
                Reach::Short | Reach::Pass => wipe_stack::<PASS>(),
                Reach::Loops => wipe_stack::<LOOPS>(),
                Reach::Engine if profile::current().can.ifma => wipe_stack::<{ ENGINE + TILES }>(),
                Reach::Engine => wipe_stack::<ENGINE>(),
                Reach::Vectors => wipe_stack::<VECTORS>(),
            }
        }
    }

    /// The gap keeps the work's frames below those of the clearing itself.
    #[inline(never)]
    fn below_a_gap<R>(work: impl FnOnce() -> R) -> R {
        let gap = MaybeUninit::<[u8; if IS_LEAN { 32 } else { 512 }]>::uninit();
        black_box(&gap);
        apart(work)
    }

    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    let _mode = SecretMode::set(reach >= Reach::Engine && profile::current().can.ifma);
    if reach == Reach::Short {
        // Only a call keeps the compiler from moving the work out of a mode.
        return if cfg!(target_arch = "aarch64") { apart(work) } else { work() };
    }
    let _clearing = Clearing(reach);
    below_a_gap(work)
}
