//! Two ways to add and subtract, for an algorithm that serves lengths both known and unknown to the compiler.

use super::portable::{add_carrying, chain, sub_borrowing};
use crate::system::Limb;

/// Sums and differences of slices of one length, each of which returns the carry or borrow.
///
/// They are the current tier's loops, or for a constant length `STRAIGHT` code, whose chains overlap in the processor.
pub struct Sums<const STRAIGHT: bool>;

macro_rules! sums {
    ($($name:ident($out:ident, $($operand:ident),*) = $straight:expr;)*) => {
        impl<const STRAIGHT: bool> Sums<STRAIGHT> {$(
            #[cfg_attr(not(compact), inline(always))]
            pub fn $name($out: &mut [Limb], $($operand: &[Limb]),*) -> bool {
                if STRAIGHT { $straight } else { super::$name($out, $($operand),*) }
            }
        )*}
    };
}

sums! {
    add(sum, a, b) = chain(sum, Some(a), b, add_carrying);
    sub(difference, a, b) = chain(difference, Some(a), b, sub_borrowing);
    add_assign(a, b) = chain(a, None, b, add_carrying);
    sub_assign(a, b) = chain(a, None, b, sub_borrowing);
}
