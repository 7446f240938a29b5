//! Schoolbook products and squares with `mulx`, `adcx` and `adox`, put together from strips.

use super::chains;
use super::strips::{MAX_WIDTH, Strip, next_width, strips, unrolled};
use crate::kernel::{Limb, Tier, portable};

const FIRST: &[Strip; MAX_WIDTH] = &strips::<false, false>();
const LATER: &[Strip; MAX_WIDTH] = &strips::<true, false>();
const FIRST_TRIANGLE: &[Strip; MAX_WIDTH] = &strips::<false, true>();
const LATER_TRIANGLE: &[Strip; MAX_WIDTH] = &strips::<true, true>();

/// As [`portable::mul`]. Neither operand is empty.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn mul(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    assert!(!long.is_empty() && !short.is_empty() && product.len() == long.len() + short.len());
    if !Tier::current_has_carry_chains() {
        return portable::mul(product, long, short);
    }
    // SAFETY: the tier is one that the CPU has, and the lengths were checked.
    unsafe {
        let product = product.as_mut_ptr();
        match short.len() {
            1 => *product.add(long.len()) = chains::mul_limb(product, long.as_ptr(), long.len(), short[0], 0),
            // A row takes three cycles however narrow it is, so few wide rows beat many narrow ones.
            2 if long.len() > MAX_WIDTH => mul_in_strips(product, long, short),
            width @ 2..=MAX_WIDTH => FIRST[width - 1](product, short.as_ptr(), long.as_ptr(), long.len()),
            _ => mul_in_strips(product, short, long),
        }
    }
}

/// Writes `a * b` to `product`, as the sum of each strip of `a` times all of `b`.
///
/// # Safety
/// The CPU has BMI2 and ADX. Neither operand is empty, and `product` is as long as both together.
unsafe fn mul_in_strips(product: *mut Limb, a: &[Limb], b: &[Limb]) {
    let (mut done, mut strips) = (0, FIRST);
    while done < a.len() {
        let width = next_width(a.len() - done);
        // SAFETY: the strip writes up to limb `done + width + b.len()`, which is within the product.
        unsafe { strips[width - 1](product.add(done), a.as_ptr().add(done), b.as_ptr(), b.len()) };
        (done, strips) = (done + width, LATER);
    }
}

/// As [`portable::mul_unrolled`].
#[cfg_attr(not(unoptimized), inline(always))]
pub fn mul_unrolled<const LEN: usize>(product: &mut [Limb], a: &[Limb; LEN], b: &[Limb; LEN]) {
    const { assert!(0 < LEN && LEN <= MAX_WIDTH) };
    assert!(product.len() == 2 * LEN);
    if !Tier::current_has_carry_chains() {
        return portable::mul_unrolled(product, a, b);
    }
    // SAFETY: the tier is one that the CPU has, and the lengths were checked.
    unsafe { unrolled::<LEN>(product.as_mut_ptr(), a.as_ptr(), b.as_ptr()) }
}

/// As [`portable::square`]. `a` is not empty.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn square(product: &mut [Limb], a: &[Limb]) {
    assert!(!a.is_empty() && product.len() == 2 * a.len());
    if !Tier::current_has_carry_chains() {
        return portable::square(product, a);
    }
    // SAFETY: the tier is one that the CPU has, and the lengths were checked.
    unsafe { square_in_strips(product, a) }
}

/// Writes `a * a` to `product`: twice the products `a[i] * a[j]` with `i < j`, plus the squares of the limbs.
///
/// # Safety
/// The CPU has BMI2 and ADX. `a` is not empty, and `product` is twice as long.
unsafe fn square_in_strips(product: &mut [Limb], a: &[Limb]) {
    let len = a.len();
    (product[0], product[2 * len - 1]) = (0, 0);
    let (product, a) = (product.as_mut_ptr(), a.as_ptr());
    let (mut done, mut strips) = (0, FIRST_TRIANGLE);
    while done + 1 < len {
        let rows = len - done - 1;
        let width = rows.min(MAX_WIDTH);
        // SAFETY: `width <= rows`, so the strip ends at limb `2 * done + 1 + rows + width <= 2 * len - 1`.
        unsafe { strips[width - 1](product.add(2 * done + 1), a.add(done), a.add(done + 1), rows) };
        (done, strips) = (done + width, LATER_TRIANGLE);
    }
    // SAFETY: the conditions are the caller's.
    unsafe { chains::double_and_add_squares(product, a, len) }
}
