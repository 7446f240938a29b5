//! Two ways to add and subtract, for an algorithm that serves lengths both known and unknown to the compiler.

use super::Limb;
use super::portable::{add_carrying, sub_borrowing};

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
            #[cfg_attr(not(unoptimized), inline(always))]
            fn $name($out: &mut [Limb], $($operand: &[Limb]),*) -> bool {
                super::$name($out, $($operand),*)
            }
        )*}

        impl Sums for Straight {$(
            #[cfg_attr(not(unoptimized), inline(always))]
            fn $name($out: &mut [Limb], $($operand: &[Limb]),*) -> bool {
                $straight
            }
        )*}
    };
}

/// Passes a carry through `step` on each limb of `a`, or of `out` if there is none, and of `b`.
#[cfg_attr(not(unoptimized), inline(always))]
fn straight(out: &mut [Limb], a: Option<&[Limb]>, b: &[Limb], step: impl Fn(Limb, Limb, bool) -> (Limb, bool)) -> bool {
    let (out, a, mut carry) = (&mut out[..b.len()], a.map(|a| &a[..b.len()]), false);
    // The compiler unrolls no more than this, and the longest sums are twice as long.
    let middle = b.len().min(16);
    for i in 0..middle {
        (out[i], carry) = step(if let Some(a) = a { a[i] } else { out[i] }, b[i], carry);
    }
    for i in middle..b.len() {
        (out[i], carry) = step(if let Some(a) = a { a[i] } else { out[i] }, b[i], carry);
    }
    carry
}

sums! {
    add(sum, a, b) = straight(sum, Some(a), b, add_carrying);
    sub(difference, a, b) = straight(difference, Some(a), b, sub_borrowing);
    add_assign(a, b) = straight(a, None, b, add_carrying);
    sub_assign(a, b) = straight(a, None, b, sub_borrowing);
}
