//! Two ways to add and subtract, for an algorithm that serves lengths both known and unknown to the compiler.

use super::portable::{add_carrying, chain, sub_borrowing};
use crate::system::Limb;

/// Sums and differences of slices of one length. Each returns the carry or borrow.
pub trait Sums {
    fn add(sum: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool;
    fn sub(difference: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool;
    fn add_assign(a: &mut [Limb], b: &[Limb]) -> bool;
    fn sub_assign(a: &mut [Limb], b: &[Limb]) -> bool;
}

/// The current tier's loops.
pub struct Looped;

/// Straight code, for a length that is a constant. Neighbouring chains of it overlap in the processor.
pub struct Straight;

macro_rules! sums {
    ($($name:ident($out:ident, $($operand:ident),*) = $straight:expr;)*) => {
        impl Sums for Looped {$(
            #[cfg_attr(not(compact), inline(always))]
            fn $name($out: &mut [Limb], $($operand: &[Limb]),*) -> bool {
                super::$name($out, $($operand),*)
            }
        )*}

        impl Sums for Straight {$(
            #[cfg_attr(not(compact), inline(always))]
            fn $name($out: &mut [Limb], $($operand: &[Limb]),*) -> bool {
                $straight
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
