//! The rounding mode that the proofs of the float code count on.
//!
//! Rust takes every thread to round to nearest, but a C library in the same program may leave another mode behind.

use super::arch::{NEAREST_MASK, float_control, set_float_control};

/// Runs `work` with floats rounding to nearest, and then gives this thread back the mode that it had.
#[inline(always)]
pub fn to_nearest<R>(work: impl FnOnce() -> R) -> R {
    // Any other mode takes one of these sums away from 1. Reading the control register would wait for all earlier sums.
    let tiny = core::hint::black_box(1e-30);
    if NEAREST_MASK == 0 || 1.0 + tiny == 1.0f64 - tiny { work() } else { in_another_mode(work) }
}

#[cold]
#[inline(never)]
fn in_another_mode<R>(work: impl FnOnce() -> R) -> R {
    /// The controls to go back to.
    struct Restore(u32);

    impl Drop for Restore {
        fn drop(&mut self) {
            // SAFETY: these are the controls that the thread had.
            unsafe { set_float_control(self.0) };
        }
    }

    /// The compiler does not know that arithmetic depends on the mode. A call keeps it from moving any past the change.
    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    let restore = Restore(float_control());
    // SAFETY: only the rounding changes, to the mode that Rust assumes.
    unsafe { set_float_control(restore.0 & !NEAREST_MASK) };
    apart(work)
}
