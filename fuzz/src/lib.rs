//! What the fuzz targets share: the reading of an input, the reference's numbers, and rounding modes.

mod input;
#[path = "../../tests/common/operands.rs"]
pub mod operands;
mod reference;
mod rounding;

pub use input::Input;
pub use reference::{Integer, Natural, Reference};
pub use rounding::RoundingMode;

/// Makes a fuzz target of a function that checks one [`Input`].
#[macro_export]
macro_rules! target {
    ($check:ident) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
            // libFuzzer starts from one byte, and would not report the code that this reaches.
            if bytes != b"\n" && !bytes.is_empty() {
                $check(&mut $crate::Input::new(bytes));
            }
        });
    };
}
