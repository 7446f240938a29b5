//! The rounding mode that the proofs of the float code count on.
//!
//! Rust takes every thread to round to nearest, but a C library in the same program may leave another mode behind.

use super::host::{NEAREST_MASK, float_control, set_float_control};

/// Runs `work` with floats rounding to nearest, and then gives this thread back the mode that it had.
#[inline(always)]
pub fn to_nearest<R>(work: impl FnOnce() -> R) -> R {
    /// The compiler does not know that arithmetic depends on the mode. A call keeps it from moving any past the change.
    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    let _nearest = Nearest::set();
    apart(work)
}

/// While this lives, floats round to nearest in the calls that are not inlined, such as those of vector code.
pub struct Nearest {
    /// The controls to go back to, if they were changed.
    before: Option<u32>,
}

impl Nearest {
    #[inline(always)]
    pub fn set() -> Nearest {
        // Any other mode takes one of these sums away from 1. Reading the control register would wait for all earlier sums.
        let tiny = core::hint::black_box(1e-30);
        Nearest { before: (NEAREST_MASK != 0 && 1.0 + tiny != 1.0f64 - tiny).then(Nearest::change) }
    }

    #[cold]
    fn change() -> u32 {
        let before = float_control();
        // SAFETY: only the rounding changes, to the mode that Rust assumes.
        unsafe { set_float_control(before & !NEAREST_MASK) };
        before
    }
}

impl Drop for Nearest {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(before) = self.before {
            // SAFETY: these are the controls that the thread had.
            unsafe { set_float_control(before) };
        }
    }
}
