//! The rounding modes that a C library may leave behind.

use crate::Input;
use std::ffi::c_int;

unsafe extern "C" {
    safe fn fesetround(mode: c_int) -> c_int;
}

/// The step between the values of the four modes, or zero where the library does not provide for them.
const STEP: c_int = match () {
    _ if cfg!(all(target_os = "linux", target_arch = "x86_64")) => 1 << 10,
    _ if cfg!(all(target_os = "linux", target_arch = "aarch64")) => 1 << 22,
    _ => 0,
};

/// A rounding mode, which the thread has until this is dropped.
pub struct RoundingMode(());

impl RoundingMode {
    /// Mostly to nearest, and at times down, up or to zero.
    pub fn set(input: &mut Input) -> RoundingMode {
        assert_eq!(fesetround(input.pick(&[0, 0, 0, 0, 0, 1, 2, 3]) * STEP), 0);
        RoundingMode(())
    }
}

impl Drop for RoundingMode {
    fn drop(&mut self) {
        fesetround(0);
    }
}
