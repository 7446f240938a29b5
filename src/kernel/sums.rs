//! Two ways to add and subtract, for an algorithm that serves lengths both known and unknown to the compiler.

use super::portable::{add_carrying, sub_borrowing};
use crate::system::Limb;

/// Sums and differences of slices of one length, each of which returns the carry or borrow.
///
/// They are the current tier's loops, or for a constant length `STRAIGHT` code, whose chains overlap in the processor.
pub struct Sums<const STRAIGHT: bool>;

/// As [`chain`](super::portable::chain), in one loop, which the compiler unrolls for a constant length.
#[cfg_attr(not(compact), inline(always))]
fn chain(out: &mut [Limb], a: Option<&[Limb]>, b: &[Limb], step: impl Fn(Limb, Limb, bool) -> (Limb, bool)) -> bool {
    let (mut carry, mut i) = (false, 0);
    // A loop of more than 16 turns would stay a loop.
    for end in [b.len().min(16), b.len()] {
        while i < end {
            (out[i], carry) = step(if let Some(a) = a { a[i] } else { out[i] }, b[i], carry);
            i += 1;
        }
    }
    carry
}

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
