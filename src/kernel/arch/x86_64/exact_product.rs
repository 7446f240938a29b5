//! [`Sum::add_product`](crate::kernel::float::Sum::add_product) in assembly.

/// Adds `$x` · `$y` to the sum in the registers `$high` and `$low`, with `$rest` for what the high part leaves out.
///
/// Given a register that holds `$one`, the subtraction is a product by that, for a loop whose adders are the busier.
#[rustfmt::skip]
macro_rules! exact_product {
    ($high:literal, $low:literal, $rest:literal, $x:expr, $y:expr) => {
        exact_product!(@ $high, $low, $rest, $x, $y, concat!("vsubpd ", $rest, ", ", $rest))
    };
    ($high:literal, $low:literal, $rest:literal, $x:expr, $y:expr, $one:literal) => {
        exact_product!(@ $high, $low, $rest, $x, $y, concat!("vfnmadd231pd ", $rest, ", ", $one))
    };
    (@ $high:literal, $low:literal, $rest:literal, $x:expr, $y:expr, $subtract:expr) => { concat!(
        "vmovapd ", $rest, ", ", $high, "\n",
        "vfmadd231pd ", $high, ", ", $x, ", ", $y, "\n",
        $subtract, ", ", $high, "\n",
        "vfmadd231pd ", $rest, ", ", $x, ", ", $y, "\n",
        "vaddpd ", $low, ", ", $low, ", ", $rest, "\n",
    ) };
}
