//! Long division, a limb of the quotient at a time, each from the top three limbs by the divisor's top two.
//!
//! Such an estimate is right or, with a chance near 2^-63, one too large.

use super::word::{PairDivisor, join, seldom};
use crate::kernel;
use crate::system::Limb;

/// The longest divisor that has straight code.
pub const UNROLLED_LIMBS: usize = 4;

/// Divides `a` by `divisor`, whose top two limbs are `top`, and leaves the remainder in the low limbs of `a`.
///
/// The divisor has its top bit set, and is greater than as many top limbs of `a`.
pub fn div_rem(quotient: &mut [Limb], a: &mut [Limb], divisor: &[Limb], top: &PairDivisor) {
    macro_rules! unrolled_for {
        ($($len:literal)*) => {
            match divisor.len() {
                $($len if !cfg!(small) => return divide::<0>(quotient, a, &divisor[..$len], top, kernel::sub_mul_few_limbs),)*
                _ => {}
            }
        };
    }
    unrolled_for!(2 3 4);
    // Adding a multiple is faster than subtracting one, and the complement of a - q·d is that of a, plus q·d.
    let complement = |limbs: &mut [Limb]| limbs.iter_mut().for_each(|limb| *limb = !*limb);
    complement(a);
    divide::<{ Limb::MAX }>(quotient, a, divisor, top, kernel::add_mul_limb);
    complement(&mut a[..divisor.len()]);
}

/// The limbs of `a` are stored with the bits of `FLIP` inverted, and `sub_mul` takes a multiple off them in that form.
#[cfg_attr(not(compact), inline(always))]
fn divide<const FLIP: Limb>(
    quotient: &mut [Limb],
    a: &mut [Limb],
    divisor: &[Limb],
    top: &PairDivisor,
    sub_mul: impl Fn(&mut [Limb], &[Limb], Limb) -> Limb,
) {
    let len = divisor.len();
    assert!(len >= 2 && quotient.len() + len == a.len());
    // The top two limbs of the running remainder stay out of memory.
    let mut high = join(a[a.len() - 1] ^ FLIP, a[a.len() - 2] ^ FLIP);
    for (i, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut a[i..i + len];
        if high == top.value {
            // The three-limb quotient would not fit a limb, and the true one is B - 1.
            seldom();
            window[len - 1] = high as Limb ^ FLIP;
            *digit = Limb::MAX;
            let borrow = sub_mul(window, divisor, Limb::MAX);
            debug_assert_eq!(borrow, (high >> 64) as Limb, "the borrow cancels the top limb");
            high = join(window[len - 1] ^ FLIP, window[len - 2] ^ FLIP);
            continue;
        }
        let (estimate, rest) = top.step(high, window[len - 2] ^ FLIP);
        let (window, divisor) = (&mut window[..len - 2], &divisor[..len - 2]);
        let negative;
        (high, negative) = rest.overflowing_sub(sub_mul(window, divisor, estimate).into());
        *digit = estimate;
        if negative {
            seldom();
            *digit -= 1;
            let carry =
                if FLIP == 0 { kernel::add_assign(window, divisor) } else { kernel::sub_assign(window, divisor) };
            high = high.wrapping_add(top.value).wrapping_add(carry.into());
        }
    }
    (a[len - 1], a[len - 2]) = ((high >> 64) as Limb ^ FLIP, high as Limb ^ FLIP);
}
