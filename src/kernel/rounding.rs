//! The rounding mode that the proofs of the float code count on.
//!
//! Rust takes every thread to round to nearest, but a C library in the same program may leave another mode behind.

use super::arch::{NEAREST_MASK, float_control, set_float_control};

/// Runs `work` with floats rounding to nearest, and then gives this thread back the mode that it had.
#[inline(always)]
#[allow(clippy::bad_bit_mask, reason = "the mask is empty on a target with one mode")]
pub fn to_nearest<R>(work: impl FnOnce() -> R) -> R {
    /// The controls to go back to.
    struct Restore(u32);

    impl Drop for Restore {
        #[inline(always)]
        fn drop(&mut self) {
            if self.0 & NEAREST_MASK != 0 {
                // SAFETY: these are the controls that the thread had.
                unsafe { set_float_control(self.0) };
            }
        }
    }

    /// The compiler does not know that arithmetic depends on the mode. A call keeps it from moving any past the change.
    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    let restore = Restore(float_control());
    if restore.0 & NEAREST_MASK != 0 {
        // SAFETY: only the rounding changes, to the mode that Rust assumes.
        unsafe { set_float_control(restore.0 & !NEAREST_MASK) };
    }
    apart(work)
}
