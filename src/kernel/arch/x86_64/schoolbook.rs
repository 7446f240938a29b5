//! Schoolbook products and squares with `mulx`, `adcx` and `adox`, put together from strips, or in vectors of digits.

use super::strips::{MAX_WIDTH, Strip, next_width, strips, unrolled, unrolled_square};
use super::{chains, digits};
use crate::kernel::{Limb, Tier, portable, registers};

const FIRST: &[Strip; MAX_WIDTH] = &strips::<false, false>();
const LATER: &[Strip; MAX_WIDTH] = &strips::<true, false>();
const FIRST_TRIANGLE: &[Strip; MAX_WIDTH] = &strips::<false, true>();
const LATER_TRIANGLE: &[Strip; MAX_WIDTH] = &strips::<true, true>();

/// The square of each length from two.
const UNROLLED_SQUARES: &[unsafe extern "sysv64" fn(*mut Limb, *const Limb)] =
    &widths!(|LEN| unrolled_square::<LEN>; 2 3 4 5 6 7 8 9);

/// As [`portable::mul`]. Neither operand is empty.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn mul(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    assert!(!long.is_empty() && !short.is_empty() && product.len() == long.len() + short.len());
    if !Tier::current_has_carry_chains() {
        return portable::mul(product, long, short);
    }
    // SAFETY: the tier is one that the CPU has, and the lengths were checked.
    unsafe {
        if digits::wins_product(long.len(), short.len()) {
            return digits::mul(product, long, short);
        }
        let product = product.as_mut_ptr();
        match short.len() {
            1 => *product.add(long.len()) = chains::mul_limb(product, long.as_ptr(), long.len(), short[0], 0),
            2 if long.len() > 4 => mul_in_two_rows(product, long, short),
            width @ 2..=MAX_WIDTH => FIRST[width - 1](product, short.as_ptr(), long.as_ptr(), long.len()),
            _ => mul_in_strips(product, short, long),
        }
    }
}

/// Writes `a * b` to `product`, where `b` has two limbs. So narrow a strip would spend most of its time on its edges.
///
/// # Safety
/// As for [`mul_in_strips`].
unsafe fn mul_in_two_rows(product: *mut Limb, a: &[Limb], b: &[Limb]) {
    // SAFETY: each row takes `a.len()` limbs and the one above them.
    unsafe {
        *product.add(a.len()) = chains::mul_limb(product, a.as_ptr(), a.len(), b[0], 0);
        *product.add(a.len() + 1) = chains::accumulate::<false>(product.add(1), a.as_ptr(), a.len(), b[1]);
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
    if LEN <= 2 {
        return product.copy_from_slice(registers::wide_product(*a, *b).as_flattened());
    } else if !Tier::current_has_carry_chains() {
        return portable::mul_unrolled(product, a, b);
    }
    // SAFETY: the tier is one that the CPU has, and the lengths were checked.
    unsafe {
        if LEN >= 4 && core::ptr::eq(a, b) {
            unrolled_square::<LEN>(product.as_mut_ptr(), a.as_ptr());
        } else {
            unrolled::<LEN>(product.as_mut_ptr(), a.as_ptr(), b.as_ptr());
        }
    }
}

/// As [`portable::square`]. `a` is not empty.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn square(product: &mut [Limb], a: &[Limb]) {
    assert!(!a.is_empty() && product.len() == 2 * a.len());
    if !Tier::current_has_carry_chains() {
        return portable::square(product, a);
    }
    // SAFETY: the tier is one that the CPU has, and the lengths were checked.
    unsafe {
        match UNROLLED_SQUARES.get(a.len().wrapping_sub(2)) {
            Some(square) => square(product.as_mut_ptr(), a.as_ptr()),
            None if digits::wins_square(a.len()) => digits::square(product, a),
            None => square_in_strips(product, a),
        }
    }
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
